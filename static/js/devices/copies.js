// Keeps this page, and the last state pushed to it, for the service worker to open when there is no link.
import { linkState } from "../live/link.js";
import { shown, wholeUpdate } from "../live/screen.js";
import { now } from "../live/time.js";
import { forget, remember } from "../outbox/store.js";
import { kept, listen, page } from "../page.js";

const COPIES = "copies";
const BOARDS = "/?boards";
const MOST_BOARDS = 6;
const PAUSE = 300;
const TRY_AGAIN_AFTER = 15_000;
export const BLANK = "/device/blank/";
const here = location.pathname;
let [hasCopy, keptVersion, timer] = [Boolean(kept), kept && shown.version, null];

export const isKept = () => hasCopy;
export const copyOfPage = async (path) => window.caches?.match(path, { cacheName: COPIES, ignoreVary: true });
const asOf = () => now() - linkState().age;
const asJson = (value) => new Response(JSON.stringify(value));

async function drop(cache, path) {
  await Promise.all([cache.delete(path), cache.delete(`${path}?state`)]);
}

/** Newest first. `first` goes to the front, and `without` goes altogether. */
async function listBoards(cache, { first, without }) {
  const others = ((await (await cache.match(BOARDS))?.json()) ?? []).filter(
    (path) => path !== first && path !== without,
  );
  const boards = first ? [first, ...others] : others;
  await cache.put(BOARDS, asJson(boards.slice(0, MOST_BOARDS)));
  await Promise.all([...boards.slice(MOST_BOARDS), without].filter(Boolean).map((path) => drop(cache, path)));
}

/** `from` is the server's reply, whose content security policy the copy must carry too. */
export async function keepCopy(path, html, from, state) {
  const cache = await caches.open(COPIES);
  const headers = ["Content-Type", "Content-Security-Policy"].map((name) => [name, from.headers.get(name)]);
  await cache.put(path, new Response(html, { headers }));
  await cache.put(`${path}?state`, asJson(state));
  if (path.startsWith("/incidents/")) await listBoards(cache, { first: path });
}

/** After an upgrade a page names files that only the next worker will hold. Until then the old copy is the one that opens. */
async function requireItsFiles(copy) {
  if (await caches.match(copy.querySelector("script[type=module]").getAttribute("src"), { ignoreVary: true }))
    return;
  await (await navigator.serviceWorker.ready).update();
  throw new Error("That page is of another release.");
}

async function fetchAndKeep(path, state) {
  const reply = await fetch(path, { redirect: "error" });
  const html = await reply.text();
  const copy = new DOMParser().parseFromString(html, "text/html");
  const served = JSON.parse(copy.getElementById("page").textContent);
  if (!reply.ok || served.author.id !== page.author.id) throw new Error("That is not this user's page.");
  await requireItsFiles(copy);
  await keepCopy(path, html, reply, state());
}

function stateNow() {
  keptVersion = shown.version;
  return { asOf: asOf(), update: wholeUpdate() };
}

async function keepState() {
  timer = null;
  // A sign-out in another tab has cleared the copies, and this one must not bring them back.
  hasCopy = Boolean(await copyOfPage(here));
  if (hasCopy) await (await caches.open(COPIES)).put(`${here}?state`, asJson(stateNow()));
}

async function keepPages() {
  await fetchAndKeep(here, stateNow);
  hasCopy = true;
  if (page.records) await fetchAndKeep(BLANK, () => ({}));
  if (here !== "/") await fetchAndKeep("/", () => ({ asOf: now() }));
}

async function stopKeeping() {
  hasCopy = false;
  forget(`as-of:${page.feed}`);
  await listBoards(await caches.open(COPIES), { without: here });
}

export function keepCopies() {
  // Storage may be full or the link may go. The board works on, and tries again.
  let wanted = true;
  const quietly = (work) => work().catch(() => {});
  const closed = () => linkState().state === "withheld" || Boolean(document.getElementById("closed"));
  navigator.serviceWorker.addEventListener("controllerchange", () => (wanted = true));
  listen("confirmed", () => {
    if (hasCopy) remember(`as-of:${page.feed}`, { version: shown.version, asOf: asOf() });
    // A new worker takes control first, and only then clears the copies.
    if (!wanted || closed() || navigator.serviceWorker.controller?.state !== "activated") return;
    wanted = false;
    keepPages().catch(() => setTimeout(() => (wanted = true), TRY_AGAIN_AFTER));
  });
  listen("link", () => {
    if (hasCopy && closed()) {
      wanted = true;
      quietly(stopKeeping);
    } else if (hasCopy && shown.version !== keptVersion) {
      timer ??= setTimeout(quietly, PAUSE, keepState);
    }
  });
}
