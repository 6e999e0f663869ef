// The sorting table: ticking, keys and dragging. After every act the server redraws the groups.
import { isComposing, on, setValue } from "./events.js";

const [filter, acts, destination, status] = ["table-filter", "table-acts", "destination", "table-status"]
  .map((id) => document.getElementById(id));
const ticks = (within = document) => [...within.querySelectorAll("[data-tick]")];
const tickedIds = () => ticks().filter((tick) => tick.checked).map((tick) => tick.value);
const groupOf = (element) => element?.closest(".group");
const MESSAGE_MS = 10000;

let inHand = null; // The row that the keys act on.

function showTicks() {
  const count = tickedIds().length;
  document.getElementById("tick-count").textContent = count;
  for (const control of acts.querySelectorAll("button, select")) control.disabled = !count;
  for (const all of document.querySelectorAll("[data-ticks-group]")) {
    all.checked = ticks(groupOf(all)).every((tick) => tick.checked);
  }
}

function tickOnly(ids) {
  for (const tick of ticks()) tick.checked = ids.includes(tick.value);
  showTicks();
}

on("click", "[data-ticks-group]", (event, all) => {
  for (const tick of ticks(groupOf(all))) tick.checked = all.checked;
  showTicks();
});

let lastClicked;
on("click", ".group tr[draggable]", (event, row) => {
  if (event.target.closest("a, button")) return;
  const [tick] = ticks(row);
  if (event.target !== tick) tick.checked = !tick.checked;
  const all = ticks();
  const [from, to] = [all.indexOf(lastClicked), all.indexOf(tick)].sort((a, b) => a - b);
  if (event.shiftKey && from >= 0) for (const each of all.slice(from, to)) each.checked = tick.checked;
  lastClicked = tick;
  tick.focus();
  showTicks();
});

// Redrawing. What was ticked, chosen and in hand is so again afterwards.
const redraw = () => htmx.trigger(filter, "redraw");
let afterTyping;
document.addEventListener("table-changed", redraw);
document.addEventListener("row-saved", () => {
  clearTimeout(afterTyping);
  afterTyping = setTimeout(redraw, 400);
});
document.addEventListener("htmx:responseError", ({ detail }) => {
  if (detail.xhr.status === 409 && detail.elt !== filter) redraw();
});
document.addEventListener("visibilitychange", () => document.hidden || redraw());
filter.addEventListener("input", () => { filter.elements.page.value = ""; });

let before;
on("htmx:beforeSwap", "#board", () => {
  const all = ticks();
  const here = all.indexOf(inHand);
  const onwards = here < 0 ? [] : [...all.slice(here), ...all.slice(0, here).reverse()];
  before = {
    ticked: tickedIds(),
    chosen: destination.value,
    near: onwards.map((tick) => `#${groupOf(tick).id} #${tick.id}`),
    hadFocus: document.activeElement === inHand,
  };
});
on("htmx:afterSettle", "#board", () => {
  tickOnly(before.ticked);
  destination.value = before.chosen;
  if (destination.selectedIndex < 0) destination.value = "";
  // A row that has moved hands over to its neighbour, so that work goes on where it was.
  const kept = before.near.find((selector) => document.querySelector(selector));
  inHand = kept ? document.querySelector(kept) : null;
  if (before.hadFocus || document.activeElement === document.body) inHand?.focus({ preventScroll: true });
});

let fading;
new MutationObserver(() => {
  clearTimeout(fading);
  if (status.firstChild) fading = setTimeout(() => status.replaceChildren(), MESSAGE_MS);
}).observe(status, { childList: true });

// Acts on items. Ticks are cleared at once, so that the next few can be ticked meanwhile.
function send(url, ids, values = {}) {
  tickOnly(tickedIds().filter((id) => !ids.includes(id)));
  inHand?.focus({ preventScroll: true });
  htmx.ajax("POST", url, { source: acts, target: status, values: { ...values, ids: ids.join() } });
}
acts.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (!detail.successful) tickOnly([...tickedIds(), ...detail.requestConfig.parameters.ids.split(",")]);
});

