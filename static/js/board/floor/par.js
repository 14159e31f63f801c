// @ts-check
// The PAR as a plain tick list: on its own sheet, and beside a MAYDAY.
import { copyOf, make } from "../../page.js";
import { button, clock, phrase, put, sentence, small, speak, timer } from "./parts.js";

/**
 * @typedef {import("./crews.js").Crew} Crew
 * @typedef {import("./entries.js").Entry} Entry
 * @typedef {import("./index.js").Floor} Floor
 * @typedef {object} Roll
 * @property {boolean} open
 * @property {Map<string, Entry>} answers
 * @property {number} [startedAt] Only of a roll that the floor began.
 * @property {number} [endedAt]
 * @property {boolean} [outdated] Something has happened since, so that earlier answers say nothing of now.
 */

const START = { kind: "par_start" };
const OUTDATING = ["mayday", "evacuate", "withdraw", "hazard"];

/** @param {Floor} floor @returns {Roll} */
function rollOf({ entries, facts }) {
  /** @type {Roll} */
  let roll = { open: facts.parOpen, answers: new Map() };
  for (const entry of entries) {
    if (OUTDATING.includes(entry.kind) && !entry.amends) roll.outdated = true;
    if (entry.kind === "par_answer") roll.answers.set(entry.unit, entry);
    if (entry.kind === "par_end") Object.assign(roll, { open: false, endedAt: entry.at });
    if (entry.kind === "par_start" && (!roll.open || roll.outdated))
      roll = { open: true, startedAt: entry.at, answers: new Map() };
  }
  return roll;
}

/** @param {Crew} crew */
const usualCount = ({ expected, staffing }) => expected || staffing;

/** @param {Crew} crew @param {string} what @param {string} [who] @param {string} [lastSeen] */
function maydayButton({ unit, place }, what, who, lastSeen) {
  const record = { kind: "mayday", unit, who, what, where: lastSeen || place || undefined };
  return button({ class: "danger offer writes", record, opens: "mayday" }, "MAYDAY");
}

/** @param {Crew} crew @param {object[]} first What an answer must record before itself. */
function answerButtons(crew, first) {
  const [{ unit }, count] = [crew, usualCount(crew)];
  const other = { record: first.length ? first : undefined, opens: "count", fill: { unit } };
  if (!count) return [button({ class: "answer", ...other }, "Give its count")];
  return [
    button({ class: "answer", record: [...first, { kind: "par_answer", unit, count }] }, `PAR with ${count}`),
    button({ class: "writes other", ...other }, "Other"),
  ];
}

/** Only the very number expected gets a tick. @param {HTMLElement} row @param {Crew} crew @param {Entry} answer */
function tick(row, crew, { count, missing, at, last_seen: lastSeen }) {
  const expected = usualCount(crew) || count;
  const result = missing || !count || count < expected ? "short" : count > expected ? "over" : "ok";
  const words = result === "ok" ? `✓ ${count} · ${clock(at)}` : `${count} of ${expected} · ${result}`;
  row.querySelectorAll(".answer, .offer, .other").forEach((each) => each.remove());
  row.classList.remove("waiting", "ok", "short", "over");
  row.classList.add(result);
  row.dataset.floor = "";
  if (result === "short" && !crew.sought) row.append(maydayButton(crew, "missing", missing, lastSeen));
  row.append(
    make("span", { class: `answer pending ${result === "ok" ? "done" : "error"}` }, words),
    button({ class: "writes other", opens: "count", fill: { unit: crew.unit } }, "Other"),
  );
}

/** @param {Crew} crew */
const whereabouts = ({ inside, place }) => (inside ? phrase(`${inside} inside`, sentence(place)) : "Outside");

/** @param {Crew} crew */
function rollRow(crew) {
  const about = make("p", {}, make("b", {}, crew.unit), small(whereabouts(crew)));
  return make("li", { class: "crew-row waiting", "data-roll": crew.unit }, about, ...answerButtons(crew, []));
}

/** @param {Crew} crew @param {boolean} sought @param {object[]} first */
function nearRow(crew, sought, first) {
  const tile = button(
    { class: sought ? "near-tile danger" : "near-tile", "data-picks": crew.unit },
    make("span", { class: "visually-hidden" }, "Select"),
    make("strong", {}, crew.unit),
    small(phrase(sought && "MAYDAY", whereabouts(crew))),
  );
  return make(
    "li",
    { class: "crew-row waiting", "data-near": crew.unit },
    tile,
    ...answerButtons(crew, first),
  );
}

/** Those that the server would call, and any that unsent entries have put to work. @param {Floor} floor */
function calledCrews({ crews, facts }) {
  const atWork = [...crews.values()].filter(
    ({ moved, since, sought, status }) => since || sought || (moved && status === "on_scene"),
  );
  return [...new Set([...facts.onRoll.flatMap((unit) => crews.get(unit) ?? []), ...atWork])];
}

