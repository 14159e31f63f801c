// @ts-check
// Keeps every company in view. The board is drawn tighter, a step at a time, until it fits: see crowded.css.
// It loosens only when the room itself changes, so that tiles do not change size as crews come and go.
import { afterPaint, listen } from "../page.js";
import { unpin } from "./pinned.js";

const SCENE_STEPS = ["outside", "floors", "tiles", "rows", "labels"];
const MOST_ABREAST = 8;
// This many fit in the rail before it takes any room from the building.
const FREE_ABREAST = 3;
const LEAST_SCENE = 440;
const PHONE = matchMedia("(width < 620px)");
// These list the crews themselves, and must open with no delay.
const NEVER_BESIDE = "#sheet-mayday, #sheet-evacuation";

const { body } = document;
const main = document.querySelector("main");
const [rail, scene] = [".rail .scrolls", ".scene .scrolls"].map((column) => main.querySelector(column));
/** The crowding when even the tightest drawing overflowed. */
let gaveUpOn = "";

/** @param {Element} box */
const overflows = (box) => box.scrollHeight > box.clientHeight + 1;

/** @param {string} dock */
const openSheet = (dock) => main.querySelector(`:scope > .sheet[data-dock="${dock}"]:not([hidden])`);

/** Units that were released may be scrolled to. */
function railOverflows() {
  const last = [...rail.querySelectorAll('.tiles:not([data-slot="gone"]) > :last-child')].at(-1);
  const bottom = last ? last.getBoundingClientRect().bottom + rail.scrollTop : 0;
  return bottom > rail.getBoundingClientRect().bottom + 1;
}

const hazardZoneOverflows = () =>
  scene.querySelector(".hazard-zone").getBoundingClientRect().bottom + scene.scrollTop >
  scene.getBoundingClientRect().bottom + 1;

/** Beside a sheet, it is enough that the hazard zone is in view. */
const sceneOverflows = () =>
  body.hasAttribute("data-beside") || openSheet("side") ? hazardZoneOverflows() : overflows(scene);

/** Until one of these changes, fitting again would end as it did before. */
function crowding() {
  const waiting = [...rail.querySelectorAll(".tiles")].map((slot) => slot.childElementCount);
  return [...waiting, railOverflows(), sceneOverflows(), hazardZoneOverflows()].join();
}

/** A sheet stands beside the building. One that would have to be scrolled there does so only if it is about a crew. */
function placeSheet() {
  const sheet = openSheet("main");
  const may = Boolean(sheet && !openSheet("side") && !sheet.matches(NEVER_BESIDE));
  body.toggleAttribute("data-beside", may);
  if (!may || sheet.getAttribute("data-about")) return;
  const inside = sheet.querySelector(".sheet-body");
  if (overflows(inside) || inside.scrollWidth > inside.clientWidth + 1) body.removeAttribute("data-beside");
}

/** @param {number} tiles */
function setAbreast(tiles) {
  body.dataset.abreast = String(tiles);
  body.style.setProperty("--abreast", String(tiles));
}

function fit() {
  unpin();
  if (PHONE.matches) {
    body.removeAttribute("data-beside");
    body.dataset.tight = "outside floors";
    setAbreast(3);
    return;
  }
  body.dataset.tight = "";
  setAbreast(1);
  let abreast = 1;
  while (abreast < MOST_ABREAST && railOverflows()) setAbreast(++abreast);
  for (let steps = 1; steps <= SCENE_STEPS.length && sceneOverflows(); steps++)
    body.dataset.tight = SCENE_STEPS.slice(0, steps).join(" ");
  // Where both cannot be in view, crews inside come before units that are waiting.
  while (abreast > FREE_ABREAST && (scene.clientWidth < LEAST_SCENE || hazardZoneOverflows()))
    setAbreast(--abreast);
  gaveUpOn = railOverflows() || sceneOverflows() ? crowding() : "";
}

/** Fitting lays the board out several times. Under one of these nobody sees it, so it waits until that is put away. */
const isCovered = () => Boolean(openSheet("main")?.matches(NEVER_BESIDE));

/** Not between the tap on a crew and the tap on its place. */
export function keepFitting() {
  if (isCovered()) return;
  if (PHONE.matches || !scene.clientHeight || body.classList.contains("choosing-place")) return;
  if ((railOverflows() || sceneOverflows()) && crowding() !== gaveUpOn) fit();
}

function fitAfresh() {
  if (!PHONE.matches) placeSheet();
  fit();
}

// A page for one job, such as the door's, has the drawing hidden.
if (!scene.closest("[hidden]")) {
  const sheets = new MutationObserver(() => (isCovered() ? placeSheet() : fitAfresh()));
  for (const sheet of main.querySelectorAll(':scope > .sheet:is([data-dock="main"], [data-dock="side"])'))
    sheets.observe(sheet, { attributeFilter: ["hidden"] });
  // A tablet's keyboard changes only the height, and must not move the sheet that is being typed in.
  let width = 0;
  new ResizeObserver(() => {
    if (width !== main.clientWidth) fitAfresh();
    else if (!document.activeElement?.matches("input, textarea")) fit();
    width = main.clientWidth;
  }).observe(main);
  listen("drawn", () => afterPaint(keepFitting));
  listen("view", fitAfresh);
  addEventListener("click", () => afterPaint(keepFitting));
}
