// Runs every clock and deadline on the page. The server writes only instants, so these go on with no link.
import { announce, listen, setText } from "../page.js";
import { duration, now } from "./time.js";

function tick() {
  const time = Number(document.querySelector("[data-closed-at]")?.dataset.closedAt) || now();
  for (const clock of document.querySelectorAll("time[data-since]")) {
    const { since, due, style } = clock.dataset;
    const elapsed = time - Number(since);
    setText(clock, style === "minutes" ? `${Math.max(0, Math.floor(elapsed / 60_000))} min` : duration(elapsed));
    clock.classList.toggle("overdue", time >= Number(due));
  }
  for (const timed of document.querySelectorAll("[data-from]")) timed.hidden = time < Number(timed.dataset.from);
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
