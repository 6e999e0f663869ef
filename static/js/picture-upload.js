// Sends pictures one file at a time, so that a bad file or a dropped connection costs only that one.
import { causeOf, csrfToken, report, untroubled } from "./connection.js";
import { on } from "./events.js";

const form = document.querySelector("[data-uploads]");
const panel = document.getElementById("sending");
const CLUTTER = /^(\.|thumbs\.db$|desktop\.ini$|__MACOSX$)/i;
const byName = new Intl.Collator("en", { numeric: true }).compare;

const queue = [];
let isSending = false;
let lastKey = "";

// Not randomUUID, which a page without https lacks.
const freshKey = () => [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(16)).join("-");

function showAs(row, state) {
  for (const part of row.querySelectorAll("[data-when]")) part.hidden = part.dataset.when !== state;
}

function tally() {
  const kept = panel.querySelectorAll("ul > [data-kept]").length;
  const counts = { kept, waiting: queue.length, refused: panel.querySelectorAll("ul > li").length - kept - queue.length };
  const line = panel.querySelector("[data-tally]");
  line.textContent = line.dataset.wording.replace(/\{(\w+)\}/g, (whole, name) => counts[name]);
}

// Each of `found` is a file with its path. What stands at the top is an item; but a folder that
// comes alone holds the items, as it does for `import_pictures`.
function take(found, oneKey = form.elements.together?.checked ? freshKey() : "") {
  const files = found.filter(({ path }) => !path.some((name) => CLUTTER.test(name)));
  files.sort((one, other) => byName(one.path.join("/"), other.path.join("/")));
  const isOneFolder = files.every(({ path }) => path.length > 1 && path[0] === files[0].path[0]);
  const keys = new Map();
  for (const { file, path } of files) {
    const [top, ...below] = path.slice(isOneFolder ? 1 : 0);
    if (!keys.has(top) || !below.length) keys.set(top, oneKey || freshKey());
    const row = panel.querySelector("template").content.firstChild.cloneNode(true);
    row.querySelector("[data-name]").textContent = [top, ...below].join("/");
    panel.querySelector("ul")[form.matches(".camera") ? "prepend" : "append"](row);
    const said = { key: keys.get(top), folder: below.length ? top : "", box: form.elements.box?.value ?? "" };
    if (file.size > Number(panel.dataset.mostBytes)) showAs(row, "large");
    else queue.push({ file, row, said });
  }
  panel.hidden &&= !files.length;
  sendAll();
}

function send({ file, row, said }) {
  const body = new FormData();
  for (const [name, value] of Object.entries(said)) body.append(name, value);
  body.append("files", file);
  const request = new XMLHttpRequest();
  request.open("POST", form.action);
  request.setRequestHeader("HX-Request", "true");
  request.setRequestHeader("X-CSRFToken", csrfToken());
  const bar = row.querySelector("progress");
  request.upload.onprogress = ({ loaded, total }) => { bar.value = loaded / total; };
  request.upload.onload = () => bar.removeAttribute("value");
  showAs(row, "sending");
  return new Promise((resolve) => {
    request.onloadend = () => resolve(request);
    request.send(body);
  });
}

// Pages keep their order, so nothing is sent past a file that may yet go through.
async function sendAll() {
  tally();
  if (isSending) return;
  isSending = true;
  while (queue.length) {
    const { file, row } = queue[0];
    const answer = await send(queue[0]);
    const isGone = !answer.status && await file.slice(0, 1).arrayBuffer().then(() => false, () => true);
    if (answer.status === 200) {
      row.outerHTML = answer.responseText;
      untroubled();
      htmx.trigger(document.body, "pictures-added");
    } else if (answer.status === 413) {
      showAs(row, "large");
    } else {
      showAs(row, "unsent");
      report(answer.status ? causeOf(answer) : "offline");
      if (!isGone && answer.status !== 500) break;
      row.querySelector("[data-resend]").remove();
    }
    queue.shift();
    tally();
  }
  isSending = false;
  const isAllKept = !panel.hidden && !panel.querySelector("ul > :not([data-kept]), ul .warning");
  if (isAllKept && "reloads" in form.dataset) location.reload();
}

async function filesIn(entry, path) {
  if (entry.isFile) return [{ file: await new Promise((resolve, reject) => entry.file(resolve, reject)), path }];
  const reader = entry.createReader();
  const found = [];
  for (let batch; (batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length;) {
    for (const each of batch) found.push(...await filesIn(each, [...path, each.name]));
  }
  return found;
}

if (form) {
  on("change", "[data-uploads] [type=file]", (event, input) => {
    const found = [...input.files].map((file) => ({ file, path: (file.webkitRelativePath || file.name).split("/") }));
    input.value = "";
    if (!input.dataset.item) return take(found);
    if (input.dataset.item === "new") lastKey = freshKey();
    form.querySelector("[data-item=same]")?.removeAttribute("disabled");
    take(found, lastKey);
  });
  on("click", "[data-resend]", sendAll);
  form.addEventListener("submit", (event) => event.preventDefault());
  window.addEventListener("online", sendAll);
  window.addEventListener("beforeunload", (event) => {
    if (queue.length) event.returnValue = true;
  });

  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      form.classList.toggle("dropping", type === "dragover");
    });
  }
  document.addEventListener("drop", async ({ dataTransfer }) => {
    // The items can be asked only now, before anything is awaited.
    const dropped = [...dataTransfer.items].filter(({ kind }) => kind === "file").map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
    const found = await Promise.all(dropped.map(([entry, file]) => (entry?.isDirectory ? filesIn(entry, [entry.name]) : [{ file, path: [file.name] }])));
    take(found.flat());
  });
}
