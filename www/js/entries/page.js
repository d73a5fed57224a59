// The hosted page.
import { download } from "../download.js";
import { install, takeOver } from "../install.js";
import { startPage } from "../page.js";
import { code } from "../split.js";

const FILE = "bondcalc.html";

startPage(code, { offlineFile: FILE, update: takeOver }).then((host) => {
  // Storing the rest for offline use waits, so that it does not compete with the first result.
  setTimeout(() => install((isReady) => host.calculator?.offerUpdate(isReady)).catch(console.warn), 1_000);

  // A link's download does not pass through the service worker, which holds the file for use offline.
  addEventListener("click", (event) => {
    if (!(event.target instanceof Element && event.target.id === "offline-file" && navigator.serviceWorker?.controller))
      return;
    event.preventDefault();
    download(FILE).then(
      (bytes) => host.download(FILE, new Uint8Array(bytes)),
      () => location.assign(FILE),
    );
  });
});
