// @ts-check
// Lays the places that a crew can be sent to over the plan, and stands each crew in its area.
import { make } from "../page.js";
import { plain } from "./editor.js";
import { boxAround, overlap } from "./geometry.js";
import { chipFor, fillWith } from "./views.js";

/**
 * @typedef {import("./editor.js").Editor} Editor
 * @typedef {import("./geometry.js").Box} Box Here, in pixels.
 * @typedef {{ place: string, words: string, hazard?: boolean, box: Box, holdsCrews?: boolean }} Target
 */

const CHIP = { height: 48, gap: 2 };
// A chip's width in each of its two forms, for a call sign of this many letters.
const WIDE = (letters) => Math.max(104, Math.min(70 + 10 * letters, 180));
const NARROW = (letters) => Math.min(31 + 9 * letters, 150);
// An area's name is written across its top.
const NAME_HEIGHT = 19;
const STEP = 6;
const TARGET = 48;

/** @param {HTMLElement} element @param {Box} box */
function setBox(element, { x, y, width, height }) {
  Object.assign(element.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  return element;
}

/** @param {number[]} centre @param {number} side @returns {Box} */
const square = ([x, y], side) => ({ x: x - side / 2, y: y - side / 2, width: side, height: side });

/** Largest first, so that each can be tapped. @param {Editor} editor @returns {Target[]} */
function targetsOf(editor) {
  const { paper, layer } = editor;
  const { unit } = paper;
  const inPixels = (points) => points.map((point) => point.map((value) => Math.round(value / unit)));
  const areas = editor
    .marks()
    .filter(({ place }) => place)
    .map(({ place, words, hazard, points }) => ({
      place,
      words,
      hazard,
      box: boxAround(inPixels(points)),
      holdsCrews: true,
    }))
    .sort((one, other) => other.box.width * other.box.height - one.box.width * one.box.height);
  if (!paper.find("[data-building]")) return areas;
  // Once a floor has areas, a crew drawn between them would seem to be where nobody said that it was.
  const floor = {
    place: layer,
    words: paper.find('[data-layer][aria-pressed="true"]').firstChild.textContent,
    hazard: true,
    box: boxAround(inPixels(paper.outline)),
    holdsCrews: !areas.some(({ hazard }) => hazard),
  };
  const sides = paper.all("[data-side]").map((text) => ({
    place: text.dataset.side,
    words: `Side ${text.textContent.trim()}`,
    box: square(inPixels([["x", "y"].map((axis) => text.getAttribute(axis))])[0], TARGET),
  }));
  return [floor, ...sides, ...areas];
}

/** The first room for a chip in a box that is clear of these others. @param {Box} box @param {Box[]} taken */
function roomIn(box, width, taken) {
  const { height, gap } = CHIP;
  for (let y = box.y + NAME_HEIGHT; y + height <= box.y + box.height; y += STEP)
    for (let x = box.x + gap; x + width <= box.x + box.width; x += STEP)
      if (!taken.some((other) => overlap(other, { x, y, width, height }))) return { x, y, width, height };
  return null;
}

/**
 * Where each of these crews stands, if it has room. It covers a symbol only if it must.
 * @param {HTMLElement[]} tiles @param {Box} box @param {(letters: number) => number} width
 * @param {Box[]} taken @param {Box[]} symbols
 */
function arrange(tiles, box, width, taken, symbols) {
  /** @type {Map<HTMLElement, Box>} */
  const rooms = new Map();
  for (const tile of tiles) {
    const own = width(tile.dataset.unit.length);
    const others = [...taken, ...rooms.values()];
    const room = roomIn(box, own, [...others, ...symbols]) ?? roomIn(box, own, others);
    if (room) rooms.set(tile, room);
  }
  return rooms;
}

/** @param {HTMLElement} tile */
const placeOf = (tile) => plain(tile.closest(".target")?.getAttribute("data-place") ?? "");

/** Each layer's button says how many are inside on it, and whether a MAYDAY is. @param {Editor} editor @param {HTMLElement[]} tiles */
function countByLayer({ paper }, tiles) {
  const areas = new Map(paper.marks().map(({ place, level }) => [plain(place ?? ""), level]));
  const levelOf = (/** @type {HTMLElement} */ tile) =>
    areas.get(placeOf(tile) || null) ||
    tile.closest("[data-storey]")?.getAttribute("data-storey") ||
    placeOf(tile);
  const sought = paper.all("[data-sought-on]").map(({ dataset }) => dataset.soughtOn);
  for (const button of paper.all("[data-layer]")) {
    const here = tiles.filter((tile) => levelOf(tile) === button.dataset.layer);
    const people = here.reduce((sum, tile) => sum + Number(tile.dataset.inside), 0);
    const mayday = sought.includes(button.dataset.layer);
    button.classList.toggle("danger", mayday);
    button.querySelector("small").textContent = mayday ? "MAYDAY" : people ? `${people} inside` : "";
  }
}

/**
 * Returns the tiles that it drew. No chip covers another: a crew with no room is left for the list under the plan.
 * @param {Editor} editor @param {HTMLElement[]} tiles
 */
export function standCrews(editor, tiles) {
  const { paper } = editor;
  const { unit } = paper;
  const targets = targetsOf(editor);
  const spots = editor.marks().filter((mark) => paper.formOf(mark) === "spot");
  const symbols = spots.map(({ points }) =>
    square(
      points[0].map((value) => value / unit),
      44 / unit,
    ),
  );
  /** @type {Map<HTMLElement, Box>} */
  const stood = new Map();
  const elements = targets.map(({ place, words, hazard, box, holdsCrews }, index) => {
    const label = make("button", { type: "button", class: "label" }, words);
    const target = make(
      "div",
      { class: "target", "data-place": place, "data-hazard": hazard ? "" : null },
      label,
    );
    const here = tiles.filter((tile) => holdsCrews && !stood.has(tile) && placeOf(tile) === plain(place));
    here.sort((one, other) => +other.matches(".alarmed") - +one.matches(".alarmed"));
    const taken = [...stood.values(), ...targets.slice(index + 1).map((each) => each.box)];
    const [wide, narrow] = [WIDE, NARROW].map((width) => arrange(here, box, width, taken, symbols));
    for (const [tile, room] of narrow.size > wide.size ? narrow : wide) {
      const chip = setBox(chipFor(tile), { ...room, x: room.x - box.x, y: room.y - box.y });
      chip.classList.toggle("narrow", narrow.size > wide.size);
      target.append(chip);
      stood.set(tile, room);
    }
    const listed = here.filter((tile) => !stood.has(tile));
    if (listed.length)
      target.append(make("em", {}, `+ ${listed.map(({ dataset }) => dataset.unit).join(", ")}`));
    return setBox(target, box);
  });
  fillWith(paper.find(".plan-crews"), elements);
  countByLayer(editor, tiles);
  return stood.keys();
}
