#!/usr/bin/env node
// Rewrites the built-in OFZ list from a saved reply of ISS's
// engines/stock/markets/bonds/boards/TQOB/securities.json. Usage: refresh-ofz.mjs REPLY.json [OUTPUT]
import { readFileSync, writeFileSync } from "node:fs";

const DAY = 86_400_000;
const [source, output = new URL("../src/import/ofz.txt", import.meta.url)] = process.argv.slice(2);

/** @param {string} message @returns {never} */
function stop(message) {
  console.error(message);
  process.exit(1);
}

/** @param {{ columns: string[], data: unknown[][] } | undefined} block @returns {Record<string, any>[]} */
function rows(block) {
  return (block?.data ?? []).map((row) => Object.fromEntries(row.map((cell, i) => [block?.columns[i], cell])));
}

/** Whether the short terms give back the board's own coupon and dates. @param {Record<string, any>} row */
function isRegular(row) {
  const coupon = (row.FACEVALUE * row.COUPONPERCENT * row.COUPONPERIOD) / 36_500;
  const daysLeft = (Date.parse(row.MATDATE) - Date.parse(row.NEXTCOUPON)) / DAY;
  return Math.abs(coupon - row.COUPONVALUE) < 0.0051 && daysLeft % row.COUPONPERIOD === 0;
}

if (!source) stop("usage: refresh-ofz.mjs REPLY.json [OUTPUT]");
const reply = JSON.parse(readFileSync(source, "utf8").replace(/^\uFEFF/, ""));
const fixed = rows(reply.securities).filter((row) => row.SECNAME?.startsWith("ОФЗ-ПД"));
const asOf = rows(reply.dataversion)[0]?.trade_date ?? fixed[0]?.PREVDATE;
if (!fixed.length || !asOf) stop(`${source} is not a board reply with fixed-coupon OFZ`);

const lines = fixed.flatMap((row) => {
  if (!isRegular(row)) {
    console.warn(`${row.SECID} is left out: its current period is irregular`);
    return [];
  }
  const number = row.SHORTNAME.replace(/^ОФЗ\s*/, "");
  const currency = row.FACEUNIT.replace("SUR", "RUB");
  return [
    [number, row.SECID, row.ISIN, currency, row.FACEVALUE, row.COUPONPERCENT, row.COUPONPERIOD, row.MATDATE].join(";"),
  ];
});
const header =
  "# Terms of issue, from the Moscow Exchange: number, ticker, ISIN, currency, face, rate, period in days, maturity";
writeFileSync(output, [header, `as-of ${asOf}`, ...new Set(lines.sort()), ""].join("\n"));
console.log(`${lines.length} issues as of ${asOf}`);
