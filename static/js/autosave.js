// A draft saves itself, one request at a time. Until the server has what was typed, the browser keeps it.
// catalog/views/autosave.py explains `seen` and `drawn`.
import * as boxes from "./boxes.js";
import { on } from "./events.js";

const PAUSE_MS = 400;
const QUIET_MS = 350; // Long enough for scanning.js to have taken a scan out of its box.
const RETRY_MS = 4000;
const TIMEOUT_MS = 45000;
const FINAL_STATUSES = [400, 409, 500]; // Sending the same again would fare no better.

const editor = document.querySelector("[data-autosave]");
const storageKey = `draft:${document.body.dataset.user}:${location.pathname}`;
const byId = (id) => document.getElementById(id);
const sleep = (ms) => new Promise((resolve) => { setTimeout(resolve, ms); });

// `unanswered` is sent again as it was: it may have been stored, and later saves build on it.
let page = { drawn: "", amend: "", unanswered: null };
let ruling = {};
let isDirty = false;
let isComposing = false;
let typedAt = 0;
let saving = null;
let timer;

const hasUnsaved = () => isDirty || page.unanswered !== null || saving !== null;

function show(state) {
  editor.dataset.saving = state;
}

function keep() {
  try {
    if (!isDirty && !page.unanswered) return localStorage.removeItem(storageKey);
    localStorage.setItem(storageKey, JSON.stringify({ page, seen: byId("seen").value, boxes: boxes.copy() }));
  } catch {
    // With storage full or forbidden, the page itself still holds the text.
  }
}

function kept() {
  try {
    return JSON.parse(localStorage.getItem(storageKey));
  } catch {
    return null;
  }
}

function saveIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(flush, delay);
}

export function edited(event) {
  isDirty = true;
  if (event?.isTrusted) typedAt = performance.now();
  if (editor.dataset.saving !== "failed") show("dirty");
  keep();
  saveIn(PAUSE_MS);
}

async function nextSave() {
  while (isComposing || performance.now() - typedAt < QUIET_MS) await sleep(50);
  const about = { seen: byId("seen").value, drawn: page.drawn, state: editor.dataset.state, ...ruling };
  isDirty = false;
  ruling = {};
  return [...boxes.typed(), ...Object.entries(about)];
}

function post(entries) {
  const values = new FormData();
  for (const entry of entries) values.append(...entry);
  return new Promise((resolve) => {
    editor.addEventListener("htmx:afterRequest", function done({ target, detail }) {
      if (target !== editor) return;
      editor.removeEventListener("htmx:afterRequest", done);
      resolve(detail.xhr.status);
    });
    htmx.ajax("POST", location.pathname, { source: editor, target: "#preview", values }).catch(() => {});
  });
}

// Fresh boxes are taken only while nothing has been typed since; else the next answer brings them again.
function take(answer) {
  editor.dataset.state = answer.dataset.state;
  const mayRedraw = () => editor.dispatchEvent(new Event("before-redraw", { cancelable: true }));
  if (answer.dataset.redrawn && !isDirty && mayRedraw()) {
    boxes.redraw(answer.querySelectorAll("[data-redraws]"));
    page.drawn = byId("seen").value = answer.dataset.redrawn;
  }
  editor.dispatchEvent(new CustomEvent("answered", { detail: answer }));
  return "saved" in answer.dataset;
}

async function saveUntilClean() {
  while (isDirty || page.unanswered) {
    page.unanswered ??= await nextSave();
    keep();
    const status = await post(page.unanswered);
    if (status === 200 || FINAL_STATUSES.includes(status)) page.unanswered = null;
    if (status === 200 && (take(byId("answer")) || isDirty)) continue;
    isDirty ||= !page.unanswered;
    if (status !== 200) saveIn(RETRY_MS);
    show("failed");
    return false;
  }
  if (editor.dataset.saving !== "clean") show("saved");
  return true;
}

function flush() {
  clearTimeout(timer);
  saving ??= saveUntilClean().finally(() => {
    saving = null;
    keep();
  });
  return saving;
}

function unlock() {
  for (const locked of document.querySelectorAll("fieldset[data-locked]")) locked.disabled = false;
}

function restore() {
  const unsaved = kept();
  if (!unsaved) return;
  page = unsaved.page;
  byId("seen").value = unsaved.seen;
  boxes.putBack(unsaved.boxes);
  byId("restored").hidden = false;
  if (page.amend) unlock();
  edited();
}

// Saving may redraw the control that was waiting for it.
async function afterSaving(event, control) {
  if (!hasUnsaved() || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  event.stopPropagation();
  if (!(await flush())) return;
  if (control.href) return location.assign(control.href);
  const name = (button) => button.id || button.getAttribute("hx-post");
  [...document.querySelectorAll("button")].find((button) => name(button) === name(control))?.click();
}

function watchTyping() {
  on("input", "[data-boxes]", edited);
  on("submit", "[data-boxes]", (event) => event.preventDefault());
  on("compositionstart", "[data-boxes]", () => { isComposing = true; });
  for (const type of ["compositionend", "focusout"]) on(type, "[data-boxes]", () => { isComposing = false; });
  document.addEventListener("reading-chosen", edited);
  for (const type of ["online", "focus"]) window.addEventListener(type, () => page.unanswered && flush());
}

function watchLeaving() {
  window.addEventListener("beforeunload", (event) => {
    if (hasUnsaved()) event.returnValue = true;
  });
  on("click", "a[href]:not([target], [href^='#']), button[data-after-saving], [data-after-saving] button", afterSaving, true);
  // What cannot be saved now is kept in the browser, so a scan need not wait for it.
  document.addEventListener("scanned", async (event) => {
    event.preventDefault();
    await flush();
    location.assign(event.detail.url);
  });
}

function watchAnswers() {
  document.addEventListener("htmx:configRequest", ({ target, detail }) => {
    if (page.amend && detail.verb === "post") detail.parameters.amend = page.amend;
    if (target === editor) detail.timeout = TIMEOUT_MS;
  });
  // A button that is replaced between press and release loses its click, so what is unchanged stays.
  document.addEventListener("htmx:oobBeforeSwap", ({ detail }) => {
    const content = (part) => part.innerHTML.replace(/name="csrfmiddlewaretoken" value="\w+"/g, "");
    const fresh = detail.fragment.firstElementChild;
    if (fresh?.matches("div") && content(fresh) === content(detail.target)) detail.shouldSwap = false;
  });
  // A record with errors is not sent; the first link after the button leads to one.
  on("click", "button[aria-disabled=true]", (event, button) => {
    if (event.defaultPrevented) return;
    event.preventDefault();
    button.form.querySelector("a")?.focus();
  }, true);
  on("click", "[data-keep]", (event, { dataset: { keep: side, clash } }) => {
    ruling = { keep: side, clash };
    edited();
  });
  on("click", "[data-amend]", (event, button) => {
    page.amend = button.dataset.amend;
    button.closest(".notice").remove();
    unlock();
    editor.dispatchEvent(new Event("ready"));
    if (hasUnsaved()) edited();
  });
  on("click", "[data-reload]", (event, button) => {
    if (!confirm(button.dataset.reload)) return;
    clearTimeout(timer);
    isDirty = false;
    page.unanswered = null;
    keep();
    location.reload();
  });
}

if (editor) {
  page.drawn = byId("seen").value;
  watchTyping();
  watchLeaving();
  watchAnswers();
  restore();
  // On a slow line the boxes arrive before this script.
  if (boxes.wereTouched()) edited();
}
