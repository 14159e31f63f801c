// @ts-check
// Lays this device's entries over the server's board until it shows them: the engine's drawing as far as that
// reaches, and the floor for the rest.
import { engineState } from "../engine/client.js";
import { linkState, probe } from "../live/link.js";
import { redraw, setOverlay, shown } from "../live/screen.js";
import { now } from "../live/time.js";
import { unsent } from "../outbox/outbox.js";
import { lastSent } from "../outbox/sent.js";
import { listen, page } from "../page.js";
import { watchForChanges } from "./changed-meanwhile.js";
import { askForDrawing, deliveredHere, drawingFor, layDrawing } from "./engine-drawing.js";
import { layFloor } from "./floor/index.js";
import { warnBeforeClosing } from "./floor/stale.js";

/** @typedef {import("./floor/entries.js").Item} Item */

// The push usually beats the answer to the POST. If it has not come this long after, ask.
const PUSH_DELAY = 300;
// A board this much newer than a delivery has it, whatever its seq says: a restored server counts anew.
const SURELY_SHOWN = 5000;
// Until then the server's answer or the engine's is on its way, and nothing is marked as stale.
const USUAL_WAIT = 1500;
// On a live link the server usually answers within this, and asking the engine too would only slow the tap.
const HEAD_START = 500;

let drawnFor = "";
let asking = 0;

/** @returns {Item[]} */
export function pending() {
  const asOf = now() - linkState().age;
  const delivered = [...deliveredHere.values(), ...lastSent()]
    .filter((item) => item.seq > shown.seq && item.sentAt > asOf - SURELY_SHOWN)
    .sort((one, other) => one.seq - other.seq);
  const byId = new Map([...delivered, ...unsent()].map((item) => [item.entry.id, item]));
  return [...byId.values()].filter(
    (item) => item.incident === page.incident && !shown.recorded.has(item.entry.id),
  );
}

/** Who draws what. The floor is `alone` once no better drawing can be expected in a moment. */
function plan() {
  const items = pending();
  const drawing = drawingFor(items);
  const rest = items.filter(({ entry }) => !drawing?.covers.has(entry.id));
  const cutOff = ["offline", "signed-out"].includes(linkState().state);
  const overdue = rest.some(({ queuedAt }) => Math.abs(Date.now() - queuedAt) > USUAL_WAIT);
  const alone = overdue || (cutOff && engineState().state !== "ready");
  const summary = JSON.stringify([items.length, rest.length, Boolean(drawing), cutOff, alone]);
  return { items, drawing, rest, cutOff, alone, summary };
}

/** @param {import("../live/screen.js").Draft} draft */
function layOver(draft) {
  const { items, drawing, rest, cutOff, alone, summary } = plan();
  drawnFor = summary;
  document.body.classList.toggle("on-floor", alone);
  if (drawing) layDrawing(draft, drawing, items);
  if (rest.length) layFloor(draft, rest, alone);
  const unjudged = alone || rest.some(({ entry }) => entry.kind !== "close");
  if (unjudged || cutOff) warnBeforeClosing(draft, unjudged);
}

function askEngine() {
  const items = pending();
  const waited = Math.max(...items.map(({ queuedAt }) => Math.abs(Date.now() - queuedAt)));
  clearTimeout(asking);
  if (items.length && waited < HEAD_START && linkState().state === "live")
    asking = setTimeout(askEngine, HEAD_START - waited);
  else askForDrawing(items);
}

listen("delivered", (item) => {
  if (item.incident !== page.incident) return;
  deliveredHere.set(item.entry.id, { ...item, sentAt: now() });
  setTimeout(() => !(item.seq <= shown.seq) && probe(), PUSH_DELAY);
});
for (const change of ["outbox", "engine"]) {
  listen(change, () => {
    askEngine();
    redraw();
  });
}
listen("link", () => {
  askEngine();
  if (plan().summary !== drawnFor) redraw();
});
watchForChanges(pending);
setOverlay(layOver);
