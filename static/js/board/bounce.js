// After these taps another button lands under the finger: the next row's, or this one's opposite.
const SHIFTING =
  ":is(.staging-row, .tanker, .site, .resource-card, .rows, .relief, .checklist-steps, .row.between) [data-record]";
const DOUBLE_TAP = 500;
const SAME_SPOT = 24;
let last = null;

// In the capture phase, so that the bounce is marked before anything records it.
document.addEventListener(
  "click",
  (event) => {
    // A click from the keyboard has no spot.
    if (!event.detail || !event.target.closest(SHIFTING)) return;
    const { clientX: x, clientY: y, timeStamp: at } = event;
    if (last && at - last.at < DOUBLE_TAP && Math.hypot(x - last.x, y - last.y) < SAME_SPOT)
      event.preventDefault();
    else last = { x, y, at };
  },
  true,
);
