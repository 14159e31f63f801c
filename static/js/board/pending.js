// Which of this device's entries the board does not show yet. They are laid over it until it does.
import { linkState, probe } from "../live/link.js";
import { hurry, redraw, setOverlay, shown } from "../live/screen.js";
import { now } from "../live/time.js";
import { unsent } from "../outbox/outbox.js";
import { lastSent } from "../outbox/sent.js";
import { listen, page } from "../page.js";
import { layOver } from "./overlay/index.js";

// The push usually beats the answer to the POST. If it has not come this long after, ask.
const PUSH_DELAY = 300;
// A board this much newer than a delivery has it, whatever its seq says: a restored server counts anew.
const SURELY_SHOWN = 5000;

export function pending() {
  const asOf = now() - linkState().age;
  const delivered = lastSent().filter((item) => item.seq > shown.seq && item.sentAt > asOf - SURELY_SHOWN);
  const byId = new Map([...delivered, ...unsent()].map((item) => [item.entry.id, item]));
  return [...byId.values()].filter(
    (item) => item.incident === page.incident && !shown.recorded.has(item.entry.id),
  );
}

listen("delivered", (item) => {
  if (item.incident === page.incident) setTimeout(() => !(item.seq <= shown.seq) && probe(), PUSH_DELAY);
});
listen("queued", hurry);
listen("outbox", redraw);
setOverlay((draft) => layOver(draft, pending()));
