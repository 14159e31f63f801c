// Makes the page keep the drill's time, so that timers, timed alerts and the time on each tap all follow it.
import { followClock } from "../live/time.js";

let told = null;
let shown = 0;

/** The drill's time. It never goes back, and waits at the next message for the server to send it. */
export function drillTime() {
  const ran = Math.min(performance.now() - told.heardAt, told.runsFor);
  shown = Math.max(shown, Math.min(told.time + told.rate * ran, told.until ?? Infinity));
  return Math.round(shown);
}

export function follow(state) {
  told = { ...state, heardAt: performance.now() };
  followClock(drillTime);
}
