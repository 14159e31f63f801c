// @ts-check
// The base map's tiles. Those around the incident are fetched ahead, and kept for when there is no link.
import { listen, page } from "../page.js";
import { located } from "./locating.js";
import { around } from "./surroundings.js";

const PATIENCE = 8000;
const MOST_KEPT = 400;
const CLOSEST_AHEAD = 17;
/** Over plain http there is no cache, and these last only as long as the page. @type {Map<string, ArrayBuffer>} */
const held = new Map();
let keeping = false;

/** @param {string} path */
async function fetched(path) {
  const reply = await fetch(path, { signal: AbortSignal.timeout(PATIENCE), redirect: "error" });
  if (!reply.ok) throw new Error(`The tile was refused: ${reply.status}`);
  return reply.arrayBuffer();
}

/** @param {string} path */
async function keptTile(path) {
  const cached = await window.caches?.match(path, { cacheName: "map" }).catch(() => undefined);
  return held.get(path)?.slice(0) ?? cached?.arrayBuffer();
}

/** A tile's address holds the base map's version, so a kept one is never out of date. @param {string} path */
export const tileAt = async (path) => (await keptTile(path)) ?? fetched(path);

/** The incident's tile and the eight around it, at each of the closest zooms. @param {number[]} at */
function* pathsAround([latitude, longitude]) {
  const { closest_zoom: closest, widest_zoom: widest, version, vector } = around().base_map;
  const top = Math.min(closest, CLOSEST_AHEAD);
  const down = (1 - Math.asinh(Math.tan((latitude * Math.PI) / 180)) / Math.PI) / 2;
  for (let zoom = top; zoom >= Math.max(widest, top - (vector ? 2 : 3)); zoom--) {
    const [x, y] = [(longitude + 180) / 360, down].map((share) => Math.floor(share * 2 ** zoom));
    for (const across of [x, x - 1, x + 1])
      for (const up of [y, y - 1, y + 1])
        if (Math.min(across, up) >= 0 && Math.max(across, up) < 2 ** zoom)
          yield `/map/tiles/${zoom}/${across}/${up}?v=${version}`;
  }
}

/** One at a time, to leave the link free for entries. @param {string[]} paths */
async function keep(paths) {
  const cache = await window.caches?.open("map");
  for (const path of paths) {
    if (held.has(path)) continue;
    held.set(path, await tileAt(path));
    await cache?.put(path, new Response(held.get(path))).catch(() => {});
  }
  for (const path of held.keys()) if (!paths.includes(path)) held.delete(path);
  for (const oldest of ((await cache?.keys()) ?? []).slice(0, -MOST_KEPT)) await cache.delete(oldest);
}

const missing = () => {
  const here = page.records && around()?.base_map && located();
  const paths = here ? [...pathsAround(here.at)] : [];
  return paths.some((path) => !held.has(path)) ? paths : [];
};

async function keepAhead() {
  if (keeping || !missing().length) return;
  keeping = true;
  const worked = await keep(missing()).then(
    () => true,
    () => false,
  );
  setTimeout(() => (keeping = false), worked ? 0 : 60_000);
}

for (const change of ["surroundings", "confirmed"]) listen(change, keepAhead);
keepAhead();
