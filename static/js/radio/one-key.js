// @ts-check
// In, Out, PAR, CAN and MAYDAY for a note about a crew: one tap, or Alt with the first letter.
import { announce, make, on } from "../page.js";

/** @typedef {{ label: string, entry: Record<string, any>, words: string, counts: number[] }} Choice */

const BOUNCE = 400;
const row = /** @type {HTMLElement} */ (document.getElementById("radio-keys"));
/** @type {Choice[]} */
let choices = [];
/** The choice that waits for its count. @type {{ choice: Choice, since: number } | null} */
let asking = null;

/** @param {Choice} choice @param {number} index */
function choiceButton({ label, entry, counts }, index) {
  const found = [counts.length ? "how many?" : entry.count, entry.place ?? entry.where];
  const attributes = {
    type: "button",
    "data-choice": index,
    "data-kind": entry.kind,
    "aria-keyshortcuts": `Alt+${label[0]}`,
  };
  const words = [label, ...found.filter(Boolean)].join(" · ");
  return make("button", attributes, words, make("kbd", { "aria-hidden": "true" }, `Alt ${label[0]}`));
}

/** @param {Choice[]} given */
export function showChoices(given) {
  [choices, asking] = [given, null];
  const lead = given.length ? [make("small", {}, `Or ${given[0].entry.unit}:`)] : [];
  row.replaceChildren(...lead, ...given.map(choiceButton));
}

/** @param {Choice} choice @param {boolean} byKey */
function askCount(choice, byKey) {
  asking = { choice, since: performance.now() };
  row.replaceChildren(
    make("strong", {}, `${choice.entry.unit} ${choice.label}: how many?`),
    ...choice.counts.map((count) => make("button", { type: "button", "data-count": count }, String(count))),
  );
  // The row takes the focus, and no number does, so that Enter cannot answer with a count nobody chose.
  if (byKey) row.focus();
}

on("click", "#radio-keys [data-choice]", (button, event) => {
  const choice = choices[Number(button.dataset.choice)];
  if (choice.counts.length) askCount(choice, !event.detail);
  else announce("radio-chosen", { ...choice, byKey: !event.detail });
});

on("click", "#radio-keys [data-count]", (button, event) => {
  // A number may have landed under the finger that asked for it.
  if (!asking || (event.detail && performance.now() - asking.since < BOUNCE)) return;
  const [{ entry, label }, count] = [asking.choice, Number(button.dataset.count)];
  const words = `${entry.unit} ${label} with ${count}`;
  announce("radio-chosen", { entry: { ...entry, count }, words, byKey: !event.detail });
});

/** @param {KeyboardEvent} event @returns {HTMLElement | null} */
function buttonFor({ altKey, code, key, target }) {
  if (altKey)
    return /^Key[A-Z]$/.test(code) ? row.querySelector(`[aria-keyshortcuts="Alt+${code[3]}"]`) : null;
  return target === row && /^\d$/.test(key) ? row.querySelector(`[data-count="${key}"]`) : null;
}

on("keydown", "#radio-line", (_form, event) => {
  const button = event.ctrlKey || event.metaKey ? null : buttonFor(event);
  if (!button) return;
  event.preventDefault();
  if (!event.repeat) button.click();
});
