// Sends the page's outbox, oldest row first, and shows what is still in it.
// A row's token lets the server know a repeat, so any tab may send it, any number of times.
import { causeOf, csrfToken, report, untroubled } from "./connection.js";
import { on } from "./events.js";
import * as outbox from "./outbox.js";

const RETRY_MS = 3000;
const PATIENCE_MS = 30000;
const form = document.querySelector("[data-outbox]");
const list = document.getElementById("outbox");
const rows = () => outbox.rowsOf(form.dataset.outbox);
const copyOf = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);
const bodyOf = (row) => `${new URLSearchParams({ ...row.values, ...row.answers, token: row.token, typist: document.body.dataset.user })}`;
let refused = null; // The request that the server refused or asked about, and what it said.
let sending = null;
let timer;

const isRefused = (row) => refused?.body === bodyOf(row);

function correctable(row) {
  const line = copyOf("refused-row");
  const { remarks } = refused;
  for (const [name, value] of Object.entries(row.edited ?? row.values)) {
    const label = form.elements.namedItem(name)?.dataset.label;
    const box = Object.assign(document.createElement("input"), { type: label ? "text" : "hidden", name, value });
    if (label) box.setAttribute("aria-label", line.dataset.correct + label);
    if (label) box.placeholder = label;
    if (remarks.dataset.refusal.split(" ").includes(name)) box.setAttribute("aria-invalid", "true");
    line.querySelector(".boxes").append(box);
  }
  line.querySelector(".boxes").after(remarks);
  line.querySelector(".actions").prepend(...remarks.querySelectorAll("[data-answer]"));
  showChoices(line, row);
  return line;
}

// An answer is to the row as the server saw it. Once that is retyped, it can only be sent again.
function showChoices(line, row) {
  const answers = [...line.querySelectorAll("[data-answer]")];
  for (const answer of answers) answer.hidden = Boolean(row.edited);
  line.querySelector("[data-resend]").hidden = answers.length > 0 && !row.edited;
}

function waiting(row) {
  const line = copyOf("waiting-row");
  line.querySelector(".typed").textContent = outbox.asText(row);
  return line;
}

// Lines that have not changed stay put, since one may be being corrected.
function draw() {
  const lines = rows().map((row) => {
    const state = `${isRefused(row)} ${bodyOf(row)}`;
    const line = [...list.children].find((each) => each.state === state) ?? (isRefused(row) ? correctable : waiting)(row);
    return Object.assign(line, { state, token: row.token });
  });
  const hadFocus = list.contains(document.activeElement);
  for (const line of [...list.children]) if (!lines.includes(line)) line.remove();
  lines.forEach((line, at) => list.children[at] === line || list.insertBefore(line, list.children[at] ?? null));
  if (hadFocus && !list.contains(document.activeElement)) form.elements.namedItem("title").focus();
}

function remarksIn(response, text) {
  if (response.ok) return new DOMParser().parseFromString(text, "text/html").querySelector("[data-refusal]");
  if (response.status >= 500 || causeOf(response) !== "refused") return null;
  const remarks = Object.assign(document.createElement("p"), { className: "error", textContent: text });
  remarks.dataset.refusal = "";
  return remarks;
}

// Gives the obstacle, if the server could not say yes or no.
async function send(row) {
  const body = bodyOf(row);
  const headers = { "HX-Request": "true", "X-CSRFToken": csrfToken() };
  let response, text;
  try {
    response = await fetch(form.dataset.url, { method: "POST", headers, body: new URLSearchParams(body), signal: AbortSignal.timeout(PATIENCE_MS) });
    text = await response.text();
  } catch {
    return { cause: "offline" };
  }
  if (response.headers.get("HX-Trigger")?.includes("row-saved")) {
    outbox.drop(row.token);
    htmx.swap("#saved", text, { swapStyle: "innerHTML", settleDelay: 0 });
    htmx.trigger(form, "row-saved");
    return null;
  }
  const remarks = remarksIn(response, text);
  if (!remarks) return { cause: causeOf(response), text };
  refused = { body, remarks };
  return null;
}

async function sendInOrder() {
  for (let row; (row = rows()[0]) && !isRefused(row); draw()) {
    const obstacle = await send(row);
    if (obstacle) {
      timer = setTimeout(flush, RETRY_MS);
      return report(obstacle.cause, { ...obstacle, retries: true });
    }
    untroubled();
  }
}

export function flush() {
  clearTimeout(timer);
  draw();
  sending ??= sendInOrder().finally(() => { sending = null; });
  return sending;
}

function askAgain() {
  refused = null;
  flush();
}

function change(element, changes) {
  const row = rows().find(({ token }) => token === element.closest("li").token);
  if (row) outbox.keep(Object.assign(row, changes));
  return row;
}

if (form) {
  const typedIn = (line) => Object.fromEntries(new FormData(line));
  on("input", "#outbox form", (event, line) => showChoices(line, change(line, { edited: typedIn(line) })));
  on("submit", "#outbox form", (event, line) => {
    event.preventDefault();
    const values = typedIn(line);
    change(line, { values: { ...values, leaves: values.leaves.trim() || "1" }, edited: null, answers: {} });
    askAgain();
  });
  on("click", "#outbox [data-answer]", (event, button) => {
    if (button.hidden) return;
    change(button, { answers: Object.fromEntries(button.dataset.answer.split(" ").map((name) => [name, "1"])) });
    askAgain();
  });
  on("click", "#outbox [data-drop]", (event, button) => {
    outbox.drop(button.closest("li").token);
    flush();
  });
  on("click", "#outbox [data-correct-it]", () => {
    const box = list.querySelector("[aria-invalid]") ?? list.querySelector("[type=text]");
    box.focus();
    box.select();
  });
  document.addEventListener("close-dialog", askAgain); // The list has changed, so the answer may have.

  outbox.onChangedElsewhere((hasLeft) => {
    draw();
    if (hasLeft && form.dataset.refresh) htmx.ajax("GET", form.dataset.refresh, { source: list, swap: "none" });
    // The other tab sends what it typed, unless it is closed first.
    clearTimeout(timer);
    timer = setTimeout(flush, RETRY_MS);
  });

  // The next page should show the rows that are on their way.
  on("click", "a[href]:not([target], [download])", async (event, link) => {
    if (!sending || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    await sending;
    location.assign(link.href);
  });
  flush();
}
