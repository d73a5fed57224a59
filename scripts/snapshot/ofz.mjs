// The built-in list of fixed-coupon OFZ, from the OFZ board. It holds terms of issue, and no prices.
import { records } from "./blocks.mjs";

const DAY = 86_400_000;
const HEADER =
  "# Terms of issue, from the Moscow Exchange: number, ticker, ISIN, currency, face, rate, period in days, maturity, " +
  "and the first period's start and end";

/** Whether the short terms give back the board's own coupon and dates. @param {Record<string, any>} row */
function isRegular(row) {
  const coupon = (row.FACEVALUE * row.COUPONPERCENT * row.COUPONPERIOD) / 36_500;
  const daysLeft = (Date.parse(row.MATDATE) - Date.parse(row.NEXTCOUPON)) / DAY;
  return Math.abs(coupon - row.COUPONVALUE) < 0.0051 && daysLeft % row.COUPONPERIOD === 0;
}

/**
 * The list's text, or undefined if the board has no such issue. One whose running period is irregular is left out.
 * @param {import("./blocks.mjs").Reply} board
 * @param {string} asOf
 * @param {(secid: string) => import("./blocks.mjs").Reply | undefined} scheduleOf
 */
export function ofzList(board, asOf, scheduleOf) {
  const fixed = records(board.securities).filter((row) => row.SECNAME?.startsWith("ОФЗ-ПД") && isRegular(row));
  const lines = fixed.map((row) => {
    const number = row.SHORTNAME.replace(/^ОФЗ\s*/, "");
    const currency = row.FACEUNIT.replace("SUR", "RUB");
    const schedule = scheduleOf(row.SECID);
    const firstPeriod = records(schedule?.coupons)[0];
    return [
      number,
      row.SECID,
      row.ISIN,
      currency,
      row.FACEVALUE,
      row.COUPONPERCENT,
      row.COUPONPERIOD,
      row.MATDATE,
      firstPeriod?.startdate,
      firstPeriod?.coupondate,
    ].join(";");
  });
  return lines.length ? [HEADER, `as-of ${asOf}`, ...new Set(lines.sort()), ""].join("\n") : undefined;
}
