// @ts-check
// Ending an evacuation is an act of its own, and says first who is still inside or not clear.
import { Complaint, read } from "../board/fields.js";
import { builders } from "../board/forms.js";
import { fillIn, valuesOf } from "../board/sheets.js";
import { allTiles, crewOn } from "../scene/tiles.js";
import { listen, make, setText } from "../page.js";
import { pause } from "../board/questions.js";
import { soughtCrews } from "../mayday/marks.js";

const sheet = document.getElementById("sheet-end-evacuation");
const [list, button] = [sheet.querySelector("[data-owed]"), sheet.querySelector("[data-ends]")];

/** @type {(unit: string, ...words: string[]) => [string, string[]]} */
const fact = (unit, ...words) => [unit, words];

/** @returns {{ lines: string[], summary: string }} */
function owed() {
  const sought = soughtCrews();
  const inside = allTiles()
    .map(crewOn)
    .filter((crew) => crew.inside);
  const notClear = [...document.querySelectorAll("[data-not-clear]")].map((row) => row.dataset.leaving);
  const facts = new Map([
    ...[...sought].map((unit) => fact(unit)),
    ...inside.map((crew) => fact(crew.unit, `${crew.inside} inside`, crew.place)),
    ...notClear.map((unit) => fact(unit, "not reported clear")),
  ]);
  // A MAYDAY that names no crew marks no tile, and its member may be anywhere.
  /** @type {NodeListOf<HTMLInputElement>} */
  const named = document.querySelectorAll(".mayday:not(.cleared) .particulars [name=unit]");
  const nameless = [...named].some((field) => !field.defaultValue) ? ["MAYDAY open · crew not known"] : [];
  const people = inside.reduce((sum, crew) => sum + crew.inside, 0);
  const phrase = (/** @type {unknown[]} */ words, between = " · ") => words.filter(Boolean).join(between);
  return {
    lines: [
      ...nameless,
      ...[...facts].map(([unit, words]) => phrase([unit, sought.has(unit) && "MAYDAY open", ...words])),
    ],
    summary: phrase(
      [people && `${people} still inside`, notClear.length && `${notClear.length} not clear`],
      ", ",
    ),
  };
}

/** Whether anyone is inside, not clear or in a MAYDAY. @returns {boolean} */
export const anyoneOwed = () => owed().lines.length > 0;

function draw() {
  const aside = document.querySelector('#all-clear [data-opens="end-evacuation"] small');
  if (!aside && sheet.hidden) return;
  const { lines, summary } = owed();
  if (aside) setText(aside, summary);
  if (sheet.hidden || list.textContent === lines.join("")) return;
  list.replaceChildren(...lines.map((line) => make("li", {}, line)));
  setText(button, summary ? `End it with ${summary}` : "End the evacuation");
  button.className = lines.length ? "danger" : "primary";
  pause(sheet);
}

builders["end-evacuation"] = (form) => {
  const mode = form.elements.mode.value;
  if (!mode) throw new Complaint(form.elements.mode[0], "Choose the mode.");
  const entry = { kind: "all_clear", mode, instructions: read(form.elements.instructions) };
  return { entries: [entry], label: `all clear: ${mode}` };
};

listen("drawn", draw);
listen("sheet-opened", (opened) => {
  if (opened !== sheet) return;
  const current = document.querySelector("#gauges .mode b")?.textContent.trim().toLowerCase();
  fillIn(sheet, { mode: valuesOf(sheet).mode ?? current });
  draw();
});
draw();
