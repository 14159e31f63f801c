// Entries that the server has not yet answered for, one localStorage key each.
// IndexedDB is not used, because iOS drops its connections.
import { page } from "../page.js";

const PREFIX = "outbox:1:";
// Where storage is full or blocked, the entry is still sent, but would not survive a reload.
const unstored = new Map();

export function put(item) {
  try {
    localStorage.setItem(PREFIX + item.entry.id, JSON.stringify(item));
    unstored.delete(item.entry.id);
  } catch {
    unstored.set(item.entry.id, item);
  }
}

export function remove(id) {
  unstored.delete(id);
  try {
    localStorage.removeItem(PREFIX + id);
  } catch {
    // It was never stored.
  }
}

function stored() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => JSON.parse(localStorage.getItem(key))).filter(Boolean);
  } catch {
    return [];
  }
}

/** The signed-in user's items, oldest first. Anyone else's wait until they sign in again. */
export function items() {
  return [...stored().filter((item) => !unstored.has(item.entry.id)), ...unstored.values()]
    .filter((item) => item.author === page.author.id)
    .sort((one, other) => one.turn - other.turn);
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
