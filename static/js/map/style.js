// @ts-check
// How the map looks. It names no font or sprite file: the browser's own font draws the labels.

const DAY = {
  ground: "#f1efe9",
  park: "#dde8d3",
  water: "#b5d3ea",
  road: "#ffffff",
  edge: "#b9b6ad",
  roof: "#d6d2c8",
  wall: "#8b8778",
  ink: "#15181d",
  muted: "#4d5663",
  fire: "#c1121f",
  ring: "#7b3fc4",
};
const NIGHT = {
  ground: "#14171b",
  park: "#17211a",
  water: "#12283a",
  road: "#3c434e",
  edge: "#0c0e11",
  roof: "#262b32",
  wall: "#69727f",
  ink: "#edf0f3",
  muted: "#a9b2bf",
  fire: "#ff8f8f",
  ring: "#c9a2ff",
};
// The same as the badges in static/css/resources/water.css.
const CLASS_COLOURS = [
  "AA",
  "#8fd3ff",
  "A",
  "#5fd183",
  "B",
  "#ffa53d",
  "C",
  "#ff7b72",
  "out",
  "#15181d",
  "#d5d9df",
];
const FONT = ["sans-serif"];
// What Protomaps, OpenMapTiles and Shortbread each call a layer. One that a file lacks draws nothing.
const WATER = ["water", "water_polygons", "ocean"];
const STREAMS = ["physical_line", "waterway", "water_lines", "water"];
const ROADS = ["roads", "transportation", "streets"];
const ROAD_NAMES = ["roads", "transportation_name", "street_labels"];
const KIND = ["coalesce", ["get", "pmap:kind"], ["get", "kind"], ["get", "class"], ""];
const MAIN_ROADS = [
  "highway",
  "major_road",
  "medium_road",
  "motorway",
  "trunk",
  "primary",
  "secondary",
  "tertiary",
];
const PATHS = ["path", "footway", "cycleway", "steps", "track", "rail", "ferry"];
const GREEN = ["park", "forest", "wood", "grass", "nature_reserve", "golf_course", "cemetery"];

/** @param {string} type */
const shaped = (type) => ["in", ["geometry-type"], ["literal", [type, `Multi${type}`]]];

/** @param {number} more */
function roadWidth(more) {
  const wide = (/** @type {number} */ usual) => [
    "match",
    KIND,
    MAIN_ROADS,
    usual * 1.6 + more,
    PATHS,
    usual / 5,
    usual + more,
  ];
  return ["interpolate", ["exponential", 1.7], ["zoom"], 10, wide(0.4), 19, wide(30)];
}

/** @param {typeof DAY} colours @param {string} colour */
const lettering = (colours, colour) => ({
  "text-color": colour,
  "text-halo-color": colours.ground,
  "text-halo-width": 1.6,
});

/** @param {typeof DAY} colours @param {boolean} ownFootprints */
function vectorLayers(colours, ownFootprints) {
  const each = (/** @type {string} */ id, /** @type {string[]} */ names, /** @type {object} */ layer) =>
    names.map((name) => ({ id: `${id}-${name}`, source: "base", "source-layer": name, ...layer }));
  const road = (/** @type {string} */ colour, /** @type {number} */ more) => ({
    type: "line",
    layout: { "line-cap": "round", "line-join": "round" },
    paint: { "line-color": colour, "line-width": roadWidth(more) },
  });
  const name = {
    "text-field": ["coalesce", ["get", "name"], ["get", "ref"], ""],
    "text-font": FONT,
    "text-size": 13,
  };
  const paint = lettering(colours, colours.muted);
  return [
    ...each("park", ["landuse", "natural", "landcover", "land"], {
      type: "fill",
      filter: ["in", KIND, ["literal", GREEN]],
      paint: { "fill-color": colours.park },
    }),
    ...each("water", WATER, {
      type: "fill",
      filter: shaped("Polygon"),
      paint: { "fill-color": colours.water },
    }),
    ...each("stream", STREAMS, {
      type: "line",
      filter: shaped("LineString"),
      paint: { "line-color": colours.water, "line-width": 2 },
    }),
    ...each("edge", ROADS, road(colours.edge, 2)),
    ...each("road", ROADS, road(colours.road, 0)),
    ...each("roof", ownFootprints ? [] : ["buildings", "building"], {
      type: "fill",
      filter: shaped("Polygon"),
      paint: { "fill-color": colours.roof, "fill-outline-color": colours.wall },
    }),
    ...each("road-name", ROAD_NAMES, {
      type: "symbol",
      minzoom: 13,
      layout: { ...name, "symbol-placement": "line" },
      paint,
    }),
    ...each("town", ["places", "place", "place_labels"], {
      type: "symbol",
      maxzoom: 15,
      layout: name,
      paint,
    }),
  ];
}

