// Choosing a reading redraws its editor. What was typed in the editor's other boxes is put back.
import { on } from "./events.js";

const boxesIn = (element) => [...element.querySelectorAll("input[type=text]")];
let sent = new Map();
let kept = null;

on("htmx:beforeRequest", ".reading-editor form", (event, form) => {
  sent = new Map(boxesIn(form).map((box) => [box.id, box.value]));
});

on("htmx:beforeSwap", ".reading-editor", (event, editor) => {
  const typed = boxesIn(editor).filter((box) => box.value && box.value !== sent.get(box.id));
  const position = typed.length && editor.querySelector("select").value;
  kept = { id: editor.id, typed, position, isOpen: editor.querySelector("details").open };
});

on("htmx:afterSettle", ".reading-editor", (event, editor) => {
  if (kept?.id !== editor.id) return;
  for (const { id, value } of kept.typed) document.getElementById(id).value = value;
  if (kept.position) editor.querySelector("select").value = kept.position;
  editor.querySelector("details").open ||= kept.isOpen;
  kept = null;
});

// The arrow keys go from one reading to the next.
on("keydown", ".characters button", (event, button) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const buttons = [...button.form.querySelectorAll("button")];
  if (step) buttons[buttons.indexOf(button) + step]?.focus();
});
