// @ts-check
// Takes this screen to the board that its incident was joined to, and back if the join is undone.
// Unsent entries keep their incident's id: the server puts what reaches it on the joined board too.
import { linkState } from "../live/link.js";
import { served } from "../live/screen.js";
import { steady } from "../live/time.js";
import { unsent } from "../outbox/outbox.js";
import { listen, page } from "../page.js";

const HANDS_OFF = 1500;
// An entry that will not send, or words left in a field, must not hold a screen on half of the fire.
const LONGEST_WAIT = 15_000;
const cameFrom = new URLSearchParams(location.hash.slice(1)).get("from");
let touchedAt = -Infinity;
let leaving = false;

/** @param {string} incident */
const thisScreenOf = (incident) => location.pathname.replace(page.incident, incident);

/** @returns {string | undefined} Where this screen belongs, if not here. */
function destination() {
  const host = served("joined-into")?.dataset.incident;
  if (host) return `${thisScreenOf(host)}#from=${page.incident}`;
  const parted = /^[0-9a-f-]{36}$/.test(cameFrom ?? "") && !served(`guest-${cameFrom}`);
  return parted ? thisScreenOf(cameFrom) : undefined;
}

function busy() {
  const focused = /** @type {HTMLInputElement | null} */ (document.activeElement);
  const typing = focused?.matches("input, textarea") && focused.value;
  const sending = unsent().some((item) => item.incident === page.incident);
  return steady() - touchedAt < (typing || sending ? LONGEST_WAIT : HANDS_OFF);
}

function follow() {
  const address = destination();
  if (!address || leaving || linkState().state !== "live" || busy()) return;
  leaving = true;
  location.replace(address);
}

for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => (touchedAt = steady()), true);
listen("link", follow);
