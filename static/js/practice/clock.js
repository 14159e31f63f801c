// Makes the page keep the drill's time, so that timers, timed alerts and the time on each tap all follow it.
import { hearTime, steady } from "../live/time.js";
import { recall, remember } from "../outbox/store.js";

const STEP = 40;
// Where the tablet keeps its offset to the server, for opening a board with no link.
const REAL_OFFSET = "clock-offset";
let told = null;
let shown = 0;

/** The drill's time. It never goes back, and waits at the next message for the server to send it. */
export function drillTime() {
  const ran = Math.min(performance.now() - told.heardAt, told.runsFor);
  shown = Math.max(shown, Math.min(told.time + told.rate * ran, told.until ?? Infinity));
  return Math.round(shown);
}

function setPageClock() {
  const real = recall(REAL_OFFSET, 0);
  hearTime(drillTime(), steady());
  // A real incident on this tablet must never inherit a drill's time.
  remember(REAL_OFFSET, real);
}

export function follow(state) {
  const first = !told;
  told = { ...state, heardAt: performance.now() };
  setPageClock();
  if (!first) return;
  setInterval(setPageClock, STEP);
  // Each answer on the live link brings the real time back. Capturing puts this before whatever would read it.
  for (const type of ["drawn", "link"]) addEventListener(type, setPageClock, true);
}
