// Sheets lie over part of the board and are never modal: the header and the alerts stay within reach.
import { announce, on } from "../page.js";

// For each dock, the docks whose sheets it puts away.
const DISPLACES = {
  main: ["main", "wide", "over"],
  wide: ["main", "wide", "over", "side"],
  side: ["wide", "over"],
  over: ["over"],
};
const openedFrom = new WeakMap();
// A sheet opened in the middle of one of these gives it back when it is done.
const URGENT = "#sheet-mayday, #sheet-evacuation";
const interrupted = new WeakMap();
const subjects = new WeakMap();
const openedWith = new WeakMap();
export const valuesOf = (sheet) => openedWith.get(sheet) ?? {};
const openSheets = () => [...document.querySelectorAll(".sheet:not([hidden])")];

export function fillIn(root, values) {
  for (const field of root.querySelectorAll("input[name], select[name]")) {
    const value = values[field.name];
    if (value == null) continue;
    if (field.type === "radio") field.checked = field.value === String(value);
    else field.value = value;
  }
}

/** Focusing forces a layout. Unless there is a field to type in, it waits for the frame that needs one anyway. */
function takeFocus(sheet) {
  const [field, held] = [sheet.querySelector("[data-first]"), document.activeElement];
  if (field) field.focus({ preventScroll: true });
  else
    requestAnimationFrame(
      () => [held, document.body].includes(document.activeElement) && sheet.focus({ preventScroll: true }),
    );
}

export function openSheet(name, values = {}, { returns = false } = {}) {
  const sheet = document.getElementById(`sheet-${name}`);
  if (!sheet) return;
  const displaced = openSheets().filter((other) =>
    DISPLACES[sheet.dataset.dock].includes(other.dataset.dock),
  );
  displaced.forEach((other) => (other.hidden = true));
  interrupted.set(
    sheet,
    returns && !sheet.matches(URGENT) && displaced.find((other) => other.matches(URGENT)),
  );
  // What was typed is kept for next time, unless next time is about another crew, member or step.
  const subject = [values.unit, values.visit, values.button, values.mayday, values.step].join("");
  if ((subjects.get(sheet) ?? "") !== subject && !sheet.matches(URGENT)) {
    sheet.querySelectorAll("form:not([data-saves-itself])").forEach((form) => form.reset());
  }
  subjects.set(sheet, subject);
  openedWith.set(sheet, values);
  sheet.dataset.about = values.unit ?? "";
  for (const blank of sheet.querySelectorAll("[data-shows]"))
    blank.textContent = values[blank.dataset.shows] ?? "";
  fillIn(sheet, values);
  openedFrom.set(sheet, document.activeElement);
  sheet.hidden = false;
  takeFocus(sheet);
  announce("sheet-opened", sheet);
}

export function shutSheet(sheet) {
  if (!sheet || sheet.hidden) return;
  const hadFocus = sheet.contains(document.activeElement);
  sheet.hidden = true;
  const urgent = interrupted.get(sheet);
  interrupted.delete(sheet);
  if (urgent) urgent.hidden = false;
  const opener = openedFrom.get(sheet);
  // Going back to a text field would bring up a tablet's keyboard.
  if (hadFocus && opener?.matches("button")) opener.focus({ preventScroll: true });
}

export function shutSheets(...docks) {
  for (const sheet of openSheets().filter((each) => docks.includes(each.dataset.dock))) {
    interrupted.delete(sheet);
    shutSheet(sheet);
  }
}

on("keydown", "body", (_body, event) => {
  if (event.key === "Escape") shutSheet(event.target.closest(".sheet") ?? openSheets().at(-1));
});
