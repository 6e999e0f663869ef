// Nothing typed is lost to an expired sign-in or a dropped network: the page stays, and says so.
import { on } from "./events.js";

const trouble = document.getElementById("trouble");

function report(cause, text) {
  for (const line of trouble.querySelectorAll("p")) {
    line.hidden = line.dataset.cause !== cause;
    delete line.dataset.unsent;
    if (text && !line.hidden) line.textContent = text;
  }
  (document.querySelector("dialog[open]") ?? document.body).append(trouble);
  trouble.hidden = false;
}

// Signing in again changes the token, so it is read afresh for every request.
const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-CSRFToken"] = csrfToken();
  delete detail.parameters.csrfmiddlewaretoken;
});
document.addEventListener("htmx:sendError", () => report("offline"));
document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
  if (xhr.status === 401) report("signed-out");
  else if ([403, 409].includes(xhr.status)) report("refused", xhr.responseText);
  else report("failed");
});
document.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  if (detail.xhr.status < 400 && detail.requestConfig.verb === "post") trouble.hidden = true;
});
on("click", "[data-dismiss]", () => { trouble.hidden = true; });

async function whyNotNow() {
  try {
    const response = await fetch(document.body.dataset.session, { headers: { "HX-Request": "true" } });
    if (response.ok) return null;
    return response.status === 401 ? "signed-out" : "failed";
  } catch {
    return "offline";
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
  const cause = await whyNotNow();
  if (cause) {
    delete form.dataset.sending;
    return report(cause);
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
  if (isUnsent) event.returnValue = true;
});
