// Working without the mouse, and staying out of an input method's way.
import { isComposing, on, onTyped } from "./events.js";

const SETTLE_MS = 250;
const BOXES = "input:not([type=hidden]), select, textarea";
const TEXT_BOXES = "input:not([type=checkbox], [type=radio]), textarea";

document.addEventListener("keydown", (event) => {
  if (isComposing(event) || event.ctrlKey || event.metaKey || event.repeat) return;
  const isTyping = event.target.matches(TEXT_BOXES) && (event.target.value !== "" || event.target.type === "password");
  const key = event.altKey ? event.code.replace("Key", "").toLowerCase() : event.key === "/" && !isTyping && "/";
  const target = key && document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!target) return;
  event.preventDefault();
  if (!target.matches("input")) return target.click();
  target.focus();
  target.select();
});

on("keydown", "input", (event, box) => {
  if (event.key !== "Enter") return;
  if (isComposing(event) || box.closest("[data-enter-stays]")) return event.preventDefault();
  const group = box.closest("[data-enter-moves]");
  if (!group || event.ctrlKey || "enterSends" in box.dataset) return;
  // Counts are typed down their column, and the last of them does not send the form.
  const goesDown = "enterDown" in box.dataset;
  const boxes = [...group.querySelectorAll(goesDown ? "[data-enter-down]" : BOXES)];
  const next = boxes[boxes.indexOf(box) + 1] ?? (goesDown ? box : document.getElementById("next-step"));
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.select?.();
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.ctrlKey && !isComposing(event)) document.getElementById("next-step")?.click();
});

// Live search listens for `settled`: typing has paused, and nothing is being composed.
const timers = new WeakMap();
onTyped("[data-settles]", (event, element) => {
  clearTimeout(timers.get(element));
  timers.set(element, setTimeout(() => htmx.trigger(element, "settled"), SETTLE_MS));
});
for (const type of ["compositionstart", "submit"]) {
  document.addEventListener(type, ({ target }) => {
    for (const element of [target.closest("[data-settles]"), ...target.querySelectorAll("[data-settles]")]) {
      clearTimeout(element && timers.get(element));
    }
  }, true);
}
