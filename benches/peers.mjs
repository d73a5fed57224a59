// Our engine beside its peers, on the built-in OFZ, in one run.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import xirr from "xirr";
import init, { calculate, prepare, searchOfz } from "../dist/engine/index.js";
import { askPeers, microseconds, seeded } from "./support.mjs";

await init();
const [settlement, random] = ["2026-08-20", seeded(1)];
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

/** @param {() => unknown[]} round */
const measure = (round) => ({ time: microseconds(requests.length, round), yields: round() });

writeFileSync("target/bench-bonds.json", JSON.stringify(requests));
const env = { ...process.env, BENCH_BONDS: "target/bench-bonds.json" };
const native = JSON.parse(execFileSync("cargo", ["bench", "--quiet", "--bench", "native"], { env, encoding: "utf8" }));
const { quantlib, pyxirr } = askPeers("time", bonds);
const withCurve = requests.map((request) => ({ ...request, market: { curve } }));
const pricers = requests.map((request) => prepare(request));
const dated = bonds.map(({ dirty, dates, amounts }) =>
  [settlement, ...dates].map((date, i) => ({ when: new Date(date), amount: i ? amounts[i - 1] : -dirty })),
);

const runs = {
  "QuantLib: yield, duration, convexity": quantlib,
  "pyxirr: yield": pyxirr,
  "xirr from npm: yield": measure(() => dated.map((flows) => 100 * xirr(flows))),
  "wasm calculate": measure(() => requests.map((request) => calculate(request).effectiveYield)),
  "wasm calculate, with the curve's spreads": measure(() =>
    withCurve.map((request) => calculate(request).effectiveYield),
  ),
  "wasm prepared: yield": measure(() =>
    pricers.map((pricer, i) => pricer.yieldFromCleanPrice(requests[i].quote.cleanPrice)),
  ),
  "native calculate": native,
};

const coupons = bonds.reduce((sum, bond) => sum + bond.dates.length, 0) / bonds.length;
console.log(
  `${bonds.length} OFZ, ${coupons.toFixed(1)} coupons on average; ${cpus()[0].model}, Node ${process.version}`,
);
for (const [name, { time, yields }] of Object.entries(runs)) {
  const gap = Math.max(...results.map((result, i) => Math.abs(Number(result.effectiveYield) - yields[i])));
  if (!(gap < 1e-5)) throw new Error(`${name} differs from our yield by ${gap} points`);
  const ratios = `${(quantlib.time / time).toFixed(2).padStart(7)}× QuantLib ${(pyxirr.time / time).toFixed(2).padStart(6)}× pyxirr`;
  console.log(`${time.toFixed(2).padStart(8)} µs a bond ${ratios}  ${name}`);
}

const writing = microseconds(requests.length, () => requests.map((request) => JSON.stringify(request)));
console.log(`Of a wasm call, JavaScript spends ${writing.toFixed(1)} µs writing the request as JSON.`);
