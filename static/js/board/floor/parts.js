// @ts-check
// What the floor's drawings share.
import { timeOfDay } from "../../live/time.js";
import { make } from "../../page.js";

export const clock = (/** @type {number} */ instant) => timeOfDay(instant).slice(0, 5);
export const timer = (/** @type {number} */ since) => make("time", { "data-since": since });
export const small = (/** @type {string} */ words) => make("small", {}, words);
export const phrase = (/** @type {unknown[]} */ ...words) => words.filter(Boolean).join(" · ");
export const sentence = (words = "") => words.charAt(0).toUpperCase() + words.slice(1);

/** Users' text as a part of an id or a slot's name. @param {string} text */
export const keyFor = (text) =>
  `new-${Array.from(text, (letter) => letter.codePointAt(0).toString(36)).join("-")}`;

/** @param {Record<string, any>} does @param {...any} words */
export function button({ record, opens, fill, ...attributes }, ...words) {
  const json = (value) => value && JSON.stringify(value);
  const acts = { "data-record": json(record), "data-opens": opens, "data-fill": json(fill) };
  return make("button", { type: "button", ...attributes, ...acts }, ...words);
}

/**
 * Draws a fragment of the floor's own. With the id that the server will give it, it is changed in place later.
 * @param {import("../../live/screen.js").Draft} draft
 * @param {string} slot
 * @param {HTMLElement} element
 */
export function put(draft, slot, element, { id = slot, order = "0" } = {}) {
  Object.assign(element, { id });
  Object.assign(element.dataset, { order, floor: "" });
  return draft.add(slot, element);
}

/** Fills in the blanks of a profile's words for the radio. @param {HTMLElement} root */
export function speak(root, names) {
  for (const line of root.querySelectorAll("q")) {
    line.textContent = sentence(line.textContent.replace(/\{(\w+)\}/g, (_blank, name) => names[name] ?? ""));
  }
  return root;
}
