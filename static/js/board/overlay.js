// Lays entries that the server has not drawn yet over the board, marked as pending.
// It is not a second rules engine: it knows tiles, places, head counts and new MAYDAYs.
import { timeOfDay } from "../live/time.js";
import { copyOf } from "../page.js";
import { callSign } from "./call-signs.js";
import { crewOn } from "./tiles.js";

const USUAL_CREW = 2;
const STATUS_SLOTS = {
  dispatched: "responding", responding: "responding", staged: "staging", on_scene: "unassigned",
  rehab: "rehab", cancelled: "gone", released: "gone",
};

function logRow(draft, { entry, label }) {
  const row = Object.assign(copyOf("blank-log-row"), { id: `log-${entry.id}` });
  row.dataset.order = `${-Date.now() / 1000} ${-draft.changes.size}`;
  row.querySelector("time").textContent = timeOfDay(Date.parse(entry.at)).slice(0, 5);
  row.querySelector(".said").textContent = label;
  draft.add("log", row);
}

function tileFor(draft, entry) {
  const unit = callSign(entry.unit);
  const known = draft.find((element) => element.dataset.unit === unit);
  if (known) return draft.edit(known.element.id);
  const tile = Object.assign(copyOf("blank-tile"), { id: `new-${unit}` });
  Object.assign(tile.dataset, { unit, order: "999", inside: 0, expected: "", staffing: "", status: "on_scene", state: "outside" });
  tile.querySelector("b").textContent = unit;
  return draft.add("unassigned", tile);
}

function countInside(crew, entry) {
  if (entry.kind === "exit") return Math.max(0, crew.inside - entry.count);
  if (entry.kind !== "entry") return crew.inside;
  if (!crew.inside || entry.separate) return crew.inside + (entry.count ?? (crew.staffing || USUAL_CREW));
  if (crew.assumed) return entry.count ?? crew.inside;
  if (crew.inside < crew.expected) return crew.inside + (entry.count ?? crew.expected - crew.inside);
  return Math.max(crew.inside, entry.count ?? 0);
}

function slotAt(draft, place, inside) {
  const drawn = draft.find(({ dataset }) => dataset.place === place?.toLowerCase() || dataset.place === place);
  const suits = place && drawn && "hazard" in drawn.element.dataset === Boolean(inside);
  return suits ? drawn.element.querySelector("[data-slot]").dataset.slot : undefined;
}

function changeTile(draft, entry) {
  const fragment = tileFor(draft, entry);
  const tile = fragment.element;
  const before = crewOn(tile);
  const inside = countInside(before, entry);
  const status = entry.status ?? (["entry", "assign"].includes(entry.kind) ? "on_scene" : before.status);
  const outside = { on_scene: "outside", cancelled: "gone", released: "gone" }[status] ?? status;
  Object.assign(tile.dataset, { inside, status, state: inside ? "inside" : outside });
  if (entry.staffing !== undefined) tile.dataset.staffing = entry.staffing;
  if (entry.kind === "entry") {
    tile.dataset.expected = before.inside && !before.assumed ? Math.max(inside, before.expected) : inside;
    tile.toggleAttribute("data-assumed", !entry.count && (!before.inside || before.assumed));
    if (!before.inside) tile.querySelector("time").dataset.since = Date.parse(entry.at);
  }
  const count = inside || tile.dataset.staffing;
  tile.querySelector(".count").textContent = count ? `×${count}` : "";
  tile.querySelector("small").textContent = "not sent yet";
  tile.classList.add("pending");
  const moved = !inside && (before.inside || status !== before.status) ? STATUS_SLOTS[status] : undefined;
  fragment.slot = slotAt(draft, entry.place, inside) ?? moved ?? fragment.slot;
  const total = draft.edit("gauges")?.element.querySelector("#inside");
  if (total) total.textContent = Number(total.textContent) + inside - before.inside;
}

/** It takes the id that the server will give it, so that what is typed into it survives the push. */
function maydayCard(draft, entry) {
  const card = Object.assign(copyOf("blank-mayday"), { id: `mayday-${entry.id}` });
  card.dataset.order = -Date.parse(entry.at) / 1000;
  card.querySelector("time").dataset.since = Date.parse(entry.at);
  card.classList.add("pending");
  for (const name of ["data-entry", "data-record", "data-fill", "data-box"]) {
    card.querySelectorAll(`[${name}]`).forEach((each) => each.setAttribute(name, each.getAttribute(name).replaceAll("NEW", entry.id)));
  }
  draft.add("maydays", card);
}

function markBox(draft, entry) {
  const name = `${entry.mayday ?? entry.unit ?? entry.worksheet}/${entry.step}/${entry.member ?? 1}`;
  const boxesIn = (element) => [...element.querySelectorAll("[data-box]")].filter((box) => box.dataset.box === name);
  // An order's step is both a line to say and a box of the checklist, in two fragments.
  const unmarked = (element) => boxesIn(element).some((box) => !box.matches(".pending"));
  for (let found = draft.find(unmarked); found; found = draft.find(unmarked)) {
    boxesIn(draft.edit(found.element.id).element).forEach((box) => box.classList.add("pending"));
  }
}

function markControl(draft, entry) {
  const isControl = ({ dataset }) =>
    (entry.kind === "benchmark" && !entry.place && dataset.benchmark === entry.name) ||
    (entry.kind === "par_answer" && dataset.roll === entry.unit) ||
    (entry.kind === "door_out" && dataset.visit === entry.visit) ||
    (entry.kind === "exit" && dataset.leaving === entry.unit) ||
    (entry.kind === "acknowledge" && dataset.code === entry.code && dataset.about === (entry.unit ?? ""));
  const header = { par_start: "par-button", par_end: "par-state", evacuate: "evacuation", strike: `log-${entry.entry}` };
  draft.edit(header[entry.kind] ?? draft.find(isControl)?.element.id)?.element.classList.add("pending");
  const nearby = entry.kind === "par_answer" && draft.find(({ dataset }) => dataset.near === entry.unit);
  if (nearby) draft.edit(nearby.element.id).element.classList.add("pending");
}

export function layOver(draft, items) {
  const struck = new Set(items.map(({ entry }) => entry.kind === "strike" && entry.entry));
  for (const item of items) {
    const { entry } = item;
    logRow(draft, item);
    if (struck.has(entry.id) || struck.has(entry.replaces)) continue;
    if (entry.unit && !["acknowledge", "note"].includes(entry.kind)) changeTile(draft, entry);
    if (entry.kind === "mayday" && !entry.replaces) maydayCard(draft, entry);
    if (entry.kind === "safety_step") markBox(draft, entry);
    markControl(draft, entry);
  }
}
