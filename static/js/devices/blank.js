// Starts an incident on this tablet, from the blank board that it keeps. The outbox tells the server.
import { now, timeOfDay } from "../live/time.js";
import { queueStart } from "../outbox/outbox.js";
import { blankOf, copyOfPage, keepCopy, listBoards, pathOf, screens } from "./copies.js";

// As command_board/devices/blank.py draws it.
const ANY_INCIDENT = "00000000-0000-0000-0000-000000000000";
const ANY_TIME = Date.UTC(2001, 0, 1);
const INSTANT_THAT_DAY = /"(9783\d{8})"/g;

function filledIn(html, id, at) {
  return html
    .replaceAll(ANY_INCIDENT, id)
    .replace(INSTANT_THAT_DAY, (_quoted, instant) => `"${instant - ANY_TIME + at}"`)
    .replace(
      /value="[\d:]+"([^>]*)data-near="2001-01-01[^"]*"/g,
      `value="${timeOfDay(at)}"$1data-near="${new Date(at).toISOString()}"`,
    );
}

/** The new board's path; undefined where this tablet has no blank board. */
export async function startHere(details) {
  const [at, path] = [now(), pathOf(details.id, "")];
  if (!navigator.serviceWorker?.controller || !(await copyOfPage(blankOf("")))) return undefined;
  for (const screen of screens) {
    const blank = await copyOfPage(blankOf(screen));
    const html = blank && filledIn(await blank.text(), details.id, at);
    if (html) await keepCopy(pathOf(details.id, screen), html, blank, { asOf: at, blank: true });
  }
  await listBoards({ first: path });
  queueStart({ ...details, dispatched_at: new Date(at).toISOString() });
  return path;
}
