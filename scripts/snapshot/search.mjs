// The lists in which the page searches for a bond.
import { fieldsOf, records } from "./blocks.mjs";

/** @import { BondFile } from "./bonds.mjs" */

/** @param {BondFile} file */
function names({ board }) {
  const [row] = records(board.securities);
  return [row.SECID, row.SHORTNAME, row.ISIN, row.SECNAME].map((cell) => String(cell ?? ""));
}

/** ISS writes zero for a figure that it lacks. The yield of a bond in default means nothing. @param {BondFile} file */
function summary({ board, description }) {
  const [row] = records(board.securities);
  const described = fieldsOf(description);
  const traded = records(board.marketdata).find((trades) => trades.LAST > 0);
  const hasDefaulted = [described.HASDEFAULT, described.HASTECHNICALDEFAULT].some((flag) => String(flag) === "1");
  return {
    issuer: described.EMITENT_TITLE,
    maturity: Date.parse(row.MATDATE) ? row.MATDATE : undefined,
    coupon: row.COUPONPERCENT || undefined,
    yield: (!hasDefaulted && traded?.YIELD) || undefined,
  };
}

/** Each bond's code and names, which is all that pages of earlier releases can read. @param {BondFile[]} files */
export const nameList = (files) => files.map(names);

/** The same, each with its issuer, maturity, coupon and yield. @param {BondFile[]} files */
export const searchList = (files) => files.map((file) => [names(file), summary(file)]);
