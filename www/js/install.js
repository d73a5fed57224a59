// Makes the hosted page work offline, and offers a new version once it is wholly downloaded.

export async function install() {
  const workers = navigator.serviceWorker;
  if (!workers) return;
  const offer = /** @type {HTMLElement} */ (document.getElementById("update"));
  // Every open tab moves to the new version together. Each one's calculation is in its address.
  let isControlled = Boolean(workers.controller);
  workers.addEventListener("controllerchange", () => (isControlled ? location.reload() : (isControlled = true)));

  const registration = await workers.register("sw.js");
  if (!registration) return;
  const check = () => (offer.hidden = !(registration.waiting && workers.controller));
  const watch = () => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", watch);
  offer.querySelector("button")?.addEventListener("click", () => registration.waiting?.postMessage("take-over"));
  watch();
  check();
}
