// A bond's schedule and description. They are kept between runs, so a run resumes, and skips what has not changed.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { records } from "./blocks.mjs";

/** @import { Reply } from "./blocks.mjs" */

const DAY = 86_400_000;
/** A change that the board does not show is picked up within this many days. */
const OLDEST_DAYS = 7;
/** The board's columns that change when the terms do. */
const SIGNS = [
  "FACEVALUE",
  "MATDATE",
  "NEXTCOUPON",
  "COUPONVALUE",
  "COUPONPERCENT",
  "COUPONPERIOD",
  "OFFERDATE",
  "BUYBACKDATE",
  "BUYBACKPRICE",
  "CALLOPTIONDATE",
  "PUTOPTIONDATE",
];

/** @param {string} path */
function recall(path) {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

/**
 * @param {import("./iss.mjs").Iss} iss @param {string} cache @param {Record<string, any>} row The bond's row of the
 * board.
 * @returns {Promise<{ schedule: Reply, description: Reply, isFetched: boolean }>}
 */
export async function termsOf(iss, cache, row) {
  const path = join(cache, `${row.SECID}.json`);
  const signs = JSON.stringify(SIGNS.map((column) => row[column]));
  const kept = recall(path);
  if (kept?.signs === signs && Date.now() - kept.fetchedAt < OLDEST_DAYS * DAY) return { ...kept, isFetched: false };

  const reachesMaturity = (/** @type {Reply} */ reply) =>
    records(reply.coupons).some((coupon) => Date.parse(coupon.coupondate) >= Date.parse(row.MATDATE));
  const route = `statistics/engines/stock/markets/bonds/bondization/${row.SECID}.json?iss.meta=off&limit=unlimited`;
  const schedule = await iss.paged(route, "coupons", { isWhole: reachesMaturity });
  const description = await iss.get(`securities/${row.SECID}.json?iss.meta=off&iss.only=description`, "description");
  mkdirSync(cache, { recursive: true });
  writeFileSync(path, JSON.stringify({ signs, fetchedAt: Date.now(), schedule, description }));
  return { schedule, description, isFetched: true };
}
