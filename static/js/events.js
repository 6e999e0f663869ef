export function on(type, selector, handle, options) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handle(event, element);
  }, options);
}

// Safari ends composition before the key that ended it arrives; 229 marks that key.
export const isComposing = (event) => event.isComposing || event.keyCode === 229;

// Calls back for typing, except the half-made text of an input method.
export function onTyped(selector, handle) {
  on("input", selector, (event, element) => event.isComposing || handle(event, element));
  on("compositionend", selector, handle);
}

export function setValue(box, value) {
  box.value = value;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}
