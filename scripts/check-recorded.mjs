#!/usr/bin/env node
// Reads recorded exchange data, which is not in the repository, through the built engine.
// Usage: check-recorded.mjs FOLDER, where FOLDER holds iss/, typed/, rgbi/ and cases/.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import init, { calculate, calculateIndex, importFile, searchOfz } from "../dist/engine/index.js";

/** Files that cannot give a whole result, with the reason. @type {Record<string, string>} */
const REFUSED = {
  "column-titles.json": "no-data",
  "empty.xml": "no-data",
  "RU000A101GD3.first-page.json": "schedule-cut",
  "SU26238RMFS4.first-page.json": "schedule-cut",
  "SU29025RMFS2.first-page.json": "schedule-cut",
  "SU29007RMFS0.json": "block-missing",
  "SU29028RMFS6.json": "block-missing",
};

await init();
const root = process.argv[2];
const list = (/** @type {string} */ folder) => readdirSync(join(root, folder)).filter((name) => name !== "README.md");
const read = (/** @type {string[]} */ ...paths) => importFile(paths.map((path) => readFileSync(join(root, path))));

for (const name of list("typed")) {
  const result = calculate({
    bond: read(`typed/${name}`).bonds[0],
    settlement: "2026-03-02",
    quote: { cleanPrice: 99 },
  });
  assert.deepEqual([name, result.accrued, result.effectiveYield?.toFixed(4)], [name, 23.18, "20.5975"]);
}

const recorded = list("iss").flatMap((folder) =>
  list(`iss/${folder}`).map((name) => ({ name, path: `iss/${folder}/${name}` })),
);
for (const { name, path } of recorded) {
  if (name in REFUSED) assert.throws(() => read(path), { code: REFUSED[name] }, path);
  else read(path);
}

const paired = list("iss/history").filter((name) => list("iss/bondization").includes(`${name.split("_")[0]}.json`));
assert.ok(paired.length > 0);
for (const name of paired) {
  const { bonds, listings } = read(`iss/bondization/${name.split("_")[0]}.json`, `iss/history/${name}`);
  const { settlement = "", horizon, cleanPrice, publishedYield } = listings[0];
  const result = calculate({ bond: bonds[0], settlement, horizon, quote: { cleanPrice } });
  assert.deepEqual([name, result.yield?.toFixed(2)], [name, publishedYield?.toFixed(2)]);
}

const last = calculateIndex({ method: "rgbi", rows: read("cases/ofz-basket.csv").indexRows }).series.at(-1);
assert.deepEqual([last?.price, last?.totalReturn], [101.88, 105.65]);

// The published closes stand at another level, so ours are scaled to the first of them.
const closes = readFileSync(join(root, "rgbi/published.csv"), "utf8").trim().split("\n").slice(1);
const published = new Map(closes.map((line) => line.split(",")).map(([date, close]) => [date, Number(close)]));
const rows = read("rgbi/february-to-may.csv").indexRows;
const bonds = [...new Set(rows.map((row) => row.bond))].map((bond) => ({
  bond,
  terms: searchOfz(bond, rows[0].date)[0],
}));
const series = calculateIndex({ method: "rgbi", rows, bonds }).series.filter(({ date }) => published.has(date));
const scale = Number(published.get(series[0].date)) / series[0].price;
const gaps = series.map(({ date, price }) => Math.abs(price * scale - Number(published.get(date))));
const meanGap = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
const worstGap = Math.max(...gaps);
console.log(
  `RGBI over ${gaps.length} days: ${meanGap.toFixed(2)} points off on average, ${worstGap.toFixed(2)} at worst.`,
);
assert.ok(meanGap < 0.05 && worstGap < 0.2);

console.log(
  `${recorded.length} recorded files are read or refused as expected; ` +
    `${paired.length} published yields and the OFZ basket are reproduced.`,
);
