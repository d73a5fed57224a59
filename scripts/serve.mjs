#!/usr/bin/env node
// Serves a folder on localhost. Usage: serve.mjs [FOLDER]; PORT sets the port.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { pathToFileURL } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webmanifest": "application/manifest+json",
};

/**
 * Answers with a folder's files. Any origin may load them, as the widget needs.
 * @param {string} folder
 * @returns {import("node:http").RequestListener}
 */
export function files(folder) {
  return async (request, response) => {
    try {
      const path = normalize(
        decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname).replace(/\/$/, "/index.html"),
      );
      const body = await readFile(join(folder, path));
      const type = TYPES[extname(path)] ?? "application/octet-stream";
      response
        .writeHead(200, { "content-type": type, "cache-control": "no-cache", "access-control-allow-origin": "*" })
        .end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  };
}

/**
 * Starts a server on loopback, by default on any free port, and gives the port.
 * @param {import("node:net").Server} server
 */
export async function onLoopback(server, port = 0) {
  await once(server.listen(port, "127.0.0.1"), "listening");
  return /** @type {import("node:net").AddressInfo} */ (server.address()).port;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const port = await onLoopback(createServer(files(process.argv[2] ?? "dist")), Number(process.env.PORT ?? 8080));
  console.log(`bondcalc is at http://localhost:${port}/`);
}
