// `data-offers="unit"` lists the crews in the states of `data-among`, so that naming one takes a tap.
import { listen, make, on } from "../page.js";
import { fillIn } from "./sheets.js";
import { allTiles } from "../scene/tiles.js";

listen("sheet-opened", (sheet) => {
  for (const offer of sheet.querySelectorAll("[data-offers]")) {
    const tiles = allTiles().filter((tile) => offer.dataset.among.split(" ").includes(tile.dataset.state));
    const button = (tile) => make("button", { type: "button" }, tile.dataset.unit);
    offer.replaceChildren(...tiles.map(button));
  }
});

on("click", "[data-offers] button", (button) => {
  for (const other of button.parentNode.children) other.classList.toggle("primary", other === button);
  fillIn(button.form, { [button.parentNode.dataset.offers]: button.textContent });
});
