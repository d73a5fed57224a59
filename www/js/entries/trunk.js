// The page as Trunk builds it: in one piece, beside index.html.
import { startedOnce } from "../code.js";
import { download } from "../download.js";
import { startPage } from "../page.js";

const beside = (/** @type {string} */ name) => new URL(name, document.baseURI).href;
startPage(startedOnce(await import(beside("bondcalc.js")), () => download(beside("bondcalc_bg.wasm"))));
