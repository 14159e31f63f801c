// Lines are recorded in the order entered, each at the time of its Enter, however late its reading comes.
import { seenSoFar } from "../board/record.js";
import { announce } from "../page.js";
import { caughtUp } from "./outgoing.js";
import { canRead, readLine } from "./reader.js";
import { recordReading } from "./recording.js";
import { keepAsNote } from "./unread.js";

const waiting = [];
let working = null;

function settle(line, reading) {
  if (reading) announce("radio-recorded", { line, reading, queued: recordReading(line, reading) });
  else keepAsNote(line);
}

const keepAllAsNotes = () => waiting.splice(0).forEach(keepAsNote);

async function work() {
  while (waiting.length) {
    const [line] = waiting;
    await caughtUp();
    const reading = line.shown ?? (await readLine(line.text));
    if (waiting[0] !== line) continue;
    if (reading) settle(waiting.shift(), reading);
    else keepAllAsNotes();
  }
  working = null;
}

/** `shown` is the preview, if it is of these very words. */
export function enter(line, shown) {
  if (!waiting.length && (shown || !canRead())) return settle(line, shown);
  waiting.push({ seen: seenSoFar(), ...line, shown });
  working ??= work();
}

/** Resolves when every line entered so far is recorded; null if they all are. */
export const stillReading = () => working;

// The outbox outlives the page, and a line that is waiting for its reading would not.
addEventListener("pagehide", keepAllAsNotes);
