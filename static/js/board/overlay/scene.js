// Tiles as the count has them, and any place that one needs and the server has not drawn.
import { copyOf, make } from "../../page.js";
import { alertsOn } from "./alerts.js";
import { crewOf, isGone, missing, standsBy } from "./count.js";
import { keyFor, keyOf, phrase, placeLabel } from "./parts.js";
import { levelOf, taskLabel } from "./words.js";

// For each status, the tile's `data-state` and its slot. Any other status is that of a unit away with a patient.
const POSTS = {
  dispatched: ["dispatched", "responding"],
  responding: ["responding", "responding"],
  in_area: ["responding", "responding"],
  holding: ["staged", "staging"],
  staged: ["staged", "staging"],
  checked_in: ["staged", "staging"],
  rehab: ["rehab", "rehab"],
  on_scene: ["outside"],
};
const TOP = 999;

const isHazard = (place) => levelOf(place, TOP) != null || /^exposure |^(hot|warm) zone$/.test(place);
const drawnPlace = (draft, place, hazard) =>
  draft.find(({ dataset }) => dataset.place === place, hazard ? "hazard-zone" : "outside")?.element;

function height(place) {
  const level = levelOf(place, TOP);
  if (level == null) return place.startsWith("exposure ") ? "4 0 99" : "3 0 99";
  return level > TOP ? `${TOP + 1 - level} 0 0` : level ? `1 ${-level} 0` : "2 1 0";
}

/** The slot for the tiles at a place, which is drawn if it is not there. */
export function slotAt(draft, place, hazard) {
  let target = drawnPlace(draft, place, hazard);
  if (!target) {
    target = Object.assign(copyOf(hazard ? "blank-level" : "blank-area"), {
      id: `${hazard ? "level" : "area"}-${keyFor(place)}`,
    });
    Object.assign(target.dataset, { place, order: hazard ? height(place) : TOP });
    target.querySelector(".label").textContent = placeLabel(place) || "Place not given";
    target.querySelector("[data-slot]").dataset.slot = `at-${target.id}`;
    draft.add(hazard ? "hazard-zone" : "outside", target);
  }
  return target.querySelector("[data-slot]").dataset.slot;
}

function slotFor(draft, state, crew) {
  const { place, task } = crew;
  if (crew.inside) return slotAt(draft, place ?? "", true);
  if (isGone(crew) || crew.attachedTo) return "gone";
  if (crew.unit === state.commander && ["responding", "staging"].includes(POSTS[crew.status]?.[1]))
    return "command-post";
  if (crew.status !== "on_scene") return POSTS[crew.status]?.[1] ?? "away";
  if (crew.unit === state.commander) return "command-post";
  if (standsBy(crew)) return "standby";
  if (place && !isHazard(place) && !drawnPlace(draft, place, true)) return slotAt(draft, place, false);
  return (task || place) && (!crew.outSince || crew.assignedAt > crew.outSince) ? "assigned" : "unassigned";
}

const posting = (state, crew) =>
  crew &&
  JSON.stringify([
    crew.inside > 0,
    crew.status,
    crew.attachedTo,
    crew.place,
    crew.task,
    crew.unit === state.commander,
  ]);
const figures = (crew) => crew && JSON.stringify([crew.inside, crew.expected, crew.staffing, crew.since]);

function fill(tile, crew, alerts) {
  const { unit, inside, expected, staffing, status, assumed } = crew;
  const state = inside ? "inside" : isGone(crew) ? "gone" : (POSTS[status]?.[0] ?? "away");
  const time = tile.querySelector("time");
  const [since, due] = [
    crew.since ?? (tile.dataset.state === "inside" ? crew.outSince : time.dataset.since),
    alerts.find((alert) => alert.due)?.due,
  ];
  time.replaceWith(make("time", { "data-since": since, "data-due": due }));
  Object.assign(tile.dataset, {
    unit,
    state,
    status,
    inside,
    expected: expected ?? "",
    staffing: staffing ?? "",
    at: crew.place ?? "",
  });
  tile.toggleAttribute("data-assumed", Boolean(assumed));
  if (inside || crew.assignedAt) delete tile.dataset.duty;
  const count = inside || (standsBy(crew) && crew.taskCount) || staffing;
  tile.querySelector("b").textContent = unit;
  tile.querySelector(".count").textContent =
    (missing(crew) ? `${inside}/${expected}` : count ? `×${count}` : "") + (assumed ? "?" : "");
}

function label(tile, crew, alarm) {
  const words = phrase("not sent yet", crew.attachedTo ? `With ${crew.attachedTo}` : taskLabel(crew.task));
  tile.querySelector("small").replaceChildren(...(alarm ? [make("strong", {}, alarm), " "] : []), words);
  tile.classList.toggle("alarmed", Boolean(alarm));
  tile.classList.add("pending");
}

function tileFor(draft, crew) {
  const id = `tile-${keyOf(crew)}`;
  if (draft.get(id)) return draft.edit(id);
  const tile = Object.assign(copyOf("blank-tile"), { id });
  tile.dataset.order = crew.order;
  tile.classList.toggle("long", crew.unit.length > 7);
  return draft.add("unassigned", tile);
}

/** `named` are the units that an unsent entry names. */
export function drawTiles(draft, before, after, named) {
  const [alertsBefore, alertsAfter] = [before, after].map((state) => [...alertsOn(state)]);
  for (const crew of after.crews) {
    const served = crewOf(before, crew.unit);
    const [was, alerts] = [alertsBefore, alertsAfter].map((all) =>
      all.filter(({ unit }) => unit === crew.unit),
    );
    const [alarmWas, alarm] = [was, alerts].map((its) => its.find(({ word }) => word)?.word);
    const moved = posting(before, served) !== posting(after, crew);
    if (!moved && !named.has(crew.unit) && alarm === alarmWas && figures(served) === figures(crew)) continue;
    const fragment = tileFor(draft, crew);
    // An alarm that only the server knows stays on the tile.
    const servedAlarm =
      fragment.element.matches(".alarmed") && fragment.element.querySelector("strong").textContent;
    fill(fragment.element, crew, alerts);
    label(fragment.element, crew, alarm ?? (servedAlarm !== alarmWas && servedAlarm));
    if (moved) fragment.slot = slotFor(draft, after, crew);
  }
  for (const crew of before.crews.filter(({ unit }) => !crewOf(after, unit)))
    draft.remove(`tile-${keyOf(crew)}`);
}
