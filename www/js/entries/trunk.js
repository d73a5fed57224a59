// The page under `trunk serve`: one bundle, beside index.html.
import { bundles } from "../bundles.js";
import { startPage } from "../page.js";

const beside = (/** @type {string} */ name) => new URL(name, document.baseURI).href;
startPage(bundles({ glue: await import(beside("bondcalc.js")), wasm: () => beside("bondcalc_bg.wasm") }));
