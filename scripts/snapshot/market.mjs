// The file that the screener opens: a head, and then pages of bonds, each in the form of one reply of ISS.
// It has only the columns that src/import/iss reads, and leaves out cells that repeat.
import { fieldsOf, records } from "./blocks.mjs";

/** @import { Block, Reply } from "./blocks.mjs" */
/** @import { BondFile } from "./bonds.mjs" */

/** A browser reads one page without a pause. */
const PAGE_BONDS = 50;

const words = (/** @type {string} */ text) => text.trim().split(/\s+/);
const COLUMNS = {
  securities: words(`
    SECID BOARDID SHORTNAME SECNAME ISIN FACEUNIT CURRENCYID FACEVALUE FACEVALUEONSETTLEDATE MATDATE BONDTYPE
    COUPONVALUE COUPONPERCENT COUPONPERIOD NEXTCOUPON ACCRUEDINT SETTLEDATE PREVDATE PREVPRICE PREVWAPRICE
    YIELDATPREVWAPRICE OFFERDATE BUYBACKDATE BUYBACKPRICE CALLOPTIONDATE PUTOPTIONDATE
  `),
  marketdata: words("SECID BOARDID LAST YIELD DURATION ZSPREAD BID OFFER VALTODAY_RUR SYSTIME"),
  marketdata_yields: words("SECID BOARDID PRICE EFFECTIVEYIELD YIELDDATE TRADEMOMENT"),
  coupons: words(
    "secid coupondate startdate recorddate facevalue initialfacevalue value valueprc value_rub primary_boardid",
  ),
  amortizations: words("secid amortdate facevalue initialfacevalue value value_rub data_source primary_boardid"),
  offers: words("secid offerdate offerdatestart offerdateend price offertype"),
};
/** These fields of a description become more columns of the bond's rows on the board. */
const DESCRIBED = words(`
  NAME BOND_TYPE SECSUBTYPE FACEVALUE_TYPE COUPON_DETAILS COUPON_BENCHMARK COUPON_BENCHMARK_SPREAD
  HASDEFAULT HASTECHNICALDEFAULT HIGHRISK ISQUALIFIEDINVESTORS EMITENT_TITLE EMITENT_INN TERMS_OUTDATED
`);
/** Of a schedule's rows, only the first is read for these. */
const READ_ONCE = { secid: null, facevalue: null, initialfacevalue: null, primary_boardid: null };

/** @param {string[]} columns @param {Record<string, any>[]} rows @returns {Block} */
const blockOf = (columns, rows) => ({ columns, data: rows.map((row) => columns.map((column) => row[column] ?? null)) });

/** A schedule's rows, without what the reader can do without. @param {Block | undefined} block @param {string} secid */
function scheduleRows(block, secid) {
  return records(block).map((row, place, all) => ({
    ...row,
    secid,
    ...(place > 0 && READ_ONCE),
    startdate: row.startdate === all[place - 1]?.coupondate ? null : row.startdate,
    value_rub: row.value_rub === row.value ? null : row.value_rub,
  }));
}

/** @param {BondFile} file @returns {Record<string, Record<string, any>[]>} */
function rowsOf({ board, schedule, description }) {
  const listed = records(board.securities);
  const described = fieldsOf(description);
  const trades = records(board.marketdata);
  // The table of yields is wanted only for the time of a last trade that was not today's.
  const lacksTrade = (/** @type {Record<string, any>} */ row) =>
    !trades.some((own) => own.BOARDID === row.BOARDID && own.LAST > 0);
  return {
    securities: listed.map((row) => ({ ...described, ...row })),
    marketdata: trades,
    marketdata_yields: records(board.marketdata_yields).filter(lacksTrade),
    coupons: scheduleRows(schedule.coupons, listed[0].SECID),
    amortizations: scheduleRows(schedule.amortizations, listed[0].SECID),
    offers: scheduleRows(schedule.offers, listed[0].SECID),
  };
}

/** @param {BondFile[]} files @returns {Reply} */
function pageOf(files) {
  const bonds = files.map(rowsOf);
  const blocks = Object.entries(COLUMNS).map(([name, wanted]) => {
    const rows = bonds.flatMap((bond) => bond[name]);
    const columns = name === "securities" ? [...wanted, ...DESCRIBED] : wanted;
    // The reader tells a column that ISS lacks from one that is empty.
    const isGiven = (/** @type {string} */ column) => !rows.length || rows.some((row) => column in row);
    return [name, blockOf(columns.filter(isGiven), rows)];
  });
  return Object.fromEntries(blocks);
}

/** @param {{ date: string, curve: Reply, ofzBoard: Reply }} day @param {BondFile[]} files */
export function marketFile({ date, curve, ofzBoard }, files) {
  const pages = [];
  for (let first = 0; first < files.length; first += PAGE_BONDS)
    pages.push(pageOf(files.slice(first, first + PAGE_BONDS)));
  const ofz = pageOf([{ board: ofzBoard, schedule: {}, description: {} }]);
  const rates = { ...curve, securities: ofz.securities, marketdata: ofz.marketdata };
  return [{ format: "bondcalc-market", version: 1, date, bonds: files.length, rates }, ...pages];
}
