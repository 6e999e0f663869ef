// A draft saves itself, one request at a time, and the page is not left until it has.
import { on, onTyped } from "./events.js";

const PAUSE_MS = 400;
const RETRY_MS = 5000;
const form = document.querySelector("[data-autosave]");
const panel = form?.closest("[data-saving]");
let isDirty = false;
let isComposing = false;
let wasSaved = false;
let saving = null;
let timer;

function show(state) {
  panel.dataset.saving = state;
}

function saveIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(() => isComposing || flush(), delay);
}

function send() {
  isDirty = wasSaved = false;
  return new Promise((resolve) => {
    form.addEventListener("htmx:afterRequest", ({ detail }) => {
      if (!detail.successful) saveIn(RETRY_MS);
      resolve(wasSaved);
    }, { once: true });
    htmx.trigger(form, "save");
  });
}

async function saveUntilClean() {
  while (isDirty) {
    if (await send()) continue;
    const wasEditedSince = isDirty;
    isDirty = true;
    if (wasEditedSince) continue;
    show("failed");
    return false;
  }
  show("saved");
  return true;
}

function flush() {
  clearTimeout(timer);
  saving ??= saveUntilClean().finally(() => { saving = null; });
  return saving;
}

const hasUnsaved = () => isDirty || saving !== null;

export function edited() {
  isDirty = true;
  show("dirty");
  saveIn(PAUSE_MS);
}

if (form) {
  onTyped("[data-autosave]", edited);
  form.addEventListener("change", () => panel.dataset.saving === "dirty" && flush());
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("compositionstart", () => { isComposing = true; });
  form.addEventListener("compositionend", () => { isComposing = false; });
  form.addEventListener("draft-saved", () => { wasSaved = true; });
  window.addEventListener("beforeunload", (event) => {
    if (hasUnsaved()) event.returnValue = true;
  });

  on("click", "a[href]:not([target]), button[data-after-saving], [data-after-saving] button", async (event, control) => {
    if (!hasUnsaved() || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    const holder = control.closest("[id]").id;
    if (!(await flush())) return;
    if (control.href) return location.assign(control.href);
    // Saving may have redrawn the button.
    const buttons = [...document.getElementById(holder).querySelectorAll("button")];
    buttons.find((button) => button.isEqualNode(control))?.click();
  }, true);

  on("click", "[data-overrule]", (event, button) => {
    form.elements.seen.value = button.dataset.overrule;
    edited();
    flush();
  });
  on("click", "[data-reload]", () => {
    isDirty = false;
    location.reload();
  });
  form.querySelector("input[type=text], textarea").focus({ preventScroll: true });
}
