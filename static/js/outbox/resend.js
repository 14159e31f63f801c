// @ts-check
// Compares a journal with what this device knows it held, and puts back in the outbox whatever it has lost.
import { request } from "../ask.js";
import { announce, page } from "../page.js";
import { forgetJournal, journalOf, keepJournal, makeRoom } from "./journals.js";
import { items, othersItems, put } from "./store.js";

/** @typedef {import("./journals.js").Journal} Journal */
/**
 * @typedef {{ seq: number, head: string, after: number, ids: string[], elsewhere: string[], opening?: object }}
 *   Receipts
 */

const MOST_IDS = 5000;
const MOST_ASKED = 1000;
const EARLY_ANSWER_SERVES = 4000;
/** @type {Receipts} */
const NO_INCIDENT = { seq: 0, head: "", after: 0, ids: [], elsewhere: [] };
/** The incidents that were compared since anything last went wrong with the link. @type {Set<string>} */
export const compared = new Set();

/**
 * early.js asks while the modules load. Its answer serves once, if it is recent and about this very journal.
 * @param {Journal} journal
 * @returns {Promise<Receipts | null> | undefined}
 */
function askedEarly({ incident, seq, head, fresh, missing }) {
  let early;
  announce("receipts-wanted", (asked) => (early = asked));
  if (!early || performance.now() - early.askedAt > EARLY_ANSWER_SERVES) return undefined;
  return early.about === JSON.stringify([incident, seq, head, fresh, missing]) ? early.answer : undefined;
}

/** @param {Journal} journal @param {AbortSignal} [signal] @returns {Promise<Receipts | undefined>} */
async function receiptsFor(journal, signal) {
  const asked = askedEarly(journal);
  // A check that an entry is waiting on must be one that can be given up.
  const early = asked && !signal && (await asked);
  if (early && Array.isArray(early.ids)) return early;
  const { incident, seq, head, fresh, missing } = journal;
  const ids = [...missing, ...Object.keys(fresh)].slice(-MOST_ASKED);
  try {
    const reply = await request(`/api/v1/incidents/${incident}/receipts`, { seq, head, ids }, { signal });
    const answer = await reply.json();
    if (answer.code === "not_found") return NO_INCIDENT;
    return Array.isArray(answer.ids) ? answer : undefined;
  } catch {
    return undefined;
  }
}

/**
 * How many entries, from the first, the old journal and the new one have in common.
 * @param {Journal} old
 * @param {Receipts} now
 */
function sharedBy(old, { after, ids }) {
  const first = old.seq - old.held.length;
  let shared = after || first;
  const same = (/** @type {string} */ id) => id === old.held[shared - first] || old.fresh[id] === shared + 1;
  while (ids[shared - after] && same(ids[shared - after])) shared += 1;
  return shared === first && !after ? 0 : shared;
}

/** `seen` is a seq of the old journal. Beyond what the two share, it would vouch for rows that nobody saw. */
const seenUpTo = (/** @type {any} */ entry, /** @type {number} */ shared) =>
  typeof entry.seen === "string" ? entry : { ...entry, seen: Math.min(entry.seen ?? shared, shared) };

/** @param {string} incident @param {Set<string>} held @param {number} shared */
function mendWaiting(incident, held, shared) {
  for (const item of [...items(), ...othersItems()]) {
    if (item.incident !== incident || item.starts || held.has(item.entry.id)) continue;
    const refusal = item.refusal?.code === "not_found" ? undefined : item.refusal;
    put({ ...item, entry: seenUpTo(item.entry, shared), refusal });
  }
}

/** Ahead of what is waiting, in their first order. Another user's wait for that user. @param {Journal} journal */
function sendAgain({ incident, opening, missing, sent, wentBack }) {
  if (!page.records || !wentBack) return 0;
  const [waiting, lacking] = [new Set(items().map(({ entry }) => entry.id)), new Set(missing)];
  const own = sent
    .filter(({ entry, authorName }) => lacking.has(entry.id) && authorName === page.author.name)
    .map(({ entry, label }) => ({ entry: seenUpTo(entry, wentBack.shared), label, again: true }))
    .filter(({ entry }) => !waiting.has(entry.id));
  const start = wentBack.lost && opening && !waiting.has(incident);
  const all = start ? [{ entry: opening, label: "Incident started", starts: true }, ...own] : own;
  const turn = Math.min(0, items()[0]?.turn ?? 0) - all.length;
  const signed = { incident, author: page.author.id, authorName: page.author.name, queuedAt: Date.now() };
  all.forEach((item, index) => put({ ...signed, ...item, turn: turn + index }));
  return own.length;
}

/** @param {Journal} before As it was when the server was asked. @param {Receipts} receipts */
function takeIn(before, receipts) {
  const journal = journalOf(before.incident);
  const { seq, head, after, ids, elsewhere } = receipts;
  const lost = receipts === NO_INCIDENT;
  const inOrder = [...(after ? before.held : []), ...ids];
  const held = new Set(inOrder);
  // What was delivered while the question was on its way may be newer than the answer.
  const newer = (/** @type {string} */ id) => journal.fresh[id] !== before.fresh[id];
  const due = (/** @type {string} */ id) => newer(id) || elsewhere.includes(id);
  const known = new Set([...before.held, ...Object.keys(before.fresh), ...journal.missing]);
  const missing = [...known].filter((id) => !held.has(id) && !due(id));
  let wentBack = journal.wentBack && { ...journal.wentBack, lost };
  const rewritten = before.seq > after;
  const lacksMore = missing.some((id) => !journal.missing.includes(id));
  if (rewritten || lacksMore || (lost && !journal.wentBack?.lost)) {
    const shared = Math.min(sharedBy(before, receipts), wentBack?.shared ?? Infinity);
    wentBack = { shared, resent: wentBack?.resent ?? 0, lost };
    mendWaiting(before.incident, held, shared);
  }
  const next = {
    ...journal,
    seq,
    head,
    missing,
    wentBack,
    checks: journal.checks + 1,
    opening: receipts.opening ?? journal.opening,
    held: inOrder.slice(-MOST_IDS),
    fresh: Object.fromEntries(Object.entries(journal.fresh).filter(([id]) => !held.has(id) && due(id))),
  };
  if (wentBack) wentBack.resent += sendAgain(next);
  keepJournal(next);
  makeRoom();
  if (wentBack && (missing.length || lost || rewritten)) announce("requeued");
}

/**
 * Whether the journal was compared. It was not if the server gave no answer.
 * @param {string} incident
 * @param {AbortSignal} [signal]
 * @returns {Promise<boolean>}
 */
export async function checkJournal(incident, signal) {
  const before = journalOf(incident);
  const receipts = await receiptsFor(before, signal);
  if (!receipts) return false;
  // Another check, perhaps in another tab, has moved on from what this one asked about.
  if (journalOf(incident).checks !== before.checks) return checkJournal(incident, signal);
  if (receipts !== NO_INCIDENT) takeIn(before, receipts);
  // A drill is not started again: its script and clock were on the server.
  else if (/** @type {any} */ (before.opening)?.drill) forgetJournal(incident);
  else if (before.opening || before.sent.length) takeIn(before, receipts);
  compared.add(incident);
  return true;
}

/** Whether a restore could have taken anything from it unnoticed. @param {string} incident */
export function needsCheck(incident) {
  const { seq, fresh, opening } = journalOf(incident);
  return !compared.has(incident) && Boolean(seq || opening || Object.keys(fresh).length);
}
