// @ts-check
// Nothing on this screen logs a crew with an open MAYDAY out, or full, without asking who is out.
import { record, sieves } from "../board/record.js";
import { shutSheet } from "../board/sheets.js";
import { crewOn, tileOf } from "../scene/tiles.js";
import { listen, make, setHidden, setText } from "../page.js";
import { ask, pause } from "../board/questions.js";
import { soughtCrews } from "./marks.js";

/**
 * @typedef {Record<string, any>} Entry
 * @typedef {{ entry: Entry, whole: number, orders: Entry[] }} Question `orders` hold only if the whole crew is out.
 */

const ORDERS = ["assign", "status", "command"];
const sheet = document.getElementById("sheet-who-is-out");
const part = (/** @type {string} */ name) => sheet.querySelector(`[data-part="${name}"]`);
/** Each stays until it is answered or put away. The first is on the screen. @type {Question[]} */
let questions = [];
/** @type {WeakSet<Entry>} */
const answered = new WeakSet();
let drawnFor = "";
const crewBar = document.getElementById("crew-bar");
/** The sheets opened since the question was last shown. @type {Set<HTMLElement>} */
const covers = new Set();
let putAway = false;

/** How many it takes for this report to cover the whole crew. @param {Entry} entry */
function wholeCrew({ kind, unit, count }) {
  const { inside, expected } = crewOn(tileOf(unit));
  return kind === "exit" ? inside : (expected ?? count);
}

/** @param {Entry} entry */
function needsAsking(entry) {
  if (!["exit", "par_answer"].includes(entry.kind) || answered.has(entry)) return false;
  if (entry.replaces || entry.missing || !entry.count) return false;
  return soughtCrews().has(tileOf(entry.unit)?.dataset.unit) && entry.count >= wholeCrew(entry);
}

/** @param {Entry} entry @param {Entry[]} orders */
function answer(entry, orders) {
  answered.add(entry);
  record([entry, ...orders], `${entry.unit} ${entry.kind === "exit" ? "out" : "PAR"} with ${entry.count}`);
  next();
}

function next() {
  questions.shift();
  if (questions.length) return show();
  shutSheet(sheet);
  // Another crew's row is now under the finger.
  document.querySelectorAll(".sheet:not([hidden]) .crew-rows").forEach(pause);
}

/** @param {number} count @param {string} words @param {string} aside @param {() => void} act */
function choice(count, words, aside, act) {
  const button = make(
    "button",
    { type: "button", "aria-keyshortcuts": `Alt+${count}` },
    words,
    " ",
    make("small", {}, aside),
  );
  button.addEventListener("click", act);
  return button;
}

/** Drawn again when another operator's report changes the crew's number, so that no answer is stale. */
function draw() {
  const [{ entry, orders }] = questions;
  const unit = tileOf(entry.unit)?.dataset.unit;
  if (!unit) return next();
  const members = [...sheet.querySelectorAll("[data-member-of]")];
  const own = members.filter((member) => member.dataset.memberOf === unit);
  members.forEach((member) => setHidden(member, !own.includes(member)));
  const [whole, exits] = [wholeCrew(entry), entry.kind === "exit"];
  const waiting = [...new Set(questions.slice(1).map((each) => each.entry.unit))].join(", ");
  const facts = JSON.stringify([entry, whole, own.length, waiting]);
  if (facts === drawnFor) return;
  drawnFor = facts;
  pause(sheet);

  const missing =
    own
      .map((member) => member.dataset.who)
      .filter(Boolean)
      .join(", ") || undefined;
  const fewer = Array.from({ length: Math.max(0, whole - 1) }, (_blank, index) => whole - 1 - index);
  const some = (/** @type {number} */ count) =>
    choice(
      count,
      exits ? `${count} out` : `${count} counted`,
      `${whole - count} ${exits ? "still inside" : "missing"}`,
      () => answer({ ...entry, count, ...(!exits && { missing }) }, []),
    );
  const count = whole ? Math.max(whole, entry.count - (questions[0].whole - whole)) : entry.count;
  const asks = exits ? "Who is out?" : "Who is out, and who is with the crew?";
  setText(part("asks"), waiting ? `${asks} Next: ${waiting}.` : asks);
  part("without").replaceChildren(...fewer.map(some), choice(0, "Nobody yet", "record nothing", next));
  part("with").replaceChildren(
    choice(
      count,
      count > 1 ? `All ${count}` : "That member",
      "the MAYDAY stays open until it is cleared",
      () => answer({ ...entry, count }, orders),
    ),
  );
}

function show() {
  if (!questions.length) return;
  drawnFor = "";
  covers.clear();
  ask("who-is-out", { unit: questions[0].entry.unit });
  draw();
}

/** Holds back what needs asking. A radio line's words are kept as a note. @param {Entry[]} act */
function holdBack(act) {
  const asked = act.filter(needsAsking).map((entry) => ({
    entry,
    whole: wholeCrew(entry),
    orders: act
      .slice(act.indexOf(entry))
      .filter(({ kind, unit }) => unit === entry.unit && ORDERS.includes(kind)),
  }));
  if (!asked.length) return act;
  const isRepeated = (/** @type {Question} */ { entry: old }) =>
    asked.some(({ entry }) => entry.unit === old.unit && entry.kind === old.kind);
  // The newest comes first, since a hurried answer is meant for the crew that was just tapped.
  questions = [...asked, ...questions.filter((each) => !isRepeated(each))];
  // After the tap's own work, which may put a sheet away.
  queueMicrotask(show);
  const held = asked.flatMap(({ entry, orders }) => [entry, ...orders]);
  return act
    .filter((entry) => !held.includes(entry))
    .map((entry) => (entry.kind === "radio" ? { kind: "note", text: entry.text, at: entry.at } : entry));
}

/** ✕ and Escape mean "Nobody yet" for one crew. A question that only lost its place is asked again. */
function resume() {
  if (!questions.length || !sheet.hidden) return;
  if (putAway) {
    putAway = false;
    // The bounce of a finger must not put the next crew's question away unread.
    return sheet.classList.contains("pausing") ? show() : next();
  }
  if ([crewBar, ...covers].every((each) => !each || each.hidden)) show();
}

/** @param {Event} event */
function notePuttingAway(event) {
  const shuts = event.target instanceof Element && event.target.closest("#sheet-who-is-out [data-shut]");
  putAway = !sheet.hidden && Boolean(event instanceof KeyboardEvent ? event.key === "Escape" : shuts);
}

const showings = new MutationObserver(resume);
for (const each of document.querySelectorAll(".sheet, #crew-bar"))
  showings.observe(each, { attributeFilter: ["hidden"] });
for (const type of ["click", "keydown"]) document.addEventListener(type, notePuttingAway, true);
listen("sheet-opened", (opened) => {
  putAway = false;
  covers.add(opened);
});

sieves.push(holdBack);
listen("drawn", () => !sheet.hidden && questions.length && draw());
