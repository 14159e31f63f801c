// @ts-check
// Asks the engine to draw the board with the unsent entries, and marks what only this tablet knows.
import { ask, engineState } from "../engine/client.js";
import { stored as storedRows } from "../engine/rows.js";
import { applyUpdate, BORROWED, redraw, served, servedIds, shown } from "../live/screen.js";
import { steady } from "../live/time.js";
import { make, page } from "../page.js";
import { addLogRow } from "./floor/marks.js";

/**
 * @typedef {import("./floor/entries.js").Item} Item
 * @typedef {import("../live/screen.js").Draft} Draft
 * @typedef {{ slot: string, html: string, element: HTMLElement }} Parsed
 * @typedef {object} Drawing
 * @property {number} seq The last stored entry that it includes.
 * @property {Set<string>} covers The unsent entries that it was given.
 * @property {Map<string, Parsed>} fragments
 * @property {Set<string>} foreign The server's fragments that do not come from the journal.
 * @property {Map<string, string>} leftOut The entries that it does not count, each with the reason.
 * @property {number} [outdatedAt]
 */

// A drawing that has been overtaken stands this long for its successor, so that the floor does not flash between.
const STANDS_IN = 1000;
const OUTLINED = ".tile, .benchmark, .mayday, .visit, .staging-row, .resource-card, .tanker";
const screen = page.feed.split("/").filter(Boolean).at(-1);

/**
 * What this page has delivered since nothing was last pending, by id. An hour's entries can outrun the pushes, and
 * both an update and the device's own list name only the last few dozen.
 * @type {Map<string, Item & { seq: number, sentAt: number }>}
 */
export const deliveredHere = new Map();
const seqOf = (/** @type {string} */ id) => shown.recorded.get(id) ?? deliveredHere.get(id)?.seq;
/** @type {Drawing | null} */
let latest = null;
/** @type {Map<string, Parsed>} The last drawing's fragments. They outlast it, since most will not change. */
let parsed = new Map();
let question = "";
let asked = 0;
/** @type {Promise<void> | undefined} */
let completing;

/** @returns {[string, Parsed]} */
function parse({ id, slot, html }) {
  const known = parsed.get(id);
  if (known?.html === html) return [id, { ...known, slot }];
  const parser = Object.assign(document.createElement("template"), { innerHTML: html });
  return [id, { slot, html, element: /** @type {HTMLElement} */ (parser.content.firstElementChild) }];
}

/** @param {any} answer @param {string[]} ids @returns {Drawing} */
function drawingOf(answer, ids) {
  const { seq, fragments, stored, refused, withheld } = answer;
  const ofTheJournal = new Set([...stored, ...fragments.map(({ id }) => id)]);
  parsed = new Map(fragments.map(parse));
  return {
    seq,
    covers: new Set(ids),
    fragments: parsed,
    foreign: new Set(servedIds().filter((id) => !ofTheJournal.has(id))),
    leftOut: new Map([
      ...withheld.map((id) => [id, "counts once the server agrees"]),
      ...Object.entries(refused).map(([id, message]) => [id, `not counted: ${message}`]),
    ]),
  };
}

/** A page that borrowed another's fragments lacks its own, so the engine draws what the server would have. */
async function completeBorrowed() {
  const { seq, fragments } = await ask("draw", { screen, unsent: [] });
  const recorded = storedRows()
    .rows.slice(0, seq)
    .map(({ id }) => id)
    .reverse();
  if (shown.version === BORROWED) applyUpdate({ version: BORROWED, seq, recorded, fragments });
}

/** Does nothing if this very question was the last one. @param {Item[]} items */
export async function askForDrawing(items) {
  if (shown.version === BORROWED && engineState().state === "ready")
    await (completing ??= completeBorrowed().catch(() => (completing = undefined)));
  const ids = items.map(({ entry }) => entry.id);
  const wanted = ids.length && engineState().state === "ready" ? `${shown.version} ${ids}` : "";
  if (wanted === question) return;
  question = wanted;
  const turn = ++asked;
  if (!wanted) return;
  // The engine says for itself why it has stopped. The floor goes on.
  const answer = await ask("draw", { screen, unsent: items.map(({ entry }) => entry) }).catch(() => null);
  // An overtaken question is answered with the newest drawing, which only the newest question describes.
  if (!answer || turn !== asked) return;
  latest = drawingOf(answer, ids);
  redraw();
}

