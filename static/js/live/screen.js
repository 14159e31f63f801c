// Keeps the server's fragments, and draws them with whatever is laid over them.
import { afterPaint, announce, kept, page } from "../page.js";
import { morph } from "./morph.js";

const FRAGMENT = "[id][data-order]";
const LONGEST_HOLD = 1200;
/** The version of what the service worker took from another page of this incident. No server knows it. */
export const BORROWED = "borrowed";

/** The server's word, by id: `{ slot, element }`, with each element detached and its slots empty. */
const fragments = new Map();
const stale = new Set();
let overlay = () => {};
let overlaid = new Map();
let holding = null;
let owed = false;
let painting = false;

/**
 * `recorded` holds the seq of each entry, by id, that the screen is known to include. `drawnSeq` trails `seq`
 * while a drawing waits.
 */
export const shown = { version: page.version, seq: page.seq, drawnSeq: page.seq, recorded: new Map() };

function noteRecorded({ seq, recorded }) {
  // A restored journal gives these seqs to other entries, or to none.
  for (const [id, had] of shown.recorded) if (had > seq - recorded.length) shown.recorded.delete(id);
  recorded.forEach((id, back) => shown.recorded.set(id, seq - back));
}

/** The server's elements, with nothing laid over them. */
export const served = (id) => fragments.get(id)?.element;
export const servedIds = () => [...fragments.keys()];

/** The server's word as one update, which brings any copy of this page to where this one is. */
export function wholeUpdate() {
  const recorded = [];
  for (const [id, seq] of shown.recorded) recorded[shown.seq - seq] = id;
  const all = [...fragments.values()].map(({ slot, element }) => ({ slot, html: element.outerHTML }));
  return { version: shown.version, seq: shown.seq, recorded, fragments: all };
}

/** The fragments as an overlay sees them. It edits copies, so lifting it off is only a redraw. */
export class Draft {
  changes = new Map();
  /** The last of the server's entries that it shows. */
  seq = shown.seq;

  get(id) {
    return this.changes.has(id) ? this.changes.get(id) : fragments.get(id);
  }

  /**
   * The fragments whose root element matches, in one slot or in any.
   * @returns {{ slot: string, element: HTMLElement }[]}
   */
  all(selector, slot) {
    const found = [];
    const take = (each) => {
      if (each && (!slot || each.slot === slot) && each.element.matches(selector)) found.push(each);
    };
    fragments.forEach((each, id) => take(this.changes.has(id) ? this.changes.get(id) : each));
    this.changes.forEach((each, id) => fragments.has(id) || take(each));
    return found;
  }

  /** @returns {{ slot: string, element: HTMLElement } | undefined} */
  edit(id) {
    const fragment = this.get(id);
    if (fragment && !this.changes.has(id)) this.add(fragment.slot, fragment.element.cloneNode(true));
    return this.changes.get(id);
  }

  add(slot, element) {
    this.changes.set(element.id, { slot, element });
    return this.changes.get(element.id);
  }

  remove(id) {
    this.changes.set(id, undefined);
  }
}

/** A fault in the overlay must not stop the server's own word from being drawn. */
function overlaidDraft() {
  const draft = new Draft();
  try {
    overlay(draft);
  } catch (fault) {
    reportError(fault);
  }
  return draft;
}

function comesBefore(one, other) {
  const [ours, theirs] = [one, other].map((element) => element.dataset.order.split(" ").map(Number));
  const index = ours.findIndex((part, at) => part !== theirs[at]);
  return index < 0 ? one.id < other.id : ours[index] < theirs[index];
}

/** Moves only what is out of place, since moving an element ends a scroll or a selection inside it. */
function sort(slot) {
  const sorted = [...slot.children].sort((one, other) => (comesBefore(one, other) ? -1 : 1));
  sorted.forEach((element, index) => {
    if (slot.children[index] !== element) slot.insertBefore(element, slot.children[index]);
  });
}

function place(element, slotName) {
  const slot = document.querySelector(`[data-slot="${slotName}"]`);
  if (slot && element.parentNode !== slot) {
    slot.insertBefore(element, [...slot.children].find((other) => comesBefore(element, other)) ?? null);
  }
  return slot;
}

