// @ts-check
// The sheet that adds several units at once.
import { on } from "../page.js";
import { ofAgency, readUnits } from "./call-signs.js";
import { Complaint, read } from "../board/fields.js";
import { builders } from "../board/forms.js";
import { crewOn, tileOf } from "../scene/tiles.js";

const PROGRESS = [
  "dispatched",
  "responding",
  "in_area",
  "holding",
  "staged",
  "checked_in",
  "on_scene",
  "rehab",
  "to_landing_zone",
  "at_landing_zone",
  "transporting",
  "at_hospital",
];
const LONGEST_CALL_SIGN = 80;

export function unitsTypedIn(field) {
  const units = readUnits(field.value);
  if (!units.length) throw new Complaint(field, "Type at least one call sign, such as E91.");
  if (units.some(({ unit }) => unit.length > LONGEST_CALL_SIGN))
    throw new Complaint(field, "One call sign is too long.");
  return units;
}

/** Typing a unit again must not send it back to "responding" once it is at work. */
function statusFor(unit, wanted) {
  const held = tileOf(unit) && crewOn(tileOf(unit)).status;
  return PROGRESS.indexOf(held) > PROGRESS.indexOf(wanted) ? held : wanted;
}

builders.units = (form) => {
  const [agency, type] = [form.elements.agency, form.elements.type].map(read);
  const units = unitsTypedIn(form.elements.units).map((each) => ofAgency(each, agency));
  return {
    entries: units.map((each) => ({
      kind: "status",
      ...each,
      agency,
      type,
      status: statusFor(each.unit, form.elements.status.value),
    })),
    label: `${units.map(({ unit }) => unit).join(", ")} added`,
    labels: units.map(({ unit }) => `${unit} added`),
  };
};

const preview = document.querySelector("[data-builds=units] [data-preview]");
const hint = preview.textContent;

on("input", "[data-builds=units] :is([name=units], [name=agency])", ({ form }) => {
  const units = readUnits(form.elements.units.value).map((each) =>
    ofAgency(each, form.elements.agency.value.trim()),
  );
  const said = ({ unit, staffing }) =>
    `${unit}${staffing ? ` ×${staffing}` : ""}${tileOf(unit) ? " (on the board)" : ""}`;
  preview.textContent = units.map(said).join(" · ") || hint;
});
on("reset", "[data-builds=units]", () => (preview.textContent = hint));