/** Whether the server has shown anything since that the drawing lacks. @param {Drawing} drawing */
function isBehind({ seq, covers }) {
  const own = [...covers].map(seqOf).filter((its) => its > seq && its <= shown.seq);
  return own.length < shown.seq - seq;
}

/** The drawing to show with these entries pending, if there is one. @param {Item[]} items */
export function drawingFor(items) {
  if (!items.length) {
    latest = null;
    deliveredHere.clear();
  }
  if (!latest) return null;
  const ids = new Set(items.map(({ entry }) => entry.id));
  const withdrawn = [...latest.covers].some((id) => !ids.has(id) && !seqOf(id) && id !== page.incident);
  if (withdrawn || isBehind(latest)) latest.outdatedAt ??= steady();
  if (Math.abs(steady() - latest.outdatedAt) > STANDS_IN) latest = null;
  return latest;
}

/** @param {Element} element @param {string} selector */
const within = (element, selector) => [...(element?.querySelectorAll(selector) ?? [])];

/** @param {Element} element */
function sayUnsent(element) {
  if (element.matches(".tile")) element.querySelector("small")?.append(" · not sent yet");
  else element.querySelector(".said")?.after(" ", make("small", {}, "not sent yet"));
}

/** A copy of a fragment that differs from the server's, with what is new in it dashed. @param {HTMLElement} drawn */
function marked(drawn) {
  const [element, before] = [/** @type {HTMLElement} */ (drawn.cloneNode(true)), served(drawn.id)];
  const wasDone = new Set(within(before, ".done").map((each) => each.outerHTML));
  for (const done of within(element, ".done")) done.classList.toggle("pending", !wasDone.has(done.outerHTML));
  if (element.matches(".alert")) {
    element.classList.toggle("unsent", !before);
    element.classList.toggle(
      "pending",
      element.matches(".acknowledged") && !before?.matches(".acknowledged"),
    );
  } else if (element.matches(OUTLINED) && !(before && element.matches(".mayday"))) {
    element.classList.add("pending");
    if (element.matches(".tile")) sayUnsent(element);
  }
  return element;
}

/** @param {Draft} draft @param {Drawing} drawing @param {Item[]} items */
function markLog(draft, { leftOut }, items) {
  let anyShown = false;
  for (const [turn, item] of items.entries()) {
    const { id, entry: about } = item.entry;
    // A strike, and a radio line's words, show on the line of the entry that they are about.
    const row = (draft.edit(`log-${id}`) ?? draft.edit(`log-${about}`))?.element;
    if (leftOut.has(id)) addLogRow(draft, item, turn, leftOut.get(id));
    else if (row && !row.matches(".pending")) {
      row.classList.add("pending");
      sayUnsent(row);
    }
    anyShown ||= Boolean(row) || leftOut.has(id);
  }
  // An acknowledgement has no line of its own, and an old entry's is past the end of the board's log.
  if (!anyShown && items.length) addLogRow(draft, items.at(-1), items.length);
}

/** @param {Draft} draft @param {Drawing} drawing @param {Item[]} items */
export function layDrawing(draft, drawing, items) {
  if (isBehind(drawing)) draft.seq = drawing.seq;
  for (const id of servedIds()) if (!drawing.fragments.has(id) && !drawing.foreign.has(id)) draft.remove(id);
  for (const [id, { slot, element }] of drawing.fragments) {
    const before = draft.get(id);
    if (before?.slot !== slot || !before.element.isEqualNode(element)) draft.add(slot, marked(element));
  }
  markLog(
    draft,
    drawing,
    items.filter(({ entry }) => drawing.covers.has(entry.id)),
  );
}
