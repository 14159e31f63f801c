// @ts-check
// When the link returns, says how other screens' entries changed the number inside or a MAYDAY.
import { linkState } from "../live/link.js";
import { shown } from "../live/screen.js";
import { now, timeOfDay } from "../live/time.js";
import { copyOf, listen, make, on } from "../page.js";
import { allTiles, crewOn } from "../scene/tiles.js";

/**
 * @typedef {import("./floor/entries.js").Item} Item
 * @typedef {{ inside: Map<string, number>, maydays: Map<string, string> }} View
 */

/** What the screen last showed by itself, and this tablet's entries since. */
/** @type {{ version: string, seq: number, view: View, own: Map<string, any>, back: boolean } | null} */
let away = null;
let drawnVersion = shown.version;

/** @param {Element} card */
function particulars(card) {
  /** @type {NodeListOf<HTMLInputElement>} */
  const fields = card.querySelectorAll(".particulars input");
  return [...fields].flatMap((field) => field.defaultValue || []).join(" · ");
}

/** @returns {View} */
function view() {
  const cards = [...document.querySelectorAll("[data-slot=maydays] > .mayday:not(.cleared)")];
  return {
    inside: new Map(allTiles().map((tile) => [crewOn(tile).unit, crewOn(tile).inside])),
    maydays: new Map(cards.map((card) => [card.id.replace("mayday-", ""), particulars(card)])),
  };
}

/** @param {View} before @param {View} after @param {any[]} own */
function* changes(before, after, own) {
  const about = (/** @type {string} */ words) => (words ? `: ${words}.` : ".");
  for (const [id, words] of after.maydays) {
    if (!before.maydays.has(id)) yield `A MAYDAY was declared${about(words)}`;
    else if (words !== before.maydays.get(id)) yield `A MAYDAY was changed to${about(words)}`;
  }
  for (const [id, words] of before.maydays) {
    const endedHere = own.some(({ kind, mayday }) => kind === "mayday_clear" && mayday === id);
    if (!after.maydays.has(id) && !endedHere) yield `A MAYDAY was ended${about(words)}`;
  }
  const crews = [...new Set([...before.inside.keys(), ...after.inside.keys()])].flatMap((unit) => {
    const [was, is] = [before, after].map(({ inside }) => inside.get(unit) ?? 0);
    return was === is ? [] : `${unit} ${was} → ${is}`;
  });
  if (crews.length)
    yield `${crews.join(", ")}, which made ${document.getElementById("inside").textContent} inside.`;
}

/**
 * It stays until it is dismissed, and a second loss of the link adds to it, so each line says when it was true.
 * @param {string[]} lines
 */
function tell(lines) {
  const notice = document.querySelector(".meanwhile") ?? copyOf("blank-meanwhile");
  // The roll call covers the log, just when a crew that went in unseen matters most.
  const overTheLog = document.querySelector(".sheet[data-dock=side]:not([hidden])");
  (overTheLog ?? document.getElementById("refused")).before(notice);
  notice
    .querySelector("ul")
    .append(...lines.map((line) => make("li", {}, `By ${timeOfDay(now())}: ${line}`)));
  notice.parentElement.scrollTop = 0;
}

/** @param {() => Item[]} pending */
export function watchForChanges(pending) {
  const noteOwn = () => pending().forEach(({ entry, starts }) => starts || away?.own.set(entry.id, entry));

  function leave() {
    away ??= { version: drawnVersion, seq: shown.seq, view: view(), own: new Map(), back: false };
    away.back = false;
    noteOwn();
  }

  function compare() {
    if (!away?.back || drawnVersion !== shown.version || pending().length) return;
    const { seq, view: before, own } = away;
    away = null;
    const lines = shown.seq - seq > own.size ? [...changes(before, view(), [...own.values()])] : [];
    if (lines.length) tell(lines);
  }

  listen("interrupted", leave);
  listen("missed", leave);
  listen("link", () => ["offline", "signed-out"].includes(linkState().state) && leave());
  listen("queued", noteOwn);
  listen("refused", ({ entry }) => away?.own.delete(entry.id));
  listen("confirmed", () => {
    if (away) away.back = true;
    compare();
  });
  listen("drawn", () => {
    drawnVersion = shown.version;
    if (away?.version === drawnVersion) away.view = view();
    compare();
  });
  on("click", ".meanwhile button", (button) => button.closest(".meanwhile").remove());
}
