// Asks the server what a line would record.
import { linkState } from "../live/link.js";
import { csrfToken, page } from "../page.js";

const PATIENCE = 4000;

export const isLinked = () => ["live", "connecting"].includes(linkState().state);

/** The reading, or null if there is none to be had now. `heardAt` reads it on the board as it was then. */
export async function readLine(text, heardAt) {
  if (!isLinked()) return null;
  try {
    const reply = await fetch(`/api/v1/incidents/${page.incident}/radio`, {
      method: "POST",
      body: JSON.stringify({ text, heard_at: heardAt }),
      signal: AbortSignal.timeout(PATIENCE),
      headers: {
        "Content-Type": "application/json",
        "X-CSRFToken": csrfToken(),
      },
    });
    const reading = await reply.json();
    return reply.ok && reading.entries?.length ? reading : null;
  } catch {
    return null;
  }
}
