// Writes the hosted page, its service worker, the one-file page and the widget.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { SOURCES } from "../../www/js/attributes.js";
import { SAME_IMPORT, restartable } from "./glue.mjs";
import { readPieces } from "./pieces.mjs";
import { withSettings } from "./settings.mjs";
import { hash } from "./sources.mjs";

/**
 * Paths in the site's folder.
 * @typedef {{ firstResult: string[], wasm: Record<string, string>, widget: string[] }} Site
 */

const TRUNK_BLOCK = /<!-- trunk:.*<!-- \/trunk -->/s;

/** @param {string} entry @param {import("esbuild").BuildOptions} [options] */
async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    charset: "utf8",
    logOverride: SAME_IMPORT,
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/**
 * Resolves what www/js/types.d.ts declares.
 * @param {"hosted" | "embedded"} source @param {Record<string, string>} paths @param {string} glue
 * @returns {import("esbuild").Plugin}
 */
function generatedModules(source, paths, glue) {
  const urls = Object.entries(paths).map(([piece, path]) => `${piece}: () => new URL("./${path}", import.meta.url)`);
  const names = Object.entries(paths).map(([piece, path]) => `${piece}: "${basename(path)}"`);
  return {
    name: "generated",
    setup(plugin) {
      plugin.onResolve({ filter: /^#glue$/ }, ({ path }) => ({ path, namespace: "glue" }));
      plugin.onLoad({ filter: /./, namespace: "glue" }, () => ({ contents: glue }));
      plugin.onResolve({ filter: /^#source$/ }, () => ({ path: resolve(`www/js/sources/${source}.js`) }));
      plugin.onResolve({ filter: /^#urls$/ }, ({ path }) => ({ path, namespace: "urls" }));
      plugin.onLoad({ filter: /./, namespace: "urls" }, () => ({
        contents: `export const urls = { ${urls} }, names = { ${names} };`,
      }));
      plugin.onLoad({ filter: /\.css$/ }, async ({ path }) => ({ contents: await bundle(path), loader: "text" }));
    },
  };
}

/**
 * The worker stores these files of the site in `out`.
 * @param {string} out
 * @param {string[]} stored
 * @param {boolean} isDebug
 */
async function writeWorker(out, stored, isDebug) {
  // A debug site's worker stays the same from build to build, so it holds no hashes.
  const integrity = (/** @type {string} */ name) =>
    isDebug
      ? ""
      : `sha256-${createHash("sha256")
          .update(readFileSync(`${out}/${name}`))
          .digest("base64")}`;
  const files = Object.fromEntries(stored.map((name) => [name === "index.html" ? "./" : name, integrity(name)]));
  const release = JSON.stringify({ files, version: hash(JSON.stringify(files)), isDebug });
  writeFileSync(`${out}/sw.js`, await bundle("www/sw.js", { define: { RELEASE: JSON.stringify(release) } }));
}

/** The values of the variables BONDCALC_NAME. @param {string[]} names */
const fromVariables = (names) =>
  Object.fromEntries(names.map((name) => [name, process.env[`BONDCALC_${name.toUpperCase()}`] ?? ""]));

/**
 * Replaces the folder `out` with the site.
 * @param {{ compiled: string, out: string, isDebug?: boolean }} how `compiled` is the folder of the page's wasm.
 * @returns {Promise<Site>}
 */
export async function buildSite({ compiled, out, isDebug = false }) {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(`${out}/assets`, { recursive: true });
  /**
   * A name that changes with the content may be cached for ever.
   * @param {string} pattern
   * @param {string | Uint8Array} content
   */
  function writeAsset(pattern, content) {
    const path = pattern.replace("*", isDebug ? "debug" : hash(content));
    writeFileSync(`${out}/${path}`, content);
    return path;
  }

  const pieces = [...readPieces(compiled)];
  const wasm = Object.fromEntries(pieces.map(([name, bytes]) => [name, writeAsset(`assets/${name}-*.wasm`, bytes)]));
  const glue = await restartable(`${compiled}/main.js`);
  /** @param {string} name @param {"hosted" | "embedded"} [source] */
  const script = (name, source = "hosted") =>
    bundle(`www/js/entries/${name}.js`, { plugins: [generatedModules(source, wasm, glue)] });
  for (const name of ["widget", "frame", "example"]) writeFileSync(`${out}/${name}.js`, await script(name));
  // A classic script, unlike a module, needs no CORS.
  writeFileSync(`${out}/embed.js`, await bundle("www/js/entries/embed.js", { format: "iife" }));
  cpSync("www/static", out, { recursive: true });

  const sources = fromVariables(SOURCES);
  writeFileSync(`${out}/frame.html`, withSettings(readFileSync(`${out}/frame.html`, "utf8"), sources));
  const template = readFileSync("index.html", "utf8");
  const styles = await bundle("www/styles/page.css");
  const page = writeAsset("page-*.js", await script("page"));
  const css = writeAsset("assets/page-*.css", styles);
  const head = [
    '<link rel="icon" href="icon.svg" />',
    '<link rel="apple-touch-icon" href="icon.png" />',
    '<link rel="manifest" href="manifest.webmanifest" />',
    `<link rel="stylesheet" href="${css}" />`,
    `<link rel="preload" href="${wasm.main}" as="fetch" crossorigin />`,
    `<script type="module" src="${page}"></script>`,
  ];
  writeFileSync(`${out}/index.html`, withSettings(template, sources).replace(TRUNK_BLOCK, head.join("\n    ")));
  const firstResult = ["index.html", css, page, wasm.main, "icon.svg", "manifest.webmanifest"];

  const svg = readFileSync("www/static/icon.svg", "utf8");
  const icon = `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(svg)}" />`;
  const level = isDebug ? 1 : 9;
  const packed = pieces
    .map(
      ([name, bytes]) =>
        `<script type="application/gzip" id="wasm-${name}">${gzipSync(bytes, { level }).toString("base64")}</script>`,
    )
    .join("");
  const code = `<script type="module">${await script("offline", "embedded")}</script>`;
  const oneFile = withSettings(template, fromVariables(["iss"]))
    .replace(TRUNK_BLOCK, () => `${icon}<style>${styles}</style>`)
    .replace("</body>", () => `${packed}${code}</body>`);
  writeFileSync(`${out}/bondcalc.html`, oneFile);
  await writeWorker(out, [...new Set([...firstResult, ...Object.values(wasm), "icon.png", "bondcalc.html"])], isDebug);
  return { firstResult, wasm, widget: ["widget.js", ...Object.values(wasm)] };
}
