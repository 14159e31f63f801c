// For a board opened ten minutes in: who is here, in what order, and who went in when.
import { now } from "../live/time.js";
import { on } from "../page.js";
import { unitsTypedIn } from "../units/add-units.js";
import { readUnits } from "../units/call-signs.js";
import { Complaint, read } from "./fields.js";
import { builders } from "./forms.js";
import { crewOn, tileOf } from "../scene/tiles.js";

const form = document.querySelector("[data-builds=catch-up]");
const table = form.querySelector("tbody");
const cell = (row, column) => row.querySelector(`[data-column=${column}]`);
const iso = (instant) => new Date(instant).toISOString();

function rowFor({ unit, staffing }) {
  const kept = [...table.rows].find((row) => row.cells[0].textContent === unit);
  const row = kept ?? form.querySelector("template").content.firstElementChild.cloneNode(true);
  row.cells[0].textContent = unit;
  if (staffing !== undefined) cell(row, "staffing").value = staffing;
  return row;
}

function readRow(row) {
  const values = [...row.querySelectorAll("[data-column]")].map((field) => [
    field.dataset.column,
    read(field),
  ]);
  const crew = { row, unit: row.cells[0].textContent, ...Object.fromEntries(values) };
  if (Date.parse(crew.arrived) - Date.parse(crew.entered) > 1000) {
    throw new Complaint(cell(row, "entered"), "That is before it arrived.");
  }
  return crew;
}

/** An arrival with no time gets the latest that keeps the order typed and comes before its own entry. */
function timeArrivals(crews) {
  let latest = now() - 1000;
  for (const crew of [...crews].reverse()) {
    const given = Date.parse(crew.arrived);
    if (given > latest + 60_000)
      throw new Complaint(cell(crew.row, "arrived"), "That is after the next unit arrived.");
    latest = Math.min(latest, given || Infinity, Date.parse(crew.entered) || Infinity) - 1;
    crew.arrivedAt = iso(latest);
  }
}

function entriesFor({ unit, staffing, count, place, task, entered, arrivedAt }) {
  const arrival = { kind: "status", unit, status: "on_scene", staffing, at: arrivedAt };
  // Its "responding" may have been logged just now, and would stand if it were the later word.
  const overtaken = tileOf(unit) && crewOn(tileOf(unit)).status !== "on_scene";
  const work =
    count || entered
      ? { kind: "entry", unit, count, place, task, ...(entered && { at: entered }) }
      : (place || task) && { kind: "assign", unit, place, task };
  return [arrival, overtaken && { kind: "status", unit, status: "on_scene" }, work].filter(Boolean);
}

builders["catch-up"] = () => {
  table.replaceChildren(...unitsTypedIn(form.elements.units).map(({ unit }) => rowFor({ unit })));
  const crews = [...table.rows].map(readRow);
  const [dispatched, commander] = [form.elements.dispatched_at, form.elements.commander].map(read);
  timeArrivals(crews);
  const entries = [
    dispatched && { kind: "details", dispatched_at: dispatched },
    ...crews.flatMap(entriesFor),
    commander && { kind: "command", unit: commander },
  ];
  return { entries: entries.filter(Boolean), label: "catch-up" };
};

on("input", "[data-builds=catch-up] [name=units]", (field) =>
  table.replaceChildren(...readUnits(field.value).map(rowFor)),
);
on("reset", "[data-builds=catch-up]", () => table.replaceChildren());
