// What every live page runs.
import { startOutbox, unsent } from "../outbox/outbox.js";
import { startClocks } from "./clocks.js";
import { showLinkState } from "./link-state.js";
import { startLink } from "./link.js";

export function goLive() {
  showLinkState(unsent);
  startClocks();
  startLink();
  startOutbox();
}
