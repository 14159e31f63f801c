// The service worker. The server always comes first: a kept page is shown only when it does not answer.
// Pages put their own copies in the cache (copies.js). The API and the feeds never pass through here.
const FILES = `files-${self.release.version}`;
const COPIES = "copies";
// What is around each incident, which static/js/map/ keeps.
const SURROUNDINGS = "map";
// Large files that outlast a release. They are kept one by one, and the board is kept even if they are not.
const LIBRARIES = "libraries";
const LIBRARY = /^\/static\/\w+\/(vendor\/|source\.zip$)/;
const NO_LINK = "/device/no-link/";
const FILES_AT_ONCE = 2;
const PATIENCE = 3500;
const INCIDENT = /^\/incidents\/[^/]+\//;
const SIGNING = /^\/accounts\/log(in|out)\/$/;

async function hadEngine() {
  const kept = (await caches.has(LIBRARIES)) ? await (await caches.open(LIBRARIES)).keys() : [];
  return kept.some(({ url }) => !url.includes("/vendor/maplibre/"));
}

/** A few at a time: a browser has six connections, and a MAYDAY must not queue behind a hundred files. */
async function download(paths) {
  const [waiting, replies] = [[...paths], new Map()];
  async function takeTurns() {
    for (let path = waiting.shift(); path; path = waiting.shift()) {
      const reply = await fetch(path, { priority: "low" });
      if (!reply.ok) throw new Error(`${path} answered ${reply.status}.`);
      await reply.clone().blob();
      replies.set(path, reply);
    }
  }
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, takeTurns));
  return replies;
}

async function install() {
  // Nothing is kept until all has come, since a page takes one kept file to mean that the rest are there.
  const replies = await download([...self.release.files, NO_LINK]);
  const cache = await caches.open(FILES);
  await Promise.all([...replies].map(([path, reply]) => cache.put(path, reply)));
  // A tablet that had the engine must not lose it to an upgrade, should the link go straight afterwards.
  if (await hadEngine()) await keepEngine();
  await self.skipWaiting();
}

/** An older release's pages would not fit these scripts. Each open page keeps itself again. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith("files-") && name !== FILES);
  if (older.length) await Promise.all([...older, COPIES].map((name) => caches.delete(name)));
  if (await caches.has(LIBRARIES)) await dropOlderLibraries();
  await self.clients.claim();
}

async function dropOlderLibraries() {
  const cache = await caches.open(LIBRARIES);
  const older = (await cache.keys()).filter(
    ({ url }) => !self.release.libraries.includes(new URL(url).pathname),
  );
  await Promise.all(older.map((request) => cache.delete(request, { ignoreVary: true })));
}

const copyOf = (path) => caches.match(path, { cacheName: COPIES, ignoreVary: true });
const fileAt = (path) => caches.match(path, { cacheName: FILES, ignoreVary: true });
const libraryAt = (path) => caches.match(path, { cacheName: LIBRARIES, ignoreVary: true });

/** The server marks only the version that was asked for as immutable. Storage may be full. */
async function keepLibrary(path, reply) {
  if (reply.status !== 200 || !reply.headers.get("Cache-Control")?.includes("immutable")) return false;
  await (await caches.open(LIBRARIES)).put(path, reply);
  return true;
}

/** Whether the engine's files are all kept. They go one at a time, to leave the link free for entries. */
async function keepEngine() {
  try {
    for (const path of self.release.engine)
      if (!(await libraryAt(path)) && !(await keepLibrary(path, await fetch(path)))) return false;
    return self.release.engine.length > 0;
  } catch {
    return false;
  }
}

/**
 * An incident's pages share the board's fragments. One that was not open borrows them from the one that was, so that
 * going to another page with no link never shows an older board. live/screen.js takes it from here.
 */
async function newestState(path, own) {
  const incident = INCIDENT.exec(path)?.[0];
  const keys = incident ? await (await caches.open(COPIES)).keys() : [];
  const paths = keys.map(({ url }) => url).filter((url) => url.includes(incident) && url.endsWith("?state"));
  const states = await Promise.all(paths.map(async (each) => (await copyOf(each))?.json()));
  const [newest] = states.filter((each) => each?.update).sort((one, other) => other.asOf - one.asOf);
  if (!(newest?.asOf > own.asOf) || newest.update.version === (own.update ?? own).version) return own;
  const { asOf, update } = newest;
  return { asOf, version: update.version, update: { ...update, version: "borrowed" }, own: own.update };
}

/** The page as it was loaded, with the last state that was pushed to this tablet. */
async function keptPage(path) {
  const [page, state] = await Promise.all([copyOf(path), copyOf(`${path}?state`)]);
  if (!page || !state) return undefined;
  const json = JSON.stringify(await newestState(path, await state.json())).replaceAll("<", "\\u003c");
  const html = (await page.text()).replace(
    "</head>",
    () => `<script id="kept" type="application/json">${json}</script></head>`,
  );
  return new Response(html, { headers: page.headers });
}

async function withNoLink({ pathname, search }) {
  const [last] = search === "?resume" ? ((await (await copyOf("/?boards"))?.json()) ?? []) : [];
  return last ? Response.redirect(last) : keptPage(pathname);
}

/** The server's answer, or undefined if it gives none in time. */
function promptly(asked) {
  return Promise.race([
    asked.catch(() => undefined),
    new Promise((resolve) => setTimeout(resolve, PATIENCE)),
  ]);
}

async function openPage({ request }) {
  const [address, asked] = [new URL(request.url), fetch(request)];
  const reply = await promptly(asked);
  // A 404 may be an incident that was started here, and has not been sent yet.
  if (reply && reply.status < 500 && reply.status !== 404) return reply;
  return (await withNoLink(address)) ?? (await asked.catch(() => undefined)) ?? fileAt(NO_LINK);
}

/** A file's address holds its version, so a kept one is never out of date. */
async function openFile({ request }) {
  return (await fileAt(new URL(request.url).pathname)) ?? fetch(request);
}

async function openLibrary(event, path) {
  const kept = await libraryAt(path);
  if (kept) return kept;
  const reply = await fetch(event.request);
  event.waitUntil(keepLibrary(path, reply.clone()).catch(() => {}));
  return reply;
}

self.addEventListener("message", (event) => {
  if (event.data === "keep-engine")
    event.waitUntil(keepEngine().then((kept) => event.ports[0].postMessage(kept)));
});
self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { method, mode, url } = event.request;
  const { pathname } = new URL(url);
  // Whoever signs in next must not find the last user's boards, link or no link.
  if (method === "POST" && SIGNING.test(pathname))
    event.waitUntil(Promise.all([COPIES, SURROUNDINGS].map((name) => caches.delete(name))));
  if (method !== "GET") return;
  if (LIBRARY.test(pathname)) event.respondWith(openLibrary(event, pathname));
  else if (pathname.startsWith("/static/")) event.respondWith(openFile(event));
  else if (mode === "navigate" && (pathname === "/" || pathname.startsWith("/incidents/")))
    event.respondWith(openPage(event));
});
