// Keeps one whole edition of the site for use offline. The build writes SITE above this code.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const root = new URL(".", location.href).href;
const files = new Map(Object.entries(SITE.files));
const CACHE = `premium-papers ${root}`;
// This entry is in the cache for as long as the host redirects the site's address.
const REDIRECTED = `${root}service-worker.js?redirected`;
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

async function isWhole() {
  if (!(await caches.has(CACHE))) return false;
  const saved = new Set((await (await caches.open(CACHE)).keys()).map((key) => key.url));
  return [...files.keys()].every((path) => saved.has(new URL(keyOf(path)).href));
}

/** File by file, since a deleted cache keeps its room for as long as any script holds it. */
async function discard() {
  const cache = await caches.open(CACHE);
  await Promise.all((await cache.keys()).map((key) => cache.delete(key)));
  await caches.delete(CACHE);
}

/**
 * Saves what is missing. After a lost connection, what has arrived stays for the next try.
 * When room runs out, everything goes: an older edition would otherwise block the new one for ever.
 */
async function fill() {
  const cache = await caches.open(CACHE);
  const paths = [...files.keys()];
  /** @type {Error[]} */
  const errors = [];
  const saveTheRest = async () => {
    for (let path = paths.pop(); path !== undefined && !errors.length; path = paths.pop())
      await save(cache, path).catch((error) => errors.push(error));
  };
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, saveTheRest));
  if (errors.some((error) => error.name === "QuotaExceededError")) await discard();
  if (errors.length) throw errors[0];
}

/** If any file fails, so does the installation. */
async function install() {
  await fill();
  await worker.skipWaiting();
}

/** A tab that is still open may need its own edition's files, so they wait until there is none. */
async function dropOldEditions() {
  const { installing, waiting } = worker.registration;
  if (installing || waiting || (await worker.clients.matchAll()).length) return;
  const cache = await caches.open(CACHE);
  const wanted = new Set([...files.keys()].map(keyOf)).add(REDIRECTED);
  for (const key of await cache.keys()) if (!wanted.has(key.url)) await cache.delete(key);
}

/**
 * @param {Client | ServiceWorker | MessagePort | null} page
 * @param {"saved" | "missing" | "failed" | "redirected" | "gone"} state
 */
const tell = (page, state) => page?.postMessage({ edition: SITE.edition, state });

/**
 * Stops answering for an address that the site has left. A script cannot tell a move from a
 * sign-in page, so a redirect deletes nothing: pages come from the host first while it lasts.
 */
async function askHost() {
  const answer = await fetch(location.href, {
    method: "HEAD",
    cache: "no-store",
    redirect: "manual",
  }).catch(() => {});
  const isGone = answer?.status === 404 || answer?.status === 410;
  const isRedirected = answer?.type === "opaqueredirect";
  if (isGone) {
    await worker.registration.unregister();
    await discard();
  } else if (await caches.has(CACHE)) {
    const cache = await caches.open(CACHE);
    if (isRedirected) await cache.put(REDIRECTED, new Response()).catch(() => {});
    else if (answer?.ok) await cache.delete(REDIRECTED);
  }
  if (!isGone && !isRedirected) return;
  const state = isGone ? "gone" : "redirected";
  for (const page of await worker.clients.matchAll()) tell(page, state);
  return state;
}

/**
 * Any site on this origin can empty the cache, so each answer comes from a fresh look.
 * @param {ExtendableMessageEvent} event
 */
async function answerPage({ data, source }) {
  if (data === "check") {
    tell(source, (await isWhole()) ? "saved" : "missing");
    await askHost();
  } else if (data === "refill") {
    const host = await askHost();
    if (host === "gone") return;
    if (host !== "redirected") await fill().catch(() => {});
    tell(source, (await isWhole()) ? "saved" : "failed");
  } else if (await isWhole()) {
    // A tab of version 1.0.0 takes any answer to mean that the site is saved.
    source?.postMessage(SITE.edition);
  }
}

/** @param {FetchEvent} event */
async function respond(event) {
  const { request } = event;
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
  if (request.mode !== "navigate") return saved ?? fetch(request);
  // A saved page asks the host itself, once it has loaded and can tell the reader.
  if (saved && !(await caches.match(REDIRECTED, options))) return saved;
  event.waitUntil(askHost());
  if (!saved) return fetch(request);
  const fresh = await fetch(request).catch(() => {});
  return fresh && fresh.status < 500 ? fresh : saved;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(answerPage(event)));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(root)) return;
  if (request.mode === "navigate") event.waitUntil(dropOldEditions());
  event.respondWith(respond(event));
});
