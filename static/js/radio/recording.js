// Records a reading and the words that it came from, as one act.
import { record } from "../board/record.js";
import { newId } from "../page.js";

const LONGEST_LABEL = 40;

export const shortened = (text) => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text);

/** `line` is `{ text, at, seen, late }`. `struck` names what this reading stands in for. Returns what it queued. */
export function recordReading(line, { entries, words }, struck = []) {
  const act = entries.map((entry) => ({ id: newId(), at: line.at, seen: line.seen, read_late: line.late, ...entry }));
  const labels = entries.map((entry, index) => (entry.kind === "note" ? entry.text : words[index]));
  if (!entries.some((entry) => entry.kind === "note")) {
    act.push({ kind: "radio", text: line.text, entry: act[0].id, at: act[0].at });
    labels.push(`“${line.text}”`);
  }
  for (const entry of struck) {
    act.push({ kind: "strike", entry, reason: "read as a radio line" });
    labels.push("Note replaced");
  }
  return record(act, shortened(line.text), labels);
}
