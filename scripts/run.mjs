#!/usr/bin/env node
// Serves a debug build of the site on localhost, and builds it again when a page is loaded after an edit.
// It also serves snapshot/, and points the page at it, when that folder holds a snapshot. PORT sets the port.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { withSettings } from "./build/settings.mjs";
import { SITE_SOURCES, hashOfFiles } from "./build/sources.mjs";
import { run } from "./build/tools.mjs";
import { files, onLoopback } from "./serve.mjs";

export const DEBUG_SITE = "target/site";
/** The pages that look bonds up, by their paths. @type {Record<string, string>} */
const PAGES = { "/": "index.html", "/index.html": "index.html", "/frame.html": "frame.html" };

/**
 * Gives a function that resolves once `build` has run on the sources as they now are, and rejects if that failed.
 * @param {string[]} sources
 * @param {() => Promise<void>} build
 */
export function upToDate(sources, build) {
  let built = "";
  let latest = Promise.resolve();
  async function check() {
    // A file may be saved again while the build runs.
    for (let now = hashOfFiles(sources); now !== built; now = hashOfFiles(sources)) {
      built = "";
      await build();
      built = now;
    }
  }
  return () => (latest = latest.then(check, check));
}

/**
 * Answers with the files of `site`, and under /snapshot/ with those of `snapshot`.
 * @param {{ site: string, snapshot: string, ready: () => Promise<void> }} what `ready` brings the site up to date.
 * @returns {import("node:http").RequestListener}
 */
export function debugSite({ site, snapshot, ready }) {
  return async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    if (pathname.startsWith("/snapshot/")) {
      request.url = pathname.slice("/snapshot".length);
      return files(snapshot)(request, response);
    }
    try {
      await ready();
    } catch {
      return void response.writeHead(500).end("The build failed. The terminal of `make run` says why.");
    }
    const page = PAGES[pathname];
    if (!page || !existsSync(join(snapshot, "index.json"))) return files(site)(request, response);
    const html = withSettings(await readFile(join(site, page), "utf8"), { snapshot: "snapshot/" });
    response.writeHead(200, { "content-type": "text/html; charset=utf-8", "cache-control": "no-cache" }).end(html);
  };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  // The build runs in a process of its own, so that an edit of its scripts counts too.
  const ready = upToDate(SITE_SOURCES, () => run(process.execPath, ["scripts/build/debug.mjs", DEBUG_SITE]));
  await ready().catch(() => process.exit(1));
  const server = createServer(debugSite({ site: DEBUG_SITE, snapshot: "snapshot", ready }));
  const port = await onLoopback(server, Number(process.env.PORT ?? 8080));
  console.log(`bondcalc is at http://localhost:${port}/. After an edit, reload the page.`);
}
