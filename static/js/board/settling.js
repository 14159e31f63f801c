// When the rows of a `data-settles` list shift, a tap meant for one crew must not answer for another.
import { listen } from "../page.js";

const SETTLE = 450;
const lists = [...document.querySelectorAll("[data-settles]")];
const shown = new Map();
const timers = new Map();

function check() {
  for (const list of lists) {
    const rows = [...list.children].filter((row) => row.offsetParent).map((row) => row.id);
    const shifted = (shown.get(list) ?? []).some((id, index) => rows[index] && rows[index] !== id);
    shown.set(list, rows);
    if (!shifted) continue;
    list.classList.add("settling");
    clearTimeout(timers.get(list));
    timers.set(
      list,
      setTimeout(() => list.classList.remove("settling"), SETTLE),
    );
  }
}

// Measuring forces a layout, so it waits for the frame that needs one anyway.
listen("tick", () => requestAnimationFrame(check));
