// The field editor: rows from the keyboard, help for the field in hand, and pickers for codes.
import { edited } from "./autosave.js";
import { isComposing, on, setValue } from "./events.js";

const form = document.querySelector("[data-field-editor]");
const help = document.getElementById("field-help");
const part = (row, name) => row.querySelector(`[name=${name}]`);
const textOf = (row) => row.querySelector("textarea");
const tagOf = (row) => part(row, "tag")?.value ?? "LDR";
const editableRows = () => [...form.querySelectorAll("[data-leader], [data-field]")];
let current = null;
let helpedTag = null;

function fit(textarea) {
  textarea.style.height = "auto";
  textarea.style.height = `${textarea.scrollHeight + 2}px`;
}

function addRow(after) {
  const row = document.getElementById("blank-row").content.firstElementChild.cloneNode(true);
  const list = document.getElementById("field-rows");
  if (!after) list.append(row);
  else if ("leader" in after.dataset) list.prepend(row);
  else after.after(row);
  part(row, "tag").focus();
}

// The draft saves itself, so a field that was removed by a slip must be able to come back.
const removed = [];
const putBack = document.querySelector("[data-put-back]");

function putRowBack() {
  const [row, following] = removed.pop();
  document.getElementById("field-rows").insertBefore(row, following?.isConnected ? following : null);
  textOf(row).focus();
  putBack.hidden = !removed.length;
  edited();
}

function removeRow(row) {
  if (!row.querySelector("[data-remove-field]")) return;
  const rows = editableRows();
  removed.push([row, row.nextElementSibling]);
  putBack.hidden = false;
  textOf(rows[rows.indexOf(row) + 1] ?? rows.at(-2)).focus();
  row.remove();
  edited();
}

// A coded value is the leader's whole text, or a field's after "$a".
const codesStart = () => ("leader" in current.dataset ? 0 : 2);

function showCodes() {
  const indicators = part(current, "indicators")?.value.padEnd(2, "#") ?? "";
  for (const picker of help.querySelectorAll("[data-start], [data-indicator]")) {
    const { start, length, indicator } = picker.dataset;
    const held = indicator ? indicators[indicator] : textOf(current).value.substr(codesStart() + +start, length);
    picker.value = held.replaceAll("#", " ");
  }
}

async function showHelp(row) {
  current = row;
  const tag = tagOf(row);
  if (tag.length === 3 && tag !== helpedTag) {
    helpedTag = tag;
    const url = help.dataset.source + encodeURIComponent(tag);
    const response = await fetch(url, { headers: { "HX-Request": "true" } }).catch(() => null);
    const html = response?.ok ? await response.text() : "";
    if (tag === helpedTag) help.innerHTML = html;
  }
  showCodes();
}

function overwrite(box, start, text) {
  const old = box.value.padEnd(start, "#");
  setValue(box, old.slice(0, start) + text.replaceAll(" ", "#") + old.slice(start + text.length));
}

function onKey(event, row) {
  if (isComposing(event)) return;
  const box = event.target;
  if (!box.name) return;
  const rows = editableRows();
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const neighbour = rows[rows.indexOf(row) + step];
  const isField = "field" in row.dataset;
  if (event.key === "Enter") {
    if (box.matches("textarea")) addRow(row);
    else (box.name === "tag" ? part(row, "indicators") : textOf(row)).select();
  } else if (event.key === "Delete" && event.ctrlKey && isField) {
    removeRow(row);
  } else if (neighbour && event.altKey) {
    if (!isField || !("field" in neighbour.dataset)) return;
    row[step < 0 ? "after" : "before"](neighbour);
    edited();
  } else if (neighbour && box.name !== "tag" && isAtEdge(box, step)) {
    (part(neighbour, box.name) ?? textOf(neighbour)).focus();
  } else {
    return;
  }
  event.preventDefault();
}

// In a field of several lines the arrows move the caret first.
function isAtEdge(box, step) {
  const isOneLine = box.clientHeight < 2 * parseFloat(getComputedStyle(box).lineHeight);
  return isOneLine || box.selectionStart === (step < 0 ? 0 : box.value.length);
}

// A returned record opens at the first field with a comment.
function open() {
  const commented = editableRows().find((row) => row.querySelector(".comment"));
  const inUse = document.activeElement.closest("[data-leader], [data-field]");
  const row = inUse ?? commented ?? editableRows()[0];
  if (!inUse) textOf(row).focus({ preventScroll: !commented });
  showHelp(row);
}

if (form) {
  form.querySelectorAll("textarea").forEach(fit);
  on("keydown", ".field-row[data-leader], .field-row[data-field]", onKey);
  on("focusin", ".field-row[data-leader], .field-row[data-field]", (event, row) => showHelp(row));
  on("input", ".field-row", ({ target }, row) => {
    if (target.matches("textarea")) fit(target);
    if (target.name === "tag") {
      const known = [...target.list.options].find((option) => option.value === target.value);
      row.querySelector(".field-name").textContent = known?.label ?? "";
    }
    if (!help.contains(document.activeElement)) showHelp(row);
  });
  on("click", "[data-add-field]", () => addRow(null));
  on("click", "[data-put-back]", putRowBack);
  on("click", "[data-remove-field]", (event, button) => removeRow(button.closest(".field-row")));

  on("change", "#field-help [data-start]", (event, { dataset, value }) => {
    if (!textOf(current).value) textOf(current).value = "$a";
    overwrite(textOf(current), codesStart() + +dataset.start, value.padEnd(dataset.length));
  });
  on("change", "#field-help [data-indicator]", (event, { dataset, value }) => {
    overwrite(part(current, "indicators"), +dataset.indicator, value);
  });
  on("click", "#field-help [data-subfield]", (event, button) => {
    const box = textOf(current);
    box.setRangeText(`$${button.dataset.subfield}`, box.selectionEnd, box.selectionEnd, "end");
    box.focus();
  });

  const editor = form.closest("[data-autosave]");
  editor.addEventListener("answered", ({ detail: answer }) => {
    editableRows().forEach((row, index) => {
      const message = answer.querySelector(`[data-row-error="${index - 1}"]`)?.textContent ?? "";
      row.querySelector("p.error").textContent = message;
      textOf(row).setAttribute("aria-invalid", Boolean(message));
    });
  });
  // A new row is not in the draft until it has content, so fresh rows would leave it out.
  editor.addEventListener("before-redraw", (event) => {
    const row = document.activeElement.closest("[data-field]");
    if (row && !textOf(row).value && !row.querySelector(".derived")) event.preventDefault();
  });
  document.addEventListener("boxes-redrawn", () => {
    form.querySelectorAll("textarea").forEach(fit);
    if (!current?.isConnected) showHelp(editableRows().find((row) => tagOf(row) === helpedTag) ?? editableRows()[0]);
  });
  editor.addEventListener("ready", open);
  open();
}
