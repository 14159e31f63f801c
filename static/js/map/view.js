// @ts-check
// The Map view. MapLibre is loaded the first time that it is opened.
import { listen, make, on, setText } from "../page.js";
import { fillWith } from "../plan/views.js";
import { groundFeatures, incidentFeatures } from "./features.js";
import { circle, distanceWords, feetBetween, lngLat, wayWords } from "./ground.js";
import { described, hydrantRow } from "./hydrants.js";
import { building, located } from "./locating.js";
import { factsWithUnsent, goTo, isPlacing, placeAt, tools } from "./placing.js";
import { styleFor } from "./style.js";
import { around, fetchSurroundings, refresh } from "./surroundings.js";
import { tileAt } from "./tiles.js";

const USUAL_ZOOM = 16;
// In degrees: the base map is still worth having for a call just outside it.
const EDGE = 0.05;
const FINGER = 24;
const LOOK_AGAIN_FEET = 600;
const NO_LINK = "The map needs a link the first time that it is opened on this tablet.";

const pane = /** @type {HTMLElement} */ (document.querySelector('[data-pane="map"]'));
const part = (/** @type {string} */ name) => /** @type {HTMLElement} */ (pane.querySelector(`.map-${name}`));
/** @type {any} */
let [library, map, elsewhere, chosen, centredOn] = [];
let [trouble, starting, tries, styled] = ["", false, 0, false];
/** What MapLibre was last given, so that a push which changes none of it costs nothing. */
let given = {};
const markers = new Map();

/** @param {string} name @param {unknown} value Whether it differs from last time. */
function changed(name, value) {
  const before = given[name];
  given[name] = JSON.stringify(value);
  return given[name] !== before;
}

/** None, for a call beyond its edge. */
function baseMap() {
  const [west, south, east, north] = around()?.base_map?.bounds ?? [];
  const [latitude, longitude] = located()?.at ?? [];
  const beyond =
    longitude < west - EDGE || longitude > east + EDGE || latitude < south - EDGE || latitude > north + EDGE;
  return beyond ? null : around()?.base_map;
}

async function start() {
  if (map || starting || !around()?.library) return;
  starting = true;
  try {
    // A browser remembers that a module failed to load, so each try has an address of its own.
    if (!tries) keepLibrary(around().library).catch(() => {});
    library ??= await import(`${around().library}maplibre-gl.mjs${tries++ ? `?try=${tries}` : ""}`);
    document.head.append(make("link", { rel: "stylesheet", href: `${around().library}maplibre-gl.css` }));
    map = newMap();
    trouble = "";
  } catch {
    trouble = library ? "This browser cannot draw the map. The nearest hydrants are under Water." : NO_LINK;
  }
  starting = false;
  draw();
}

/** On a first visit the map may open before the service worker is there to keep what it loads. @param {string} folder */
async function keepLibrary(folder) {
  const worker = navigator.serviceWorker;
  if (worker.controller) return;
  await new Promise((resolve) => worker.addEventListener("controllerchange", resolve, { once: true }));
  for (const ending of [".mjs", ".css", "-worker.mjs"]) await fetch(`${folder}maplibre-gl${ending}`);
}

function newMap() {
  library.addProtocol("kept", async ({ url }) => ({ data: await tileAt(url.replace("kept:/", "")) }));
  const made = new library.Map({
    container: part("ground"),
    center: around().home ?? [0, 20],
    zoom: around().home ? 13 : 0,
    maxZoom: 20,
    maxPitch: 0,
    dragRotate: false,
    doubleClickZoom: false,
    attributionControl: false,
    renderWorldCopies: false,
    fadeDuration: 0,
    clickTolerance: 8,
  });
  made.touchZoomRotate.disableRotation();
  made.keyboard.disableRotation();
  made.addControl(new library.ScaleControl({ unit: "imperial" }), "bottom-right");
  // A tile that cannot be had leaves a gap, and everything else is still drawn.
  made.on("error", (event) => event.tile || reportError(event.error));
  made.on("style.load", () => {
    [styled, given] = [true, { style: given.style }];
    draw();
  });
  made.on("click", tapped);
  made.on("moveend", lookAround);
  // A canvas says nothing of what it shows, so the layers that drew something are named here.
  made.on("idle", () => {
    pane.dataset.drawn = [...new Set(made.queryRenderedFeatures().map((each) => each.layer.id))]
      .sort()
      .join(" ");
  });
  return made;
}

/** @param {{ point: any, lngLat: any }} tap */
function tapped({ point, lngLat: where }) {
  if (isPlacing()) return placeAt([where.lat, where.wrap().lng]);
  const gaps = hydrantsShown().map((each) => ({
    id: each.id,
    gap: map.project(lngLat(each.at)).dist(point),
  }));
  chosen = gaps.filter(({ gap }) => gap <= FINGER).sort((one, other) => one.gap - other.gap)[0]?.id;
  goTo("");
}

/** Staging or a fill site may be a mile off, beyond what was fetched for the incident. */
async function lookAround() {
  const { lat, lng } = map.getCenter();
  const known = [located()?.at, elsewhere?.at].filter(Boolean);
  if (map.getZoom() < 12 || known.some((at) => feetBetween(at, [lat, lng]) < LOOK_AGAIN_FEET)) return;
  const answer = await fetchSurroundings(`latitude=${lat}&longitude=${lng}`).catch(() => null);
  if (answer) elsewhere = { ...answer, at: [lat, lng] };
  draw();
}

