// The strip shows the most pressing alert at a fixed height, and drops down to show the rest.
import { listen, on, setText } from "../page.js";

const SETTLE = 400;
const [list, more] = ["alerts", "more-alerts"].map((id) => document.getElementById(id));
const strip = list.parentNode;
let top = null;

function expand(expanded) {
  more.setAttribute("aria-expanded", expanded);
  strip.classList.toggle("expanded", expanded);
}

/** A tap meant for the alert that was here a moment ago must not land on the one that took its place. */
function settle() {
  list.classList.add("settling");
  setTimeout(() => list.classList.remove("settling"), SETTLE);
}

listen("tick", () => {
  const [first, ...rest] = list.querySelectorAll(".alert:not([hidden])");
  for (const alert of list.children) alert.classList.toggle("top", alert === first);
  if (top && first && first !== top && !strip.matches(".expanded")) settle();
  top = first;
  const unseen = rest.filter((alert) => !alert.matches(".acknowledged"));
  setText(
    more,
    `${rest.length} more${unseen.length && unseen.length < rest.length ? `, ${unseen.length} new` : ""} ▾`,
  );
  more.hidden = !rest.length;
  more.className = unseen.some((alert) => alert.matches(".alarm"))
    ? "danger"
    : unseen.length
      ? "caution"
      : "";
  strip.dataset.level = first
    ? first.matches(".alarm")
      ? "alarm"
      : first.matches(".acknowledged")
        ? "seen"
        : "warning"
    : "";
  if (!rest.length) expand(false);
});

on("click", "#more-alerts", () => expand(!strip.matches(".expanded")));
on("click", "body", (_body, event) => event.target.closest("#more-alerts, .acknowledge") || expand(false));
