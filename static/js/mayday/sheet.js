// @ts-check
// Working the rest of the fire from beside a MAYDAY, and moving between several.
import { select } from "../board/crew-bar.js";
import { valuesOf } from "../board/sheets.js";
import { paintFirst } from "../live/screen.js";
import { listen, on, setHidden } from "../page.js";
import { holdPlaces } from "../board/held-places.js";

const sheet = document.getElementById("sheet-mayday");
const cards = sheet.querySelector("[data-slot=maydays]");
const sortAgain = document.getElementById("sort-nearest");

/** @type {{ id: string, offset: number } | null} The MAYDAY being worked, and how far its card is scrolled. */
let inView = null;
/** @type {string | null} One declared on this tablet, until its card is drawn. */
let awaited = null;
/** @type {number | null} */
let frame = null;

const offsetOf = (card) => card.getBoundingClientRect().top - cards.getBoundingClientRect().top;
const idOf = (card) => card.id.replace(/^\w+-/, "");

/** Its own card, open or cleared, or that of the MAYDAY that it was merged into. */
const cardOf = (id) => cards.querySelector(`#mayday-${id}, #cleared-${id}, [data-merged~="${id}"]`);

function noteView() {
  if (sheet.hidden) return;
  const all = /** @type {HTMLElement[]} */ ([...cards.children]);
  const card = all.find((each) => offsetOf(each) + each.offsetHeight > 1);
  inView = card ? { id: idOf(card), offset: offsetOf(card) } : null;
}

/** @param {string} [id] Without one, or where it is gone, the newest. */
function show(id, offset = 0) {
  const card = id && cardOf(id);
  const lost = card && -offset >= card.offsetHeight;
  const shift = card ? offsetOf(card) - (lost ? 0 : offset) : -cards.scrollTop;
  if (Math.abs(shift) >= 1) cards.scrollTop += shift;
  noteView();
}

/** Measuring forces a layout, so it waits for the frame that needs one anyway. */
function showSoon() {
  frame ??= requestAnimationFrame(() => {
    frame = null;
    show(inView?.id, inView?.offset);
  });
}

// Unlike `data-selects`, this leaves the sheet open: the crew bar is below it.
on("click", "[data-picks]", (button) => select(button.dataset.picks));
on("click", "[data-goes-to]", (button) => show(button.dataset.goesTo));

// The sheet opens on its heading, and the worksheet follows a frame later. A slow tablet must not invite a second tap.
listen("queued", (entries) => {
  const declared = entries.findLast(({ kind, replaces }) => kind === "mayday" && !replaces);
  if (!declared) return;
  awaited = declared.id;
  cards.classList.toggle("declaring", !cards.querySelector(".mayday:not(.cleared)"));
  paintFirst();
});

// Whatever another tablet does to another MAYDAY, this one must not slide from under a finger.
listen("drawn", () => {
  cards.classList.remove("declaring");
  if (awaited && cardOf(awaited)) [inView, awaited] = [{ id: awaited, offset: 0 }, null];
  if (!sheet.hidden) showSoon();
});
cards.addEventListener("scroll", () => frame === null && noteView());
new ResizeObserver(() => inView && !sheet.hidden && show(inView.id, inView.offset)).observe(cards);

listen("sheet-opened", (opened) => {
  if (opened !== sheet) return;
  const id = valuesOf(sheet).mayday ?? awaited;
  inView = id ? { id, offset: 0 } : null;
  showSoon();
});

const crewRows = () => [...sheet.querySelectorAll(".nearest .crew-row, .ready > *")];
const crewOf = (row) => row.dataset.near ?? row.dataset.picks;
const whenHeld = (outOfOrder) => setHidden(sortAgain, !outOfOrder);
sortAgain.addEventListener("click", holdPlaces(sheet, crewRows, crewOf, { whenHeld }));

const crewButtons = () => [...cards.querySelectorAll(".whose button")];
holdPlaces(sheet, crewButtons, (button) => JSON.parse(button.dataset.record).unit, { along: "gridColumn" });
