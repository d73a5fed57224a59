// Makes the hosted page work offline, and offers a new version once it is wholly downloaded.

/** @param {(isReady: boolean) => void} offer */
export async function install(offer) {
  const workers = navigator.serviceWorker;
  if (!workers) return;
  // Every open tab moves to the new version together. Each one's calculation is in its address.
  let isControlled = Boolean(workers.controller);
  workers.addEventListener("controllerchange", () => (isControlled ? location.reload() : (isControlled = true)));

  const registration = await workers.register("sw.js");
  if (!registration) return;
  const check = () => offer(Boolean(registration.waiting && workers.controller));
  const watch = () => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", watch);
  watch();
  check();
}

export async function takeOver() {
  (await navigator.serviceWorker.getRegistration())?.waiting?.postMessage("take-over");
}
