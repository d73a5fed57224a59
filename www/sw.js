// The service worker. One version's files are stored together or not at all, and are served together.

/**
 * The build fills these in: each file with its integrity hash, a hash of them all, and whether this is `make run`'s
 * site.
 * @type {{ files: Record<string, string>, version: string, isDebug: boolean }}
 */
const { files, version, isDebug } = JSON.parse(RELEASE);
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const prefix = `bondcalc ${scope} `;

async function store() {
  // A file from another release fails its hash, so a half-finished upload installs nothing.
  const requests = Object.entries(files).map(
    ([name, integrity]) => new Request(name, { integrity, cache: "no-cache" }),
  );
  await (await caches.open(prefix + version)).addAll(requests);
  if (isDebug) await worker.skipWaiting();
}

/** @param {string} name */
const stored = (name) => caches.match(name, { cacheName: prefix + version });

/**
 * A debug site changes with every edit, so its stored copy serves only while the server is off.
 * @param {string} name
 * @param {Request} request
 */
async function fromServerFirst(name, request) {
  const reply = await fetch(request).catch(() => undefined);
  if (reply?.ok) await (await caches.open(prefix + version)).put(name, reply.clone());
  return reply ?? (await stored(name)) ?? Response.error();
}

/** @param {string} name @param {Request} request */
async function fromStoreFirst(name, request) {
  return (await stored(name)) ?? fetch(request);
}

async function dropOthers() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + version);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOthers()));
worker.addEventListener("message", (event) => event.data === "take-over" && worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  const { url } = event.request;
  const path = url.slice(scope.length).replace(/[?#].*/, "");
  const name = path === "" || path === "index.html" ? "./" : path;
  if (!url.startsWith(scope) || !Object.hasOwn(files, name)) return;
  event.respondWith((isDebug ? fromServerFirst : fromStoreFirst)(name, event.request));
});
