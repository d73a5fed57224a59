// The pieces in the one-file page, each gzipped and in base64.
import { fromBase64 } from "./base64.js";

/** @param {string} piece */
export function bytesOf(piece) {
  const packed = fromBase64(document.getElementById(`wasm-${piece}`)?.textContent ?? "");
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
