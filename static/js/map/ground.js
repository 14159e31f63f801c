// @ts-check
// Distances on the ground. A position is [latitude, longitude], as in the journal.

/** @typedef {number[]} Position */

const EARTH_FEET = 20_902_260;
const RADIANS = Math.PI / 180;
const POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

/** Feet east and north, which is true enough within a county. @param {Position} from @param {Position} to */
function offset(from, to) {
  const narrowing = Math.cos(((from[0] + to[0]) / 2) * RADIANS);
  return [(to[1] - from[1]) * narrowing, to[0] - from[0]].map((degrees) => degrees * RADIANS * EARTH_FEET);
}

/** @param {Position} from @param {Position} to */
export const feetBetween = (from, to) => Math.hypot(...offset(from, to));

/** @param {number} feet */
export const distanceWords = (feet) =>
  feet > 6000 ? `${(feet / 5280).toFixed(1)} mi` : `${Math.round(feet).toLocaleString("en-US")} ft`;

/** Such as "340 ft NE". @param {Position} from @param {Position} to */
export function wayWords(from, to) {
  const [east, north] = offset(from, to);
  const point = POINTS.at(Math.round(Math.atan2(east, north) / RADIANS / 45));
  return `${distanceWords(Math.round(Math.hypot(east, north) / 10) * 10)} ${point}`;
}

/** In the order that GeoJSON and MapLibre take. @param {Position} position */
export const lngLat = ([latitude, longitude]) => [longitude, latitude];

/** A closed ring of GeoJSON corners, starting due north. @param {Position} centre @param {number} feet */
export function circle([latitude, longitude], feet) {
  const degrees = feet / EARTH_FEET / RADIANS;
  return Array.from({ length: 73 }, (_, step) => [
    longitude + (degrees * Math.sin(step * 5 * RADIANS)) / Math.cos(latitude * RADIANS),
    latitude + degrees * Math.cos(step * 5 * RADIANS),
  ]);
}
