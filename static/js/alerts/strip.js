// The strip shows the most pressing cause at a fixed height, and drops down to show the rest.
import { listen, on, page, setHidden, setText } from "../page.js";
import { alertsOf, sumUp } from "./causes.js";

const SETTLE = 400;
// More crews than this may not fit on the strip, so it offers to drop down even with no other cause.
const CREWS_IN_VIEW = 4;
const [list, more] = ["alerts", "more-alerts"].map((id) => document.getElementById(id));
const strip = list.parentNode;
let onTop = "";
let unfolded;
let settling;

function expand(expanded) {
  more.setAttribute("aria-expanded", expanded);
  strip.classList.toggle("expanded", expanded);
}

/** A tap meant for what was here a moment ago must not land on what took its place. */
function settle() {
  list.classList.add("settling");
  clearTimeout(settling);
  settling = setTimeout(() => list.classList.remove("settling"), SETTLE);
}

function offerTheRest(first, rest) {
  const unseen = rest.filter((row) => !row.matches(".acknowledged"));
  const fresh = unseen.length && unseen.length < rest.length ? `, ${unseen.length} new` : "";
  setText(more, rest.length ? `${rest.length} more${fresh} ▾` : "All ▾");
  setHidden(more, !rest.length && !(first && alertsOf(first).length > CREWS_IN_VIEW));
  more.className = unseen.some((row) => row.matches(".alarm")) ? "danger" : unseen.length ? "caution" : "";
  if (more.hidden) expand(false);
}

function levelOf(row) {
  if (!row) return "";
  if (row.matches(".alarm")) return "alarm";
  return row.matches(".acknowledged") ? "seen" : "warning";
}

function arrange() {
  const [first, ...rest] = sumUp(list, unfolded);
  for (const row of list.children) row.classList.toggle("top", row === first);
  const shown = first ? [first, ...alertsOf(first)].map((each) => each.id).join() : "";
  if (onTop && shown && shown !== onTop && !strip.matches(".expanded")) settle();
  onTop = shown;
  strip.dataset.level = levelOf(first);
  offerTheRest(first, rest);
}

function unfold(id) {
  if (id === unfolded) return;
  unfolded = id;
  arrange();
}

listen("tick", arrange);
on("click", "#more-alerts", () => expand(!strip.matches(".expanded")));
on("click", "body", (_body, { target }) => {
  // A viewer can take no action, so for a viewer every crew's button shows the alert's words.
  const brief = target.closest(page.records ? "[data-unfolds]" : ".in-brief");
  // The alert's own buttons come in under the finger, and one of them may declare a MAYDAY.
  if (brief) settle();
  unfold(brief?.closest(".alert").id);
  if (!brief && !target.closest("#more-alerts, .acknowledge, .to-all")) expand(false);
});
