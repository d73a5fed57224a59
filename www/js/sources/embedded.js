// The pieces in the one-file page, each gzipped and in base64.

/** @param {string} piece */
export function bytesOf(piece) {
  const text = document.getElementById(`wasm-${piece}`)?.textContent ?? "";
  const packed = Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
