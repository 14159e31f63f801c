// @ts-check
// A tap often puts another control under the finger: the bar's next step, the next row, a sheet's button. The
// second half of a double tap would then record what nobody chose, such as an exit. A shield takes it instead.
import { make } from "../page.js";

const CONTROL = "button, label, summary, .target";
// These stay where they are. Each either is meant to be repeated, or drops its own second tap.
const STEADY = "header.top, #undo, [data-map-zoom], .drill-band";
const DOUBLE_TAP = 400;

const shield = make("div", { class: "bounce-shield" });
document.body.append(shield);
// It takes neither the focus from a field, nor a tap that would put something away.
shield.addEventListener("mousedown", (event) => event.preventDefault());
shield.addEventListener("click", (event) => event.stopPropagation());

// In the capture phase, while what was tapped is still in the page.
document.addEventListener(
  "click",
  ({ detail, target, clientX, clientY }) => {
    // A click from the keyboard has no spot.
    if (!detail || !(target instanceof Element) || !target.closest(CONTROL) || target.closest(STEADY)) return;
    const raised = { visibility: "visible", left: `${clientX}px`, top: `${clientY}px` };
    // An animation, not a timer: it is counted from the next frame, however long this tap takes to draw.
    shield.animate([raised, raised], DOUBLE_TAP);
  },
  true,
);
