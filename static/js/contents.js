// The list of items, which the server redraws whenever it changes.
import { on } from "./events.js";

const bar = document.getElementById("ticked");
const ticks = () => [...document.querySelectorAll("#contents [name=ids]")];
let ticked = [];

function count() {
  ticked = ticks().filter((tick) => tick.checked).map((tick) => tick.value);
  bar.hidden = !ticked.length;
  bar.querySelector("output").textContent = ticked.length;
}

if (bar) {
  on("change", "#contents", count);
  bar.addEventListener("reset", () => setTimeout(count));
  on("htmx:afterSettle", "#contents", () => {
    for (const tick of ticks()) tick.checked = ticked.includes(tick.value);
    count();
  });
}

// Answers can overtake each other, and an older list must not replace a newer.
on("htmx:oobBeforeSwap", "[data-revision]", (event, shown) => {
  if (Number(event.detail.fragment.querySelector("[data-revision]")?.dataset.revision) < Number(shown.dataset.revision)) event.preventDefault();
});

// A saved row brings only the list. The rest is fetched when the list has outgrown it.
on("row-saved", "[data-outbox]", (event, form) => {
  const [list, side] = ["contents", "side"].map((id) => document.getElementById(id));
  if (list?.dataset.shape !== side?.dataset.shape) htmx.ajax("GET", form.dataset.refresh, { source: "#outbox", swap: "none" });
});

// The button that had the focus may have gone with the old list.
on("htmx:afterSettle", "#contents", () => {
  if (document.activeElement === document.body) document.getElementById("entry-title")?.focus({ preventScroll: true });
});

// A click on a reading, or Alt+P for the item last saved, opens the item at its readings.
async function openReadings(row) {
  const opener = row?.querySelector("[id^=open-]");
  if (!opener) return;
  await htmx.ajax("GET", opener.getAttribute("hx-get"), { source: opener, target: "#dialog" });
  const editor = document.querySelector("#dialog .reading-editor");
  (editor?.querySelector(".doubt [aria-pressed=true]") ?? editor?.querySelector("[aria-pressed=true], summary"))?.focus();
}
on("click", "[data-reads]", (event, reading) => openReadings(reading.closest("tr")));
document.addEventListener("keydown", (event) => {
  if (!event.altKey || event.code !== "KeyP" || !document.getElementById("contents")) return;
  event.preventDefault();
  openReadings(event.target.closest(".items tr") ?? document.querySelector("#contents .fresh"));
});
