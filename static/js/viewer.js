// The picture viewer: paging, zoom and turning; and lines that go into a box when clicked.
import { isComposing, on, setValue } from "./events.js";

const ZOOM_STEP = 1.5;
const MOST_ZOOM = 16;
const MOST_FIRST_ZOOM = 2.5;
const VIEW_PIXELS = 2400;
const MARGIN = 16;
const DRAG_PIXELS = 4;

function start(viewer) {
  const [stage, frame, sheet, image] = [".stage", ".frame", ".sheet", ".sheet img"].map((part) => viewer.querySelector(part));
  const pages = [...viewer.querySelectorAll("[data-picture]")];
  let at = pages.findIndex((page) => page.getAttribute("aria-current") === "true");
  let zoom = 1;
  let turn = 0;

  function lay() {
    const { width, height } = pages[at].dataset;
    const [across, down] = turn % 180 ? [height, width] : [width, height];
    const scale = zoom * Math.min((stage.offsetWidth - MARGIN) / across, (stage.offsetHeight - MARGIN) / down);
    Object.assign(frame.style, { width: `${across * scale}px`, height: `${down * scale}px` });
    Object.assign(sheet.style, { width: `${width * scale}px`, height: `${height * scale}px`, transform: `translate(-50%, -50%) rotate(${turn}deg)` });
    stage.classList.toggle("zoomed", zoom > 1);
    if (scale > 1 && Math.max(width, height) >= VIEW_PIXELS) sharpen(pages[at]);
  }

  // The full-size copy takes the place of the usual one once it has arrived.
  function sharpen(page) {
    const { full, view } = page.dataset;
    if (full === view) return;
    page.dataset.full = view;
    const copy = new Image();
    copy.onload = () => {
      page.dataset.view = page.dataset.full = full;
      if (page === pages[at]) image.src = full;
    };
    copy.src = full;
  }

  function show(wanted) {
    at = Math.max(0, Math.min(pages.length - 1, wanted));
    const page = pages[at];
    [zoom, turn] = [1, 0];
    image.src = page.dataset.view;
    image.alt = viewer.querySelector("[data-caption]").textContent = page.firstChild.alt;
    viewer.querySelector("[data-count]").textContent = `${at + 1} / ${pages.length}`;
    pages.forEach((each) => each.setAttribute("aria-current", each === page));
    const strip = page.closest("ol");
    const [own, all] = [page, strip].map((part) => part.getBoundingClientRect());
    strip.scrollBy(own.left - all.left - all.width / 2, own.top - all.top - all.height / 2);
    for (const part of document.querySelectorAll("[data-for-picture]")) part.toggleAttribute("hidden", part.dataset.forPicture !== page.dataset.picture);
    for (const box of document.querySelectorAll("[data-shown-picture]")) box.value = page.dataset.picture;
    for (const button of document.querySelectorAll("[data-not-at]")) button.disabled = at === (button.dataset.notAt === "first" ? 0 : pages.length - 1);
    lay();
    closeIn(sheet.querySelector("svg:not([hidden])"));
  }

  // To be checked, the print should be as large as it can be with all of it in view.
  function closeIn(lines) {
    if (!lines) return;
    const printed = () => lines.firstChild.getBoundingClientRect();
    const fits = 0.88 * Math.min(stage.offsetWidth / printed().width, stage.offsetHeight / printed().height);
    zoom = fits > 1.1 ? Math.min(MOST_FIRST_ZOOM, fits) : 1;
    lay();
    const [text, view] = [printed(), stage.getBoundingClientRect()];
    stage.scrollBy((text.left + text.right - view.left - view.right) / 2, (text.top + text.bottom - view.top - view.bottom) / 2);
  }

  // What is under the pointer, or else in the middle, stays where it is.
  function zoomBy(steps, pointer) {
    const [view, before] = [stage, frame].map((part) => part.getBoundingClientRect());
    const x = pointer?.clientX ?? view.left + view.width / 2;
    const y = pointer?.clientY ?? view.top + view.height / 2;
    zoom = steps ? Math.max(1, Math.min(MOST_ZOOM, zoom * ZOOM_STEP ** steps)) : 1;
    lay();
    const after = frame.getBoundingClientRect();
    stage.scrollBy(after.left + ((x - before.left) / before.width) * after.width - x, after.top + ((y - before.top) / before.height) * after.height - y);
  }

  viewer.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (!button) return;
    const { step, zoom: steps, picture, rotate } = button.dataset;
    if (step) show(at + Number(step));
    if (picture) show(pages.indexOf(button));
    if (steps) zoomBy(Number(steps));
    if (rotate === "") {
      turn = (turn + 90) % 360;
      lay();
    }
  });
  stage.addEventListener("dblclick", (event) => event.target.dataset.line || zoomBy(zoom > 1 ? 0 : 2, event));
  stage.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoomBy(-Math.sign(event.deltaY) / 2, event);
  }, { passive: false });

  let dragged = 0;
  stage.addEventListener("pointerdown", () => { dragged = 0; });
  frame.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
    if (buttons !== 1 || pointerType !== "mouse" || zoom === 1) return;
    dragged += Math.abs(movementX) + Math.abs(movementY);
    stage.scrollBy(-movementX, -movementY);
  });
  stage.addEventListener("click", (event) => dragged > DRAG_PIXELS && event.stopPropagation());

  // Beside a record, the page keys stay the page's own until the viewer has the focus.
  (viewer.closest(".beside") ? viewer : document).addEventListener("keydown", (event) => {
    if (isComposing(event) || event.ctrlKey || event.altKey || event.metaKey) return;
    const step = { PageUp: -1, PageDown: 1 }[event.key];
    const steps = event.target === stage ? { "+": 1, "=": 1, "-": -1, 0: 0 }[event.key] : undefined;
    if (step) show(at + step);
    else if (steps !== undefined) zoomBy(steps);
    else return;
    event.preventDefault();
  });

  const say = () => {
    frame.hidden = image.complete && !image.naturalWidth;
    viewer.querySelector("[data-unshown]").hidden = !frame.hidden;
  };
  for (const type of ["load", "error"]) image.addEventListener(type, say);
  new ResizeObserver(lay).observe(stage, { box: "border-box" });
  show(at);
  say();
}

document.querySelectorAll("[data-viewer]").forEach(start);

function mark(box) {
  document.querySelector(".takes-line")?.classList.remove("takes-line");
  box?.classList.add("takes-line");
}
mark(document.querySelector("[data-takes-line]"));
on("focusin", "[data-takes-line]", (event, box) => mark(box));
on("click", "[data-line]", (event, { dataset: { line } }) => {
  const box = document.querySelector(".takes-line");
  setValue(box, event.shiftKey ? box.value + line : line);
  box.focus();
});

// The lines that stand in a box are marked in the picture.
function markUsed() {
  const typed = [...document.querySelectorAll("[data-takes-line]")].map((box) => box.value).join("\n");
  for (const line of document.querySelectorAll("polygon")) line.classList.toggle("used", typed.includes(line.dataset.line));
}
markUsed();
on("input", "[data-takes-line]", markUsed);

on("click", "[data-type-instead]", (event, button) => {
  button.closest("[data-waits]").remove();
  document.getElementById("check").hidden = false;
  document.getElementById("id_title").select();
});

// Of a form's several buttons, one may ask first.
on("click", "[data-confirm-for] button", (event, { form, value }) => {
  if (value === form.dataset.confirmFor && !confirm(form.dataset.question)) event.preventDefault();
});

// An Enter that is held down would accept the next item too, unseen.
on("keydown", "#check", (event) => event.key === "Enter" && event.repeat && event.preventDefault());
