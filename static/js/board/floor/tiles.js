// @ts-check
// Moves a tile to where it was sent, with the words of the tap, and raises the number inside.
import { copyOf, make } from "../../page.js";
import { keyFor, phrase, put, sentence } from "./parts.js";

/**
 * @typedef {import("./crews.js").Crew} Crew
 * @typedef {import("../../live/screen.js").Draft} Draft
 */

// For a status, the tile's `data-state`, which decides what the crew bar offers, and its slot.
const POSTS = {
  dispatched: ["dispatched", "responding"],
  responding: ["responding", "responding"],
  staged: ["staged", "staging"],
  rehab: ["rehab", "rehab"],
  on_scene: ["outside", "unassigned"],
};
const LAST = "999";

/** @param {Element} [target] */
const slotIn = (target) => target?.querySelector("[data-slot]")?.getAttribute("data-slot");

/** @param {Draft} draft @param {string} place */
function targetAt(draft, place) {
  const isIt = (/** @type {HTMLElement} */ target) =>
    target.dataset.place.toLowerCase() === place.toLowerCase();
  const all = draft.all("*").flatMap(({ element }) => [element, ...element.querySelectorAll(".target")]);
  return /** @type {HTMLElement[]} */ (all).find((each) => each.matches(".target[data-place]") && isIt(each));
}

/** A place that the server has not drawn is listed under the building. @param {Draft} draft */
function addPlace(draft, place, hazard) {
  const target = copyOf(hazard ? "blank-level" : "blank-area");
  const id = `place-${keyFor(place)}`;
  target.dataset.place = place;
  target.querySelector(".label").textContent = sentence(place) || "Place not given";
  target.querySelector("[data-slot]").dataset.slot = `at-${id}`;
  return put(draft, hazard ? "hazard-zone" : "outside", target, { id, order: LAST }).element;
}

/** The post, such as Rehab, whose tap gives this very order. @param {Record<string, any>} entry */
function postFor(entry) {
  /** @type {HTMLElement[]} */
  const posts = [...document.querySelectorAll(".target[data-orders]")];
  return posts.find((post) =>
    Object.entries(JSON.parse(post.dataset.orders)).every(([name, value]) => entry[name] === value),
  );
}

/** @param {Draft} draft @param {Crew} crew @returns {string | undefined} Undefined where it stays put. */
function slotFor(draft, { inside, place = "", moved, status }) {
  if (inside) return slotIn(targetAt(draft, place) ?? addPlace(draft, place, true));
  if (!moved) return undefined;
  if (postFor(moved)) return slotIn(postFor(moved));
  if (moved.kind !== "assign") return POSTS[status]?.[1];
  if (moved.task === "ric") return "standby";
  const target = moved.place && targetAt(draft, moved.place);
  return target && !target.matches("[data-hazard]") ? slotIn(target) : "assigned";
}

/** @param {HTMLElement} tile @param {Crew} crew */
function fill(tile, { unit, inside, expected, staffing, status, place, assumed, since, last, sought }) {
  const was = tile.dataset.state === "inside" ? "outside" : tile.dataset.state;
  const state = inside ? "inside" : (POSTS[status]?.[0] ?? was);
  const facts = { unit, state, status, inside, expected, staffing, at: place };
  for (const [name, value] of Object.entries(facts)) tile.dataset[name] = String(value ?? "");
  tile.toggleAttribute("data-assumed", Boolean(inside && assumed));
  tile.toggleAttribute("data-sought", Boolean(sought));
  if (inside || last.kind === "assign") delete tile.dataset.duty;
  if (since) tile.querySelector("time")?.replaceWith(make("time", { "data-since": since }));
  const people = inside && expected > inside ? `${inside}/${expected}` : `×${inside || staffing}`;
  tile.querySelector(".count").textContent =
    inside || staffing ? people + (inside && assumed ? "?" : "") : "";
  const alarm = sought
    ? "MAYDAY"
    : tile.matches(".alarmed") && tile.querySelector("small strong")?.textContent;
  const words = phrase("not sent yet", last.label.replace(unit, "").replace(/^[:\s]*(\d+$)?/, ""));
  tile.querySelector("small").replaceChildren(...(alarm ? [make("strong", {}, alarm), " "] : []), words);
  tile.classList.toggle("alarmed", Boolean(alarm));
  tile.classList.add("pending");
}

/** @param {Draft} draft @param {Crew} crew */
function newTile(draft, { unit, key }) {
  const tile = copyOf("blank-tile");
  tile.querySelector("b").textContent = unit;
  tile.classList.toggle("long", unit.length > 7);
  return put(draft, "unassigned", tile, { id: `tile-${key}`, order: LAST });
}

/** @param {import("./index.js").Floor} floor */
export function drawTiles({ draft, entries, crews }) {
  for (const { kind, place, hazard_zone: hazard } of entries)
    if (kind === "area" && place && !targetAt(draft, place)) addPlace(draft, place, hazard);
  for (const crew of [...crews.values()].filter(({ last }) => last)) {
    const tile = draft.edit(`tile-${crew.key}`) ?? newTile(draft, crew);
    const stays = !crew.moved && (crew.place ?? "") === tile.element.dataset.at;
    fill(tile.element, crew);
    if (!stays) tile.slot = slotFor(draft, crew) ?? tile.slot;
  }
  const inside = draft.edit("gauges").element.querySelector("#inside");
  inside.textContent = String(
    [...crews.values()].reduce((sum, { added }) => sum + added, +inside.textContent),
  );
}
