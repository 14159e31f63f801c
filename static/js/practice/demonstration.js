// A drill that plays itself opens the sheet that each message is about, as a commander would.
import { openSheet, shutSheet } from "../board/sheets.js";
import { listen } from "../page.js";
import { showView } from "../plan/views.js";

let heard = 0;
let opened = "";

listen("drill", (state) => {
  if (state.heard === heard) return;
  heard = state.heard;
  const view = document.querySelector(`[data-pane="${state.message.shows}"]`);
  // A trainee is shown the view too. It stays until someone changes it.
  if (view) showView(state.message.shows);
  const wanted = state.playsItself && !state.closed && !view ? state.message.shows : "";
  if (wanted === opened) return;
  shutSheet(document.getElementById(`sheet-${opened}`));
  // Whoever is reading the traffic keeps it.
  opened = document.getElementById("sheet-drill").hidden ? wanted : "";
  if (opened) openSheet(opened);
});
