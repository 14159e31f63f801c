// The server reads a line against its own board, so the entries before the line should have reached it.
import { engineIsReady } from "../engine/here.js";
import { unsent } from "../outbox/outbox.js";
import { isLinked } from "./reader.js";

const LONGEST_WAIT = 1500;
const GLANCE = 15;

export async function caughtUp() {
  const until = Date.now() + LONGEST_WAIT;
  while (unsent().length && isLinked() && !engineIsReady() && Date.now() < until) {
    await new Promise((resolve) => setTimeout(resolve, GLANCE));
  }
}
