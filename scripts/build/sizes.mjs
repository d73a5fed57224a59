// Prints the gzipped sizes, and fails the build if the page is over its budget.
import { readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";

const BUDGET_KB = 300;

/** @param {string[]} files */
const gzippedKb = (files) => files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0) / 1000;

/** @param {import("./site.mjs").Site} site */
export function reportSizes(site) {
  const page = gzippedKb(site.firstResult);
  const sizes = {
    [`page, to its first result (budget ${BUDGET_KB})`]: page,
    "second bundle, loaded on demand": gzippedKb([site.tools]),
    "widget, to its first result": gzippedKb(site.widget.filter((file) => file !== site.tools)),
    "engine package": gzippedKb(
      ["index.js", "json.js", "packed.js", "bondcalc.js", "bondcalc_bg.wasm"].map((file) => `engine/${file}`),
    ),
  };
  for (const [what, size] of Object.entries(sizes)) console.log(`${size.toFixed(1).padStart(7)} KB gzipped  ${what}`);
  console.log(`${(statSync("dist/bondcalc.html").size / 1000).toFixed(1).padStart(7)} KB on disk  offline file`);
  if (page > BUDGET_KB) {
    console.error("The page is over its budget.");
    process.exitCode = 1;
  }
}
