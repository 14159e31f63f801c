// Records a reading and the words that it came from, as one act.
import { anyoneOwed } from "../evacuation/end.js";
import { record } from "../board/record.js";
import { openSheet } from "../board/sheets.js";
import { newId } from "../page.js";

const LONGEST_LABEL = 40;

export const shortened = (text) => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text);

/** `line` is `{ text, at, seen, late }`. `struck` names what this reading stands in for. Returns what it queued. */
export function recordReading(line, reading, struck = []) {
  const allClear = reading.entries.find((entry) => entry.kind === "all_clear");
  if (!allClear || !anyoneOwed()) return recordAct(line, reading, struck);
  // The words are kept, and the sheet says who is still inside before anything ends.
  const entries = reading.entries.filter((entry) => entry !== allClear);
  const words = reading.words.filter((_, index) => reading.entries[index] !== allClear);
  if (!entries.some((entry) => entry.kind === "note")) entries.push({ kind: "note", text: line.text });
  const queued = recordAct(line, { ...reading, entries, words }, struck);
  openSheet("end-evacuation", { mode: allClear.mode }, { returns: true });
  return queued;
}

function recordAct(line, { entries, words, held = [] }, struck) {
  const act = entries.map((entry) => ({
    id: newId(),
    at: line.at,
    seen: line.seen,
    read_late: line.late,
    ...entry,
  }));
  const labels = entries.map((entry, index) => (entry.kind === "note" ? entry.text : words[index]));
  if (!entries.some((entry) => entry.kind === "note")) {
    act.push({ kind: "radio", text: line.text, entry: act[0].id, at: act[0].at });
    labels.push(`“${line.text}”`);
  }
  for (const each of held) {
    act.push({ at: line.at, seen: line.seen, read_late: line.late, ...each.entry });
    labels.push(each.words);
  }
  for (const entry of struck) {
    act.push({ kind: "strike", entry, reason: "read as a radio line" });
    labels.push("Note replaced");
  }
  return record(act, shortened(line.text), labels);
}
