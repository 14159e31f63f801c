// Keeps this page, and the last state pushed to it, for the service worker to open when there is no link.
import { linkState, VOUCHED } from "../live/link.js";
import { shown, wholeUpdate } from "../live/screen.js";
import { now } from "../live/time.js";
import { forget, remember } from "../outbox/store.js";
import { kept, listen, page } from "../page.js";

const COPIES = "copies";
const BOARDS = "/?boards";
const MOST_BOARDS = 6;
const PAUSE = 300;
const TRY_AGAIN_AFTER = 15_000;
const here = location.pathname;
/** An incident's pages, as what follows its path. The board's is empty. */
export const screens = ["", ...(page.other_screens ?? [])];
export const blankOf = (screen) => `/device/blank/${screen && `?screen=${screen}`}`;
export const pathOf = (incident, screen) => `/incidents/${incident}/${screen && `${screen}/`}`;
const incidentAt = (path) => path?.split("/")[2];
let [hasCopy, keptVersion, timer] = [Boolean(kept), kept && shown.version, null];

export const isKept = () => hasCopy;
export const copyOfPage = async (path) => window.caches?.match(path, { cacheName: COPIES, ignoreVary: true });
const asOf = () => now() - linkState().age;
const asJson = (value) => new Response(JSON.stringify(value));

/** Every page of that path's incident goes. */
async function drop(cache, path) {
  const paths = screens.map((screen) => pathOf(incidentAt(path), screen));
  await Promise.all(paths.flatMap((each) => [cache.delete(each), cache.delete(`${each}?state`)]));
}

/** The page last open of each incident, newest first. `first` goes to the front, and `without` goes altogether. */
export async function listBoards({ first, without }) {
  const cache = await caches.open(COPIES);
  const others = ((await (await cache.match(BOARDS))?.json()) ?? []).filter(
    (path) => incidentAt(path) !== incidentAt(first ?? without),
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
  await keepCopy(path, html, reply, state(served));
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

/** The worker brings these up to date from whichever page was open last, so one copy of each is enough. */
async function keepOtherScreens() {
  const paths = page.incident ? screens.map((screen) => pathOf(page.incident, screen)) : [];
  for (const path of paths) {
    const state = await (await copyOfPage(`${path}?state`))?.json();
    if (!state || state.blank)
      await fetchAndKeep(path, (served) => ({ asOf: served.now, version: served.version }));
  }
  // The list is where an incident is started, so there the blanks follow a change of profile.
  for (const path of page.records ? page.other_screens.map(blankOf) : [])
    if (!page.incident || !(await copyOfPage(path))) await fetchAndKeep(path, () => ({}));
}

async function keepPages() {
  await fetchAndKeep(here, stateNow);
  hasCopy = true;
  if (page.incident) await listBoards({ first: here });
  if (page.records) await fetchAndKeep(blankOf(""), () => ({}));
  if (here !== "/") await fetchAndKeep("/", () => ({ asOf: now() }));
  await keepOtherScreens();
}

async function stopKeeping() {
  hasCopy = false;
  forget(VOUCHED);
  await listBoards({ without: here });
}

export function keepCopies() {
  // Storage may be full or the link may go. The board works on, and tries again.
  let wanted = true;
  const quietly = (work) => work().catch(() => {});
  const closed = () => linkState().state === "withheld" || Boolean(document.getElementById("closed"));
  if (kept && page.incident) quietly(() => listBoards({ first: here }));
  navigator.serviceWorker.addEventListener("controllerchange", () => (wanted = true));
  listen("confirmed", () => {
    if (hasCopy) remember(VOUCHED, { version: shown.version, asOf: asOf() });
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
