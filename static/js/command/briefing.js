// The briefing lists who is inside from the tiles themselves, so it holds even what has not been sent yet.
import { allTiles } from "../scene/tiles.js";
import { listen, make } from "../page.js";

const [sheet, list] = ["sheet-command", "briefing-inside"].map((id) => document.getElementById(id));

function inWords(tile) {
  const place = tile.closest("[data-place]")?.querySelector(".label").firstChild.textContent.trim();
  const number = `${tile.dataset.unit} with ${tile.dataset.inside}${"assumed" in tile.dataset ? " (not confirmed)" : ""}`;
  return [number, place, tile.querySelector("small").textContent.trim() || "no task given"]
    .filter(Boolean)
    .join(" · ");
}

function brief() {
  if (!sheet || sheet.hidden) return;
  const inside = allTiles().filter((tile) => Number(tile.dataset.inside));
  const total = inside.reduce((sum, tile) => sum + Number(tile.dataset.inside), 0);
  list.replaceChildren(
    make("dt", {}, `Inside: ${total || "nobody"}`),
    ...inside.map((tile) => make("dd", {}, inWords(tile))),
  );
}

listen("sheet-opened", brief);
listen("drawn", brief);
