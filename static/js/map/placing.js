// @ts-check
// The tools along the map's foot, which place a mark by a tap or from the tablet's own position.
import { announce, make, on, page } from "../page.js";
import { distanceWords } from "./ground.js";
import { addressMatch, building, located } from "./locating.js";
import { facts } from "./surroundings.js";

const FEET_IN_A_METRE = 3.28084;
const DOUBLE_TAP = 500;
const SAME_SPOT = 24;
const FIX = { enableHighAccuracy: true, timeout: 20_000, maximumAge: 5000 };
// The replay has no outbox.
const writer = page.records && !document.body.matches(".replay") ? await import("../board/record.js") : null;
const outbox = writer && (await import("../outbox/outbox.js"));

/** Nothing, "choosing", or the name of the mark that the next tap places. */
let step = "";
let notice = "";
let lastTap = { x: 0, y: 0, at: -Infinity };

export const isPlacing = () => step !== "" && step !== "choosing";

/** @param {string} next @param {string} [words] */
export function goTo(next, words = "") {
  [step, notice] = [next, words];
  announce("map-tools");
}

/** The journal's facts with this tablet's unsent marks, which no engine may be there to draw. */
export function factsWithUnsent() {
  const known = facts();
  const unsent = (outbox?.unsent() ?? [])
    .filter((item) => item.incident === page.incident)
    .map((item) => item.entry);
  for (const { id, kind, mark, latitude, longitude, feet, within_feet: within } of unsent) {
    if (unsent.some((other) => other.kind === "strike" && other.entry === id)) continue;
    if (kind === "map_mark") known.marks[mark] = { at: [latitude, longitude], feet, within, unsent: true };
    if (kind === "map_unmark") delete known.marks[mark];
  }
  return known;
}

/** @param {string} mark @param {number[]} at @param {object} [more] */
function entryFor(mark, [latitude, longitude], more) {
  const { marks, radii } = factsWithUnsent();
  const radius = mark === "isolation" && { feet: marks.isolation?.feet ?? radii[0] };
  return { kind: "map_mark", mark, latitude, longitude, ...radius, ...more };
}

/** @param {number[]} at @param {object} [more] */
export function placeAt(at, more) {
  writer.record(entryFor(step, at, more), `${facts().labels[step]} on the map`);
  announce("map-placed", step);
  // The circle stays in hand, for its radius.
  goTo(step === "isolation" ? step : "");
}

function placeAtTablet() {
  const mark = step;
  const refuse = (/** @type {string} */ words) => step === mark && goTo(mark, `${words} Tap the map.`);
  if (!isSecureContext || !navigator.geolocation)
    return refuse("A tablet gives its position only over HTTPS.");
  goTo(mark, "Finding this tablet…");
  navigator.geolocation.getCurrentPosition(
    ({ coords: { latitude, longitude, accuracy } }) => {
      const feet = Math.min(Math.max(1, Math.ceil(accuracy * FEET_IN_A_METRE)), 9_999_999);
      if (step === mark) placeAt([latitude, longitude], { within_feet: feet });
    },
    ({ code }) =>
      refuse(code === 1 ? "This tablet may not give its position." : "This tablet has no position."),
    FIX,
  );
}

/** @param {string} words @param {object} attributes */
const button = (words, attributes) => make("button", { type: "button", ...attributes }, words);
/** @param {string} words @param {object} entry @param {string} label */
const recording = (words, entry, label, more = {}) =>
  button(words, { "data-record": JSON.stringify(entry), "data-label": label, ...more });
const DONE = { "data-map-step": "" };

/** @param {any} known */
function circleButtons(known) {
  const { isolation } = known.marks;
  const at = isolation?.at ?? located(known)?.at;
  const radii = at ? [...known.radii].sort((one, other) => one - other) : [];
  return radii.map((feet) =>
    recording(distanceWords(feet), entryFor("isolation", at, { feet }), `Isolation, ${distanceWords(feet)}`, {
      "data-map-circle": "",
      class: feet === isolation?.feet && "primary",
    }),
  );
}

/** @param {any} known */
function inHand(known) {
  const [label, match] = [known.labels[step], step === "incident" && addressMatch()];
  const circle = step === "isolation";
  return [
    make("p", {}, notice || (circle ? "Choose a radius. Tap to move it." : `${label}: tap the map.`)),
    ...(circle ? circleButtons(known) : [button("At this tablet", { "data-map-tablet": "" })]),
    match && recording("At the address", entryFor(step, match.at), `${label} on the map`, DONE),
    known.marks[step] &&
      recording("Remove", { kind: "map_unmark", mark: step }, `${label} off the map`, DONE),
    button(circle ? "Done" : "Cancel", DONE),
  ];
}

/** @param {any} known @returns {HTMLElement[]} */
export function tools(known) {
  if (!writer?.mayRecord("map_mark")) return [];
  if (isPlacing()) return inHand(known).filter(Boolean);
  if (step) {
    const choices = Object.entries(known.labels).map(([mark, label]) =>
      button(label, { "data-map-step": mark }),
    );
    const outline =
      building() && recording("Footprint to the plan", building().entry, "the plan's outline", DONE);
    // Cancel takes the place of the button that opened these.
    return [button("Cancel", DONE), ...choices, outline].filter(Boolean);
  }
  const here = located(known);
  const locate =
    (!here || here.doubt) && button("Locate the incident", { "data-map-step": "incident", class: "caution" });
  return [button("Place…", { "data-map-step": "choosing" }), locate].filter(Boolean);
}

// Each tap changes the tools, so the second half of a double tap would land on another button, or on the map.
document.addEventListener(
  "click",
  (event) => {
    if (!event.detail || !(/** @type {Element} */ (event.target).closest(".map-tools, .map-ground"))) return;
    const { clientX: x, clientY: y, timeStamp: at } = event;
    if (at - lastTap.at < DOUBLE_TAP && Math.hypot(x - lastTap.x, y - lastTap.y) < SAME_SPOT)
      event.stopPropagation();
    else lastTap = { x, y, at };
  },
  true,
);
on("click", "[data-map-step]", (pressed) => goTo(pressed.dataset.mapStep));
on("click", "[data-map-tablet]", placeAtTablet);
on("click", "[data-map-circle]", () => announce("map-placed", "isolation"));
