// A scanner is a fast keyboard. Its dossier number opens that dossier, and leaves no trace in a box.
import { setValue } from "./events.js";

const NUMBER = /^JZ[0-9]{6,10}$/;
const BEGUN = /^J(Z[0-9]{0,10})?$/;
const KEY_MS = 80; // Faster on average than anyone types: a number typed into a note is no scan.
const SILENCE_MS = 300;
const link = document.getElementById("scanned");
let scan = null;
let timer;

const plain = (text) => text.normalize("NFKC").trim().toUpperCase();
const isLeftAlone = (target) => !link || target.closest?.("[data-takes-scans], [type=password]");
const isScan = () => scan && NUMBER.test(scan.text) && scan.last - scan.first <= KEY_MS * scan.text.length;

// An input method hides the key, but not its place on the keyboard.
const characterOf = ({ key, code }) => plain(key?.length === 1 ? key : /^(?:Key|Digit|Numpad)(.)$/.exec(code)?.[1] ?? "");

function open(number, box, before) {
  scan = null;
  if (box.matches("input, textarea, select") && box.value !== before) {
    box.blur(); // Ends an input method's composition.
    setValue(box, before);
  }
  link.search = new URLSearchParams({ q: number });
  // A page with something to save first cancels this, and goes there itself.
  if (document.dispatchEvent(new CustomEvent("scanned", { cancelable: true, detail: { url: link.href } }))) link.click();
}

function take(text, { target, timeStamp }) {
  if (text.startsWith("J")) scan = { text: "", box: target, before: target.value, first: timeStamp };
  if (scan) Object.assign(scan, { text: scan.text + text, last: timeStamp });
  if (scan && !(text && BEGUN.test(scan.text))) scan = null;
  clearTimeout(timer);
  // Some scanners end with no key at all.
  if (scan) timer = setTimeout(() => (isScan() ? open(scan.text, scan.box, scan.before) : (scan = null)), SILENCE_MS);
}

window.addEventListener("keydown", (event) => {
  const { target, key, code } = event;
  if (isLeftAlone(target) || ["Shift", "CapsLock"].includes(key) || code?.startsWith("Shift")) return;
  const isEnter = key === "Enter" || code?.endsWith("Enter");
  if ((isEnter || key === "Tab") && isScan()) open(scan.text, scan.box, scan.before);
  else if (isEnter && target.matches("input, textarea") && NUMBER.test(plain(target.value))) open(plain(target.value), target, "");
  else return take(event.ctrlKey || event.altKey || event.metaKey ? "" : characterOf(event), event);
  event.preventDefault();
  event.stopImmediatePropagation();
}, true);

// Others hand over the whole number at once.
window.addEventListener("beforeinput", (event) => {
  const text = plain(event.data ?? "");
  if (event.inputType === "insertText" && NUMBER.test(text) && !isLeftAlone(event.target)) take(text, event);
}, true);
