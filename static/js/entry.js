// The keyboard row. Enter puts it in the outbox and clears it at once, whatever the server is doing.
import { on, setValue } from "./events.js";
import { add } from "./outbox.js";
import { flush } from "./sending.js";

const form = document.querySelector("[data-outbox]");
const title = form?.elements.namedItem("title");
const typed = () => Object.fromEntries(new FormData(form));
const unfinished = `row ${document.body.dataset.user} ${form?.dataset.outbox}`;

// A row that is half typed outlives a reload too.
function remember() {
  try {
    sessionStorage.setItem(unfinished, JSON.stringify(typed()));
  } catch {
    // The boxes still hold it.
  }
}

function recall() {
  try {
    const values = JSON.parse(sessionStorage.getItem(unfinished)) ?? {};
    for (const box of form.querySelectorAll("[data-label]")) box.value ||= values[box.name] ?? "";
  } catch {
    // There is nothing to recall.
  }
}

function enter(event) {
  event.preventDefault();
  const boxes = [...form.querySelectorAll("[data-label]:not([data-stays])")];
  if (boxes.some((box) => box.value.trim())) {
    const values = typed();
    values.leaves = values.leaves.trim() || "1";
    add({ outbox: form.dataset.outbox, name: form.dataset.name, page: location.pathname, values });
    for (const box of boxes) box.value = "";
    remember();
    htmx.trigger(form, "row-entered");
  }
  title.focus();
  flush();
}

if (form) {
  recall();
  form.addEventListener("input", remember);
  form.addEventListener("submit", enter);
  form.querySelector("button").disabled = false;
  form.addEventListener("row-saved", () => document.querySelector("#contents .fresh")?.scrollIntoView({ block: "nearest" }));
  form.addEventListener("row-entered", () => {
    htmx.trigger("#same-items", "htmx:abort");
    document.getElementById("same-items").replaceChildren();
  });
}

// Rows pasted from a spreadsheet go to the preview, not into one title.
on("paste", "[data-outbox] [name=title]", async (event) => {
  const rows = event.clipboardData.getData("text");
  const opener = document.getElementById("paste");
  if (!opener || !/\t|\d\s*页?\s*\n./.test(rows.trim())) return;
  event.preventDefault();
  await htmx.ajax("GET", opener.getAttribute("hx-get"), { source: opener, target: "#dialog" });
  setValue(document.querySelector("#dialog textarea"), rows);
});

// Rows that were not entered are still there when their dialog is opened again.
let unentered = "";
on("input", "#dialog [name=rows]", (event, rows) => { unentered = rows.value; });
on("htmx:afterSettle", "#dialog", ({ target }) => {
  const rows = target.querySelector("[name=rows]");
  if (rows && !rows.value && unentered) setValue(rows, unentered);
});

document.addEventListener("close-dialog", () => {
  if (document.querySelector("#dialog [name=rows]")) unentered = "";
  document.getElementById("saved")?.replaceChildren(); // It spoke of the list as it was.
});
