// @ts-check
// What the surroundings give the rest of the board: the nearest hydrants, the building's size, the plan's outline.
import { mayRecord } from "../board/record.js";
import { queue } from "../outbox/outbox.js";
import { recall, remember } from "../outbox/store.js";
import { listen, make, page } from "../page.js";
import { fillWith } from "../plan/views.js";
import { described, hydrantRow } from "./hydrants.js";
import { building, located } from "./locating.js";
import { around, facts } from "./surroundings.js";

const USABLE_LISTED = 5;
const MOST_LISTED = 8;
const FURTHEST_FEET = 10 * 5280;
const STARTED = "plans-from-footprints";
const sheet = document.getElementById("sheet-water");

/** Those that are out of service stay on the list, since a crew may be heading for one. @param {any[]} all */
function nearest(all) {
  const usable = all.filter((each) => !each.out_of_service).slice(0, USABLE_LISTED);
  const closer = all.filter((each) => each.out_of_service && each.feet <= (usable.at(-1)?.feet ?? Infinity));
  const listed = [...usable, ...closer.slice(0, MOST_LISTED - USABLE_LISTED), all.find((each) => each.draft)];
  return all.filter((each) => listed.includes(each));
}

/** @param {import("./locating.js").Located} here */
function nearestRows({ at, source, doubt }) {
  const rows = nearest(described(around().hydrants, at).filter((each) => each.feet < FURTHEST_FEET)).map(
    hydrantRow,
  );
  const warning = doubt && make("strong", { class: "overdue" }, `Uncertain. ${doubt}`);
  const heading = make("p", { class: "hint" }, `The nearest, as the crow flies. ${source}. `, warning);
  return rows.length ? [heading, ...rows] : [];
}

function sizeButtons() {
  const { length, width } = building() ?? {};
  if (!length) return [];
  const entry = JSON.stringify({ kind: "fire_size", length, width });
  const words = `Use the footprint: ${length} by ${width} ft`;
  return [make("button", { type: "button", class: "writes", "data-record": entry }, words)];
}

function drawSheet() {
  if (sheet.hidden) return;
  const here = located();
  fillWith(sheet.querySelector("[data-nearest]"), here ? nearestRows(here) : []);
  fillWith(sheet.querySelector("[data-footprint]"), sizeButtons());
}

/** Once for each incident, so that an outline which was struck does not come back. It is no tap, so Undo skips it. */
function startPlan() {
  const [here, started] = [located(), recall(STARTED, [])];
  const blankPlanIsOpen = document.querySelector('.scene[data-view="plan"]') && !facts().planDrawn;
  // A tablet's position is where the chief parked, which may be beside another building.
  const sure = here && !here.doubt && !facts().marks.incident?.within;
  if (
    !blankPlanIsOpen ||
    !sure ||
    !building() ||
    !mayRecord("plan_outline") ||
    started.includes(page.incident)
  )
    return;
  remember(STARTED, [...started.slice(-20), page.incident]);
  queue([building().entry], "The plan starts as the footprint");
}

for (const change of ["drawn", "surroundings", "sheet-opened"]) listen(change, drawSheet);
for (const change of ["view", "surroundings"]) listen(change, startPlan);
drawSheet();
startPlan();
