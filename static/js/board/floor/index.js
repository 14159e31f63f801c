// @ts-check
// The floor: what the board shows of unsent entries with neither the server nor the engine. It judges nothing and
// raises no alert but a MAYDAY's. It writes down what was tapped, and lets the rest look stale.
import { followCrews } from "./crews.js";
import { standing } from "./entries.js";
import { drawEvacuation } from "./evacuation.js";
import { drawLog, markControls } from "./marks.js";
import { drawMaydays } from "./mayday.js";
import { drawPar } from "./par.js";
import { markStale } from "./stale.js";
import { drawTiles } from "./tiles.js";

/**
 * @typedef {object} Floor What each of its parts draws from.
 * @property {import("../../live/screen.js").Draft} draft
 * @property {import("./entries.js").Entry[]} entries
 * @property {Map<string, import("./crews.js").Crew>} crews
 * @property {{ onRoll: string[], parOpen: boolean, evacuatedAt?: number, names: Record<string, string> }} facts
 * @property {boolean} alone Whether it must serve for more than the moment that an answer takes.
 */

/**
 * @param {import("../../live/screen.js").Draft} draft
 * @param {import("./entries.js").Item[]} items
 * @param {boolean} alone
 */
export function layFloor(draft, items, alone) {
  const entries = standing(items);
  drawLog(draft, items, entries);
  const facts = JSON.parse(draft.get("facts").element.getAttribute("value"));
  const floor = { draft, entries, crews: followCrews(draft, entries), facts, alone };
  for (const draw of [drawMaydays, drawTiles, drawPar, drawEvacuation, markControls]) draw(floor);
  if (alone) markStale(draft);
}
