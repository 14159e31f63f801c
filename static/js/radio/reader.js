// Asks the server what a line would record.
import { ask } from "../ask.js";
import { linkState } from "../live/link.js";

export const isLinked = () => ["live", "connecting"].includes(linkState().state);

/** The reading, or null if there is none to be had now. `heardAt` reads it on the board as it was then. */
export async function readLine(text, heardAt) {
  const reading = isLinked() && (await ask("radio", { text, heard_at: heardAt }));
  return reading?.entries?.length ? reading : null;
}
