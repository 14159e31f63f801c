// @ts-check
// A crew that is put on deck may wait for any place where people are inside.
import { listen, make } from "../page.js";

const choices = /** @type {HTMLElement} */ (document.getElementById("deck-places"));
const step = /** @type {HTMLElement} */ (choices.closest("[data-step]"));

/** @param {Element} level */
function choiceOf(level) {
  const adds = JSON.stringify({ place: level.getAttribute("data-place") });
  const name = level.querySelector(".label").firstChild.textContent.trim();
  return make("button", { type: "button", "data-adds": adds }, name);
}

let wasUp = false;

// Once the question is up, its answers stay where they are.
listen("bar-shown", () => {
  const comesUp = !step.hidden && !wasUp;
  wasUp = !step.hidden;
  if (!comesUp) return;
  const levels = [...document.querySelectorAll('.level[data-place]:not([data-place=""])')];
  choices.replaceChildren(...levels.filter((level) => level.querySelector(".tile")).map(choiceOf));
});
