// What cannot be undone is never confirmed by a key or a click that was meant for something else.
import { on } from "./events.js";

const PASSING = ["Tab", "Shift", "Alt", "Control", "Meta"];
let isTypedAt = false;

function refuse(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

// Someone who types at a button thinks they are in a box, so their Enter or space is not for it.
on("focusin", "[data-deliberate]", () => { isTypedAt = false; });
on("keydown", "[data-deliberate]", (event) => {
  if (!["Enter", " "].includes(event.key)) isTypedAt ||= !PASSING.includes(event.key);
  else if (isTypedAt || event.repeat) refuse(event);
}, true);
on("keyup", "[data-deliberate]", (event) => event.key === " " && isTypedAt && refuse(event), true);

// The second half of a double click may land on the next question.
on("click", "[data-deliberate]", (event) => event.detail > 1 && refuse(event), true);
