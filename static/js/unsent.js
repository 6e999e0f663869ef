// Rows left in another page's outbox are named on every page, and hold up their dossier's sealing.
import { on } from "./events.js";
import { allRows, asText, drop, onChangedElsewhere } from "./outbox.js";

const notice = document.getElementById("unsent");

function show() {
  const here = document.querySelector("[data-outbox]")?.dataset.outbox;
  const rows = allRows().filter((row) => row.outbox !== here);
  notice.hidden = !rows.length;
  notice.querySelector("ul").replaceChildren(...rows.map((row) => {
    const line = notice.querySelector("template").content.firstElementChild.cloneNode(true);
    Object.assign(line.querySelector("a"), { href: row.page, textContent: row.name });
    line.querySelector("span").textContent = asText(row);
    line.querySelector("button").value = row.token;
    return line;
  }));
  for (const fieldset of document.querySelectorAll("[data-awaits-outbox]")) {
    fieldset.disabled = rows.some((row) => row.outbox === fieldset.dataset.awaitsOutbox);
  }
}

if (notice) {
  show();
  onChangedElsewhere(show);
  on("click", "#unsent button", (event, button) => {
    drop(button.value);
    show();
  });
}
