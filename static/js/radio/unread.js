// With neither link nor engine, a line is kept as a note at once. It is read when someone asks, once either is there.
import { record, seenSoFar } from "../board/record.js";
import { shutSheet } from "../board/sheets.js";
import { recall, remember } from "../outbox/store.js";
import { announce, listen, on, page, setText } from "../page.js";
import { caughtUp } from "./outgoing.js";
import { canRead, readLine } from "./reader.js";
import { recordReading, shortened } from "./recording.js";

// A MAYDAY cannot wait for the link, so this much of the grammar is here too.
const MAYDAY = /\bmay ?day\b/i;
const ONLY_TALK =
  /\b(?:no|not an?|cancel\w*|clear\w*|the|if|any)\s+(?:\w+\d+\s+)?may ?day|may ?day\W*(?:is |was |has been )?(?:cancel|cleared|resolved|drill|training|\?)|(?<!not )\ba drill\b/i;
const key = `unread:${page.author.id}:${page.incident}`;
const button = document.getElementById("radio-unread");
let reading = false;

const unread = () => recall(key, []);
export const soundsLikeMayday = (text) => MAYDAY.test(text) && !ONLY_TALK.test(text);

function keep(lines) {
  remember(key, lines);
  show();
}

function show() {
  const { length } = unread();
  button.hidden = !length;
  button.disabled = reading || !canRead();
  const lines = length === 1 ? "1 line" : `${length} lines`;
  setText(button, canRead() ? `Read ${lines} now` : `${lines} not read`);
}

export function keepAsNote({ text, at, seen = seenSoFar() }) {
  const alarm = soundsLikeMayday(text) ? [{ kind: "mayday", what: text, at }] : [];
  const queued = record([...alarm, { kind: "note", text, at }], shortened(text), [
    ...alarm.map(() => "MAYDAY"),
    text,
  ]);
  if (queued.length)
    keep([
      ...unread(),
      { text, at, seen, note: queued.at(-1).id, mayday: alarm.length ? queued[0].id : undefined },
    ]);
}

/** Reads a line that is in the log as a note, and records it at the time it was heard. */
async function readAgain(line) {
  await caughtUp();
  const read = await readLine(line.text, line.at);
  if (!read) return false;
  keep(unread().filter((other) => other.note !== line.note));
  // The MAYDAY that was declared with no link gains its particulars, and keeps its clock.
  const entries = read.entries.map((entry) =>
    entry.kind === "mayday" && line.mayday ? { ...entry, replaces: line.mayday } : entry,
  );
  const addsNothing =
    !read.held?.length && entries.every((entry) => entry.kind === "note" && entry.unit === line.unit);
  const queued = addsNothing
    ? [{ kind: "note", id: line.note }]
    : recordReading({ seen: 0, ...line, late: true }, { ...read, entries }, [line.note]);
  announce("radio-recorded", { line, reading: read, queued, again: true });
  return true;
}

async function readUnread() {
  if (reading) return;
  reading = true;
  show();
  for (const line of unread()) if (!(await readAgain(line))) break;
  reading = false;
  show();
}

on("click", "#radio-unread", readUnread);
on("click", "[data-read-again]", async (again) => {
  const { readAgain: note, text, at, named: unit } = again.dataset;
  again.disabled = true;
  if (await readAgain(unread().find((line) => line.note === note) ?? { note, text, at, unit }))
    shutSheet(again.closest(".sheet"));
  else setText(again, "It cannot be read now. Try again");
  again.disabled = false;
});
// A line that was undone or struck is not waiting to be read.
listen("recorded", (entries) => {
  const struck = entries.filter((entry) => entry.kind === "strike").map((entry) => entry.entry);
  if (struck.length) keep(unread().filter((line) => !struck.includes(line.note)));
});
listen("link", show);
show();