/** @param {typeof DAY} colours @param {boolean} named */
function ownLayers(colours, named) {
  const of = (/** @type {string} */ id, /** @type {string} */ what, /** @type {object} */ layer) => ({
    id,
    source: ["footprint", "address", "street"].includes(what) ? "ground" : "incident",
    filter: ["==", ["get", "what"], what],
    ...layer,
  });
  const words = (/** @type {string} */ colour, /** @type {object} */ layout) => ({
    type: "symbol",
    layout: { "text-field": ["get", "words"], "text-font": FONT, "text-size": 12, ...layout },
    paint: lettering(colours, colour),
  });
  const line = (
    /** @type {string} */ colour,
    /** @type {number} */ width,
    /** @type {number[]} */ dashes = [1, 0],
  ) => ({
    type: "line",
    paint: { "line-color": colour, "line-width": width, "line-dasharray": dashes },
  });
  const isOut = ["==", ["get", "flowClass"], "out"];
  const beside = {
    "text-variable-anchor": ["top", "bottom", "left", "right"],
    "text-radial-offset": 1.2,
    "symbol-sort-key": ["get", "feet"],
  };
  return [
    of("footprints", "footprint", {
      type: "fill",
      paint: { "fill-color": colours.roof, "fill-outline-color": colours.wall },
    }),
    of("building", "building", { type: "fill", paint: { "fill-color": colours.fire, "fill-opacity": 0.3 } }),
    of("building-walls", "building", line(colours.fire, 2)),
    of("isolation", "isolation", {
      type: "fill",
      paint: { "fill-color": colours.ring, "fill-opacity": 0.12 },
    }),
    of("isolation-edge", "isolation", line(colours.ring, 3)),
    of("rings", "ring", line(colours.muted, 1, [4, 4])),
    of("lays", "lay", line(colours.ink, 2, [2, 1])),
    of("addresses", "address", {
      minzoom: 16,
      ...words(colours.muted, { "text-size": 11 }),
    }),
    // With a base map, its own names lie along the streets themselves.
    of("streets", "street", {
      minzoom: named ? 24 : 15,
      ...words(colours.ink, { "text-offset": [0, 1.2], "text-max-width": 20, "text-padding": 8 }),
    }),
    of("distances", "distance", words(colours.muted, {})),
    of("hydrants", "hydrant", {
      type: "circle",
      paint: {
        "circle-radius": ["interpolate", ["linear"], ["zoom"], 12, 4, 14.5, 11],
        "circle-color": ["match", ["get", "flowClass"], ...CLASS_COLOURS],
        "circle-stroke-color": colours.ink,
        "circle-stroke-width": ["case", ["get", "chosen"], 4, 1.5],
      },
    }),
    of("hydrant-words", "hydrant", { minzoom: 14, ...words(colours.ink, beside) }),
    of("hydrant-classes", "hydrant", {
      minzoom: 14,
      ...words("", { "text-field": ["get", "badge"], "text-allow-overlap": true, "text-padding": 0 }),
      paint: { "text-color": ["case", isOut, "#ffffff", "#15181d"] },
    }),
  ];
}

/** @param {any} base The server's `base_map`. @param {boolean} night @param {boolean} ownFootprints */
export function styleFor(base, night, ownFootprints) {
  const colours = night ? NIGHT : DAY;
  const empty = { type: "geojson", data: { type: "FeatureCollection", features: [] } };
  const tiles = base && {
    ...(base.vector ? { type: "vector" } : { type: "raster", tileSize: 256 }),
    tiles: [`kept://map/tiles/{z}/{x}/{y}?v=${base.version}`],
    minzoom: base.widest_zoom,
    maxzoom: base.closest_zoom,
    bounds: base.bounds,
  };
  const picture = {
    id: "picture",
    type: "raster",
    source: "base",
    paint: { "raster-brightness-max": night ? 0.4 : 1 },
  };
  const under = base?.vector ? vectorLayers(colours, ownFootprints) : base ? [picture] : [];
  return {
    version: 8,
    sources: { ground: empty, incident: empty, ...(tiles && { base: tiles }) },
    layers: [
      { id: "ground", type: "background", paint: { "background-color": colours.ground } },
      ...under,
      ...ownLayers(colours, Boolean(base)),
    ],
  };
}
