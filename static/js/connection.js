// Nothing typed is lost to an expired sign-in or a dropped network: the page stays, and says so.
import { on } from "./events.js";

const trouble = document.getElementById("trouble");

// With `retries`, the page will try again by itself.
export function report(cause, { text = "", retries = false } = {}) {
  trouble.dataset.retries = retries;
  for (const line of trouble.querySelectorAll("p")) {
    line.hidden = line.dataset.cause !== cause;
    if (line.dataset.cause === "refused") line.textContent = text;
  }
  (document.querySelector("dialog[open]") ?? document.body).append(trouble);
  trouble.hidden = false;
}

export const untroubled = () => { trouble.hidden = true; };

// With these the server says in plain text what is wrong: not allowed, stale, busy, disk full.
export function causeOf(response) {
  const type = response.headers?.get("Content-Type") ?? response.getResponseHeader?.("Content-Type");
  if ([403, 409, 503, 507].includes(response.status) && type?.startsWith("text/plain")) return "refused";
  return response.status === 401 ? "signed-out" : "failed";
}

// Signing in again changes the token, so it is read afresh for every request.
export const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-CSRFToken"] = csrfToken();
  delete detail.parameters.csrfmiddlewaretoken;
});
// A look-up that nobody asked for fails quietly.
const REPORTED = ":not([data-unreported])";
document.addEventListener("htmx:sendError", ({ target }) => target.matches(REPORTED) && report("offline"));
document.addEventListener("htmx:responseError", ({ target, detail: { xhr } }) => {
  if (!target.matches(REPORTED)) return;
  report(causeOf(xhr), { text: xhr.responseText });
});
document.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  if (detail.xhr.status < 400 && detail.requestConfig.verb === "post") untroubled();
});
on("click", "[data-dismiss]", untroubled);

async function whyNotNow() {
  try {
    const response = await fetch(document.body.dataset.session, { headers: { "HX-Request": "true" } });
    return response.ok ? null : { cause: causeOf(response), text: await response.text() };
  } catch {
    return { cause: "offline" };
  }
}

// A whole-page form leaves only once the server is known to be there to take it.
on("submit", "form[method=post]", async (event, form) => {
  if (event.defaultPrevented) return;
  if (form.dataset.cleared) return void delete form.dataset.cleared;
  const token = form.elements.csrfmiddlewaretoken;
  if (!document.body.dataset.session || "unguarded" in form.dataset) {
    token.value = csrfToken() || token.value;
    return;
  }
  event.preventDefault();
  if (form.dataset.sending || (form.dataset.confirm && !confirm(form.dataset.confirm))) return;
  form.dataset.sending = "yes";
  const obstacle = await whyNotNow();
  if (obstacle) {
    delete form.dataset.sending;
    return report(obstacle.cause, obstacle);
  }
  token.value = csrfToken();
  form.dataset.cleared = "yes";
  form.requestSubmit(event.submitter);
});
window.addEventListener("pageshow", () => {
  for (const form of document.forms) delete form.dataset.sending;
});

// Forms that take a while to fill, and do not save themselves.
let isUnsent = false;
on("input", "[data-asks-before-leaving]", () => { isUnsent = true; });
on("submit", "[data-asks-before-leaving]", (event) => { isUnsent &&= event.defaultPrevented; });
window.addEventListener("beforeunload", (event) => {
  const inDialog = [...document.querySelectorAll("dialog[open] :is([type=text], textarea)")];
  // Sending a dialog's own form leaves the page too, and loses nothing.
  const isAtRisk = (box) => box.value !== box.defaultValue && !box.form?.dataset.sending;
  if (isUnsent || inDialog.some(isAtRisk)) event.returnValue = true;
});
