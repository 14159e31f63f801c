// A tap in these lists changes the button under the finger, so a bounce would record something else.
const LISTS = ".rows [data-record], .checklist-steps [data-record], .row.between [data-record]";
const [BOUNCE, FINGER] = [500, 24];
let last = { at: -Infinity, x: 0, y: 0 };

document.addEventListener("click", (event) => {
  if (!event.detail || !event.target.closest(LISTS)) return;
  const tap = { at: event.timeStamp, x: event.clientX, y: event.clientY };
  if (tap.at - last.at < BOUNCE && Math.hypot(tap.x - last.x, tap.y - last.y) < FINGER) event.preventDefault();
  else last = tap;
}, true);
