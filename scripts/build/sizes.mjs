// Prints the gzipped sizes, and fails the build if the page is over a budget.
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { withChunks } from "./pieces.mjs";

const engineFiles = () =>
  readdirSync("dist/engine")
    .filter((name) => /\.(js|wasm)$/.test(name))
    .map((name) => `engine/${name}`);

/** @param {string[]} files */
const gzippedKb = (files) => files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0) / 1000;

/** @param {import("./site.mjs").Site} site */
export function reportSizes({ firstResult, wasm }) {
  const after = (/** @type {string[]} */ ...pieces) => [
    ...firstResult,
    ...new Set(pieces.flatMap(withChunks).map((name) => wasm[name])),
  ];
  /** What, its files, and its budget in KB. @type {[string, string[], number?][]} */
  const ways = [
    ["page, to its first result", firstResult, 330],
    ["page, to a bond from ISS, looked up or in JSON files", after("intake"), 550],
    ["page, to a bond in any other file", after("intake", "files")],
    ["page, to the editor or another tab", after("details")],
    ["page, to the screener", after("screener")],
    ["page, to the holdings", after("holdings")],
    ["page, with every piece", [...new Set([...firstResult, ...Object.values(wasm)])]],
    ["widget, to its first result", ["widget.js", wasm.main, ...withChunks("events").map((name) => wasm[name])]],
  ];
  if (existsSync("dist/engine")) ways.push(["engine package", engineFiles()]);
  for (const [what, files, budget] of ways) {
    const size = gzippedKb(files);
    console.log(`${size.toFixed(1).padStart(7)} KB gzipped  ${what}${budget ? ` (budget ${budget})` : ""}`);
    if (budget && size > budget) {
      console.error("That is over its budget.");
      process.exitCode = 1;
    }
  }
  const brotliKb = firstResult.reduce((sum, file) => sum + statSync(`dist/${file}.br`).size, 0) / 1000;
  console.log(`${brotliKb.toFixed(1).padStart(7)} KB Brotli   page, to its first result`);
  console.log(`${(statSync("dist/bondcalc.html").size / 1000).toFixed(1).padStart(7)} KB on disk  offline file`);
}
