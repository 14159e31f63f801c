// @ts-check
// Points, lines and boxes on a plan's sheet.

/**
 * @typedef {[number, number]} Point
 * @typedef {{ x: number, y: number, width: number, height: number }} Box
 */

export const SHEET = { width: 1000, height: 700, edge: 12 };

/** @param {number[]} numbers @returns {Point[]} */
export const inPairs = (numbers) => numbers.flatMap((x, at) => (at % 2 ? [] : [[x, numbers[at + 1]]]));

/** @param {string} text As in an SVG `points` attribute. */
export const readPoints = (text) => inPairs(text.split(/[ ,]/).map(Number));

/** @param {Point} one @param {Point} other */
export const distance = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);

/** @param {Point} point @returns {Point} */
export const onSheet = ([x, y]) => [
  Math.min(Math.max(x, SHEET.edge), SHEET.width - SHEET.edge),
  Math.min(Math.max(y, SHEET.edge), SHEET.height - SHEET.edge),
];

/** @param {Point[]} points @returns {Box} */
export function boxAround(points) {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** Clockwise from the top left. @param {Box} box @returns {Point[]} */
export const cornersOf = ({ x, y, width, height }) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

/** @param {Box} one @param {Box} other */
export const overlap = (one, other) =>
  one.x < other.x + other.width &&
  other.x < one.x + one.width &&
  one.y < other.y + other.height &&
  other.y < one.y + one.height;

/** @param {Box} box @param {Point} point */
export const holds = (box, [x, y]) => overlap(box, { x, y, width: 0, height: 0 });

/** @param {Point} point @param {Point} from @param {Point} to */
function gapToSegment(point, from, to) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy || 1);
  const part = Math.min(Math.max(along, 0), 1);
  return distance(point, [from[0] + part * dx, from[1] + part * dy]);
}

/** @param {Point} point @param {Point[]} line */
export const gapToLine = (point, line) =>
  Math.min(...line.map((from, at) => gapToSegment(point, from, line[at + 1] ?? from)));

/** A stroke with at most this many points. Those that bend it least go first. @param {Point[]} stroke */
export function thinned(stroke, most) {
  const kept = [...stroke];
  while (kept.length > 2) {
    const bends = kept.slice(1, -1).map((point, at) => gapToSegment(point, kept[at], kept[at + 2]));
    const least = Math.min(...bends);
    if (kept.length <= most && least > 1) break;
    kept.splice(bends.indexOf(least) + 1, 1);
  }
  return kept;
}

/** The points, all moved as far as the sheet allows. @param {Point[]} points @returns {Point[]} */
export function shifted(points, dx, dy) {
  const { x, y, width, height } = boxAround(points);
  const [left, top] = onSheet([x + dx, y + dy]);
  const [right, bottom] = onSheet([left + width, top + height]);
  return points.map(([px, py]) => [px + right - width - x, py + bottom - height - y]);
}

/** Lines a corner up with any wall that is near. @param {Point} point @param {Point[]} walls @returns {Point} */
export function snapped(point, walls, reach) {
  const nearest = (/** @type {number} */ axis) =>
    walls
      .map((corner) => corner[axis])
      .filter((each) => Math.abs(each - point[axis]) <= reach)
      .sort((one, other) => Math.abs(one - point[axis]) - Math.abs(other - point[axis]))[0] ?? point[axis];
  return [nearest(0), nearest(1)];
}
