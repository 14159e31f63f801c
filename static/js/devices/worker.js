// The service worker. The server always comes first: a kept page is shown only when it does not answer.
// Pages put their own copies in the cache (copies.js). The API and the feeds never pass through here.
const FILES = `files-${self.release.version}`;
const COPIES = "copies";
const NO_LINK = "/device/no-link/";
const PATIENCE = 3500;
const SIGNING = /^\/accounts\/log(in|out)\/$/;

async function install() {
  const cache = await caches.open(FILES);
  await cache.addAll([...self.release.files, NO_LINK]);
  await self.skipWaiting();
}

/** An older release's pages would not fit these scripts. Each open page keeps itself again. */
async function activate() {
  const others = (await caches.keys()).filter((name) => name !== FILES);
  await Promise.all(others.map((name) => caches.delete(name)));
  await self.clients.claim();
}

const copyOf = (path) => caches.match(path, { cacheName: COPIES, ignoreVary: true });
const fileAt = (path) => caches.match(path, { cacheName: FILES, ignoreVary: true });

/** The page as it was loaded, with the last state that was pushed to it. */
async function keptPage(path) {
  const [page, state] = await Promise.all([copyOf(path), copyOf(`${path}?state`)]);
  if (!page || !state) return undefined;
  const json = (await state.text()).replaceAll("<", "\\u003c");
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

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { method, mode, url } = event.request;
  const { pathname } = new URL(url);
  // Whoever signs in next must not find the last user's boards, link or no link.
  if (method === "POST" && SIGNING.test(pathname)) event.waitUntil(caches.delete(COPIES));
  if (method !== "GET") return;
  if (pathname.startsWith("/static/")) event.respondWith(openFile(event));
  else if (mode === "navigate" && (pathname === "/" || pathname.startsWith("/incidents/")))
    event.respondWith(openPage(event));
});
