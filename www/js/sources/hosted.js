// The pieces as a web server holds them.
import { names, urls } from "#urls";
import { download } from "../download.js";
import { fromBase64 } from "./base64.js";

/** @type {((piece: string) => URL) | undefined} */
let elsewhere;

/** Says where the folder `assets/` is, for a bundler that does not take it along. @param {string | URL} folder */
export function setAssetsUrl(folder) {
  elsewhere = (piece) => new URL(`${String(folder).replace(/\/$/, "")}/${names[piece]}`, document.baseURI);
}

/** @param {string} piece */
export async function bytesOf(piece) {
  const url = elsewhere?.(piece) ?? urls[piece]();
  // A host's bundler may turn a small piece into a data URL, which a strict `connect-src` forbids to fetch.
  const inlined = /^data:.*;base64,(.*)/.exec(url.href)?.[1];
  return inlined ? fromBase64(inlined).buffer : download(url);
}
