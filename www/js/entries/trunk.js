// The page as Trunk builds it: in one piece, beside index.html. It does not recover from a crash.
import { restartable } from "../code.js";
import { download } from "../download.js";
import { startPage } from "../page.js";

const beside = (/** @type {string} */ name) => new URL(name, document.baseURI).href;
const glue = await import(beside("bondcalc.js"));
startPage(
  restartable(
    () => glue,
    () => download(beside("bondcalc_bg.wasm")),
  ),
);
