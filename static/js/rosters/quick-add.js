// The roster's units in the Add units sheet, one tap each.
import { ask } from "../ask.js";
import { callSign } from "../units/call-signs.js";
import { record } from "../board/record.js";
import { askHere } from "../engine/here.js";
import { allTiles } from "../scene/tiles.js";
import { SPARE, recall, remember } from "../outbox/store.js";
import { copyOf, listen, on, page, setText } from "../page.js";
import { whereElse } from "./elsewhere.js";

const KEPT = `${SPARE}roster`;
const FEW = 18;
const DOUBLE_TAP = 700;
const [section, list, search] = ["roster", "roster-units", "roster-search"].map((id) =>
  document.getElementById(id),
);
const byNumber = (one, other) => one.localeCompare(other, "en", { numeric: true });
const place = (each) => `${each.agency}|${each.station}|${each.call_sign}`;
const listed = new WeakMap();
let last = {};
let renamed = [];

function build(roster) {
  const sorted = [...roster].sort(
    (a, b) => Boolean(a.agency) - Boolean(b.agency) || byNumber(place(a), place(b)),
  );
  list.replaceChildren(
    ...sorted.map((apparatus) => {
      const button = copyOf("blank-roster-unit");
      button.querySelector("b").textContent = apparatus.call_sign;
      listed.set(button, apparatus);
      return button;
    }),
  );
  section.hidden = !roster.length;
  search.hidden = roster.length <= FEW;
  refresh();
}

function usually({ usual_staffing: staffing, tank_gallons: gallons, agency }) {
  return [staffing !== null && `×${staffing}`, gallons && `${gallons.toLocaleString("en")} gal`, agency]
    .filter(Boolean)
    .join(" · ");
}

/** A button keeps its place once its unit is added, so that the next tap lands where it was aimed. */
function refresh() {
  if (section.closest(".sheet").hidden) return;
  const here = new Set(
    allTiles()
      .filter((tile) => tile.dataset.state !== "gone")
      .map((tile) => tile.dataset.unit),
  );
  const sought = [search.value.trim(), callSign(search.value)].map((text) => text.toLowerCase());
  for (const button of list.children) {
    const apparatus = listed.get(button);
    const where = whereElse(apparatus.call_sign);
    const words = `${place(apparatus)}|${apparatus.type}`.toLowerCase();
    button.disabled = here.has(apparatus.call_sign) || renamed.includes(apparatus.call_sign);
    button.hidden = !sought.some((text) => words.includes(text));
    setText(
      button.querySelector("small"),
      button.disabled ? "✓ On the board" : where ? `⇄ On ${where}` : usually(apparatus),
    );
  }
}

/** The engine answers at once, from this device's copy. The server may know of a later change to the roster. */
async function load() {
  const [here, there] = [askHere("roster"), ask("roster")];
  const local = await here;
  show(local);
  const served = await there;
  show(served?.items && { ...served, renamed: local?.renamed ?? served.renamed });
}

function show(answer) {
  const roster = answer?.items;
  if (!roster) return;
  renamed = answer.renamed;
  remember(KEPT, roster);
  // New buttons would move the others, so they wait until the sheet is put away.
  if (section.closest(".sheet").hidden || !list.children.length) build(roster);
  else refresh();
}

on("click", "#roster-units button", (button, { timeStamp: at }) => {
  if (last.button === button && at - last.at < DOUBLE_TAP) return;
  last = { button, at };
  const { call_sign: unit, usual_staffing: staffing } = listed.get(button);
  const status = document.querySelector("[data-builds=units] [name=status]:checked")?.value ?? "responding";
  record({ kind: "status", unit, status, ...(staffing !== null && { staffing }) }, `${unit} added`);
});

if (section && page.records) {
  on("input", "#roster-search", refresh);
  for (const event of ["drawn", "elsewhere"]) listen(event, refresh);
  listen("sheet-opened", (sheet) => {
    if (!sheet.contains(section)) return;
    search.value = "";
    // The copy on this device serves when the link is down.
    build(recall(KEPT, []));
    load();
  });
  load();
}
