// @ts-check
// Each crew as its tile has it, followed through the unsent reports just far enough that the next tap means the
// right thing: a crew that was reported out must go in again, and not only move.
import { crewOn } from "../../scene/tiles.js";
import { keyFor } from "./parts.js";

/**
 * @typedef {import("./entries.js").Entry} Entry
 * @typedef {object} Crew
 * @property {string} unit
 * @property {string} key What the ids of its tile and its rows end in.
 * @property {number} inside By its own reports.
 * @property {number} added How many it has added to the number inside, which no exit takes away.
 * @property {number} before How many the board below the floor has inside.
 * @property {number | null} [expected]
 * @property {number | null} [staffing]
 * @property {boolean} [assumed]
 * @property {string} [status]
 * @property {string} [place]
 * @property {number} [since] When an unsent report took it in or brought it out.
 * @property {Entry} [last] The last unsent entry about it.
 * @property {Entry} [moved] The last one that moves its tile.
 * @property {boolean} [sought] Whether an unsent MAYDAY names it.
 */

const USUAL_CREW = 2;

/** @param {Crew} crew @param {number} inside @param {Entry} entry */
function count(crew, inside, entry) {
  if (Boolean(inside) !== Boolean(crew.inside)) Object.assign(crew, { since: entry.at, moved: entry });
  Object.assign(crew, { inside, added: Math.max(crew.added, inside - crew.before) });
}

/** @param {Crew} crew @param {Entry} entry */
function goIn(crew, entry) {
  const whole = entry.count ?? (crew.staffing || USUAL_CREW);
  const lacking = crew.inside && crew.expected > crew.inside ? crew.expected - crew.inside : 0;
  let inside = Math.max(crew.inside, entry.count ?? 0);
  if (!crew.inside || (entry.amends && entry.count)) inside = whole;
  else if (!entry.amends && (entry.separate || lacking))
    inside = crew.inside + (entry.count ?? (lacking || whole));
  const assumed = !entry.count && (crew.assumed || !crew.inside);
  count(crew, inside, entry);
  Object.assign(crew, {
    assumed,
    expected: Math.max(inside, lacking ? crew.expected : 0),
    status: "on_scene",
  });
}

/** @type {Record<string, (crew: Crew, entry: Entry) => void>} */
const FOLLOW = {
  entry: goIn,
  exit: (crew, entry) => entry.amends || count(crew, Math.max(0, crew.inside - (entry.count ?? 0)), entry),
  assign: (crew, entry) => Object.assign(crew, { status: "on_scene", moved: entry }),
  command: (crew, entry) => Object.assign(crew, { moved: entry }),
  status: (crew, entry) =>
    Object.assign(crew, {
      moved: entry.status === crew.status ? crew.moved : entry,
      status: entry.status,
      staffing: entry.staffing ?? crew.staffing,
    }),
  strike(crew, entry) {
    const { kind, count: people = 0 } = entry.takesBack;
    if (kind === "exit") count(crew, crew.inside + people, entry);
    if (kind === "entry") count(crew, 0, entry);
  },
};

/** @param {import("../../live/screen.js").Draft} draft @param {Entry[]} entries */
export function followCrews(draft, entries) {
  /** @type {Map<string, Crew>} */
  const crews = new Map();
  for (const { element } of draft.all(".tile[data-unit]")) {
    const crew = crewOn(element);
    crews.set(crew.unit, { ...crew, key: element.id.replace("tile-", ""), before: crew.inside, added: 0 });
  }
  for (const entry of entries.filter(({ kind }) => !["acknowledge", "note"].includes(kind))) {
    const unit = entry.unit ?? entry.takesBack?.unit;
    if (!unit) continue;
    if (!crews.has(unit)) crews.set(unit, { unit, key: keyFor(unit), inside: 0, before: 0, added: 0 });
    const crew = Object.assign(crews.get(unit), { last: entry });
    FOLLOW[entry.kind]?.(crew, entry);
    if (entry.place && ["entry", "assign", "can", "par_answer"].includes(entry.kind))
      crew.place = entry.place;
  }
  return crews;
}
