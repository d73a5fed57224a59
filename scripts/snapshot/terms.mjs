// A bond's schedule and description. They are kept between runs, so a run resumes, and skips what has not changed.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { records } from "./blocks.mjs";
import { keep, recall } from "./cache.mjs";

/** @import { Reply } from "./blocks.mjs" */

/**
 * A bond's terms, and how they were come by. If they could not be fetched, `failure` says why, and they are the last
 * good ones or none. They are `outdated` if the board shows that they have changed since.
 * @typedef {object} Terms
 * @property {Reply} [schedule]
 * @property {Reply} [description]
 * @property {boolean} [isFetched]
 * @property {string} [failure]
 * @property {boolean} [isOutdated]
 */

const DAY = 86_400_000;
/** A change that the board does not show is picked up within this many days. */
const OLDEST_DAYS = 7;
/** An issuer sets the next coupons shortly before an offer, so for this many days before one they are fetched daily. */
const NEAR_OFFER_DAYS = 21;
const OFFER_DATES = ["OFFERDATE", "BUYBACKDATE", "CALLOPTIONDATE", "PUTOPTIONDATE"];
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

/** @param {number} time */
const dayOf = (time) => Math.floor(time / DAY);

/**
 * Whether terms are old enough to be fetched again. Each bond has its own day of the week, so that a seventh of the
 * market is fetched each day.
 * @param {Record<string, any>} row @param {string} date The board's date. @param {number} fetchedAt
 */
function isDue(row, date, fetchedAt) {
  const daysTo = (/** @type {string} */ column) => dayOf(Date.parse(row[column])) - dayOf(Date.parse(date));
  const isNearOffer = OFFER_DATES.map(daysTo).some((days) => days >= 0 && days <= NEAR_OFFER_DAYS);
  const period = isNearOffer ? 1 : OLDEST_DAYS;
  const ownDay = createHash("sha256").update(row.SECID).digest()[0];
  const periodOf = (/** @type {number} */ time) => Math.floor((dayOf(time) + ownDay) / period);
  return periodOf(Date.now()) !== periodOf(fetchedAt);
}

/** What these terms lack, if anything. @param {Terms} terms @param {Record<string, any>} row */
function lack({ schedule, description }, row) {
  const hasCoupons = Boolean(schedule?.coupons?.data.length);
  if (!hasCoupons && !schedule?.amortizations?.data.length) return "the schedule is empty";
  if (!hasCoupons && row.COUPONVALUE > 0) return "the schedule has no coupons";
  // An empty description would clear the bond's flags of risk.
  return description?.description?.data.length ? undefined : "the description is empty";
}

/** @param {import("./iss.mjs").Iss} iss @param {Record<string, any>} row @returns {Promise<Terms>} */
async function fetchTerms(iss, row) {
  const reachesMaturity = (/** @type {Reply} */ reply) =>
    records(reply.coupons).some((coupon) => Date.parse(coupon.coupondate) >= Date.parse(row.MATDATE));
  const route = `statistics/engines/stock/markets/bonds/bondization/${row.SECID}.json?iss.meta=off&limit=unlimited`;
  const schedule = await iss.paged(route, "coupons", { isWhole: reachesMaturity });
  const description = await iss.get(`securities/${row.SECID}.json?iss.meta=off&iss.only=description`, "description");
  const lacking = lack({ schedule, description }, row);
  if (lacking) throw new Error(`${row.SECID}: ${lacking}`);
  return { schedule, description };
}

/**
 * @param {import("./iss.mjs").Iss} iss
 * @param {string} cache
 * @param {Record<string, any>} row The bond's row of the board.
 * @param {string} date The board's date.
 * @returns {Promise<Terms>}
 */
export async function termsOf(iss, cache, row, date) {
  const path = join(cache, `${row.SECID}.json`);
  const signs = JSON.stringify(SIGNS.map((column) => row[column]));
  const kept = recall(path);
  const lastGood = kept && !lack(kept, row) ? { schedule: kept.schedule, description: kept.description } : undefined;
  if (lastGood && kept.signs === signs && !isDue(row, date, kept.fetchedAt)) return lastGood;

  try {
    const terms = await fetchTerms(iss, row);
    keep(path, { signs, fetchedAt: Date.now(), ...terms });
    return { ...terms, isFetched: true };
  } catch (error) {
    const failure = /** @type {Error} */ (error).message;
    if (!lastGood) return { failure };
    const hasMissedAWeek = dayOf(Date.now()) - dayOf(kept.fetchedAt) > 2 * OLDEST_DAYS;
    return { ...lastGood, failure, isOutdated: kept.signs !== signs || hasMissedAWeek };
  }
}
