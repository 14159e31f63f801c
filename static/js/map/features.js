// @ts-check
// What is drawn over the base map, as GeoJSON.
import { circle, distanceWords, lngLat } from "./ground.js";

const RINGS_FEET = [250, 500, 1000];

/** @param {string} what @param {string} type @param {any} coordinates @param {object} [more] */
const feature = (what, type, coordinates, more) => ({
  type: "Feature",
  geometry: { type, coordinates },
  properties: { what, ...more },
});
const outlined = (/** @type {string} */ what, /** @type {number[][]} */ corners) =>
  feature(what, "Polygon", [[...corners, corners[0]]]);
const collection = (/** @type {any[]} */ features) => ({
  type: "FeatureCollection",
  features: features.filter(Boolean),
});

/** Each house's number, and its street's name once, by its middle house. @param {any[][]} addresses */
function addressFeatures(addresses) {
  const streets = new Map();
  const numbers = addresses.map(([x, y, address]) => {
    const [, number = "", street] = /^(?:(\d\S*) )?(.*?)(?: #.*)?$/.exec(address);
    streets.set(street, [...(streets.get(street) ?? []), [x, y]]);
    return feature("address", "Point", [x, y], { words: number });
  });
  const middle = (/** @type {number[][]} */ points) =>
    points.sort((one, other) => one[0] - other[0])[points.length >> 1];
  return [
    ...numbers,
    ...[...streets].map(([words, points]) => feature("street", "Point", middle(points), { words })),
  ];
}

/** @param {any[]} answers The surroundings of the incident, and of wherever the map has been moved to. */
export function groundFeatures(answers) {
  const once = (/** @type {string} */ key) => [
    ...new Map(answers.flatMap((each) => each[key]).map((each) => [String(each), each])).values(),
  ];
  return collection([
    ...once("footprints").map((corners) => outlined("footprint", corners)),
    ...addressFeatures(once("addresses")),
  ]);
}

/** @param {any} hydrant @param {boolean} chosen */
function hydrantFeature({ id, at, feet, gpm, draft, flowClass, fault, held }, chosen) {
  const flow = gpm ? `${gpm.toLocaleString("en-US")} GPM` : "";
  const words = [held?.unit, draft && "Draft", fault || flow].filter(Boolean).join(" · ");
  const look = fault
    ? { flowClass: "out", badge: "×" }
    : { flowClass: flowClass || "", badge: flowClass || "?" };
  return feature("hydrant", "Point", lngLat(at), {
    id,
    feet: chosen || held ? 0 : feet,
    words,
    chosen,
    ...look,
  });
}

/** @param {{ at?: number[], building: any, isolation: any, hydrants: any[], chosen?: number }} scene */
export function incidentFeatures({ at, building, isolation, hydrants, chosen }) {
  const rings = at ? RINGS_FEET.map((feet) => ({ feet, ring: circle(at, feet) })) : [];
  const laid = hydrants.filter((each) => at && (each.id === chosen || (each.held?.unit && !each.fault)));
  return collection([
    building && outlined("building", building.outline),
    isolation && feature("isolation", "Polygon", [circle(isolation.at, isolation.feet)]),
    ...rings.map(({ ring }) => feature("ring", "LineString", ring)),
    ...rings.map(({ ring, feet }) => feature("distance", "Point", ring[18], { words: distanceWords(feet) })),
    ...laid.map((each) => feature("lay", "LineString", [lngLat(at), lngLat(each.at)])),
    ...hydrants.map((each) => hydrantFeature(each, each.id === chosen)),
  ]);
}
