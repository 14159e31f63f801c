// @ts-check
// A MAYDAY that names one crew is never given to another without a question: it may be a second MAYDAY.
// These listen in the capture phase, ahead of the buttons and forms that would record the change.
import { callSign } from "../units/call-signs.js";
import { openSheet } from "../board/sheets.js";

/**
 * @param {HTMLInputElement} field A member's Crew field, which holds the crew that is named now.
 * @param {string} unit
 * @returns {boolean} Whether the question was asked.
 */
function askIfAnother(field, unit) {
  const named = field.defaultValue;
  if (!named || !unit || callSign(unit).toLowerCase() === named.toLowerCase()) return false;
  const { mayday, member } = JSON.parse(field.form.dataset.entry);
  openSheet("whose-mayday", { unit: callSign(unit), named, mayday, member: member ?? 1 });
  return true;
}

addEventListener(
  "click",
  (event) => {
    const button = /** @type {Element} */ (event.target).closest?.(".whose button");
    if (!button) return;
    /** @type {HTMLInputElement} */
    const field = button.closest(".mayday").querySelector(".particulars [name=unit]");
    const { unit } = JSON.parse(button.dataset.record);
    if (unit === field.defaultValue || askIfAnother(field, unit)) event.preventDefault();
  },
  true,
);

/**
 * The form's other fields are saved as usual.
 * @param {{ target: any, type: string, key?: string }} event
 */
function checkTyped({ target, type, key }) {
  const field = target.closest?.(".particulars")?.elements.unit;
  if (!field || (type === "keydown" && key !== "Enter")) return;
  const typed = field.value.trim();
  if (!field.defaultValue || !typed) return;
  field.value = field.defaultValue;
  askIfAnother(field, typed);
}

for (const type of ["change", "keydown", "submit"]) addEventListener(type, checkTyped, true);
