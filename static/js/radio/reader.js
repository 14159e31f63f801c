// Asks the server what a line would record.
import { ask } from "../ask.js";
import { linkState } from "../live/link.js";
import { now } from "../live/time.js";

// Taps in a paused drill are timed a little after its clock, and the line must be read with them.
const JUST_AHEAD = 1000;
/** A scripted drill's "five minutes ago" counts back from its own clock. */
const drillTime = () =>
  document.querySelector(".drill-band.scripted") ? new Date(now() + JUST_AHEAD).toISOString() : undefined;

export const isLinked = () => ["live", "connecting"].includes(linkState().state);

/** The reading, or null if there is none to be had now. `heardAt` reads it on the board as it was then. */
export async function readLine(text, heardAt = drillTime()) {
  const reading = isLinked() && (await ask("radio", { text, heard_at: heardAt }));
  return reading?.entries?.length ? reading : null;
}
