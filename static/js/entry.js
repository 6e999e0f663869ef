// The keyboard row. Someone fast starts the next item before the last is answered,
// so the row is never replaced, and only what was sent is cleared.
import { on, setValue } from "./events.js";

const NAMES = ["title", "responsibility", "leaves"];
const form = document.querySelector("[data-entry]");
const feedback = document.getElementById("feedback");
const box = (name) => form.elements.namedItem(name);
let sent = {};
let retyped = new Set();

on("input", "[data-entry] input", (event, { name }) => {
  retyped.add(name);
  // An offer to save the row as it was no longer matches the boxes.
  feedback.querySelector("[data-entry-answer]")?.remove();
});

on("htmx:beforeRequest", "[data-entry]", () => {
  sent = Object.fromEntries(NAMES.map((name) => [name, box(name).value]));
  retyped = new Set();
  for (const name of NAMES) box(name).removeAttribute("aria-invalid");
  box("title").select();
});

document.addEventListener("row-saved", () => {
  for (const name of NAMES) if (!retyped.has(name)) box(name).value = "";
  if (!retyped.size) box("title").focus();
});

on("htmx:afterRequest", "[data-entry]", ({ detail }) => {
  const invalid = feedback.querySelector("[data-invalid]")?.dataset.invalid.split(" ");
  const answer = feedback.querySelector("[data-focus]");
  if (retyped.size && (!detail.successful || invalid)) {
    // The boxes already hold the next item, so the refused one is shown beside its message.
    const unsent = Object.values(sent).filter(Boolean).join("　");
    if (detail.successful) feedback.append(unsent);
    else setTimeout(() => { document.querySelector("#trouble p:not([hidden])").dataset.unsent = unsent; });
  } else if (detail.successful && !retyped.size) {
    const wrong = NAMES.filter((name) => invalid?.includes(name)).map(box);
    for (const each of wrong) each.setAttribute("aria-invalid", "true");
    if (answer) answer.focus();
    else wrong[0]?.select();
  }
  if (detail.successful) document.querySelector("#contents .fresh")?.scrollIntoView({ block: "nearest" });
});

on("htmx:beforeRequest", "[data-entry-answer]", () => {
  for (const name of NAMES) box(name).removeAttribute("aria-invalid");
});

// Choosing a reading redraws the list, and the button that had the focus with it.
on("htmx:afterSettle", "#contents", () => {
  if (document.activeElement === document.body) form?.elements.namedItem("title").focus({ preventScroll: true });
});

function cancel() {
  feedback.replaceChildren();
  box("title").focus();
}
on("click", "[data-cancel-entry]", cancel);
on("keydown", "[data-entry-answer]", (event) => {
  if (event.repeat) event.preventDefault(); // A held Enter must not confirm an addition.
  if (event.key === "Escape") cancel();
});

// Rows pasted from a spreadsheet go to the preview, not into one title.
on("paste", "[data-entry] [name=title]", async (event) => {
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
  feedback?.replaceChildren(); // It spoke of the list as it was.
});
