// @ts-check
// Whether the engine may run here: the device's setting, and a marker that outlives a tab which crashed while it started.
import { recall, remember } from "../outbox/store.js";

const OFF = "engine-off";
// In sessionStorage, which a crashed tab gets back when it reloads, and which another tab does not see.
const MARKER = "engine-starting";
let marked = false;

export const isChosen = () => !recall(OFF, false);

/** @param {boolean} on */
export function choose(on) {
  remember(OFF, !on);
  crashed = false;
  write(marked);
}

/** @param {boolean} present */
function write(present) {
  try {
    if (present) sessionStorage.setItem(MARKER, "true");
    else sessionStorage.removeItem(MARKER);
  } catch {
    // Where storage is blocked, a crash goes unnoticed.
  }
}

function read() {
  try {
    return Boolean(sessionStorage.getItem(MARKER));
  } catch {
    return false;
  }
}

let crashed = read();
export const hasCrashed = () => crashed;

/** @param {boolean} starting */
export function mark(starting) {
  marked = starting;
  write(crashed || (starting && !document.hidden));
}

// A page that is left, or that the browser drops while it is out of sight, has not crashed.
addEventListener("pagehide", () => mark(false));
document.addEventListener("visibilitychange", () => mark(marked));
