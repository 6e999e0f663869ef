// The guided form: moving through its boxes and steps, and picking a class.
import { isComposing, on, setValue } from "./events.js";

const BOXES = "[data-boxes] :is(input:not([type=hidden]), select)";
const editor = document.getElementById("draft");
const sections = [...editor.querySelectorAll("section[data-step]")];
const links = [...document.querySelectorAll("#steps a")];
const isOnePage = sections.length > 1;
const shown = (within) => [...within.querySelectorAll(BOXES)].filter((box) => box.offsetParent);

function mark(section) {
  for (const link of links) {
    if (link.dataset.step === section.dataset.step) link.setAttribute("aria-current", "step");
    else link.removeAttribute("aria-current");
  }
}

function go(section, box = shown(section)[0] ?? section) {
  if (isOnePage) section.scrollIntoView();
  box.focus();
  mark(section);
}

const sectionOf = (slug) => sections.find((section) => section.dataset.step === slug);
const inHand = () => sectionOf(links.find((link) => link.hasAttribute("aria-current"))?.dataset.step);

function open() {
  if (document.activeElement.matches(BOXES)) return;
  const place = document.getElementById(editor.dataset.opens);
  const section = place?.closest("section[data-step]");
  if (section) go(section, place === section ? undefined : place);
  else shown(editor)[0]?.focus({ preventScroll: true });
}

// Enter goes from box to box. On one page it ends at the last box, so that it never submits.
on("keydown", BOXES, (event, box) => {
  if (event.key !== "Enter" || event.ctrlKey || isComposing(event)) return;
  event.preventDefault();
  const boxes = shown(editor);
  const next = boxes[boxes.indexOf(box) + 1] ?? document.getElementById("next-step");
  next?.focus();
  next?.select?.();
});

if (isOnePage) {
  on("focusin", "section[data-step]", (event, section) => mark(section));
  on("click", "a[href^='#step-']", (event, link) => {
    event.preventDefault();
    go(document.getElementById(link.hash.slice(1)));
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.ctrlKey || isComposing(event)) return;
    go(sections[sections.indexOf(inHand()) + 1] ?? sections.at(-1));
  });
}

editor.addEventListener("answered", ({ detail: answer }) => {
  const wanting = answer.dataset.wanting.split(" ");
  for (const link of links) link.querySelector(".dot").hidden = !wanting.includes(link.dataset.step);
});

// The class in hand is the first, unless the cataloguer has clicked or typed in another.
const classBoxes = () => [...editor.querySelectorAll("[name=classes]")];
const classInHand = () => classBoxes().find((box) => box.value && box.matches(".in-hand")) ?? classBoxes()[0];

function markClasses(chosen) {
  const boxes = classBoxes();
  const held = boxes.filter((box) => box.value);
  const box = chosen?.value ? chosen : classInHand();
  for (const each of boxes) each.classList.toggle("in-hand", each === box && held.length > 1);
  editor.classList.toggle("is-classed", held.length > 0);
}
on("click", "[name=classes]", (event, box) => markClasses(box));
on("input", "[name=classes]", (event, box) => markClasses(event.isTrusted ? box : null));
document.addEventListener("boxes-redrawn", () => markClasses());

on("click", "[data-class]", (event, { dataset }) => {
  const box = "adds" in dataset ? classBoxes().find((each) => !each.value) : classInHand();
  const twin = classBoxes().find((each) => each.value === dataset.class);
  if (twin === box || (twin && "adds" in dataset)) return;
  if (twin) setValue(twin, "");
  setValue(box, dataset.class);
});

on("click", "[data-renames]", (event, { dataset: heading }) => {
  for (const row of editor.querySelectorAll("[data-grows=names] > *")) {
    const [name, units, kind] = ["name", "units", "tag"].map((box) => row.querySelector(`[name$="-${box}"]`));
    if (name.value.trim() + units.value.replace(/[、，,；;]/g, "") !== heading.renames) continue;
    if (!kind.value.startsWith(heading.block)) kind.value = heading.block + kind.value[2];
    units.value = heading.units;
    setValue(name, heading.name);
  }
});

markClasses();
open();
editor.addEventListener("ready", open);
