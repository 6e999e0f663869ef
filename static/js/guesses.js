import { on, setValue } from "./events.js";

on("click", "[data-fills]", (event, button) => {
  const box = document.getElementById(button.dataset.fills);
  setValue(box, button.value);
  box.focus();
});
