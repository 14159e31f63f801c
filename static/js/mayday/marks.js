// @ts-check
// Marks a crew with an open MAYDAY wherever crews are listed, whether or not the MAYDAY has been sent yet.
import { listen, make, setText } from "../page.js";

/** For each kind of row, the attribute with its call sign, and where in it the mark goes. */
const ROWS = [
  ["data-leaving", "b"],
  ["data-roll", "b"],
  ["data-held-for", "b"],
  ["data-answers-for", ".chip span"],
  ["data-standing", "b"],
  ["data-rehab", "b"],
  ["data-company", "b"],
];

/** Those marked in the list beside the MAYDAY, or on their tile by the floor. @returns {Set<string>} */
export function soughtCrews() {
  // One selector at a time: a browser searches far faster for that than for a list of them.
  const tiles = [".near-tile.danger", ".tile[data-sought]"].flatMap((each) => [
    ...document.querySelectorAll(each),
  ]);
  return new Set(tiles.map(({ dataset }) => dataset.picks ?? dataset.unit));
}

/** @param {Element} name @param {boolean} sought */
function mark(name, sought) {
  const shown = name.querySelector(".sought");
  if (sought && !shown) name.append(make("strong", { class: "sought" }, " MAYDAY open"));
  else if (!sought) shown?.remove();
}

/** @param {HTMLElement | null} button @param {boolean} sought */
function wordExit(button, sought) {
  const entry = button && JSON.parse(button.dataset.record);
  if (entry?.kind === "exit") setText(button, sought ? "Who is out?" : `Out with ${entry.count}`);
}

function markAll() {
  const sought = soughtCrews();
  if (!sought.size && ![".sought", "[data-in-trouble]"].some((each) => document.querySelector(each))) return;
  for (const [attribute, name] of ROWS) {
    for (const row of document.querySelectorAll(`:is(.sheet, .door, .division-page) [${attribute}]`)) {
      const named = sought.has(row.getAttribute(attribute)) || row.hasAttribute("data-in-trouble");
      mark(row.querySelector(name), named);
      if (attribute === "data-leaving") wordExit(row.querySelector("button.answer"), named);
      const atTheDoor = row.querySelector("[data-comes-out]");
      if (atTheDoor) setText(atTheDoor, named ? "Out?" : "Out");
    }
  }
  /** @type {NodeListOf<HTMLInputElement>} */
  const boxes = document.querySelectorAll("[data-crews-inside] input");
  for (const box of boxes) {
    mark(box.nextElementSibling, sought.has(box.value));
  }
}

listen("drawn", markAll);
listen("sheet-opened", () => queueMicrotask(markAll));
markAll();
