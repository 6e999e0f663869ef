// Rows that the server has not acknowledged, kept in the browser for the person who typed them.
// Each has a key of its own, so that two tabs never write over each other's.
const PREFIX = `outbox ${document.body.dataset.user} `;
const unstored = new Map(); // Where storage is full or forbidden, the page holds them.

function stored() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => JSON.parse(localStorage.getItem(key))).filter((row) => row && !unstored.has(row.token));
  } catch {
    return [];
  }
}

export const allRows = () => [...stored(), ...unstored.values()].sort((a, b) => a.order - b.order || a.token.localeCompare(b.token));
export const rowsOf = (outbox) => allRows().filter((row) => row.outbox === outbox);
export const asText = (row) => Object.values(row.values).filter(Boolean).join("　");

export function keep(row) {
  try {
    localStorage.setItem(PREFIX + row.token, JSON.stringify(row));
    unstored.delete(row.token);
  } catch {
    unstored.set(row.token, row);
  }
}

export function add(row) {
  const token = [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join("-");
  keep({ ...row, token, order: Math.max(Date.now(), (allRows().at(-1)?.order ?? 0) + 1) });
}

export function drop(token) {
  unstored.delete(token);
  try {
    localStorage.removeItem(PREFIX + token);
  } catch {
    // It was never stored.
  }
}

// Calls back when another tab changes a row, saying whether the row has left.
export function onChangedElsewhere(handle) {
  window.addEventListener("storage", ({ key, newValue }) => key?.startsWith(PREFIX) && handle(newValue === null));
}

window.addEventListener("beforeunload", (event) => {
  if (unstored.size) event.returnValue = true;
});
