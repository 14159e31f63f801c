// @ts-check
// While a sheet is open, each row of its grid keeps the place that it first had. A new row goes last, and a row that
// goes leaves a gap, so a tap meant for one crew never lands on another.
import { listen } from "../page.js";

/**
 * @param {HTMLElement} sheet
 * @param {() => HTMLElement[]} rowsNow The rows, in the order that they would have if nothing were held.
 * @param {(row: HTMLElement) => string} nameOf
 * @param {{ along?: "gridRow" | "gridColumn", whenHeld?: (outOfOrder: boolean) => void }} [options]
 * @returns {() => void} Lets the rows take their proper order again.
 */
export function holdPlaces(sheet, rowsNow, nameOf, { along = "gridRow", whenHeld } = {}) {
  /** @type {Map<string, number>} */
  const places = new Map();

  function hold() {
    if (sheet.hidden) return;
    const held = rowsNow().map((row) => {
      const name = nameOf(row);
      if (!places.has(name)) places.set(name, places.size + 1);
      row.style[along] = String(places.get(name));
      return places.get(name);
    });
    whenHeld?.(held.some((place, index) => place < held[index - 1]));
  }

  function release() {
    places.clear();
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
