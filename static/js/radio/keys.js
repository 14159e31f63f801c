// The keyboard: "/" or F2 reaches the field from anywhere, ↑ the offers, and Ctrl+Z takes back the last act.
import { deselect } from "../board/crew-bar.js";
import { on } from "../page.js";
import { field, putAway } from "./field.js";
import { stillReading } from "./lines.js";
import { offerButtons } from "./panel.js";

const TAKES_TEXT =
  "textarea, select, [contenteditable], input:not([type=radio], [type=checkbox], [type=button])";
const undo = document.getElementById("undo");

document.addEventListener("keydown", (event) => {
  const slash = event.key === "/" && !event.target.matches(TAKES_TEXT) && !event.ctrlKey && !event.metaKey;
  if (!slash && event.key !== "F2") return;
  event.preventDefault();
  deselect(); // A selected crew's bar stands where the field does.
  field.focus();
});

on("keydown", "#radio-line", (_form, event) => {
  const stops = [field, ...offerButtons()];
  const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
  if (step && stops.length > 1) {
    event.preventDefault();
    stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
  } else if (event.key === "Escape") {
    putAway();
    field.focus();
  } else if (event.key === "z" && (event.ctrlKey || event.metaKey) && !field.value) {
    event.preventDefault();
    if (!event.repeat) Promise.resolve(stillReading()).then(() => undo.click());
  }
});

// Undo straight after a fast Enter means that line, not the act before it.
undo.addEventListener("click", (event) => {
  if (!stillReading()) return;
  event.stopPropagation();
  stillReading().then(() => undo.click());
});
