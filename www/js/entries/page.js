// The hosted page.
import { install, takeOver } from "../install.js";
import { startPage } from "../page.js";
import { code } from "../split.js";

const calculator = startPage(code, { offlineFile: "bondcalc.html", update: takeOver });
// Storing the rest for offline use waits, so that it does not compete with the first result.
calculator.then((started) =>
  setTimeout(() => install((isReady) => started.offerUpdate(isReady)).catch(console.warn), 1_000),
);
