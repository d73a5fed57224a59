// The pieces as a web server holds them.
import { urls } from "#urls";
import { download } from "../download.js";

/** @param {string} piece */
export async function bytesOf(piece) {
  const url = urls[piece];
  // A host's bundler may turn a small piece into a data URL, which a strict `connect-src` forbids to fetch.
  const inlined = /^data:.*;base64,(.*)/.exec(url.href)?.[1];
  return inlined ? Uint8Array.from(atob(inlined), (byte) => byte.charCodeAt(0)).buffer : download(url);
}
