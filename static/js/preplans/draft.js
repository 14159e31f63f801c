// @ts-check
// What has been typed or drawn and not yet saved. It is kept on this device, and outlasts the page.
import { recall } from "../outbox/store.js";
import { newId, page } from "../page.js";

/**
 * @typedef {{ value: string, since: number }} Change `since` is the revision that its author had seen.
 * @typedef {{ device: string, fields: Record<string, Change>, strokes: import("../plan/paper.js").Entry[] }} Draft
 */

/** @type {Draft} */
export const draft = { device: newId(), fields: {}, strokes: [], ...recall(page.draft, {}) };
let stored = true;

export const isEmpty = () => !draft.strokes.length && !Object.keys(draft.fields).length;
/** False where storage is full or blocked. */
export const isStored = () => stored;

export function keep() {
  try {
    if (isEmpty()) localStorage.removeItem(page.draft);
    else localStorage.setItem(page.draft, JSON.stringify({ ...draft, title: page.title }));
    stored = true;
  } catch {
    stored = false;
  }
}
