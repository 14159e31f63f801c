// @ts-check
// Where the engine's data waits for a reload with no link. It lies with the kept pages, and not in localStorage, whose
// little room is the outbox's. So a sign-out clears it too.
import { request } from "../ask.js";
import { device } from "../outbox/outbox.js";
import { steady } from "../live/time.js";
import { listen, page } from "../page.js";

const COPIES = "copies";
const MOST_KEPT = 10;
const PATIENCE = 20_000;
const LOOK_EVERY = 4000;
const PREFIX = "/device/?engine=";
const pathOf = (/** @type {string} */ name) => `${PREFIX}${page.author.id}-${name}`;
/** What is still to be written, by name. @type {Map<string, object>} */
const unwritten = new Map();
let writing = false;

/** @param {string} name @returns {Promise<any>} */
export async function takeDown(name) {
  try {
    return await (await caches.match(pathOf(name), { cacheName: COPIES }))?.json();
  } catch {
    return undefined;
  }
}

/** @param {string} name @param {object} value */
async function write(name, value) {
  const cache = await caches.open(COPIES);
  await cache.put(pathOf(name), new Response(JSON.stringify(value)));
  // A cache lists its keys in the order in which they were last written.
  const journals = (await cache.keys()).filter(({ url }) => url.includes(PREFIX) && !url.endsWith("-kit"));
  await Promise.all(journals.slice(0, -MOST_KEPT).map((key) => cache.delete(key)));
}

/**
 * Storage may be full, or missing over plain http. The page then works from memory.
 * @param {string} name
 * @param {object} value
 */
export async function shelve(name, value) {
  unwritten.set(name, value);
  if (writing) return;
  writing = true;
  for (const [next, latest] of unwritten) {
    unwritten.delete(next);
    await write(next, latest).catch(() => {});
  }
  writing = false;
}

/** @param {string} name */
export const isShelved = async (name) =>
  Boolean(await window.caches?.match(pathOf(name), { cacheName: COPIES }).catch(() => undefined));

/**
 * A new service worker clears the shelf, and so may the browser. This looks while there is a link to fetch again by.
 * @param {string} name
 * @param {() => void} fetchAgain
 */
export function whenCleared(name, fetchAgain) {
  let lookedAt = steady();
  listen("confirmed", async () => {
    if (!window.caches || steady() - lookedAt < LOOK_EVERY) return;
    lookedAt = steady();
    if (!(await isShelved(name))) fetchAgain();
  });
}

/**
 * The server's answer or refusal, as this user on this device. Undefined if there is neither.
 * @param {string} route
 * @returns {Promise<any>}
 */
export async function fetchAsWriter(route) {
  const headers = { "X-Device": device, "X-Author": page.author.id };
  try {
    const signal = AbortSignal.timeout(PATIENCE);
    return await (
      await request(`/api/v1/${route}`, undefined, /** @type {any} */ ({ headers, signal }))
    ).json();
  } catch {
    return undefined;
  }
}
