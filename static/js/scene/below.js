// Says how many crews are scrolled out of sight, so that none is forgotten under the edge of a column or a list.
import { afterPaint, listen, make, setHidden, setText } from "../page.js";

const isInside = (crew) => crew.dataset.state === "inside";
const isWaiting = (crew) => crew.querySelector("button.answer, .answer.counts");

/** `pressing` picks out those that matter most, and `said` is the word for them. */
function watch(column, crews, pressing, said) {
  const words = make("span");
  const marker = column.appendChild(make("p", { class: "below", hidden: "" }, words));

  function count() {
    if (column.closest(".sheet")?.hidden) return;
    const edge = column.getBoundingClientRect().bottom;
    const hidden = [...column.querySelectorAll(crews)].filter(
      (crew) => crew.getBoundingClientRect().top + 24 > edge,
    );
    const urgent = hidden.filter(pressing).length;
    setHidden(marker, !hidden.length);
    setText(
      words,
      `▾ ${hidden.length} more${urgent ? `${urgent < hidden.length ? `, ${urgent} of them` : ""} ${said}` : ""}`,
    );
  }

  column.addEventListener("scroll", count, { passive: true });
  new ResizeObserver(count).observe(column);
  listen("drawn", () => afterPaint(count));
}

const each = (selector, ...how) =>
  document.querySelectorAll(selector).forEach((column) => watch(column, ...how));
each(".rail .scrolls, .scene .scrolls", ".tile", isInside, "inside");
each("#sheet-par .sheet-body, .nearest .scrolls", ".crew-row", isWaiting, "to answer");
each("#sheet-evacuation .sheet-body", ".crew-row", isWaiting, "inside");
