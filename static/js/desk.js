// Behaviour is declared with data- attributes, so that pages need no inline script.
import "./scanning.js";
import "./deliberate.js";
import "./connection.js";
import "./keyboard.js";
import "./controls.js";
import "./entry.js";
import "./unsent.js";
import "./contents.js";
import "./readings.js";
import "./autosave.js";
import "./field-editor.js";
import "./guesses.js";
import "./printing.js";
