// The engine's public JavaScript API. Its types are generated from the Rust types and from this file.
import { asError, call, packedNames, start, wasm } from "./instance.js";
import { refusal, toJson } from "./json.js";
import { packCoupons, unpackInto } from "./packed.js";

/** @import * as T from "./types.js" */
/** An error that the engine throws for bad input. @typedef {Error & { code: string, field: string }} BondcalcError */

/**
 * A value as an argument: any field that may be absent may be `null` too.
 * @template V
 * @typedef {V extends object ? { [K in keyof V]: Input<V[K]> | (undefined extends V[K] ? null : never) } : V} Input
 */
/** A file's bytes, which a `Blob` takes. @typedef {ReturnType<Uint8Array["slice"]>} Bytes */

/**
 * Loads the engine. Call it once before anything else; later calls do nothing.
 * @param {string | URL | Response | BufferSource | WebAssembly.Module} [source] The wasm file, if it is not beside this
 * script.
 * @returns {Promise<void>}
 */
export default function init(source) {
  return start(source);
}

/** @param {() => string} run */
const answer = (run) => JSON.parse(call(run));

/** @param {() => Uint8Array} run */
const bytesFrom = (run) => /** @type {Bytes} */ (call(run));

/**
 * Guards an object in the engine's memory, which is lost if the engine restarts.
 * @template {{ free(): void }} Kept
 * @param {Kept} kept
 * @param {string} messageIfLost
 */
function untilRestart(kept, messageIfLost) {
  const owner = wasm;
  return {
    current() {
      if (owner !== wasm) throw refusal("crashed", "", messageIfLost);
      return kept;
    },
    free() {
      if (owner === wasm) kept.free();
    },
  };
}

/**
 * Prices, yields, measures and cash flows, and whatever else the request asks for.
 * @param {Input<T.Request>} request
 * @returns {T.Calculation}
 */
export function calculate(request) {
  const [text, numbers] = call(() => {
    const coupons = packCoupons(/** @type {T.Request} */ (request));
    try {
      if (coupons)
        return wasm.calculate(toJson({ ...request, bond: { ...request.bond, coupons: undefined } }), coupons);
    } catch (thrown) {
      // A date that does not exist is named by the reader of JSON.
      if (/** @type {BondcalcError} */ (asError(thrown)).code !== "date-out-of-range") throw thrown;
    }
    return wasm.calculate(toJson(request), new Float64Array());
  });
  return unpackInto(JSON.parse(text), numbers, packedNames);
}

/**
 * Calculates up to 50 requests and merges their payments by month.
 * @param {Input<T.Request>[]} requests
 * @returns {T.Comparison}
 */
export function compare(requests) {
  return answer(() => wasm.compare(toJson(requests, "requests")));
}

/**
 * What each holding has earned and will pay, first in, first out; and the same for all of them, with their tax netted.
 * @param {Input<T.HoldingsRequest>} request
 * @returns {T.HoldingsResult}
 */
export function calculateHoldings(request) {
  return answer(() => wasm.calculate_holdings(toJson(request)));
}

/**
 * A bond prepared for one date and horizon.
 * @typedef {object} Pricer
 * @property {(cleanPrice: number) => number} yieldFromCleanPrice The headline yield.
 * @property {(cleanPrices: ArrayLike<number>) => Float64Array} yieldsFromCleanPrices The same for many prices at once;
 * NaN for one that has none.
 * @property {(percent: number) => number} cleanPriceFromYield The clean price at a headline yield.
 * @property {() => void} free Releases its memory now, without waiting for the garbage collector.
 */

/**
 * Works out a bond's cash flows once, for repricing many times. The quote is not read.
 * @param {Input<T.Request>} request
 * @returns {Pricer}
 */
export function prepare(request) {
  const text = toJson(request);
  let pricer = call(() => new wasm.Pricer(text));
  let owner = wasm;
  // After a crash it is prepared again, in the new instance.
  const current = () => {
    if (owner !== wasm) [pricer, owner] = [new wasm.Pricer(text), wasm];
    return pricer;
  };
  return {
    yieldFromCleanPrice(cleanPrice) {
      const found = owner === wasm ? pricer.yield_or_nan(cleanPrice) : NaN;
      return Number.isNaN(found) ? call(() => current().yield_from_clean_price(cleanPrice)) : found;
    },
    yieldsFromCleanPrices(cleanPrices) {
      if (!Array.isArray(cleanPrices) && !ArrayBuffer.isView(cleanPrices))
        throw refusal("wrong-type", "cleanPrices", "cleanPrices: The prices are an array of numbers.");
      return call(() => current().yields_or_nan(new Float64Array(cleanPrices)));
    },
    cleanPriceFromYield: (percent) => call(() => current().clean_price_from_yield(percent)),
    free: () => void (owner === wasm && pricer.free()),
  };
}

/**
 * A bond with regular coupons, from its terms of issue.
 * @param {Input<T.ScheduleTerms>} terms
 * @returns {T.Bond}
 */
export function buildSchedule(terms) {
  return answer(() => wasm.build_schedule(toJson(terms)));
}

/**
 * The settlement date a number of the exchange's trading days after a trade.
 * @param {string} tradeDate
 * @param {number} [days] 0 for T+0; 1, the default, for T+1.
 * @returns {T.Settlement}
 */
export function settlementDate(tradeDate, days = 1) {
  return answer(() => wasm.settlement_date(toJson(tradeDate, "tradeDate"), toJson(days, "days")));
}

/**
 * The built-in fixed-coupon OFZ that match a number, ticker, ISIN or part of a name, and are alive on a date.
 * @param {string} query
 * @param {string} today
 * @returns {T.Bond[]}
 */
export function searchOfz(query, today) {
  return answer(() => wasm.search_ofz(toJson(query, "query"), toJson(today, "today")));
}

