// @ts-check
// What one touch on the paper means, from the finger going down to its lifting.
import { boxAround, cornersOf, distance, onSheet, shifted, snapped, thinned } from "./geometry.js";

/**
 * @typedef {import("./geometry.js").Point} Point
 * @typedef {import("./paper.js").Mark} Mark
 * @typedef {import("./paper.js").Paper} Paper
 * @typedef {(trail: Point[], dragged: boolean) => Point[] | null} Stroke The mark's points after this much.
 */

const SMALLEST = 40;
const TAPPED_AREA = [240, 170];
const COLLAPSE_MARGIN = 45;

/** A box from `fixed` to `corner`, or null for a sliver. @param {Point} fixed @param {Point} corner */
const boxed = (fixed, corner) =>
  fixed.every((value, axis) => Math.abs(value - corner[axis]) >= SMALLEST) ? [fixed, corner] : null;

/** @param {Paper} paper @param {Mark[]} marks @param {Mark} mark @returns {(point: Point) => Point} */
function snapFor(paper, marks, mark) {
  const others = marks.filter((each) => each.place && each.id !== mark.id);
  const walls = mark.symbol === "area" ? [...paper.outline, ...others.flatMap((each) => each.points)] : [];
  return (point) => snapped(point, walls, paper.reach / 2);
}

/** A tap rings the building with its collapse zone, or puts down an area of a useful size. @returns {Point[]} */
function tappedBox(/** @type {Paper} */ paper, /** @type {Mark} */ { symbol }, /** @type {Point} */ [x, y]) {
  const [width, height] = TAPPED_AREA;
  if (symbol === "area")
    return shifted(
      [
        [0, 0],
        [width, height],
      ],
      x - width / 2,
      y - height / 2,
    );
  const [first, , last] = cornersOf(boxAround(paper.outline));
  return [
    onSheet([first[0] - COLLAPSE_MARGIN, first[1] - COLLAPSE_MARGIN]),
    onSheet([last[0] + COLLAPSE_MARGIN, last[1] + COLLAPSE_MARGIN]),
  ];
}

/** @param {Paper} paper @param {Mark[]} marks @param {Mark} mark @returns {Stroke} */
export function drawing(paper, marks, mark) {
  const [form, snap] = [paper.formOf(mark), snapFor(paper, marks, mark)];
  if (form === "spot") return (trail) => trail.slice(-1);
  if (form === "line") return (trail, dragged) => (dragged ? trail : null);
  return (trail, dragged) =>
    dragged ? boxed(snap(trail[0]), snap(trail.at(-1))) : tappedBox(paper, mark, trail[0]).map(snap);
}

/** @param {Mark} mark @returns {Stroke} */
export function moving({ points }) {
  return (trail, dragged) =>
    dragged ? shifted(points, trail.at(-1)[0] - trail[0][0], trail.at(-1)[1] - trail[0][1]) : null;
}

/** Null unless the finger is on a corner of the box. @param {Paper} paper @param {Mark[]} marks @param {Mark} mark
 * @param {Point} point @returns {Stroke | null} */
export function resizing(paper, marks, mark, point) {
  const corners = paper.formOf(mark) === "box" ? cornersOf(boxAround(mark.points)) : [];
  const [held, snap] = [
    corners.findIndex((each) => distance(each, point) <= paper.reach),
    snapFor(paper, marks, mark),
  ];
  return held < 0
    ? null
    : (trail, dragged) => (dragged ? boxed(corners[(held + 2) % 4], snap(trail.at(-1))) : null);
}

/** The points as an entry gives them, within its limit. @param {Paper} paper @param {Point[]} points */
export const finished = (paper, points) => paper.forEntry(thinned(points, paper.given("limits").points));
