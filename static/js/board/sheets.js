// Sheets lie over part of the board and are never modal: the header and the alerts stay within reach.
import { announce, on } from "../page.js";

// For each dock, the docks whose sheets it puts away.
const DISPLACES = { main: ["main", "wide", "over"], wide: ["main", "wide", "over", "side"], side: ["wide", "over"], over: ["over"] };
const openedFrom = new WeakMap();
const openSheets = () => [...document.querySelectorAll(".sheet:not([hidden])")];

export function fillIn(root, values) {
  for (const field of root.querySelectorAll("input[name], select[name]")) {
    const value = values[field.name];
    if (value == null) continue;
    if (field.type === "radio") field.checked = field.value === String(value);
    else field.value = value;
  }
}

export function openSheet(name, values = {}) {
  const sheet = document.getElementById(`sheet-${name}`);
  if (!sheet) return;
  const displaced = openSheets().filter((other) => DISPLACES[sheet.dataset.dock].includes(other.dataset.dock));
  displaced.forEach((other) => (other.hidden = true));
  // What was typed is kept for next time, unless next time is about another crew.
  if (sheet.dataset.about !== (values.unit ?? "")) sheet.querySelectorAll("form").forEach((form) => form.reset());
  sheet.dataset.about = values.unit ?? "";
  sheet.querySelector("[data-shows=unit]").textContent = sheet.dataset.about;
  fillIn(sheet, values);
  openedFrom.set(sheet, document.activeElement);
  sheet.hidden = false;
  (sheet.querySelector("[data-first]") ?? sheet).focus({ preventScroll: true });
  announce("sheet-opened", sheet);
}

export function shutSheet(sheet) {
  if (!sheet || sheet.hidden) return;
  const hadFocus = sheet.contains(document.activeElement);
  sheet.hidden = true;
  const opener = openedFrom.get(sheet);
  // Going back to a text field would bring up a tablet's keyboard.
  if (hadFocus && opener?.matches("button")) opener.focus({ preventScroll: true });
}

export function shutSheets(...docks) {
  openSheets().filter((sheet) => docks.includes(sheet.dataset.dock)).forEach(shutSheet);
}

on("keydown", "body", (_body, event) => {
  if (event.key === "Escape") shutSheet(event.target.closest(".sheet") ?? openSheets().at(-1));
});
