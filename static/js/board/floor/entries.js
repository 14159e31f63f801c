// @ts-check
// The unsent entries as the floor reads them.
import { lastSent } from "../../outbox/sent.js";
import { tileOf } from "../../scene/tiles.js";
import { callSign } from "../../units/call-signs.js";

/**
 * @typedef {{ entry: Record<string, any>, label: string, queuedAt: number, starts?: boolean }} Item
 * @typedef {Record<string, any>} Entry Its `at` is an instant, and its `id` that of its first version. It `amends`
 *   where the board already has that version. A strike of what this tablet sent has that entry as `takesBack`.
 */

/** @param {string} text */
const unitNamed = (text) => tileOf(callSign(text))?.dataset.unit ?? callSign(text);

/** @param {Item} item @returns {Entry} */
function read({ entry, label, starts }) {
  const given = Object.fromEntries(
    Object.entries(entry).filter(([, value]) => value != null && value !== ""),
  );
  return {
    ...given,
    label,
    kind: starts ? "details" : entry.kind,
    at: Date.parse(entry.at ?? entry.dispatched_at),
    unit: typeof given.unit === "string" ? unitNamed(given.unit) : undefined,
  };
}

/** Those not undone, each in its last version, in the order that they happened. @param {Item[]} items */
export function standing(items) {
  const all = new Map(items.map((item) => [item.entry.id, read(item)]));
  const strikes = [...all.values()].filter(({ kind }) => kind === "strike");
  const isStruck = (id) => strikes.some((strike) => strike.entry === id && !isStruck(strike.id));
  const firstOf = (id) => (all.get(id)?.replaces ? firstOf(all.get(id).replaces) : id);
  /** @type {Map<string, Entry>} */
  const latest = new Map();
  for (const entry of all.values()) {
    const id = firstOf(entry.id);
    if (isStruck(entry.id) || isStruck(id)) continue;
    const sent = entry.kind === "strike" && lastSent().find((item) => item.entry.id === entry.entry);
    latest.set(id, { ...entry, id, amends: !all.has(id), takesBack: sent ? read(sent) : undefined });
  }
  return [...latest.values()].sort((one, other) => one.at - other.at);
}
