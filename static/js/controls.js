// Small widgets: dialogs, lists that grow, ticks, completion and downloads.
import { on, onTyped, setValue } from "./events.js";

on("click", "[data-back]", () => history.back());
on("click", "[data-close]", (event, button) => button.closest("dialog").close());
document.addEventListener("click", ({ target }) => {
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(target);
});

on("keydown", ".menu[open]", (event, menu) => {
  if (event.key !== "Escape") return;
  menu.open = false;
  menu.querySelector("summary").focus();
});

const dialog = document.getElementById("dialog");
document.addEventListener("close-dialog", () => dialog.close());
document.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target !== dialog || !dialog.querySelector("form")) return;
  if (!dialog.open) dialog.showModal();
  (dialog.querySelector("[aria-invalid=true], [data-focus]") ?? dialog.querySelector("input[type=text], textarea, select, :checked"))?.focus();
});

document.addEventListener("htmx:afterSettle", () => {
  for (const link of document.querySelectorAll("[data-download]")) {
    delete link.dataset.download;
    link.click();
  }
});

// Typing in a list's last row adds another. `data-grows` names the formset, if it is one.
on("input", "[data-grows] > :last-child", (event, row) => {
  if (!event.target.value) return;
  const list = row.parentElement;
  const count = list.children.length;
  const added = row.cloneNode(true);
  added.querySelectorAll("p").forEach((message) => message.remove());
  for (const box of added.querySelectorAll("input, select")) {
    box.removeAttribute("id");
    box.name = box.name.replace(/-\d+-/, `-${count}-`);
    if (box.matches("[type=text], [type=hidden]")) box.value = "";
  }
  list.append(added);
  if (list.dataset.grows) event.target.form.elements[`${list.dataset.grows}-TOTAL_FORMS`].value = count + 1;
}, true);

on("click", "[data-fill]", (event, { dataset: { fill, value } }) => {
  const boxes = [...document.querySelectorAll(`#draft [name="${fill}"]`)];
  if (!boxes.some((box) => box.value === value)) setValue(boxes.find((box) => !box.value) ?? boxes[0], value);
});

on("change", "[data-tick-all], [name=ids]", (event, box) => {
  const ticks = [...box.form.elements].filter(({ name }) => name === "ids");
  const table = box.closest("table") ?? box.form;
  if ("tickAll" in box.dataset) for (const tick of ticks) if (table.contains(tick)) tick.checked = box.checked;
  const action = box.form.querySelector("[data-needs-ticks]");
  if (action) action.disabled = !ticks.some((tick) => tick.checked);
});

let completing;
onTyped("[data-completes]", (event, { list, value }) => {
  clearTimeout(completing);
  const url = `${list.dataset.source}?q=${encodeURIComponent(value)}`;
  completing = setTimeout(() => htmx.ajax("GET", url, { source: list, target: list }), 150);
});

// A search's words and filters live in the address, so it can be kept, sent or gone back to.
on("htmx:afterRequest", "[data-in-url]", (event, form) => {
  const asked = [...new FormData(form)].filter(([, value]) => value);
  if (event.detail.successful) history.replaceState(null, "", `?${new URLSearchParams(asked)}`);
});

// A box that suits only some choices of another says so: data-only-for="format: iso2709 text".
function showWhatApplies() {
  for (const part of document.querySelectorAll("[data-only-for]")) {
    const [name, values] = part.dataset.onlyFor.split(": ");
    part.hidden = !values.split(" ").includes(part.closest("form").elements[name].value);
  }
}
document.addEventListener("change", showWhatApplies);
showWhatApplies();

// A scanner types into the box as it stands, so an earlier query must give way.
document.querySelector("[type=search][autofocus]")?.select();
document.querySelector("[aria-invalid=true]")?.focus();
