// The entries that this device lately delivered. Every tab shows them until its board does, and can undo them.
import { now } from "../live/time.js";
import { page } from "../page.js";
import { recall, remember } from "./store.js";

const MOST = 60;
const key = `sent:${page.author.id}`;
// For where storage is blocked.
let own = [];

export function lastSent() {
  const stored = recall(key, []);
  return [...stored, ...own.filter((item) => !stored.some((other) => other.entry.id === item.entry.id))];
}

export function noteSent(item) {
  const noted = { ...item, sentAt: now() };
  const others = (list) => list.filter((other) => other.entry.id !== item.entry.id).slice(-MOST);
  own = [...others(own), noted];
  remember(key, [...others(recall(key, [])), noted]);
}
