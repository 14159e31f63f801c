// @ts-check
// With no link, a crew's row shows that its report of being clear is on its way.
import { crewOn, tileOf } from "../scene/tiles.js";
import { listen, setText } from "../page.js";

listen("drawn", () => {
  /** @type {NodeListOf<HTMLButtonElement>} */
  const buttons = document.querySelectorAll("[data-not-clear] [name=clear]");
  for (const button of buttons) {
    const { unit, place } = JSON.parse(button.dataset.record);
    const tile = tileOf(unit);
    const reported = Boolean(tile?.matches(".pending")) && crewOn(tile).place === place;
    for (const look of ["done", "pending"]) button.classList.toggle(look, reported);
    button.disabled = reported;
    setText(button, reported ? "✓ Clear" : "Clear of it");
  }
});
