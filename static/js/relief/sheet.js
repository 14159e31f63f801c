// @ts-check
// The relief sheet shows the card of the crew that it is about, and goes away once that relief is done.
import { shutSheet } from "../board/sheets.js";
import { listen } from "../page.js";
import { tileOf } from "../scene/tiles.js";

const sheet = /** @type {HTMLElement} */ (document.getElementById("sheet-relief"));

function show() {
  if (sheet.hidden) return;
  const { unit, state } = tileOf(sheet.dataset.about)?.dataset ?? {};
  for (const card of sheet.querySelectorAll("[data-relief-of]"))
    card.classList.toggle("shown", card.getAttribute("data-relief-of") === unit);
  if (state !== "inside" && !sheet.querySelector(".shown")) shutSheet(sheet);
}

listen("sheet-opened", show);
listen("drawn", show);
