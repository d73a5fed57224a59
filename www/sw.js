// The service worker. One version's files are stored together or not at all, and are served together.

/** The build fills these in: each file with its integrity hash, and a hash of them all. */
const { files, version } = /** @type {{ files: Record<string, string>, version: string }} */ (JSON.parse(RELEASE));
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const prefix = `bondcalc ${scope} `;

async function store() {
  // A file from another release fails its hash, so a half-finished upload installs nothing.
  const requests = Object.entries(files).map(
    ([name, integrity]) => new Request(name, { integrity, cache: "no-cache" }),
  );
  await (await caches.open(prefix + version)).addAll(requests);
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
  event.respondWith(
    caches.match(name, { cacheName: prefix + version }).then((stored) => stored ?? fetch(event.request)),
  );
});
