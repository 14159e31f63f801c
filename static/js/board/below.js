// Says how many crews are scrolled out of sight, so that none is forgotten under the edge of a column.
import { afterPaint, listen, setHidden, setText } from "../page.js";

function watch(column) {
  const marker = Object.assign(document.createElement("p"), { className: "below", hidden: true });
  const words = column.appendChild(marker).appendChild(document.createElement("span"));

  function count() {
    const edge = column.getBoundingClientRect().bottom;
    const hidden = [...column.querySelectorAll(".tile")].filter((tile) => tile.getBoundingClientRect().top + 24 > edge);
    const inside = hidden.filter((tile) => tile.dataset.state === "inside").length;
    setHidden(marker, !hidden.length);
    setText(words, `▾ ${hidden.length} more${inside ? `, ${inside} of them inside` : ""}`);
  }

  column.addEventListener("scroll", count, { passive: true });
  new ResizeObserver(count).observe(column);
  listen("drawn", () => afterPaint(count));
}

document.querySelectorAll(".rail .scrolls, .scene .scrolls").forEach(watch);
