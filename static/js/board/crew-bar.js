// Tap a crew, then tap a place, or a button on the bar that takes the note's place.
import { moveAhead } from "../live/screen.js";
import { announce, listen, on, setHidden, setText } from "../page.js";
import { addTo, mayRecord, record } from "./record.js";
import { openSheet } from "./sheets.js";
import { allTiles, crewOn, tileOf } from "../scene/tiles.js";

const bar = document.getElementById("crew-bar");
/** `{ unit, step }`, with the `entry` that the step adds to or the `place` that it asks about. */
let selected = null;

const crew = () => crewOn(tileOf(selected.unit));
const placeName = (target) => target.querySelector(".label").firstChild.textContent.trim();

function show() {
  if (selected && (!tileOf(selected.unit) || !mayRecord())) selected = null;
  for (const tile of allTiles()) {
    const pressed = String(tile.dataset.unit === selected?.unit);
    if (tile.getAttribute("aria-pressed") !== pressed) tile.setAttribute("aria-pressed", pressed);
  }
  document.body.classList.toggle("choosing-place", selected?.step === "choose");
  setHidden(bar, !selected);
  announce("selected", selected?.unit);
  if (!selected) return;
  const chosen = crew();
  const words = { ...chosen, duty: chosen.duty?.label, dutyTask: chosen.duty?.task };
  if (chosen.duty && chosen.state !== "outside") words.duty = `On scene, ${chosen.duty.label}`;
  for (const blank of bar.querySelectorAll("[data-crew]"))
    setText(blank, String(words[blank.dataset.crew] ?? ""));
  for (const step of bar.querySelectorAll("[data-step]"))
    setHidden(step, step.dataset.step !== selected.step);
  for (const button of bar.querySelectorAll("[data-when]")) {
    setHidden(
      button,
      !button.dataset.when
        .split(" ")
        .some((when) => when === chosen.state || (when === "duty" && chosen.duty)),
    );
  }
  announce("bar-shown", tileOf(selected.unit));
}

function goTo(step, more = {}) {
  selected = step && { ...selected, step, ...more };
  show();
}

export const select = (unit) => goTo("choose", { unit, entry: null, place: null });
export const deselect = () => goTo(null);

/** What a sheet opened from the bar starts with. */
export function crewFill() {
  const { unit, status, staffing } = crew();
  const team = [..."BCDEFGH"].map((letter) => `${unit}-${letter}`).find((name) => !tileOf(name));
  // A team that was split off most likely rejoins the crew that it came from.
  const parent = /^(.+)-[B-H]$/.exec(unit)?.[1];
  return {
    unit,
    status,
    staffing,
    crew: team,
    to: parent && tileOf(parent) ? parent : undefined,
    place: selected.entry?.place,
  };
}

function order(fields, words) {
  return record({ unit: selected.unit, ...fields }, words)[0];
}

/** Sends the selected crew to a place, or to one of the posts around the building. */
export function sendTo(target) {
  const { place, hazard, orders, thenAsks } = target.dataset;
  const [name, { inside }] = [placeName(target), crew()];
  // An area on the plan holds no tiles of its own.
  const slot = target.querySelector("[data-slot]");
  if (hazard !== undefined && slot) moveAhead(tileOf(selected.unit), slot.dataset.slot);
  if (hazard !== undefined && !inside) {
    // It is inside from this tap, on its staffing. Waiting for the head count could leave it off the board.
    goTo("count", { entry: order({ kind: "entry", place }, `in to ${name}`) });
  } else if (hazard === undefined && inside) {
    // Only an exit report takes people off the count, so ask.
    goTo("leaving", { place: orders ? JSON.parse(orders) : { kind: "assign", place }, name });
  } else if (orders && JSON.parse(orders).kind === "command") {
    const { unit, status } = crew();
    const arrival = status === "on_scene" ? [] : [{ kind: "status", unit, status: "on_scene" }];
    record([...arrival, { kind: "command", unit }], `${unit} in command`);
    deselect();
  } else {
    const entry = order(orders ? JSON.parse(orders) : { kind: "assign", place }, `to ${name}`);
    goTo(thenAsks ?? null, { entry });
  }
}

on("click", "main :is(.tile, .crew-chip)", (tile) => {
  if (tile.dataset.unit === selected?.unit && selected.step === "choose") deselect();
  else select(tile.dataset.unit);
});

// In the capture phase, so that a place's own button does not also open its sheet.
document.addEventListener(
  "click",
  (event) => {
    const target = !event.target.closest(".tile, .crew-chip") && event.target.closest(".target");
    if (!target) return;
    if (selected && !selected.entry) {
      event.preventDefault();
      sendTo(target);
    } else if (selected) {
      event.preventDefault();
      deselect();
    } else if (target.dataset.place && event.target.closest(".label:not([data-opens])") && mayRecord()) {
      openSheet("place", { place: placeName(target) });
    }
  },
  true,
);

on("click", "#crew-bar [data-does]", (button) => {
  const { unit, place } = selected;
  const entry = { unit, ...JSON.parse(button.dataset.does) };
  if (button.dataset.count) entry.count = crew()[button.dataset.count];
  const allOut = entry.kind === "exit" && entry.count >= crew().inside;
  const words = entry.kind === "exit" ? `out with ${entry.count}` : button.textContent.trim();
  record(allOut && place ? [entry, { unit, ...place }] : entry, `${unit} ${words}`);
  deselect();
});

on("click", "#crew-bar [data-adds]", (button) => {
  const entry = addTo(
    selected.entry,
    JSON.parse(button.dataset.adds),
    `${selected.unit}: ${button.textContent}`,
  );
  goTo(selected.step === "count" ? "task" : null, { entry });
});

on("click", "#crew-bar [data-not-in-yet]", () => {
  const { unit, entry } = selected;
  const taken = { kind: "strike", entry: entry.id, reason: "not in yet" };
  record([taken, { kind: "assign", unit, place: entry.place }], `${unit} not in yet`);
  deselect();
  openSheet("task", { unit });
});

on("click", "#crew-bar [data-still-in]", () => {
  if (selected.place.kind === "assign" || selected.place.kind === "command")
    order(selected.place, `to ${selected.name}`);
  deselect();
});

on("click", "#crew-bar [data-takes-duty]", () => {
  order(crew().duty.order, `as ${crew().duty.label}`);
  deselect();
});

on("click", "#crew-bar [data-staffs]", (button) => {
  order(
    { kind: "status", status: crew().status, staffing: Number(button.dataset.staffs) },
    `with ${button.textContent}`,
  );
  deselect();
});

on("click", "#crew-bar [data-goes-to]", (button) => goTo(button.dataset.goesTo));
on("click", "#crew-bar [data-deselect]", deselect);
on("keydown", "body", (_body, event) => event.key === "Escape" && deselect());
listen("undone", deselect);
listen("drawn", show);
