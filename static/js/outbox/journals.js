// @ts-check
// What this device knows each recent journal to have held, and its own entries in full, to send again after a restore.
import { page } from "../page.js";
import { SPARE, forget, storedKeys } from "./store.js";

/**
 * @typedef {object} Journal
 * @property {string} incident
 * @property {number} touchedAt When this device last showed it or wrote to it.
 * @property {object} [opening] What starts the incident again.
 * @property {number} seq With `head`, where the journal stood at the last check.
 * @property {string} head
 * @property {number} checks
 * @property {string[]} held The latest ids up to `seq`, in order.
 * @property {Record<string, number>} fresh The seq of each entry seen or delivered since.
 * @property {string[]} missing Ids that the server once held and now lacks.
 * @property {any[]} sent Outbox items, oldest first.
 * @property {{ shared: number, resent: number, lost: boolean }} [wentBack] Both journals share `shared` entries.
 */

const PREFIX = `${SPARE}journal:1:`;
const KEPT_FOR = 3 * 86_400_000;
const MOST_JOURNALS = 20;
// In characters. Safari allows about 2.6 million, and sending everything again needs as much once more.
const ROOM = 1_000_000;
/** For where storage is full or blocked. @type {Map<string, string>} */
const unstored = new Map();
/** @type {Map<string, { text: string, journal: Journal }>} */
const parsed = new Map();

/** @param {string} key @returns {Journal | undefined} */
function read(key) {
  try {
    const text = unstored.get(key) ?? localStorage.getItem(key) ?? "null";
    if (parsed.get(key)?.text !== text) parsed.set(key, { text, journal: JSON.parse(text) });
    const journal = parsed.get(key)?.journal;
    return journal?.fresh && [journal.held, journal.missing, journal.sent].every(Array.isArray)
      ? journal
      : undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} incident @returns {Journal} */
export const journalOf = (incident) =>
  read(PREFIX + incident) ?? {
    incident,
    touchedAt: Date.now(),
    seq: 0,
    head: "",
    checks: 0,
    held: [],
    fresh: {},
    missing: [],
    sent: [],
  };

/** The latest first. @returns {Journal[]} */
export const journals = () =>
  [...new Set([...storedKeys(PREFIX), ...unstored.keys()])]
    .flatMap((key) => read(key) ?? [])
    .sort((one, other) => other.touchedAt - one.touchedAt);

/** @param {string} incident */
export function forgetJournal(incident) {
  unstored.delete(PREFIX + incident);
  forget(PREFIX + incident);
}

/** Drops the oldest journals, never the latest or the one on the screen. */
export function makeRoom() {
  let used = 0;
  journals().forEach(({ incident, touchedAt }, index) => {
    used += parsed.get(PREFIX + incident)?.text.length ?? 0;
    const spare = used > ROOM || index >= MOST_JOURNALS || Date.now() - touchedAt > KEPT_FOR;
    if (spare && index > 0 && incident !== page.incident) forgetJournal(incident);
  });
}

/** @param {Journal} journal */
export function keepJournal(journal) {
  const key = PREFIX + journal.incident;
  let text = JSON.stringify(journal);
  // The oldest entries are the likeliest to be in the backup.
  for (let { sent } = journal; text.length > ROOM && sent.length;) {
    sent = sent.slice(Math.ceil(sent.length / 10));
    text = JSON.stringify({ ...journal, sent });
  }
  try {
    localStorage.setItem(key, text);
    unstored.delete(key);
  } catch {
    unstored.set(key, text);
  }
}

/** @param {any} item An outbox item that the server has answered for. */
export function noteDelivered({ incident, entry, label, authorName, starts, seq }) {
  const journal = { ...journalOf(incident), touchedAt: Date.now() };
  if (starts) return keepJournal({ ...journal, opening: entry });
  const item = { entry, label, authorName: authorName ?? page.author.name };
  keepJournal({
    ...journal,
    fresh: { ...journal.fresh, [entry.id]: seq ?? 0 },
    missing: journal.missing.filter((id) => id !== entry.id),
    sent: [...journal.sent.filter((other) => other.entry.id !== entry.id), item],
  });
}

/** @param {string} incident @param {Map<string, number>} recorded The seq of each entry on the screen, by id. */
export function noteShown(incident, recorded) {
  const journal = journalOf(incident);
  const later = [...recorded].filter(([id, seq]) => seq > journal.seq && !(id in journal.fresh));
  if (!later.length) return;
  keepJournal({
    ...journal,
    touchedAt: Date.now(),
    fresh: { ...journal.fresh, ...Object.fromEntries(later) },
  });
}

/** An entry that its author has discarded is not sent again. @param {string} id */
export function giveUpOn(id) {
  for (const journal of journals().filter(({ missing }) => missing.includes(id))) {
    const [missing, sent] = [journal.missing.filter((each) => each !== id), journal.sent];
    keepJournal({ ...journal, missing, sent: sent.filter((item) => item.entry.id !== id) });
  }
}
