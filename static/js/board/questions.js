// @ts-check
// A question that a tap brings up may land under the finger, and must not be answered by its bounce.
import { openSheet } from "./sheets.js";
import { listen, on } from "../page.js";

const BOUNCE = 500;
/** @type {WeakMap<Element, number>} */
const timers = new WeakMap();

/** Makes a sheet's or a list's buttons deaf for a moment. @param {Element} sheet */
export function pause(sheet) {
  sheet.classList.add("pausing");
  clearTimeout(timers.get(sheet));
  timers.set(
    sheet,
    setTimeout(() => sheet.classList.remove("pausing"), BOUNCE),
  );
}

/**
 * Opens a sheet, and leaves the keyboard with someone who is typing radio lines.
 * @param {string} name
 * @param {Record<string, string>} [values]
 */
export function ask(name, values) {
  const typing = document.querySelector("footer input:focus");
  openSheet(name, values);
  if (typing) requestAnimationFrame(() => typing.focus({ preventScroll: true }));
}

listen("sheet-opened", (sheet) => sheet.querySelector("[data-question]") && pause(sheet));

// Alt with a number answers from the radio line. A bare digit could be part of the next line.
on("keydown", "body", (_body, event) => {
  const digit = event.altKey && /^Digit(\d)$/.exec(event.code)?.[1];
  const button = digit && document.querySelector(`.sheet:not([hidden]) [aria-keyshortcuts="Alt+${digit}"]`);
  if (!button || event.repeat) return;
  event.preventDefault();
  button.click();
});
