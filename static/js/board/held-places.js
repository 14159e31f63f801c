// @ts-check
// While a sheet is open, each row of its grid keeps the place that it first had. A new row goes last, and a row that
// goes leaves a gap, so a tap meant for one crew never lands on another. steady-rows.js fills the gap with words.
import { listen } from "../page.js";
import { tileOf } from "../scene/tiles.js";

/**
 * The places so far, and then one for each name that is new. A crew that was renamed keeps its place.
 * @param {string[]} places
 * @param {string[]} names
 */
export function heldOrder(places, names) {
  const followed = places.map((name) => {
    const now = names.includes(name) ? name : tileOf(name)?.dataset.unit;
    return names.includes(now) && !places.includes(now) ? now : name;
  });
  return [...new Set([...followed, ...names])];
}

/**
 * @param {HTMLElement} sheet
 * @param {() => HTMLElement[]} rowsNow The rows, in the order that they would have if nothing were held.
 * @param {(row: HTMLElement) => string} nameOf
 * @param {{ along?: "gridRow" | "gridColumn", whenHeld?: (outOfOrder: boolean) => void }} [options]
 * @returns {() => void} Lets the rows take their proper order again.
 */
export function holdPlaces(sheet, rowsNow, nameOf, { along = "gridRow", whenHeld } = {}) {
  /** @type {string[]} */
  let places = [];

  function hold() {
    if (sheet.hidden) return;
    const rows = rowsNow();
    places = heldOrder(places, rows.map(nameOf));
    const held = rows.map((row) => places.indexOf(nameOf(row)) + 1);
    rows.forEach((row, index) => (row.style[along] = String(held[index])));
    whenHeld?.(held.some((place, index) => place < held[index - 1]));
  }

  function release() {
    places = [];
    hold();
  }

  new MutationObserver((changes) => changes.some(({ oldValue }) => oldValue !== null) && release()).observe(
    sheet,
    { attributeFilter: ["hidden"], attributeOldValue: true },
  );
  // A tick follows every drawing, and also brings the rows that show from a deadline.
  listen("tick", hold);
  return release;
}
