// A made-up day's market, in the form that a snapshot has.
import { gzipSync } from "node:zlib";
import { marketFile } from "../scripts/snapshot/market.mjs";
import { madeUpIsin, plusDays } from "./support.mjs";

const DATE = "2026-02-16";

/** @param {Record<string, unknown>[]} rows */
const blockOf = (rows) => ({ columns: Object.keys(rows[0]), data: rows.map(Object.values) });

/** A bond of one to five years near par. @param {number} i */
function bondFile(i) {
  const secid = madeUpIsin(i);
  const period = [30, 91, 182][i % 3];
  const value = Math.round((period * (14 + (i % 5))) / 0.0365) / 100;
  const day = (/** @type {number} */ periods) => plusDays(DATE, period * periods - (i % 25));
  const count = Math.ceil((365 + (i % 1_460)) / period);
  const coupons = Array.from({ length: count }, (_, k) => ({
    secid,
    startdate: day(k),
    coupondate: day(k + 1),
    facevalue: 1000,
    value,
  }));
  const names = { SECID: secid, BOARDID: "TQCB" };
  const terms = { ISIN: secid, SHORTNAME: `Выпуск ${i}`, FACEVALUE: 1000, FACEUNIT: "SUR", MATDATE: day(count) };
  return {
    board: {
      securities: blockOf([{ ...names, ...terms, COUPONVALUE: value, SETTLEDATE: plusDays(DATE, 1) }]),
      marketdata: blockOf([{ ...names, LAST: 99 + (i % 20) / 10, VALTODAY_RUR: 1_000 * (i % 400) }]),
    },
    schedule: {
      coupons: blockOf(coupons),
      amortizations: blockOf([{ secid, amortdate: day(count), facevalue: 1000, value: 1000 }]),
    },
    description: { description: blockOf([{ name: "EMITENT_TITLE", value: `Эмитент ${i % 500}` }]) },
  };
}

/** Each bond's file, and the screener's file of them all. @param {number} count */
export function madeUpMarket(count) {
  const bonds = Array.from({ length: count }, (_, i) => bondFile(i));
  const file = marketFile({ date: DATE, curve: {}, ofzBoard: bonds[0].board }, bonds);
  return { bonds, file: gzipSync(JSON.stringify(file)) };
}
