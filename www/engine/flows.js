// Unpacks the cash flows that `calculate` in src/api/mod.rs sends as numbers.

const WIDTH = 8;

/** @param {number} digits Such as 20410515. */
function isoDate(digits) {
  const text = String(digits | 0);
  return `${text.slice(0, 4)}-${text.slice(4, 6)}-${text.slice(6)}`;
}

/** @param {Float64Array} numbers @returns {import("./types.js").CashFlow[]} */
export function unpackFlows(numbers) {
  const flows = [];
  for (let at = 0; at < numbers.length; at += WIDTH) {
    /** @type {import("./types.js").CashFlow} */
    const flow = {
      date: isoDate(numbers[at]),
      days: numbers[at + 1],
      coupon: numbers[at + 2],
      principal: numbers[at + 3],
      face: numbers[at + 4],
      forecast: numbers[at + 5] === 1,
    };
    if (Number.isFinite(numbers[at + 7])) {
      flow.discountFactor = numbers[at + 6];
      flow.presentValue = numbers[at + 7];
    }
    flows.push(flow);
  }
  return flows;
}
