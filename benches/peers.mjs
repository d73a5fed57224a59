// Our engine beside its peers, on the built-in OFZ, five times over. Each ratio is within one run.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import xirr from "xirr";
import init, { calculate, prepare, searchOfz } from "../dist/engine/index.js";
import { askPeers, microseconds, seeded } from "./support.mjs";

const QUANTLIB = "QuantLib: yield, duration, convexity";
const PYXIRR = "pyxirr: yield";

await init();
const settlement = "2026-08-20";
const random = seeded(1);
const curve = {
  b1: 1507.36,
  b2: -395.52,
  b3: 518.5,
  t1: 1.8635,
  g: [1.545, 0.533, 0.598, 3.1, -0.937, -1.517, -1.081, 0, 0],
};
const requests = searchOfz("", settlement)
  .filter((bond) => bond.currency === "RUB" && (bond.coupons?.length ?? 0) > 1)
  .map((bond) => {
    const price = prepare({ bond, settlement }).cleanPriceFromYield(13 + 3 * random());
    return { bond, settlement, quote: { cleanPrice: Number(price.toFixed(3)) } };
  });
const results = requests.map((request) => calculate(request));
const bonds = results.map(({ flows, dirtyAmount }) => ({
  settlement,
  year: 365,
  dirty: Number(dirtyAmount),
  dates: flows.map((flow) => flow.date),
  amounts: flows.map((flow) => flow.coupon + flow.principal),
}));

/** @param {() => number[]} round */
const measure = (round) => ({ time: microseconds(requests.length, round), yields: round() });

writeFileSync("target/bench-bonds.json", JSON.stringify(requests));
const env = { ...process.env, BENCH_BONDS: "target/bench-bonds.json" };
const native = () =>
  JSON.parse(execFileSync("cargo", ["bench", "--quiet", "--bench", "native"], { env, encoding: "utf8" }));
const withCurve = requests.map((request) => ({ ...request, market: { curve } }));
const pricers = requests.map((request) => prepare(request));
const dated = bonds.map(({ dirty, dates, amounts }) =>
  [settlement, ...dates].map((date, i) => ({ when: new Date(date), amount: i ? amounts[i - 1] : -dirty })),
);

const ladders = requests.map(({ quote }) => Float64Array.from({ length: 100 }, (_, i) => quote.cleanPrice - i / 100));

/** @returns {Record<string, { time: number, yields: number[] }>} */
function run() {
  const { quantlib, pyxirr } = askPeers("time", bonds);
  const many = measure(() => pricers.map((pricer, i) => pricer.yieldsFromCleanPrices(ladders[i])[0]));
  return {
    [QUANTLIB]: quantlib,
    [PYXIRR]: pyxirr,
    "xirr from npm: yield": measure(() => dated.map((flows) => 100 * xirr(flows))),
    "wasm calculate": measure(() => requests.map((request) => Number(calculate(request).effectiveYield))),
    "wasm calculate, with the curve's spreads": measure(() =>
      withCurve.map((request) => Number(calculate(request).effectiveYield)),
    ),
    "wasm prepared: yield": measure(() =>
      pricers.map((pricer, i) => pricer.yieldFromCleanPrice(requests[i].quote.cleanPrice)),
    ),
    "wasm prepared: 100 prices at once, each": { ...many, time: many.time / 100 },
    "native calculate": native(),
  };
}

/** The median, then the range. @param {number[]} values */
function spread(values) {
  const [least, , median, , most] = values.toSorted((a, b) => a - b).map((value) => value.toFixed(2));
  return `${median.padStart(7)} (${least}–${most})`.padEnd(24);
}

const runs = Array.from({ length: 5 }, run);
const coupons = bonds.reduce((sum, bond) => sum + bond.dates.length, 0) / bonds.length;
console.log(
  `${bonds.length} OFZ, ${coupons.toFixed(1)} coupons on average; ${cpus()[0].model}, Node ${process.version}`,
);
console.log(["µs a bond", "× QuantLib", "× pyxirr"].map((title) => title.padEnd(24)).join(""));
for (const [name, { yields }] of Object.entries(runs[0])) {
  const gap = Math.max(...results.map((result, i) => Math.abs(Number(result.effectiveYield) - yields[i])));
  if (!(gap < 1e-5)) throw new Error(`${name} differs from our yield by ${gap} points`);
  const against = (/** @type {string} */ peer) => spread(runs.map((one) => one[peer].time / one[name].time));
  console.log(spread(runs.map((one) => one[name].time)) + against(QUANTLIB) + against(PYXIRR) + name);
}