function hydrantsShown(from = located(factsWithUnsent())?.at) {
  const all = [...(elsewhere?.hydrants ?? []), ...around().hydrants];
  return described([...new Map(all.map((each) => [each.id, each])).values()], from);
}

/** @param {any} known @param {import("./locating.js").Located | null} here */
function drawMarks({ marks, labels }, here) {
  const wanted = { ...marks, ...(here && { incident: { ...marks.incident, at: here.at } }) };
  if (!changed("marks", [wanted, here])) return;
  markers.forEach((marker) => marker.remove());
  markers.clear();
  for (const [name, { at, feet, unsent }] of Object.entries(wanted)) {
    const doubtful = name === "incident" && here.doubt;
    const aside = feet ? distanceWords(feet) : name !== "incident" && here && wayWords(here.at, at);
    const element = make(
      "div",
      { class: "map-mark", "data-mark": name, "data-unsure": doubtful || unsent ? "" : null },
      make("span", {}, labels[name], doubtful ? "?" : "", aside && make("small", {}, aside)),
    );
    const point = feet ? circle(at, feet)[0] : lngLat(at);
    markers.set(name, new library.Marker({ element, anchor: "bottom" }).setLngLat(point).addTo(map));
  }
}

/** @param {any} known @param {import("./locating.js").Located | null} here @param {any[]} hydrants */
function drawMap(known, here, hydrants) {
  const [night, ownFootprints] = [
    document.documentElement.dataset.theme === "night",
    around().footprints.length > 0,
  ];
  if (changed("style", [baseMap(), night, ownFootprints])) {
    styled = false;
    map.setStyle(styleFor(baseMap(), night, ownFootprints), { diff: false });
  }
  // Only a move to somewhere out of sight is followed, so that the map never slides under a finger.
  if (here && String(here.at) !== centredOn) {
    if (!centredOn || !map.getBounds().contains(lngLat(here.at)))
      map.jumpTo({ center: lngLat(here.at), zoom: USUAL_ZOOM });
    centredOn = String(here.at);
  }
  drawMarks(known, here);
  if (!styled) return;
  const answers = [around(), elsewhere].filter(Boolean);
  if (
    changed(
      "ground",
      answers.map((each) => [each.asked, each.footprints.length, each.addresses.length]),
    )
  )
    map.getSource("ground").setData(groundFeatures(answers));
  const scene = { at: here?.at, building: building(), isolation: known.marks.isolation, hydrants, chosen };
  if (changed("incident", scene)) map.getSource("incident").setData(incidentFeatures(scene));
}

/** @param {import("./locating.js").Located | null} here @param {string} address */
function status(here, address) {
  const lack = around()
    ? !around().library && "This installation lacks the map's library. See Map data."
    : NO_LINK;
  const doubt = here ? here.doubt && `Uncertain. ${here.doubt}` : "Not located";
  const source = here?.source ?? (address && around() ? "The address is not on file." : "");
  return [
    doubt && make("p", { class: "caution" }, doubt),
    source && make("p", {}, source),
    !map && (trouble || lack) && make("p", { class: "caution" }, trouble || lack),
  ].filter(Boolean);
}

function draw() {
  if (pane.hidden || pane.dataset.state !== "ready") return;
  const known = factsWithUnsent();
  const here = located(known);
  const hydrants = around() ? hydrantsShown(here?.at) : [];
  const picked = !isPlacing() && hydrants.find((each) => each.id === chosen);
  pane.toggleAttribute("data-placing", isPlacing());
  fillWith(part("status"), status(here, known.address));
  fillWith(part("tools"), picked ? [hydrantRow(picked)] : tools(known));
  setText(part("credit"), baseMap()?.credit ?? (map ? "No base map" : ""));
  if (map) drawMap(known, here, hydrants);
}

/** Brings the whole of the isolation circle into view, if it is not. */
function showCircle() {
  const { isolation } = factsWithUnsent().marks;
  if (!map || !isolation) return;
  const ring = circle(isolation.at, isolation.feet);
  if (ring.every((corner) => map.getBounds().contains(corner))) return;
  map.fitBounds([ring[54][0], ring[36][1], ring[18][0], ring[0][1]], { padding: 40, animate: false });
}

/** Called each time that the pane is shown. */
export async function open() {
  goTo("");
  map?.resize();
  await Promise.all([start(), refresh()]);
  await start();
}

on("click", "[data-map-zoom]", ({ dataset: { mapZoom } }) => {
  const here = located(factsWithUnsent());
  if (mapZoom !== "home") map?.jumpTo({ zoom: map.getZoom() + Number(mapZoom) });
  else if (here) map?.jumpTo({ center: lngLat(here.at), zoom: USUAL_ZOOM });
});
for (const change of ["drawn", "outbox", "surroundings", "map-tools"]) listen(change, draw);
listen("map-placed", (mark) => mark === "isolation" && showCircle());
// The link is back.
listen("confirmed", () => !pane.hidden && !library && (around() ? start() : refresh()));
new MutationObserver(draw).observe(document.documentElement, { attributeFilter: ["data-theme"] });
