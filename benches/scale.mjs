// Time and wasm memory at a usual size and at ten times it. Each size runs in a process of its own.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { madeUpMarket } from "./market.mjs";
import { madeUpHoldings, madeUpReport, microseconds, plusDays } from "./support.mjs";

/** @typedef {typeof import("../dist/engine/index.js")} Engine */
const start = "2026-01-01";
const times = (/** @type {number} */ length) => Array.from({ length }, (_, i) => i);

/**
 * Each job's usual size, and what makes a run of a given size.
 * @type {Record<string, [number, (engine: Engine, size: number) => () => unknown]>}
 */
const JOBS = {
  "coupons of one bond": [
    360,
    ({ calculate }, size) => {
      const coupons = times(size).map((i) => ({
        start: plusDays(start, 30 * i),
        end: plusDays(start, 30 * i + 30),
        rate: 12,
      }));
      const bond = { face: 1000, coupons, redemptions: [{ date: coupons[size - 1].end, amount: 1000 }] };
      return () => calculate({ bond, settlement: start, quote: { cleanPrice: 95 } });
    },
  ],
  "bonds read from a board file and calculated": [
    3_500,
    ({ calculate, importFile }, size) => {
      const rows = times(size).map((i) => `B${i};2031-06-25;2026-07-01;91;30;1000`);
      const file = Buffer.from(["SECID;MATDATE;NEXTCOUPON;COUPONPERIOD;COUPONVALUE;FACEVALUE", ...rows].join("\n"));
      return () =>
        importFile(file).bonds.forEach((bond) =>
          calculate({ bond, settlement: "2026-06-01", quote: { cleanPrice: 95 } }),
        );
    },
  ],
  "bonds read from the product's own JSON": [
    5_000,
    ({ importFile }, size) => {
      const bonds = times(size).map((i) => ({
        name: `B${i}`,
        face: 1000,
        coupons: times(8).map((k) => ({
          start: plusDays(start, 91 * k),
          end: plusDays(start, 91 * k + 91),
          amount: 30,
        })),
        redemptions: [{ date: plusDays(start, 728), amount: 1000 }],
      }));
      const file = Buffer.from(JSON.stringify({ format: "bondcalc", version: 1, bonds }));
      return () => importFile(file);
    },
  ],
  "holdings, of 10 trades each": [
    200,
    ({ buildSchedule, calculateHoldings }, size) => {
      const holdings = madeUpHoldings(buildSchedule, size, start);
      return () => calculateHoldings({ date: "2026-12-21", holdings });
    },
  ],
  "bonds of a day's market, opened and ranked": [
    2_600,
    ({ openMarket }, size) => {
      const { file } = madeUpMarket(size);
      return () => {
        const day = openMarket(file);
        day.screen({});
        day.free();
      };
    },
  ],
  "trades of a broker's report": [
    10_000,
    ({ importFile }, size) => {
      const bytes = new TextEncoder().encode(madeUpReport(size));
      return () => importFile(bytes);
    },
  ],
  "index rows, of 100 bonds": [
    25_000,
    ({ calculateIndex }, size) => {
      const rows = times(size).map((i) => ({
        date: plusDays(start, Math.floor(i / 100)),
        bond: `B${i % 100}`,
        price: 900 + (i % 7),
        accrued: 1,
        outstanding: 5,
      }));
      return () => calculateIndex({ method: "rgbi", rows });
    },
  ],
};

/** What the sale of every holding adds to their plain calculation. */
async function compareSales() {
  const { default: init, buildSchedule, calculateHoldings } = await import("../dist/engine/index.js");
  await init();
  const request = { date: "2026-12-21", holdings: madeUpHoldings(buildSchedule, 200, start) };
  const [plain, sold] = [false, true].map((ifSold) =>
    microseconds(1_000, () => calculateHoldings({ ...request, ifSold }), 30),
  );
  console.log(
    `200 holdings with ifSold: ${sold.toFixed(1)} ms, ${(sold / plain).toFixed(2)}× the plain calculation (aim 3)`,
  );
}

const [job, size] = process.argv.slice(2);
if (job) {
  const engine = await import("../dist/engine/index.js");
  /** @type {any} */
  let started;
  const { instantiate } = WebAssembly;
  Object.assign(WebAssembly, {
    instantiate: async (/** @type {[any, any]} */ ...given) => (started = await instantiate(...given)),
  });
  await engine.default();
  const { memory } = started.instance.exports;
  const run = JOBS[job][1](engine, Number(size));
  const before = memory.buffer.byteLength;
  run();
  const megabytes = (memory.buffer.byteLength - before) / 1e6;
  console.log(JSON.stringify({ megabytes, milliseconds: microseconds(1_000, run, JOBS[job][0] < 1_000 ? 20 : 4) }));
} else {
  await compareSales();
  for (const [name, [usual]] of Object.entries(JOBS)) {
    const measure = (/** @type {number} */ n) =>
      JSON.parse(
        execFileSync(process.execPath, [fileURLToPath(import.meta.url), name, String(n)], { encoding: "utf8" }),
      );
    const small = measure(usual);
    const large = measure(10 * usual);
    const growth = (/** @type {string} */ key, /** @type {string} */ unit) =>
      `${small[key].toFixed(1)} → ${large[key].toFixed(1)} ${unit} (${(large[key] / small[key]).toFixed(1)}×)`;
    console.log(`${usual} → ${10 * usual} ${name}: ${growth("milliseconds", "ms")}, ${growth("megabytes", "MB")}`);
  }
}
