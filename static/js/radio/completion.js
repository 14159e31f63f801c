// @ts-check
// Completes a call sign or a place as it is typed. Only Tab or a tap changes the line; Enter never does.
import { make, on } from "../page.js";

const MOST_SHOWN = 6;
const MOST_WORDS = 3;
const LEAST_TYPED = 2;
const field = /** @type {HTMLInputElement} */ (document.getElementById("note"));
const row = /** @type {HTMLElement} */ (document.getElementById("radio-completions"));

/** The units and places that the board offers to every other field. */
const names = () =>
  [...document.querySelectorAll("#units option, #places option")].map(
    (each) => each.getAttribute("value") ?? "",
  );

/** The names that the end of the text begins, with where that beginning starts. @param {string} text */
function completions(text) {
  const starts = [...text.matchAll(/[^\s,.;:]+/g)].map((word) => word.index).slice(-MOST_WORDS);
  const known = [...new Set(names())];
  for (const start of starts) {
    const begun = text.slice(start).toLowerCase();
    const found = known.filter((name) => name.toLowerCase().startsWith(begun) && name.length > begun.length);
    if (begun.length >= LEAST_TYPED && found.length) return { start, found: found.slice(0, MOST_SHOWN) };
  }
  return { start: 0, found: [] };
}

export const hideCompletions = () => row.replaceChildren();

export function showCompletions() {
  const { start, found } = completions(field.selectionStart === field.value.length ? field.value : "");
  const buttons = found.map((name, index) =>
    make(
      "button",
      { type: "button", tabindex: -1, value: name, "data-completes": start },
      name,
      !index && make("kbd", { "aria-hidden": "true" }, "Tab"),
    ),
  );
  row.replaceChildren(...buttons);
}

on("click", "[data-completes]", (button) => {
  field.setRangeText(`${button.value} `, Number(button.dataset.completes), field.value.length, "end");
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
});
// The field keeps the focus, and a tablet its keyboard.
on("mousedown", "[data-completes]", (_button, event) => event.preventDefault());

on("keydown", "#note", (_field, event) => {
  const first = row.querySelector("button");
  if (event.key !== "Tab" || event.shiftKey || !first) return;
  event.preventDefault();
  first.click();
});
