// Writes a request's coupons and reads a result's figures as plain numbers: see src/api/packed.rs.

/** @import * as T from "./types.js" */

const COUPON_WIDTH = 5;
const FLOW_WIDTH = 8;
const ZERO = 48;
const DASH = 45;
/**
 * A bond's dates recur from call to call, and a look-up is quicker than making a string.
 * @type {Map<number, string>}
 */
const dateTexts = new Map();
const MOST_DATE_TEXTS = 20_000;

/** @param {unknown} text @returns {number} Such as 20410515, or Infinity for anything but `YYYY-MM-DD`. */
function dateDigits(text) {
  if (typeof text !== "string" || text.length !== 10) return Infinity;
  let digits = 0;
  for (let i = 0; i < 10; i++) {
    const code = text.charCodeAt(i);
    if (i === 4 || i === 7 ? code !== DASH : code < ZERO || code > ZERO + 9) return Infinity;
    if (code !== DASH) digits = digits * 10 + code - ZERO;
  }
  return digits;
}

/** @param {number} digits */
function dateText(digits) {
  let text = dateTexts.get(digits);
  if (text === undefined) {
    if (dateTexts.size === MOST_DATE_TEXTS) dateTexts.clear();
    text = String(digits).replace(/(....)(..)(..)/, "$1-$2-$3");
    dateTexts.set(digits, text);
  }
  return text;
}

/** @param {unknown} value @returns {number} NaN if it is absent, and Infinity for anything but a finite number. */
const optionalNumber = (value) => (value == null ? NaN : Number.isFinite(value) ? Number(value) : Infinity);

/** @param {any} value */
const isPlain = (value) => value?.constructor === Object && !value.toJSON;

/** @param {T.Coupon} coupon */
function hasOnlyKnownFields(coupon) {
  for (const key in coupon) {
    if (key !== "start" && key !== "end" && key !== "amount" && key !== "rate" && key !== "recordDate") return false;
  }
  return true;
}

/** Kept from call to call, as a typed array is slow to make. */
const usualRoom = new Float64Array(COUPON_WIDTH * 512);

/**
 * The request's coupons as numbers, good until the next call. Anything irregular gives none, and is left for JSON to
 * explain.
 * @param {T.Request} request
 * @returns {Float64Array | undefined}
 */
export function packCoupons(request) {
  const coupons = isPlain(request) && isPlain(request.bond) && request.bond.coupons;
  if (!Array.isArray(coupons)) return;
  const length = coupons.length * COUPON_WIDTH;
  const numbers = length <= usualRoom.length ? usualRoom.subarray(0, length) : new Float64Array(length);
  for (let at = 0; at < length; at += COUPON_WIDTH) {
    const coupon = coupons[at / COUPON_WIDTH];
    if (!isPlain(coupon) || !hasOnlyKnownFields(coupon)) return;
    numbers[at] = dateDigits(coupon.start);
    numbers[at + 1] = dateDigits(coupon.end);
    numbers[at + 2] = optionalNumber(coupon.amount);
    numbers[at + 3] = optionalNumber(coupon.rate);
    numbers[at + 4] = coupon.recordDate == null ? NaN : dateDigits(coupon.recordDate);
  }
  return numbers.includes(Infinity) ? undefined : numbers;
}

/** @param {Float64Array} numbers @param {number} at @returns {T.CashFlow} */
function flowAt(numbers, at) {
  const date = dateText(numbers[at] | 0);
  const days = numbers[at + 1] | 0;
  const forecast = numbers[at + 5] === 1;
  const coupon = numbers[at + 2];
  const principal = numbers[at + 3];
  const face = numbers[at + 4];
  if (Number.isNaN(numbers[at + 7])) return { date, days, coupon, principal, face, forecast };
  return {
    date,
    days,
    coupon,
    principal,
    face,
    forecast,
    discountFactor: numbers[at + 6],
    presentValue: numbers[at + 7],
  };
}

/**
 * The measures' names, and the code and message of each reason for an absence.
 * @typedef {[string[], [string, string][]]} Names
 */

/**
 * Puts the measures, the cash flows and the notes on absent measures back into a result.
 * @param {any} result
 * @param {Float64Array} numbers
 * @param {Names} names
 * @returns {T.Calculation}
 */
export function unpackInto(result, numbers, [measures, reasons]) {
  let at = 0;
  for (; at < measures.length; at++) if (!Number.isNaN(numbers[at])) result[measures[at]] = numbers[at];
  for (let left = numbers[at++]; left > 0; left--, at += FLOW_WIDTH) result.flows.push(flowAt(numbers, at));
  while (at < numbers.length) {
    const place = numbers[at++];
    const reason = reasons[numbers[at++]];
    /** @type {T.Note} */
    const note = { code: reason[0], message: reason[1], warning: numbers[at++] === 1, measures: [] };
    for (let left = numbers[at++]; left > 0; left--) note.measures.push(measures[numbers[at++]]);
    if (place === result.notes.length) result.notes.push(note);
    else result.notes.splice(place, 0, note);
  }
  return result;
}
