// Lays the entries that the server has not drawn yet over its last board.
import { alertParts } from "./alerts.js";
import { standing, totalInside } from "./count.js";
import { evacuationParts } from "./evacuation.js";
import { logRow, markControl } from "./marks.js";
import { maydayParts } from "./mayday.js";
import { nearestParts } from "./nearest.js";
import { drawChanges } from "./parts.js";
import { reckon, servedFacts } from "./reckoning.js";
import { rollChoices, rollParts, rollRows } from "./roll.js";
import { drawTiles } from "./scene.js";
import { tidied } from "./words.js";

const isOpen = (name) => !document.getElementById(`sheet-${name}`).hidden;

/** With a row for each crew, these lists are most of the work. In a hurry they wait, unless they are in view. */
function listsWanted({ brief }) {
  const nearestShows = isOpen("mayday") && document.getElementById("near-par");
  return [
    (!brief || isOpen("par")) && rollRows,
    (!brief || isOpen("par-several")) && rollChoices,
    (!brief || nearestShows) && nearestParts,
  ].filter(Boolean);
}

function drawLog(draft, items, counted) {
  for (const [turn, item] of items.entries()) {
    const { id, kind, entry: target } = item.entry;
    const struck =
      items.some(({ entry }) => entry.kind === "strike" && entry.entry === id) &&
      !counted.some((entry) => entry.id === id);
    // A radio line's words stand or fall with the entry that they gave.
    if (!struck || kind !== "radio") logRow(draft, item, { turn, struck });
    if (kind === "strike") draft.edit(`log-${target}`)?.element.classList.add("pending", "struck");
  }
}

export function layOver(draft, items) {
  if (!items.length) return;
  const entries = items.map(({ entry, starts }) =>
    tidied(starts ? { ...entry, kind: "details", at: entry.dispatched_at } : entry),
  );
  const [before, counted] = [servedFacts(), standing(entries)];
  drawLog(draft, items, counted);
  const after = reckon(before, entries);
  draft.edit("gauges").element.querySelector("#inside").textContent = totalInside(after);
  drawTiles(
    draft,
    before,
    after,
    new Set(counted.filter(({ kind }) => !["acknowledge", "note"].includes(kind)).map(({ unit }) => unit)),
  );
  for (const partsOf of [rollParts, evacuationParts, maydayParts, ...listsWanted(draft)])
    drawChanges(draft, [...partsOf(before)], partsOf(after));
  const alerts = alertParts(draft, before);
  drawChanges(draft, alerts, alertParts(draft, after, alerts));
  counted.forEach((entry) => markControl(draft, entry, after));
}
