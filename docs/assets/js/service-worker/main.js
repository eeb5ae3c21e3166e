// Keeps one whole edition of the site for use offline. The build writes SITE above this code.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const root = new URL(".", location.href).href;
const files = new Map(Object.entries(SITE.files));
const CACHE = `premium-papers ${root}`;
const DOWNLOADS_AT_ONCE = 4;

/**
 * A file is stored under its hash, so editions share what is unchanged and overwrite nothing.
 * @param {string} path
 */
const keyOf = (path) => `${root}${path}?${files.get(path)}`;

/**
 * The hash check refuses a file from any other edition, as a half-copied deployment would give.
 * @param {Cache} cache
 * @param {string} path
 */
async function save(cache, path) {
  if (await cache.match(keyOf(path))) return;
  const integrity = files.get(path);
  const response = await fetch(root + path, { integrity }).catch(() =>
    fetch(root + path, { integrity, cache: "reload" }),
  );
  const headers = { "Content-Type": response.headers.get("Content-Type") ?? "" };
  await cache.put(keyOf(path), new Response(await response.blob(), { headers }));
}

/** If any file fails, so does the installation, and the edition in use stays. */
async function install() {
  const cache = await caches.open(CACHE);
  const paths = [...files.keys()];
  const saveTheRest = async () => {
    for (let path = paths.pop(); path !== undefined; path = paths.pop()) await save(cache, path);
  };
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, saveTheRest));
  await worker.skipWaiting();
}

/** A tab that is still open may need its own edition's files, so they wait until there is none. */
async function dropOldEditions() {
  const { installing, waiting } = worker.registration;
  if (installing || waiting || (await worker.clients.matchAll()).length) return;
  const cache = await caches.open(CACHE);
  const wanted = new Set([...files.keys()].map(keyOf));
  for (const key of await cache.keys()) if (!wanted.has(key.url)) await cache.delete(key);
}

/** Stop answering for an address that now holds something else, as a local port often does. */
async function retireIfSiteIsGone() {
  const answer = await fetch(location.href, { method: "HEAD", cache: "no-store" }).catch(() => {});
  if (answer?.status !== 404) return;
  await worker.registration.unregister();
  await caches.delete(CACHE);
}

/** @param {Request} request */
async function respond(request) {
  const url = new URL(request.url);
  const path = (url.origin + url.pathname).slice(root.length).replace(/index\.html$/, "");
  if (files.has(`${path}/`)) return Response.redirect(`${root}${path}/${url.search}`);
  const options = { cacheName: CACHE };
  let saved;
  if (files.has(path)) saved = await caches.match(keyOf(path), options);
  else if (path.startsWith("assets/")) {
    // An older edition's file, for a tab that is still on it. Its name holds its hash.
    saved = await caches.match(root + path, { ...options, ignoreSearch: true });
  }
  return saved ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", ({ source }) => source?.postMessage(SITE.edition));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(root)) return;
  if (request.mode === "navigate") event.waitUntil(dropOldEditions().then(retireIfSiteIsGone));
  event.respondWith(respond(request));
});
