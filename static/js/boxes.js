// An editor's boxes: reading them, keeping a copy in the browser, and drawing them afresh.
const BOXES = "input, select, textarea";
const parts = () => [...document.querySelectorAll("form[data-boxes]")];
const announce = () => document.dispatchEvent(new Event("boxes-redrawn"));

export const typed = () => parts().flatMap((form) => [...new FormData(form)]);

export function wereTouched() {
  const texts = parts().flatMap((form) => [...form.querySelectorAll("input, textarea")]);
  return texts.some((box) => (box.type === "checkbox" ? box.checked !== box.defaultChecked : box.value.trim() !== box.defaultValue.trim()));
}

// Rows come and go, so the copy is of the markup, with what was typed written into it.
function markupOf(form) {
  const clone = form.cloneNode(true);
  const [live, cloned] = [form, clone].map((each) => each.querySelectorAll("input, option, textarea"));
  live.forEach((box, index) => {
    cloned[index].removeAttribute("style"); // The content security policy refuses it in markup.
    if (box.matches("option")) cloned[index].defaultSelected = box.selected;
    else if (box.matches("[type=checkbox]")) cloned[index].defaultChecked = box.checked;
    else cloned[index].defaultValue = box.value;
  });
  return clone.innerHTML;
}

export const copy = () => Object.fromEntries(parts().map((form) => [form.id, markupOf(form)]));

export function putBack(copied) {
  for (const form of parts()) form.innerHTML = copied[form.id] ?? form.innerHTML;
  announce();
}

// The focus stays with the same text if that is still there, whichever row it is now in.
function successor(old, part, index) {
  const kind = (box) => box.name.replace(/\d+/, "");
  const alike = [...part.querySelectorAll(BOXES)].filter((box) => kind(box) === kind(old));
  const same = alike.filter((box) => box.value === old.value.trim());
  return same.includes(alike[index]) ? alike[index] : same.at(-1) ?? alike[index] ?? alike.at(-1);
}

export function redraw(templates) {
  for (const template of templates) {
    const part = document.getElementById(template.dataset.redraws);
    const old = part.contains(document.activeElement) && document.activeElement.closest(BOXES);
    const index = old && [...part.querySelectorAll(`[name="${old.name}"]`)].indexOf(old);
    const caret = old && [old.selectionStart, old.selectionEnd];
    part.replaceChildren(template.content);
    const box = old && successor(old, part, Number(old.name.match(/\d+/)?.[0] ?? index));
    if (!box) continue;
    box.focus({ preventScroll: true });
    if (!box.matches("[type=text], textarea")) continue;
    const isSame = box.value === old.value.trim();
    if (isSame) box.value = old.value;
    box.setSelectionRange(...(isSame ? caret : [box.value.length, box.value.length]));
  }
  announce();
}
