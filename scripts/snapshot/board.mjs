// The board of the whole bond market: its bonds, its date, and whether it is fit to publish.
import { records, splitBy } from "./blocks.mjs";

/** @import { Reply } from "./blocks.mjs" */
/**
 * A bond's rows in each block, and the first of them as a record.
 * @typedef {{ rows: Reply, row: Record<string, any> }} Listed
 */
/** @typedef {{ date: string, bonds: number, priced?: number }} About */

/** Early in a session few bonds have traded. A board with less than this share of the last one's prices is refused. */
const LEAST_PRICED_SHARE = 0.25;
const DATE = /^\d{4}-\d\d-\d\d$/;

/** Each bond's rows. Its code names its file, so it must be a plain one. @param {Reply} market @returns {Listed[]} */
export function bondsOf(market) {
  const listed = [...splitBy(market, "SECID")].filter(([, own]) => own.securities.data.length);
  for (const [secid] of listed) if (!/^[\w-]+$/.test(secid)) throw new Error(`“${secid}” is no code of a bond`);
  return listed.map(([, rows]) => ({ rows, row: records(rows.securities)[0] }));
}

/** The trade date that the board states, or else that of its latest row. @param {Reply} market */
function dateOf(market) {
  const stated = records(market.dataversion).map((row) => row.trade_date);
  const updated = records(market.marketdata).map((row) => String(row.SYSTIME).slice(0, 10));
  const latest = (/** @type {string[]} */ dates) =>
    dates
      .filter((date) => DATE.test(date))
      .sort()
      .at(-1);
  const date = latest(stated) ?? latest(updated);
  if (!date) throw new Error("the board does not say which day it is for");
  return date;
}

/**
 * What the index says of a board. It throws if the board is much poorer than the one published `before`.
 * @param {Reply} market
 * @param {Listed[]} bonds
 * @param {About | undefined} before
 * @returns {About}
 */
export function describe(market, bonds, before) {
  const hasPrice = (/** @type {Listed} */ { rows }) => records(rows.marketdata).some((row) => row.LAST > 0);
  const priced = bonds.filter(hasPrice).length;
  if (bonds.length <= (before?.bonds ?? 0) / 2)
    throw new Error(`ISS lists only ${bonds.length} bonds, after ${before?.bonds}`);
  if (priced <= (before?.priced ?? 0) * LEAST_PRICED_SHARE)
    throw new Error(`only ${priced} bonds have a price. Run it once the exchange has traded for a while`);
  return { date: dateOf(market), bonds: bonds.length, priced };
}
