// One act for several crews: a supervisor's answer to the PAR, and a withdrawal.
import { Complaint, read, unitChip } from "../board/fields.js";
import { builders } from "../board/forms.js";
import { allTiles, crewOn } from "../scene/tiles.js";
import { listen, make, on } from "../page.js";

function chosenOn(form) {
  const chosen = [...form.querySelectorAll("[type=checkbox]:checked")];
  if (!chosen.length) throw new Complaint(form.querySelector("[name]"), "Choose at least one crew.");
  return chosen;
}

builders["par-several"] = (form) => {
  const supervisor = read(form.elements.supervisor) ?? "a supervisor";
  const entries = chosenOn(form).map((box) => {
    const field = box.closest(".choice").querySelector("[data-read-as]");
    const count = read(field);
    if (count === undefined) throw new Complaint(field, `Give the count for ${box.value}.`);
    return { kind: "par_answer", unit: box.value, count, supervisor };
  });
  return { entries, label: `PAR for ${entries.map((entry) => entry.unit).join(", ")}` };
};

builders.withdraw = (form) => {
  const units = chosenOn(form).map((box) => box.value);
  return {
    entries: [{ kind: "withdraw", units, to: read(form.elements.to) }],
    label: `withdraw ${units.join(", ")}`,
  };
};

function placeRow(place, crews) {
  const all = make("button", { type: "button", class: "whole-place" }, `All of ${place || "no place given"}`);
  return make("div", { class: "row" }, all, ...crews.map(({ unit }) => unitChip(unit)));
}

listen("sheet-opened", (sheet) => {
  const list = sheet.querySelector("[data-crews-inside]");
  if (!list) return;
  const inside = allTiles()
    .map(crewOn)
    .filter((crew) => crew.inside);
  const places = [...new Set(inside.map((crew) => crew.place))];
  list.replaceChildren(
    ...places.map((place) =>
      placeRow(
        place,
        inside.filter((crew) => crew.place === place),
      ),
    ),
  );
  if (!inside.length) list.textContent = "Nobody is shown inside.";
});

on("click", ".whole-place", (button) =>
  button.parentNode.querySelectorAll("input").forEach((box) => (box.checked = true)),
);
