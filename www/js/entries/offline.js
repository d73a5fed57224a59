// The one-file page, whose wasm is in the document, gzipped and in base64.
import * as glue from "#tools";
import { bundles } from "../bundles.js";
import { startPage } from "../page.js";

function wasm() {
  const packed = Uint8Array.from(atob(document.getElementById("wasm")?.textContent ?? ""), (byte) =>
    byte.charCodeAt(0),
  );
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

startPage(bundles({ glue, wasm }));