/** @param {Floor} floor @param {string} name The attribute that holds a row's call sign. */
function rowsBy({ draft }, name) {
  return new Map(draft.all(`[${name}]`).map(({ element }) => [element.getAttribute(name), element]));
}

/** @param {Floor} floor @param {Roll} roll @param {string} name */
function tickRows(floor, { answers }, name) {
  for (const [unit, { id }] of rowsBy(floor, name))
    if (answers.has(unit)) tick(floor.draft.edit(id).element, floor.crews.get(unit), answers.get(unit));
}

/** @param {Floor} floor @param {Roll} roll */
function drawRoll(floor, roll) {
  const { draft, crews } = floor;
  if (roll.startedAt) draft.all("*", "roll").forEach(({ element }) => draft.remove(element.id));
  if (roll.startedAt) draft.all("[data-roll]").forEach(({ element }) => draft.remove(element.id));
  const rows = rowsBy(floor, "data-roll");
  for (const [turn, crew] of roll.startedAt || roll.open ? calledCrews(floor).entries() : []) {
    const row = rows.get(crew.unit);
    if (row && !(crew.since && row.matches(".waiting"))) continue;
    const order = row?.dataset.order ?? `${roll.startedAt ? Number(!crew.inside) : 999} ${turn}`;
    put(draft, row ? draft.get(row.id).slot : "roll", rollRow(crew), {
      id: row?.id ?? `par-${crew.key}`,
      order,
    });
  }
  tickRows(floor, roll, "data-roll");
  for (const [unit, row] of roll.endedAt ? rowsBy(floor, "data-roll") : []) {
    const crew = crews.get(unit);
    if (row.matches(".waiting") && !row.querySelector(".offer") && crew && !crew.sought)
      draft.edit(row.id).element.querySelector(".answer").before(maydayButton(crew, "not answering"));
  }
}

/** @param {Floor} floor @param {Roll} roll */
function drawState(floor, { open, outdated, startedAt, endedAt }) {
  const { draft, facts } = floor;
  const rows = [...rowsBy(floor, "data-roll").values()];
  const [waiting, ticked] = [".waiting", ".ok"].map((look) => rows.filter((row) => row.matches(look)).length);
  const running = open && !outdated;
  const tally = running ? `${waiting} of ${rows.length} to go` : `${ticked} of ${rows.length} ticked`;
  const words = make("p", {}, make("b", {}, endedAt ? `Ended ${clock(endedAt)} · ${tally}` : tally));
  if (running && startedAt) words.append(" · ", timer(startedAt));
  if (outdated) words.replaceChildren(make("b", {}, "A new PAR is required."));
  else if (floor.alone) words.append(small("A plain list: it raises no alarm for a short or silent crew."));
  const next = () =>
    running
      ? button(
          { class: "writes", record: { kind: "par_end" } },
          "End PAR",
          waiting > 0 && small(`${waiting} silent`),
        )
      : button({ class: "writes", record: START }, "Start PAR");
  put(
    draft,
    "par-state",
    make("div", { class: outdated ? "par-state outdated" : "par-state" }, words, next()),
  );
  if (outdated || startedAt) draft.remove("par-words");
  if (draft.get("mayday-clock")) put(draft, "near-par", make("div", { class: "through" }, next()));
  else if (startedAt) put(draft, "par-words", speak(copyOf("blank-par-words"), facts.names));
  const does = { class: outdated ? "par-button caution" : "par-button", record: running ? undefined : START };
  const aside = outdated ? "required" : running ? `${waiting} to go` : "ended";
  put(draft, "par-button", button({ ...does, opens: "par" }, "PAR ", small(aside)));
}

/** The rows hold their first order, so the floor lists them only when no nearest-first list is coming. */
function drawNearest(/** @type {Floor} */ floor, /** @type {Roll} */ roll) {
  const rows = rowsBy(floor, "data-near");
  const first = roll.open && !roll.outdated ? [] : [START];
  for (const [turn, crew] of floor.alone ? calledCrews(floor).entries() : []) {
    const row = rows.get(crew.unit);
    if (row && !roll.startedAt && !roll.outdated && !crew.sought) continue;
    const sought = Boolean(crew.sought || row?.querySelector(".near-tile.danger"));
    const order = row?.dataset.order ?? `${Number(!sought)} ${Number(!crew.inside)} ${turn}`;
    put(floor.draft, "nearest", nearRow(crew, sought, first), { id: `near-${crew.key}`, order });
  }
  if (!roll.outdated) tickRows(floor, roll, "data-near");
}

/** @param {Floor} floor */
export function drawPar(floor) {
  const roll = rollOf(floor);
  drawRoll(floor, roll);
  if (roll.startedAt || roll.endedAt || roll.outdated || (roll.open && floor.alone)) drawState(floor, roll);
  if (floor.draft.get("mayday-clock")) drawNearest(floor, roll);
}
