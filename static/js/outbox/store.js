// Entries that the server has not yet answered for, one localStorage key each.
// An item is `{ incident, author, entry, label, turn, queuedAt }`. That format is released: only add to it.
// IndexedDB is not used, because iOS drops its connections.
import { page } from "../page.js";

const PREFIX = "outbox:1:";
/** What is stored under a key that begins with this gives way to an unsent entry. */
export const SPARE = "spare:";
// Where storage is full or blocked, the entry is still sent, but would not survive a reload.
const unstored = new Map();

export function put(item) {
  try {
    localStorage.setItem(PREFIX + item.entry.id, JSON.stringify(item));
    unstored.delete(item.entry.id);
  } catch {
    const spare = storedKeys(SPARE);
    // Another incident's goes before this one's.
    const least = spare.find((key) => !key.endsWith(item.incident)) ?? spare[0];
    if (least) forget(least);
    if (storedKeys(SPARE).length < spare.length) put(item);
    else unstored.set(item.entry.id, item);
  }
}

export function remove(id) {
  unstored.delete(id);
  forget(PREFIX + id);
}

export function storedKeys(prefix) {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/** Everyone's items, oldest first. Each is read apart, so that a damaged one cannot hide the rest. */
function everyItem() {
  const stored = storedKeys(PREFIX).map((key) => recall(key, null));
  return [
    ...stored.filter((item) => item?.entry?.id && !unstored.has(item.entry.id)),
    ...unstored.values(),
  ].sort((one, other) => one.turn - other.turn || one.queuedAt - other.queuedAt);
}

/** The signed-in user's items. Anyone else's wait until they sign in again. */
export const items = () => everyItem().filter((item) => item.author === page.author.id);
export const othersItems = () => everyItem().filter((item) => item.author !== page.author.id);
export const allStored = () => !unstored.size;

export function forget(key) {
  try {
    localStorage.removeItem(key);
  } catch {
    // It was never stored.
  }
}

/** A small value that is only a convenience to keep. */
export function recall(key, fallback) {
  try {
    return JSON.parse(localStorage.getItem(key)) ?? fallback;
  } catch {
    return fallback;
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    // The page works without it.
  }
}
