// Working the rest of the fire from beside a MAYDAY, and moving between several.
import { select } from "../board/crew-bar.js";
import { paintFirst } from "../live/screen.js";
import { listen, on } from "../page.js";

const cards = document.querySelector("[data-slot=maydays]");

// Unlike `data-selects`, this leaves the sheet open: the crew bar is below it.
on("click", "[data-picks]", (button) => select(button.dataset.picks));
on("click", "[data-goes-down-to]", (button) => document.getElementById(button.dataset.goesDownTo)?.scrollIntoView());

// The sheet opens on its heading, and the worksheet follows a frame later. A slow tablet must not invite a second tap.
listen("queued", (entries) => {
  if (!entries.some(({ kind, replaces }) => kind === "mayday" && !replaces)) return;
  cards.classList.toggle("declaring", !cards.querySelector(".mayday:not(.cleared)"));
  paintFirst();
});

/** The card at the top of the view, and how far it is scrolled. */
let inView = null;
let first = cards.firstElementChild;
const offsetOf = (card) => card.getBoundingClientRect().top - cards.getBoundingClientRect().top;

function noteView() {
  const card = [...cards.children].find((each) => offsetOf(each) + each.offsetHeight > 0);
  inView = card && cards.offsetParent && !card.matches(".cleared") ? { card, offset: offsetOf(card) } : null;
}

function showNewest() {
  cards.scrollTop = 0;
  noteView();
}

// The newest goes first. Declared on another tablet, it must not slide under a finger aimed at this one.
// Measuring forces a layout, so all else waits for the frame that needs one anyway.
listen("drawn", () => {
  cards.classList.remove("declaring");
  const arrived = cards.firstElementChild !== first;
  first = cards.firstElementChild;
  const holds = inView?.card.isConnected && !first?.matches(".pending");
  if (arrived && holds) cards.scrollTop += offsetOf(inView.card) - inView.offset;
  requestAnimationFrame(arrived && !holds ? showNewest : noteView);
});
cards.addEventListener("scroll", noteView);
listen("sheet-opened", (sheet) => sheet.id === "sheet-mayday" && requestAnimationFrame(showNewest));
