// The running total of leaves while a dossier is made from a record.
const total = document.getElementById("running-total");
const form = total.closest("form");

const typed = (row, name) => row.querySelector(`[name$="-${name}"]`).value.normalize("NFKC").trim();

function part(sentence, values, className = "") {
  const textContent = sentence.replace(/\{(\w+)\}/g, (whole, name) => values[name]);
  return Object.assign(document.createElement("span"), { textContent, className });
}

function count() {
  const volumes = new Map();
  let uncounted = 0;
  for (const row of form.querySelectorAll(".lines .adopted-row")) {
    if (!typed(row, "title")) continue;
    const volume = Number(typed(row, "volume")) || 1;
    const leaves = parseInt(typed(row, "leaves"), 10) || 0;
    volumes.set(volume, (volumes.get(volume) ?? 0) + leaves);
    if (!leaves) uncounted += 1;
  }
  const { line, all, capacity } = total.dataset;
  const parts = [...volumes]
    .sort(([one], [other]) => one - other)
    .map(([volume, leaves]) => part(line, { volume, leaves }, leaves > Number(capacity) ? "error" : ""));
  if (volumes.size > 1) parts.push(part(all, { leaves: [...volumes.values()].reduce((a, b) => a + b) }));
  if (uncounted) parts.push(part(total.dataset.uncounted, { count: uncounted }, "muted"));
  total.replaceChildren(...parts.flatMap((each, at) => (at ? [" · ", each] : [each])));
}

form.addEventListener("input", count);
count();
