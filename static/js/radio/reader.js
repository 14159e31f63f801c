// Asks what a line would record: the engine where it is ready, since it also knows what is unsent, or else the server.
import { ask } from "../ask.js";
import { askHere, engineIsReady } from "../engine/here.js";
import { linkState } from "../live/link.js";
import { now } from "../live/time.js";

// Taps in a paused drill are timed a little after its clock, and the line must be read with them.
const JUST_AHEAD = 1000;
/** A scripted drill's "five minutes ago" counts back from its own clock. */
const drillTime = () =>
  document.querySelector(".drill-band.scripted") ? new Date(now() + JUST_AHEAD).toISOString() : undefined;

export const isLinked = () => ["live", "connecting"].includes(linkState().state);
export const canRead = () => engineIsReady() || isLinked();

/** The reading, or null if there is none to be had now. `heardAt` reads it on the board as it was then. */
export async function readLine(text, heardAt = drillTime()) {
  const line = { text, heard_at: heardAt };
  const reading = (await askHere("radio", line)) ?? (isLinked() && (await ask("radio", line)));
  return reading?.entries?.length ? reading : null;
}