/** Whether an overlay has a fragment just as the last one did. An hour with no link changes nearly all of them. */
function isAsOverlaid(id, { changes }) {
  const [before, after] = [overlaid.get(id), changes.get(id)];
  if (!overlaid.has(id) || !changes.has(id)) return false;
  return before?.slot === after?.slot && (!before || before.element.isEqualNode(after.element));
}

function draw() {
  owed = false;
  announce("drawing");
  const [draft, focused] = [overlaidDraft(), document.activeElement];
  const changed = [...overlaid.keys(), ...draft.changes.keys()].filter((id) => !isAsOverlaid(id, draft));
  const ids = new Set([...stale, ...changed]);
  overlaid = draft.changes;
  shown.drawnSeq = draft.seq;
  stale.clear();
  // Every element is found first: one may be inside another that is about to go.
  const live = new Map([...ids].map((id) => [id, document.getElementById(id)]));
  let placing = [];
  for (const [id, element] of live) {
    const fragment = draft.get(id);
    if (!fragment) element?.remove();
    else if (element) morph(element, fragment.element);
    if (fragment) placing.push({ slot: fragment.slot, element: element ?? fragment.element.cloneNode(true) });
  }
  const [filled, drawn] = [new Set(), placing.map(({ element }) => element)];
  // A slot may arrive in the same update as what goes in it.
  for (let before = Infinity; placing.length < before;) {
    before = placing.length;
    placing = placing.filter(({ slot, element }) => {
      const found = place(element, slot);
      if (found) filled.add(found);
      return !found;
    });
  }
  filled.forEach(sort);
  if (focused !== document.activeElement) focused?.focus({ preventScroll: true });
  announce("drawn", drawn);
}

/** Draws now, unless a finger is down: what it is aimed at must not move. */
export function redraw() {
  if (holding || painting) owed = true;
  else draw();
}

/** For a tap that gives a first answer of its own: that is painted before anything is drawn. */
export function paintFirst() {
  painting = true;
  const carryOn = () => {
    painting = false;
    if (owed) redraw();
  };
  afterPaint(carryOn, { urgent: true });
}

/** Shows a fragment in the slot that the next drawing will give it. */
export function moveAhead(element, slotName) {
  place(element, slotName);
  stale.add(element.id);
  paintFirst();
}

export function setOverlay(layOver) {
  overlay = layOver;
  redraw();
}

export function applyUpdate(update) {
  for (const id of update.base ? update.removed : [...fragments.keys()]) {
    fragments.delete(id);
    stale.add(id);
  }
  const parser = document.createElement("template");
  for (const { slot, html } of update.fragments) {
    parser.innerHTML = html;
    const element = parser.content.firstElementChild;
    fragments.set(element.id, { slot, element });
    stale.add(element.id);
  }
  Object.assign(shown, { version: update.version, seq: update.seq });
  noteRecorded(update);
  redraw();
}

/** What another page lends lacks this page's own lists. The older ones stay, and look it. */
function withOwnAsStale(update) {
  const own = [...document.querySelectorAll(`[data-own-lists] ${FRAGMENT}`)].map(({ id }) => {
    const { slot, element } = fragments.get(id);
    element.dataset.stale = "whole";
    return { slot, html: element.outerHTML };
  });
  return { ...update, fragments: [...update.fragments, ...own] };
}

function holdFor(milliseconds) {
  clearTimeout(holding);
  holding = setTimeout(release, milliseconds);
}

function release() {
  if (!holding) return;
  clearTimeout(holding);
  holding = null;
  if (owed) redraw();
}

for (const live of document.querySelectorAll(FRAGMENT)) {
  const element = live.cloneNode(true);
  element.querySelectorAll("[data-slot]").forEach((slot) => slot.replaceChildren());
  fragments.set(live.id, { slot: live.parentNode.dataset.slot, element });
}
noteRecorded(page);
if (kept?.own?.seq >= page.seq) applyUpdate(kept.own);
if (kept?.update?.seq >= page.seq)
  applyUpdate(kept.update.version === BORROWED ? withOwnAsStale(kept.update) : kept.update);
addEventListener("pointerdown", () => holdFor(LONGEST_HOLD), true);
// The click comes after the finger lifts, and must still find what was under it.
addEventListener("pointerup", () => holding && holdFor(120), true);
addEventListener("pointercancel", release, true);
addEventListener("click", release);