function moveTicked(to) {
  if (to) send(acts.dataset.move, tickedIds(), { to });
  else destination.focus();
}
on("click", "[data-to]", (event, button) => moveTicked(button.dataset.to || destination.value));
on("keydown", "#destination", (event) => {
  if (event.key !== "Enter" || !destination.value) return;
  event.preventDefault();
  moveTicked(destination.value);
});
on("click", "[data-remove]", (event, { dataset: { question, remove } }) => {
  if (confirm(question)) send(remove, tickedIds());
});

// Keys.
on("focusin", ".group", ({ target }, group) => {
  const row = target.closest("tr[draggable]");
  if (row || groupOf(inHand) !== group) [inHand] = ticks(row ?? group);
});
on("keydown", "[data-tick]", (event, tick) => {
  if (event.altKey || event.ctrlKey) return;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const neighbour = { ArrowRight: "nextElementSibling", ArrowLeft: "previousElementSibling" }[event.key];
  if (!step && !neighbour && event.key !== "Enter") return;
  event.preventDefault();
  if (event.key === "Enter") return tick.closest("tr").querySelector("button").click();
  const all = ticks();
  const next = step ? all[all.indexOf(tick) + step] : groupOf(tick)[neighbour]?.querySelector("[data-tick]");
  if (step && event.shiftKey) tickOnly([...tickedIds(), tick.value, next?.value]);
  next?.focus();
});
// Before the page's other keys, so that an act on the ticked items finds the one in hand ticked.
document.addEventListener("keydown", (event) => {
  if (!event.altKey || event.ctrlKey || event.repeat || isComposing(event)) return;
  if (document.querySelector("dialog[open]")) return event.stopPropagation();
  const key = event.code.replace("Key", "");
  const group = groupOf(document.activeElement);
  if (group && ["M", "N", "U"].includes(key) && !tickedIds().length) tickOnly([inHand.value]);
  if (key === "L") (inHand ?? ticks()[0])?.focus();
  else if (key === "M") destination.focus();
  else if (group && ["R", "G", "A"].includes(key)) group.querySelector(`[data-group-key=${key}]`)?.click();
  else return;
  event.preventDefault();
}, true);

// Dragging: a row takes the other ticked ones with it, and a group's head takes the whole group.
let dragged = null;
const showDrop = (target) => {
  document.querySelector(".takes-drop")?.classList.remove("takes-drop");
  target?.classList.add("takes-drop");
};
on("dragstart", ".group [draggable]", (event, element) => {
  const [tick] = ticks(element);
  const ids = tick && (tick.checked ? tickedIds() : [tick.value]);
  dragged = { ids, ...element.dataset, from: groupOf(element).dataset.dropTo };
  event.dataTransfer.effectAllowed = "move";
  event.dataTransfer.setData("application/x-juanzong", "");
});
on("dragover", "[data-drop-to]", (event, target) => {
  const to = target.dataset.dropTo;
  const takes = dragged && (dragged.ids?.length > 1 || to !== dragged.from) && (dragged.ids || Number(to));
  if (takes) event.preventDefault();
  showDrop(takes ? target : null);
});
on("drop", "[data-drop-to]", (event, { dataset: { dropTo: to } }) => {
  event.preventDefault();
  if (dragged?.ids) send(acts.dataset.move, dragged.ids, { to });
  else if (dragged && confirm(dragged.question)) {
    htmx.ajax("POST", dragged.merge, { source: status, target: "#dialog", values: { into: to } });
  }
});
document.addEventListener("dragend", () => {
  dragged = null;
  showDrop(null);
});

on("click", "#dialog [data-class]", (event, button) => {
  const box = document.getElementById("group-form").elements.class_number;
  setValue(box, button.dataset.class);
  box.focus();
});
