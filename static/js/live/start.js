// What every live page runs.
import { equipTablet } from "../devices/tablet.js";
import { startOutbox } from "../outbox/outbox.js";
import { announce } from "../page.js";
import { startClocks } from "./clocks.js";
import { showLinkState } from "./link-state.js";
import { linkState, startLink } from "./link.js";
import { watchForRestore } from "./restored.js";

export function goLive() {
  watchForRestore();
  showLinkState();
  announce("link", linkState());
  startClocks();
  startLink();
  startOutbox();
  equipTablet();
}
