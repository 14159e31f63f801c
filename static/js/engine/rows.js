// @ts-check
// This incident's stored rows, kept in step with the server. Each push brings its own, so that a link which dies
// between two requests cannot leave the engine behind the screen. The rest are fetched.
import { journalOf } from "../outbox/journals.js";
import { items } from "../outbox/store.js";
import { announce, kept, listen, page } from "../page.js";
import { fetchAsWriter, isShelved, shelve, takeDown, whenCleared } from "./shelf.js";

/** @typedef {{ id: string, seq: number, hash: string }} Row */
/**
 * Rows are only ever added to one. A journal that was restored gets a new one.
 * @typedef {{ profile: string, opening: object, rows: Row[] }} Stored
 */

/** @type {Stored | undefined} */
let held;
/** @type {Promise<void> | undefined} */
let keeping;
/** The last entry that the server has drawn on this screen. @type {{ seq: number, id?: string }} */
let served = lastOf(kept?.update?.seq >= page.seq ? kept.update : page);
/** How often the journal may have been restored, and how many of those doubts an answer has since settled. */
let [doubts, settled] = [1, 0];
let fetching = false;

/** @param {{ seq: number, recorded?: string[] }} update */
function lastOf({ seq, recorded }) {
  return { seq, id: recorded?.[0] };
}

export const stored = () => held;

/** What started this incident, for while there are no rows. @returns {object | undefined} */
export const start = () =>
  items().find((item) => item.starts && item.incident === page.incident)?.entry ??
  journalOf(page.incident).opening;

/** Whether the rows hold everything that the screen has shown. */
export function inStep() {
  if (!served.seq) return Boolean(held ?? start());
  const row = held?.rows[served.seq - 1];
  return Boolean(row) && row.id === (served.id ?? row.id);
}

/** @param {Stored} to @param {Row[]} rows Those that it has already, or that would leave a gap, are passed over. */
function append(to, rows) {
  for (const row of rows) if (row.seq === to.rows.length + 1) to.rows.push(row);
}

/** @param {boolean} vouched The server has just answered this user, so nobody has signed out here. */
async function keep(vouched) {
  announce("engine-data");
  if (vouched || (await isShelved(page.incident))) shelve(page.incident, held);
}

async function catchUp() {
  const asked = doubts;
  for (let next = held; ;) {
    const last = next?.rows.at(-1);
    const query = `after=${last?.seq ?? 0}&head=${last?.hash ?? ""}`;
    const answer = await fetchAsWriter(`incidents/${page.incident}/rows?${query}`);
    if (!answer?.rows) return;
    const { after, profile, opening, rows, seq } = answer;
    if (!after && (last || !next)) next = { profile, opening, rows: [] };
    append(next, rows);
    if (rows.length && next.rows.length < seq) continue;
    [held, settled] = [next, asked];
    return keep(true);
  }
}

async function fetchIfDue() {
  if (fetching || (settled === doubts && held && inStep())) return;
  fetching = true;
  await catchUp().finally(() => (fetching = false));
}

function doubt() {
  doubts += 1;
}

listen("update", (update) => {
  // A push runs on from the screen, so its rows run on from these only if these are the screen's.
  const follows = update.base && update.seq >= served.seq && inStep();
  if (!follows) doubt();
  if (update.recorded.length || update.seq !== served.seq) served = lastOf(update);
  if (held && follows && update.rows) {
    append(held, update.rows);
    keep(false);
  } else announce("engine-data");
  if (keeping && !inStep()) keeping.then(fetchIfDue);
});

async function begin() {
  held = await takeDown(page.incident);
  announce("engine-data");
  listen("confirmed", fetchIfDue);
  whenCleared(page.incident, doubt);
  listen("interrupted", doubt);
  fetchIfDue();
}

export const keepRows = () => (keeping ??= begin());
