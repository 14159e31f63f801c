// Runs a scripted drill on its board. Only a drill's page loads this.
import { isClosed } from "../board/record.js";
import { tick } from "../live/clocks.js";
import { redraw } from "../live/screen.js";
import { unsent } from "../outbox/outbox.js";
import { announce, listen, on, page } from "../page.js";
import "./band.js";
import { drillTime, follow } from "./clock.js";
import "./demonstration.js";
import { ask } from "./server.js";
import "./traffic.js";

const ASK_EVERY = 1000;
const LOOK_EVERY = 100;
// How long a demonstration leaves its last message up, before it goes on to the review.
const LAST_LOOK = 3500;
let state = JSON.parse(document.getElementById("drill-state").textContent);
let askedAt = -Infinity;
let lastRanAt = performance.now();
let ending = false;

listen("drill", (next) => {
  if (next.closed && !state.closed) location.assign(next.onward);
  state = next;
  follow(state);
});

function nextAct() {
  if (state.until || state.paused || !state.playsItself) lastRanAt = performance.now();
  const finished = ending || performance.now() - lastRanAt > LAST_LOOK;
  // A tap that is still on its way must reach the journal before the close does.
  const allSent = !unsent().some((item) => item.incident === page.incident);
  return finished && allSent && page.records && !state.closed ? "end" : "watch";
}

/** A board that is out of sight says nothing, and so the drill waits for it. */
async function keepGoing() {
  const act = nextAct();
  const due = state.rate > 0 && state.runsFor > 0 && drillTime() >= (state.until ?? Infinity);
  const wait = due || act === "end" ? 2 * LOOK_EVERY : ASK_EVERY;
  if (!document.hidden && !(state.closed && isClosed()) && performance.now() - askedAt >= wait) {
    askedAt = performance.now();
    await ask(act);
  }
  setTimeout(keepGoing, LOOK_EVERY);
}

on("click", "#drill-pause", () => ask("pause", Number(!state.paused)));
on("click", "#drill-speed", () =>
  ask("speed", state.speeds.find((speed) => speed > state.speed) ?? state.speeds[0]),
);
on("click", "#drill-next", () => (state.until ? ask("skip", state.heard) : (ending = true)));
on("click", "#drill-hand-over", () => ask("plays-itself", Number(!state.playsItself)));
on("click", "#drill-end", () => (ending = true));
listen("delivered", () => ask("watch"));

announce("drill", state);
redraw();
tick();
document.getElementById("drill").toggleAttribute("data-timed", true);
keepGoing();
