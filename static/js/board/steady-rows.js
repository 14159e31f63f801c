// @ts-check
// While its sheet is open, a `data-steady` list keeps each crew where a finger last saw it.
// The attribute names the one on each row that holds the row's call sign.
import { crewOn, tileOf } from "../scene/tiles.js";
import { afterPaint, listen, make, setText } from "../page.js";
import { heldOrder } from "./held-places.js";
import { pause } from "./questions.js";

// A heading is held like a crew, under a name that no call sign can have.
const HEADING = "\n";

/** @param {string} unit */
function whereabouts(unit) {
  const tile = tileOf(unit);
  if (!tile) return "Not on the board";
  const { inside, place } = crewOn(tile);
  return inside ? [`${inside} inside`, place].filter(Boolean).join(" · ") : "Nobody shown inside";
}

/** What holds the place of a row that has left its list. It has no button. @param {string} unit */
function placeHolder(unit) {
  if (unit.startsWith(HEADING)) return make("li", { class: "roll-heading", "data-order": "Infinity" });
  const about = make("p", {}, make("b", {}, unit), make("small"));
  const state = make("span", { class: "answer" });
  return make(
    "li",
    { class: "crew-row gone", "data-order": "Infinity", "data-held-for": unit },
    about,
    state,
  );
}

class SteadyList {
  /** The call signs, from top to bottom. @type {string[]} */
  places = [];
  /** @type {Map<string, HTMLElement>} */
  holders = new Map();
  /** For a row with `data-once-moved`: those words, and where its crew was while it was listed. */
  awaited = new Map();
  wasShut = true;
  opening = false;

  /** @param {HTMLElement} list */
  constructor(list) {
    this.list = list;
    this.sheet = /** @type {HTMLElement} */ (list.closest(".sheet"));
    new MutationObserver(() => {
      this.wasShut = Boolean(this.sheet.hidden);
      this.hold();
    }).observe(this.sheet, { attributeFilter: ["hidden"] });
  }

  /** @returns {Map<string, HTMLElement>} */
  rows() {
    const name = this.list.dataset.steady;
    return new Map(
      [...this.list.querySelectorAll(`:scope > :is([${name}], [data-heading])`)].map((row) => [
        row.getAttribute(name) ?? HEADING + row.dataset.heading,
        row,
      ]),
    );
  }

  forget() {
    this.places = [];
    this.holders.forEach((holder) => holder.remove());
    this.holders.clear();
    this.awaited.clear();
    this.rows().forEach((row) => row.style.removeProperty("order"));
  }

  /** The tap that opens a sheet may also start a new roll, so its order counts from the first painting. */
  open() {
    if (!this.wasShut) return;
    this.forget();
    this.opening = true;
    afterPaint(() => {
      this.opening = false;
      this.hold();
    });
  }

  /**
   * A roll may be drawn once before its divisions are known. It is sorted again unless someone has answered.
   * @param {Map<string, HTMLElement>} rows
   */
  gainsHeadings(rows) {
    const hasHeading = (/** @type {string[]} */ names) => names.some((name) => name.startsWith(HEADING));
    if (!this.places.length || hasHeading(this.places) || !hasHeading([...rows.keys()])) return false;
    return !this.list.querySelector(".answer:is(.done, .error)");
  }

  hold() {
    if (this.sheet.hidden || this.opening) return;
    const rows = this.rows();
    if (!rows.size && this.list.checkVisibility?.() === false) return this.forget();
    if (this.gainsHeadings(rows)) {
      this.forget();
      pause(this.sheet);
    }
    this.places = heldOrder(this.places, [...rows.keys()]);
    for (const [unit, holder] of this.holders) {
      if (!rows.has(unit) && this.places.includes(unit)) continue;
      holder.remove();
      this.holders.delete(unit);
    }
    rows.forEach((row, unit) => {
      const words = row.dataset.onceMoved;
      if (!words) this.awaited.delete(unit);
      else if (!this.awaited.has(unit)) this.awaited.set(unit, { words, from: tileOf(unit)?.dataset.at });
    });
    this.places.forEach((unit, index) => {
      const row = rows.get(unit) ?? this.holderFor(unit);
      if (row.style.order !== String(index)) row.style.order = String(index);
    });
  }

  /** @param {string} unit */
  holderFor(unit) {
    if (!this.holders.has(unit)) this.holders.set(unit, this.list.appendChild(placeHolder(unit)));
    const holder = this.holders.get(unit);
    if (unit.startsWith(HEADING)) return holder;
    setText(holder.querySelector("small"), whereabouts(unit));
    const [awaited, place] = [this.awaited.get(unit), tileOf(unit)?.dataset.at];
    const done = Boolean(awaited && place && place !== awaited.from);
    holder.lastElementChild.classList.toggle("done", done);
    setText(holder.lastElementChild, done ? awaited.words : "Off the list");
    return holder;
  }
}

const lists = [...document.querySelectorAll("[data-steady]")].map((list) => new SteadyList(list));

listen("drawn", () => lists.forEach((list) => list.hold()));
listen("sheet-opened", (sheet) =>
  lists.filter((list) => list.sheet === sheet).forEach((list) => list.open()),
);
