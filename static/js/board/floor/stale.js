// @ts-check
// Whatever the floor cannot keep true looks stale. That is everything not named here, so a new subject is safe.
import { make } from "../../page.js";

/** @typedef {import("../../live/screen.js").Draft} Draft */

const TRUE_SLOTS = [
  ["title", "gauges", "commander", "log", "closed", "closing", "facts", "suggestions"],
  ["maydays", "mayday-clock", "nearest", "near-par", "sought-members"],
  ["par-button", "par-history", "par-several"],
  ["evacuate-button", "evacuation", "leaving", "order-steps", "all-clear"],
].flat();
// An alarm stands until the rules end it.
const TRUE_PARTS = "[data-floor], [data-roll], .tile, .pending, .alarm, [data-slot]";

/** @param {Draft} draft */
export function markStale(draft) {
  for (const { slot, element } of draft.all(`:not(${TRUE_PARTS})`)) {
    if (TRUE_SLOTS.includes(slot)) continue;
    // A place holds tiles, which are true.
    draft.edit(element.id).element.dataset.stale = element.querySelector("[data-slot]") ? "notes" : "whole";
  }
  const inside = draft.edit("gauges").element.querySelector("#inside");
  inside.previousElementSibling.textContent = "Inside, only rises";
}

/**
 * With no link, nothing on this tablet knows what other screens have logged.
 * @param {Draft} draft
 * @param {boolean} unjudged Whether no rules have seen this tablet's own entries either.
 */
export function warnBeforeClosing(draft, unjudged) {
  const closing = draft.edit(draft.all("*", "closing")[0]?.element.id)?.element;
  if (!closing) return;
  const words = unjudged
    ? "This tablet cannot tell now who is inside, or which alarms stand."
    : "That is only what this tablet knows.";
  if (unjudged) closing.querySelector(".lead")?.remove();
  const reason = closing.querySelector("label");
  reason.before(make("p", { class: "error" }, `${words} The incident stays open until the server agrees.`));
  reason.hidden = false;
}
