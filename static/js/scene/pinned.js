// @ts-check
// Between the tap on a crew and the tap on its place, another operator's entry must not move the places.
// Each keeps its size for that moment, and a new one is drawn last.
import { listen } from "../page.js";

const LONGEST = 4000;
const PLACES = ".scene :is(.level, .area, .storey, .division-button, .add-area)";
// Safari before 16.4 cannot make a style sheet, and goes without.
const pins = document.adoptedStyleSheets && new CSSStyleSheet();
let pinnedFor = "";
let wanted = false;
let timer = 0;
if (pins) document.adoptedStyleSheets = [...document.adoptedStyleSheets, pins];

export function unpin() {
  clearTimeout(timer);
  wanted = false;
  if (pins?.cssRules.length) pins.replaceSync("");
}

/** @param {Element} place */
function pin(place) {
  const { width, height } = place.getBoundingClientRect();
  const size = `width: ${width}px; height: ${height}px; flex: 1 0 auto; overflow: hidden auto`;
  return `#${place.id} { ${size}; order: ${getComputedStyle(place).order} }`;
}

listen("bar-shown", (/** @type {HTMLElement} */ tile) => {
  if (!pins || !document.body.classList.contains("choosing-place") || pinnedFor === tile.id) return;
  unpin();
  [pinnedFor, wanted] = [tile.id, true];
  timer = setTimeout(unpin, LONGEST);
});

// Measuring and pinning would slow both taps, and most often nothing is drawn between them.
listen("drawing", () => {
  if (!wanted || !document.body.classList.contains("choosing-place")) return;
  wanted = false;
  const places = [...document.querySelectorAll(PLACES)];
  for (const [index, place] of places.entries()) place.id ||= `place-${index}`;
  pins.replaceSync([`${PLACES} { order: 9 }`, ...places.map(pin)].join("\n"));
});

new MutationObserver(() => {
  if (document.body.classList.contains("choosing-place")) return;
  pinnedFor = "";
  unpin();
}).observe(document.body, { attributeFilter: ["class"] });
