// Writes the hosted page, its service worker, the one-file page and the widget.
import { createHash } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { SOURCES } from "../../www/js/attributes.js";
import { SAME_IMPORT, restartable } from "./glue.mjs";
import { readPieces } from "./pieces.mjs";
import { PAGE, hash } from "./wasm.mjs";

/** Paths in dist/. @typedef {{ firstResult: string[], wasm: Record<string, string>, widget: string[] }} Site */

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
 * @param {"hosted" | "embedded"} source @param {Record<string, string>} paths @returns {import("esbuild").Plugin}
 */
function generatedModules(source, paths) {
  const urls = Object.entries(paths).map(([piece, path]) => `${piece}: () => new URL("./${path}", import.meta.url)`);
  const names = Object.entries(paths).map(([piece, path]) => `${piece}: "${basename(path)}"`);
  return {
    name: "generated",
    setup(plugin) {
      plugin.onResolve({ filter: /^#glue$/ }, ({ path }) => ({ path, namespace: "glue" }));
      plugin.onLoad({ filter: /./, namespace: "glue" }, async () => ({
        contents: await restartable(`${PAGE}/main.js`),
      }));
      plugin.onResolve({ filter: /^#source$/ }, () => ({ path: resolve(`www/js/sources/${source}.js`) }));
      plugin.onResolve({ filter: /^#urls$/ }, ({ path }) => ({ path, namespace: "urls" }));
      plugin.onLoad({ filter: /./, namespace: "urls" }, () => ({
        contents: `export const urls = { ${urls} }, names = { ${names} };`,
      }));
      plugin.onLoad({ filter: /\.css$/ }, async ({ path }) => ({ contents: await bundle(path), loader: "text" }));
    },
  };
}

/** A name that changes with the content may be cached for ever. @param {string} pattern @param {string | Uint8Array} content */
function writeHashed(pattern, content) {
  const path = pattern.replace("*", hash(content));
  writeFileSync(`dist/${path}`, content);
  return path;
}

/** @param {string[]} stored */
async function writeWorker(stored) {
  const integrity = (/** @type {string} */ name) =>
    `sha256-${createHash("sha256")
      .update(readFileSync(`dist/${name}`))
      .digest("base64")}`;
  const files = Object.fromEntries(stored.map((name) => [name === "index.html" ? "./" : name, integrity(name)]));
  const release = JSON.stringify({ files, version: hash(JSON.stringify(files)) });
  writeFileSync("dist/sw.js", await bundle("www/sw.js", { define: { RELEASE: JSON.stringify(release) } }));
}

/** Fills each `<meta name="bondcalc-NAME">` from the variable BONDCALC_NAME. @param {string} html @param {string[]} names */
function withSettings(html, names) {
  return html.replace(/(?<=name="bondcalc-(\w+)" content=")[^"]*/g, (own, name) =>
    names.includes(name) ? encodeURI(process.env[`BONDCALC_${name.toUpperCase()}`] ?? "") : own,
  );
}

/** @returns {Promise<Site>} */
export async function buildSite() {
  const pieces = [...readPieces()];
  const wasm = Object.fromEntries(pieces.map(([name, bytes]) => [name, writeHashed(`assets/${name}-*.wasm`, bytes)]));
  /** @param {string} name @param {"hosted" | "embedded"} [source] */
  const script = (name, source = "hosted") =>
    bundle(`www/js/entries/${name}.js`, { plugins: [generatedModules(source, wasm)] });
  for (const name of ["widget", "frame", "example"]) writeFileSync(`dist/${name}.js`, await script(name));
  // A classic script, unlike a module, needs no CORS.
  writeFileSync("dist/embed.js", await bundle("www/js/entries/embed.js", { format: "iife" }));
  cpSync("www/static", "dist", { recursive: true });

  writeFileSync("dist/frame.html", withSettings(readFileSync("dist/frame.html", "utf8"), SOURCES));
  const [template, styles] = [readFileSync("index.html", "utf8"), await bundle("www/styles/page.css")];
  const [page, css] = [writeHashed("page-*.js", await script("page")), writeHashed("assets/page-*.css", styles)];
  const head = [
    '<link rel="icon" href="icon.svg" />',
    '<link rel="apple-touch-icon" href="icon.png" />',
    '<link rel="manifest" href="manifest.webmanifest" />',
    `<link rel="stylesheet" href="${css}" />`,
    `<link rel="preload" href="${wasm.main}" as="fetch" crossorigin />`,
    `<script type="module" src="${page}"></script>`,
  ];
  writeFileSync("dist/index.html", withSettings(template, SOURCES).replace(TRUNK_BLOCK, head.join("\n    ")));
  const firstResult = ["index.html", css, page, wasm.main, "icon.svg", "manifest.webmanifest"];

  const icon = `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(readFileSync("www/static/icon.svg", "utf8"))}" />`;
  const packed = pieces
    .map(
      ([name, bytes]) =>
        `<script type="application/gzip" id="wasm-${name}">${gzipSync(bytes, { level: 9 }).toString("base64")}</script>`,
    )
    .join("");
  const code = `<script type="module">${await script("offline", "embedded")}</script>`;
  const oneFile = withSettings(template, ["iss"])
    .replace(TRUNK_BLOCK, () => `${icon}<style>${styles}</style>`)
    .replace("</body>", () => `${packed}${code}</body>`);
  writeFileSync("dist/bondcalc.html", oneFile);
  await writeWorker([...new Set([...firstResult, ...Object.values(wasm), "icon.png", "bondcalc.html"])]);
  return { firstResult, wasm, widget: ["widget.js", ...Object.values(wasm)] };
}
