// @ts-check
// Takes over what early.js accepted before the modules had loaded, on this load of the page or an earlier one.
import { redraw } from "../live/screen.js";
import { forget, put, recall, storedKeys } from "../outbox/store.js";
import { announce, page } from "../page.js";
import { enter } from "../radio/lines.js";
import { openSheet } from "./sheets.js";

const LINES = `early:${page.author.id}:${page.incident}:`;

/** @param {{ declared: string | null, unstored: Map<string, any> }} taken */
function takeOver({ declared, unstored }) {
  const held = (prefix) => [...unstored].filter(([key]) => key.startsWith(prefix)).map(([, value]) => value);
  held("outbox:").forEach(put);
  const keys = storedKeys(LINES);
  const lines = [...keys.map((key) => recall(key, null)), ...held(LINES)].filter(
    (line) => line?.text && line.at,
  );
  keys.forEach(forget);
  lines.sort((one, other) => one.at.localeCompare(other.at)).forEach((line) => enter(line, null));
  if (!declared) return;
  redraw();
  openSheet("mayday", { mayday: declared });
}

export const takeEarlyTaps = () => announce("modules-loaded", takeOver);
