// The built-in list of fixed-coupon OFZ, from the OFZ board. It holds terms of issue, and no prices.
import { records } from "./blocks.mjs";

const DAY = 86_400_000;
const HEADER =
  "# Terms of issue, from the Moscow Exchange: number, ticker, ISIN, currency, face, rate, period in days, maturity";

/** Whether the short terms give back the board's own coupon and dates. @param {Record<string, any>} row */
function isRegular(row) {
  const coupon = (row.FACEVALUE * row.COUPONPERCENT * row.COUPONPERIOD) / 36_500;
  const daysLeft = (Date.parse(row.MATDATE) - Date.parse(row.NEXTCOUPON)) / DAY;
  return Math.abs(coupon - row.COUPONVALUE) < 0.0051 && daysLeft % row.COUPONPERIOD === 0;
}

/** Undefined if the board has none. An issue whose period is irregular is left out. @param {import("./blocks.mjs").Reply} board @param {string} asOf */
export function ofzList(board, asOf) {
  const fixed = records(board.securities).filter((row) => row.SECNAME?.startsWith("ОФЗ-ПД") && isRegular(row));
  const lines = fixed.map((row) => {
    const [number, currency] = [row.SHORTNAME.replace(/^ОФЗ\s*/, ""), row.FACEUNIT.replace("SUR", "RUB")];
    return [
      number,
      row.SECID,
      row.ISIN,
      currency,
      row.FACEVALUE,
      row.COUPONPERCENT,
      row.COUPONPERIOD,
      row.MATDATE,
    ].join(";");
  });
  return lines.length ? [HEADER, `as-of ${asOf}`, ...new Set(lines.sort()), ""].join("\n") : undefined;
}
