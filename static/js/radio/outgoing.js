// A line is read against the board, so the entries before it should have reached the server.
import { unsent } from "../outbox/outbox.js";
import { isLinked } from "./reader.js";

const LONGEST_WAIT = 1500;
const GLANCE = 15;

export async function caughtUp() {
  const until = Date.now() + LONGEST_WAIT;
  while (unsent().length && isLinked() && Date.now() < until) {
    await new Promise((resolve) => setTimeout(resolve, GLANCE));
  }
}
