// The hosted page.
import { hosted } from "../hosted.js";
import { install } from "../install.js";
import { startPage } from "../page.js";

document.getElementById("offline-file")?.removeAttribute("hidden");
// Storing the rest for offline use waits, so that it does not compete with the first result.
startPage(hosted).then(() => setTimeout(() => install().catch(console.warn), 1_000));
