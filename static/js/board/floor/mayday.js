// @ts-check
// An unsent MAYDAY: its card with what has been typed, its alarm, and the clock in the header.
// Only the server can judge whether one may be cleared, so here none ever is.
import { copyOf } from "../../page.js";
import { tileOf } from "../../scene/tiles.js";
import { button, phrase, put, sentence, small, speak, timer } from "./parts.js";

/**
 * @typedef {import("./entries.js").Entry} Entry
 * @typedef {import("./index.js").Floor} Floor
 */

// The number that the blank card gives a further member.
const ANY_MEMBER = "9999";

/** @param {string} selector @returns {HTMLElement} */
const blankPart = (selector) => copyOf("blank-mayday").querySelector(selector);

/** @param {Element} card @param {string} name @returns {HTMLInputElement} */
const fieldOf = (card, name) => card.querySelector(`[name="${name}"]`);

/** @param {HTMLElement} root @param {string} blank @param {string} value */
function rewrite(root, blank, value) {
  for (const name of ["data-entry", "data-record", "data-fill", "data-box"]) {
    for (const each of root.querySelectorAll(`[${name}]`))
      each.setAttribute(name, each.getAttribute(name).replaceAll(blank, value));
  }
  return root;
}

/** @param {HTMLElement} card @param {string} id @param {number} number */
function memberOn(card, id, number) {
  const known = card.querySelector(`[aria-label="Member ${number}"]`);
  if (known) return known;
  const section = blankPart(".members > :last-child");
  section.setAttribute("aria-label", `Member ${number}`);
  section.querySelector("h4").firstChild.nodeValue = `Member ${number} `;
  const another = card.querySelector("form:has([name=notes]) [data-record]");
  another.setAttribute(
    "data-record",
    JSON.stringify({ kind: "mayday_update", mayday: id, member: number + 1 }),
  );
  return card
    .querySelector(".members")
    .appendChild(rewrite(rewrite(section, ANY_MEMBER, `${number}`), "NEW", id));
}

/** @param {import("./crews.js").Crew} crew */
const wentIn = ({ unit, since }) => since ?? Number(tileOf(unit)?.querySelector("time")?.dataset.since ?? 0);

/** @param {Floor} floor @param {Entry} entry */
function declare({ draft, crews }, { id, at }) {
  const card = rewrite(copyOf("blank-mayday"), "NEW", id);
  card.querySelector(".members").lastElementChild.remove();
  card.querySelector("time").setAttribute("data-since", at);
  card.classList.add("pending");
  // In the server's order, so that no button stands for another crew once the server's card takes over.
  const inside = [...crews.values()]
    .filter((crew) => crew.inside)
    .map((crew) => ({ unit: crew.unit, since: wentIn(crew) }))
    .sort((one, other) => one.since - other.since);
  const choices = inside.map(({ unit }) =>
    button({ "data-label": `MAYDAY is ${unit}`, record: { kind: "mayday_update", mayday: id, unit } }, unit),
  );
  card.querySelector(".whose .sideways").replaceChildren(...choices);
  draft.remove(`cleared-${id}`);
  put(draft, "maydays", card, { id: `mayday-${id}`, order: `${-at / 1000}` });

  const alarm = copyOf("blank-mayday-alarm");
  alarm.querySelector("time").dataset.since = at;
  alarm.querySelector("[data-opens]").dataset.fill = JSON.stringify({ mayday: id });
  put(draft, "alerts", rewrite(alarm, "NEW", id), {
    id: `alert-mayday-${id}`,
    order: `-1 ${at / 1000}`,
  });

  const open = draft.all(".mayday:not(.cleared)", "maydays").length;
  const since = draft.get("mayday-clock")?.element.querySelector("time").dataset.since ?? at;
  const words = small(open > 1 ? `${open} MAYDAYs open` : "MAYDAY open");
  put(draft, "mayday-clock", button({ class: "mayday-clock", opens: "mayday" }, words, " ", timer(since)));
}

/** @param {Floor} floor @param {HTMLElement} card @param {string} id @param {Entry} entry */
function writeDown({ crews }, card, id, entry) {
  const member = memberOn(card, id, entry.member ?? 1);
  const crew = crews.get(entry.unit);
  if (crew) crew.sought = true;
  const where = entry.where ?? (fieldOf(member, "where").defaultValue || crew?.place);
  const given = { ...entry, where: where && sentence(where) };
  for (const field of [...member.querySelectorAll(".particulars input"), fieldOf(card, "notes")]) {
    const value = given[field.getAttribute("name")];
    if (value != null) field.setAttribute("value", value);
  }
  for (const chip of [
    ...member.querySelectorAll(".even.writes button"),
    ...card.querySelectorAll(".whose button"),
  ]) {
    const { what, unit } = JSON.parse(chip.getAttribute("data-record"));
    const chosen = what ? fieldOf(member, "what") : fieldOf(card, "unit");
    chip.classList.toggle("primary", chosen.defaultValue === (what ?? unit));
  }
}

/** One tap sends a crew that stands by, and counts it in. @param {Floor} floor @param {HTMLElement} card */
function offerRescuers({ draft, crews }, card, id, place) {
  const [box, ...others] = card.querySelectorAll(`button[data-box="${id}/deployed/1"]`);
  const ready = draft.all(".tile", "standby").map(({ element }) => crews.get(element.dataset.unit));
  if (!box || !ready.length) return;
  const tick = { kind: "safety_step", worksheet: "mayday", mayday: id, step: "deployed" };
  const offers = ready.map(({ unit, expected, staffing }) => {
    const entry = { kind: "entry", unit, count: expected || staffing || undefined, place, task: "rescue" };
    const does = { "data-box": box.getAttribute("data-box"), record: [{ ...tick, detail: unit }, entry] };
    return button({ class: "tick-box", name: "deployed", ...does }, `Send ${unit} in`);
  });
  others.forEach((each) => each.remove());
  box.replaceWith(...offers);
}

/** Carries the first member's particulars to the words to say and to the alarm. @param {Floor} floor */
function repeat(floor, /** @type {HTMLElement} */ card, /** @type {string} */ id) {
  const [unit, who, what, where] = ["unit", "who", "what", "where"].map(
    (name) => fieldOf(card, name).defaultValue,
  );
  const known = Object.entries({ unit, who: who || unit, what, where }).filter(([, words]) => words);
  const lines = speak(blankPart(".say-now"), { ...floor.facts.names, ...Object.fromEntries(known) });
  const said = [...lines.querySelectorAll("q")];
  card.querySelectorAll(".say-now q").forEach((line, index) => said[index] && line.replaceWith(said[index]));
  const detail = floor.draft.edit(`alert-mayday-${id}`)?.element.querySelector("p > span");
  if (detail) detail.textContent = phrase(unit, who, what, where) || "Who, what, where?";
  offerRescuers(floor, card, id, where.toLowerCase() || undefined);
}

/** @param {Floor} floor */
export function drawMaydays(floor) {
  const { draft, entries } = floor;
  const touched = new Set();
  for (const entry of entries.filter(({ kind }) =>
    ["mayday", "mayday_update", "mayday_reopen"].includes(kind),
  )) {
    const id = entry.mayday ?? entry.id;
    if (entry.kind !== "mayday_update" && !draft.get(`mayday-${id}`)) declare(floor, { id, at: entry.at });
    const card = draft.edit(`mayday-${id}`)?.element;
    if (!card) continue;
    writeDown(floor, card, id, entry);
    touched.add(id);
  }
  touched.forEach((id) => repeat(floor, draft.get(`mayday-${id}`).element, id));
}
