// Which of this device's entries the board does not show yet. They are laid over it until it does.
import { probe } from "../live/link.js";
import { redraw, setOverlay, shown } from "../live/screen.js";
import { unsent } from "../outbox/outbox.js";
import { listen, page } from "../page.js";
import { layOver } from "./overlay.js";

// The push usually beats the answer to the POST. If it has not come this long after, ask.
const PUSH_DELAY = 300;
let delivered = [];

function pending() {
  delivered = delivered.filter((item) => item.seq > shown.seq);
  return [...delivered, ...unsent()].filter((item) => item.incident === page.incident && !shown.recorded.has(item.entry.id));
}

listen("delivered", (item) => {
  if (item.incident !== page.incident) return;
  delivered.push(item);
  setTimeout(() => item.seq > shown.seq && probe(), PUSH_DELAY);
});
listen("outbox", redraw);
setOverlay((draft) => layOver(draft, pending()));
