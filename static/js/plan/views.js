// @ts-check
// Switches the middle of the board between Floors, Plan and Map. No view can hide a crew: whoever is inside,
// and is not on the open view, is listed under it.
import { announce, listen, make, on, setHidden } from "../page.js";
import { allTiles, crewOn } from "../scene/tiles.js";

/**
 * @typedef {object} View What a pane's script exports.
 * @property {Promise<unknown>} [ready] The pane is shown once this is kept.
 * @property {(pane: HTMLElement) => void} [open] Called each time that the pane is shown.
 * @property {(tiles: HTMLElement[]) => Iterable<HTMLElement>} [place] Draws crews, and returns those in view.
 */

const SETTLED = 20_000;
const scene = /** @type {HTMLElement} */ (document.querySelector(".scene"));
const list = /** @type {HTMLElement} */ (scene.querySelector(".not-shown"));
/** @type {Map<HTMLElement, Promise<View>>} */
const loaded = new Map();
/** @type {View} */
let view = {};
const tiles = () => /** @type {HTMLElement[]} */ (allTiles());

/** A small stand-in for a tile, which stays in Floors. @param {HTMLElement} tile @param {string} [where] */
export function chipFor(tile, where) {
  const chip = make("button", { type: "button", "data-unit": tile.dataset.unit });
  chip.className = tile.className.replace("tile", "crew-chip");
  chip.setAttribute("aria-pressed", tile.getAttribute("aria-pressed") ?? "false");
  chip.append(...[...tile.children].map((part) => part.cloneNode(true)));
  if (where) chip.append(make("i", {}, where));
  return chip;
}

/**
 * Leaves alone each child that has not changed, so that it keeps the focus and a finger that is on it.
 * @param {Element} holder
 * @param {Element[]} wanted
 */
export function fillWith(holder, wanted) {
  const unit = holder.querySelector(":focus")?.getAttribute("data-unit");
  const spare = [...holder.children];
  const children = wanted.map((each) => {
    const same = spare.findIndex((child) => child.isEqualNode(each));
    return same < 0 ? each : spare.splice(same, 1)[0];
  });
  for (const child of spare) child.remove();
  children.forEach((child, at) => {
    if (holder.children[at] !== child) holder.insertBefore(child, holder.children[at] ?? null);
  });
  if (unit) holder.querySelector(`[data-unit="${CSS.escape(unit)}"]`)?.focus({ preventScroll: true });
}

/** @param {HTMLElement} tile */
function placeOf(tile) {
  const label = tile.closest(".target")?.querySelector(".label");
  return (label?.querySelector("i") ?? label?.firstChild)?.textContent.trim() || "Place not given";
}

/** @param {Set<HTMLElement>} placed */
function listAllBut(placed) {
  const rest = tiles().filter((tile) => tile.dataset.state === "inside" && !placed.has(tile));
  rest.sort((one, other) => +other.matches(".alarmed") - +one.matches(".alarmed"));
  const chips = rest.map((tile) => chipFor(tile, placeOf(tile)));
  // People, as in the header and on the floors' buttons, so that the numbers add up.
  const people = rest.reduce((sum, tile) => sum + crewOn(tile).inside, 0);
  fillWith(list, [make("h2", {}, rest.length ? `Also inside: ${people}` : "Nobody else inside"), ...chips]);
}

/** Draws the crews again. A view calls this when it has moved, or changed its layer. */
export function showCrews() {
  if (!scene.dataset.view) return;
  const placed = new Set();
  try {
    for (const tile of view.place?.(tiles()) ?? []) placed.add(tile);
  } finally {
    listAllBut(placed);
  }
}

/** @param {HTMLElement} pane @returns {Promise<View>} */
async function load({ dataset: { script, style } }) {
  const sheet = style && document.head.appendChild(make("link", { rel: "stylesheet", href: style }));
  const styled = sheet && new Promise((onload, onerror) => Object.assign(sheet, { onload, onerror }));
  const [found] = await Promise.all([script ? import(script) : /** @type {View} */ ({}), styled]);
  await found.ready;
  return found;
}

/** Undefined if it would not load. @param {HTMLElement} pane */
function viewOf(pane) {
  if (!loaded.has(pane)) loaded.set(pane, load(pane));
  return loaded.get(pane).catch(() => void loaded.delete(pane));
}

/** @param {string} name */
export async function showView(name) {
  const pane = /** @type {HTMLElement} */ (scene.querySelector(`[data-pane="${name}"]`));
  view = {};
  if (pane) scene.dataset.view = name;
  else delete scene.dataset.view;
  for (const each of scene.querySelectorAll("[data-pane]")) setHidden(each, each !== pane);
  for (const button of scene.querySelectorAll("[data-shows-view]"))
    button.setAttribute("aria-pressed", String(button.getAttribute("data-shows-view") === name));
  setHidden(list, !pane);
  if (!pane) list.replaceChildren();
  showCrews();
  announce("view", name);
  if (!pane) return;
  const found = await viewOf(pane);
  pane.dataset.state = found ? "ready" : "failed";
  if (!found || scene.dataset.view !== name) return;
  view = found;
  view.open?.(pane);
  showCrews();
}

on("click", "[data-shows-view]", (button) => showView(button.dataset.showsView));
// After the other listeners, which set the tiles' clocks and say which is selected.
for (const change of ["drawn", "selected"]) listen(change, () => queueMicrotask(showCrews));
// Plain http has no service worker to keep the plan's files, so they are fetched while there is still a link.
if (!navigator.serviceWorker) setTimeout(() => viewOf(scene.querySelector('[data-pane="plan"]')), SETTLED);