/**
 * The built-in history of the Bank of Russia's key rate, with its `keyRateAsOf`, ready for a request's `market`.
 * @returns {T.Market}
 */
export function keyRateHistory() {
  return answer(() => wasm.key_rate_history());
}

/** @param {unknown} given */
function asBytes(given) {
  if (ArrayBuffer.isView(given)) return new Uint8Array(given.buffer, given.byteOffset, given.byteLength);
  if (given instanceof ArrayBuffer) return new Uint8Array(given);
  throw refusal("wrong-type", "file", "file: A file is a Uint8Array of its bytes.");
}

/**
 * Reads a file, or several as one, finding the format and the encoding from the content.
 * @param {Uint8Array | Uint8Array[]} bytes
 * @param {Input<T.ImportOptions>} [options] Choices for a file that is ambiguous.
 * @returns {T.Imported}
 */
export function importFile(bytes, options) {
  const files = (Array.isArray(bytes) ? bytes : [bytes]).map(asBytes);
  const size = files.reduce((sum, file) => sum + file.length, 0);
  call(() => wasm.check_size(size));
  const joined = new Uint8Array(size);
  files.reduce((offset, file) => (joined.set(file, offset), offset + file.length), 0);
  const lengths = Uint32Array.from(files, (file) => file.length);
  const [rest, ...batches] = call(() => wasm.import_files(joined, lengths, toJson(options ?? {}, "options")));
  const found = JSON.parse(rest);
  for (const [list, items] of batches.map((batch) => JSON.parse(batch))) found[list].push(...items);
  return found;
}

/**
 * The bond's schedule, its calendar or the whole request, as a file's bytes.
 * @param {Input<T.Request>} request
 * @param {T.ExportFormat} format
 * @param {T.Language} [language] Sets the headers, separators and dates; `ru` by default.
 * @returns {Bytes}
 */
export function exportFile(request, format, language = "ru") {
  return bytesFrom(() => wasm.export_file(toJson(request), toJson(format, "format"), toJson(language, "language")));
}

/**
 * The trades as `csv` or `xlsx`, what is coming as `ics`, or the whole request as `json`.
 * @param {Input<T.HoldingsRequest>} request
 * @param {T.ExportFormat} format
 * @param {T.Language} [language] `ru` by default.
 * @returns {Bytes}
 */
export function exportHoldings(request, format, language = "ru") {
  return bytesFrom(() => wasm.export_holdings(toJson(request), toJson(format, "format"), toJson(language, "language")));
}

/**
 * Every bond of one day's board, ready to be ranked.
 * @typedef {object} MarketDay
 * @property {string} date The trade date of the data.
 * @property {(request?: Input<T.ScreenRequest>) => T.ScreenResult} screen Ranks the bonds by their net yield.
 * @property {(secid: string, ranking?: Input<T.ScreenRequest>) => T.Request} request The request for `calculate` that
 * gives a bond's row in that ranking.
 * @property {(ratings: Input<T.Rating>[]) => void} setRatings Replaces the ratings that rows show.
 * @property {() => void} free Releases its memory now, without waiting for the garbage collector.
 */

/**
 * Opens a day's market: a snapshot's one file, its file for the screener, or ISS's reply for the whole board.
 * @param {Uint8Array} bytes
 * @returns {MarketDay}
 */
export function openMarket(bytes) {
  const file = asBytes(bytes);
  call(() => wasm.check_size(file.length));
  const day = call(() => new wasm.MarketDay(file));
  const { current, free } = untilRestart(day, "This market was lost when the engine restarted. Open it again.");
  return {
    date: answer(() => day.date()),
    screen: (request = {}) => answer(() => current().screen(toJson(request))),
    request: (secid, ranking = {}) => answer(() => current().request(toJson(secid, "secid"), toJson(ranking))),
    setRatings: (ratings) => call(() => current().set_ratings(toJson(ratings, "ratings"))),
    free,
  };
}

/**
 * Reads credit ratings from a table with a column of grades, and one of ISINs or of issuers' tax numbers.
 * @param {Uint8Array} bytes
 * @returns {T.Rating[]}
 */
export function importRatings(bytes) {
  const file = asBytes(bytes);
  call(() => wasm.check_size(file.length));
  return answer(() => wasm.import_ratings(file));
}

/**
 * An index being calculated day by day.
 * @typedef {object} IndexRun
 * @property {(days?: number) => number} advance Calculates more days, or all; returns the share done, up to 1.
 * @property {(row: Input<T.IndexRow>) => T.IndexPoint} update Takes a new price for the last day or a later one.
 * @property {() => T.IndexResult} result The days so far.
 * @property {(language?: T.Language) => Bytes} csv The days so far as a CSV file.
 * @property {() => void} free Releases its memory now, without waiting for the garbage collector.
 */

/**
 * Starts an index, for showing progress or taking prices during the day.
 * @param {Input<T.IndexRequest>} request
 * @returns {IndexRun}
 */
export function startIndex(request) {
  const run = call(() => new wasm.IndexRun(toJson(request)));
  const { current, free } = untilRestart(run, "This index was lost when the engine restarted. Start it again.");
  return {
    advance: (days = Infinity) => call(() => current().advance(days)),
    update: (row) => answer(() => current().update(toJson(row))),
    result: () => answer(() => current().result()),
    csv: (language = "ru") => bytesFrom(() => current().csv(toJson(language, "language"))),
    free,
  };
}

/**
 * An index over all the days in the rows.
 * @param {Input<T.IndexRequest>} request
 * @returns {T.IndexResult}
 */
export function calculateIndex(request) {
  const run = startIndex(request);
  try {
    run.advance();
    return run.result();
  } finally {
    run.free();
  }
}
