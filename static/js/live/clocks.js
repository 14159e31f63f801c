// Runs every clock and deadline on the page. The server writes only instants, so these go on with no link.
import { announce, listen, setHidden, setText } from "../page.js";
import { duration, now } from "./time.js";

const within = (roots, selector) =>
  roots.flatMap((root) => [...(root.matches(selector) ? [root] : []), ...root.querySelectorAll(selector)]);

/** Shows each clock and deadline as at `time`. `slack` is added to every elapsed time. */
export function setClocks(roots, time, slack = 0) {
  for (const clock of within(roots, "time[data-since]")) {
    const { since, due, style } = clock.dataset;
    const elapsed = time + slack - Number(since);
    setText(
      clock,
      style === "minutes" ? `${Math.max(0, Math.floor(elapsed / 60_000))} min` : duration(elapsed),
    );
    clock.classList.toggle("overdue", time >= Number(due));
  }
  for (const timed of within(roots, "[data-from]")) setHidden(timed, time < Number(timed.dataset.from));
}

/** After a drawing, only what was drawn needs its clocks set. */
export function tick(roots = [document.body]) {
  const time = Number(document.getElementById("closed")?.dataset.closedAt) || now();
  setClocks(roots, time);
  announce("tick", time);
}

function keepTicking() {
  tick();
  // The floor is for a paused drill, whose clock can stand just short of a tick.
  setTimeout(keepTicking, Math.max(50, 500 - (now() % 500)));
}

export function startClocks() {
  listen("drawn", tick);
  keepTicking();
}
