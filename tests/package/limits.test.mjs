// The limits that only an optimised build reaches in good time, just inside and just outside.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import init, { calculateHoldings, importFile } from "../../dist/engine/index.js";
import { plusDays } from "../support.mjs";

await init();

const day = (i) => plusDays("2020-01-01", i);
const bonds = Array.from({ length: 1000 }, (_, i) => `;B${i};900\n`);
const file = `Date;Bond;Price\n${Array.from({ length: 1000 }, (_, i) => day(i) + bonds.join(day(i))).join("")}`;

test("a table of a million rows is read, and one of a row more is refused", () => {
  assert.equal(importFile(Buffer.from(file)).indexRows.length, 1_000_000);
  assert.throws(() => importFile(Buffer.from(`${file}2030-01-01;B0;900`)), { code: "table-too-large" });
});

test("a table of 100,000 trades is read, and one of a trade more is refused", () => {
  const trades = (count) => Buffer.from(`Date;Bond;Side;Quantity;Price\n${"2026-01-15;A;buy;1;99\n".repeat(count)}`);
  assert.equal(importFile(trades(100_000)).trades.length, 100_000);
  assert.throws(() => importFile(trades(100_001)), { code: "too-many", field: "file" });
});

test("5,000 holdings and 20,000 trades of one are added up, and one more of either is refused", () => {
  const bond = { face: 1000, redemptions: [{ date: "2027-01-15" }] };
  const trade = { date: "2026-01-15", side: "buy", quantity: 1, price: 80 };
  const paid = (bonds, trades) => {
    const holdings = Array(bonds).fill({ bond, trades: Array(trades).fill(trade) });
    return calculateHoldings({ date: "2026-06-01", holdings }).totals[0].earnings.paid;
  };
  assert.deepEqual([paid(5_000, 1), paid(1, 20_000)], [4e6, 16e6]);
  assert.throws(() => paid(5_001, 1), { code: "too-many", field: "holdings" });
  assert.throws(() => paid(1, 20_001), { code: "too-many", field: "holdings[0].trades" });
});

test("out of memory, the error has a code, and the next calls work", () => {
  const program = `
    import { readFileSync } from "node:fs";
    import init, { calculate, importFile, prepare, startIndex } from "./dist/engine/index.js";
    await init();
    const request = { bond: { face: 1000, redemptions: [{ date: "2027-01-15" }] }, settlement: "2026-01-15", quote: { cleanPrice: 80 } };
    const rows = [{ date: "2026-01-15", bond: "A", price: 900 }];
    const [pricer, index, file] = [prepare(request), startIndex({ method: "rgbi", rows }), readFileSync(0)];
    const outcome = (run) => { try { return run().toFixed(2); } catch (error) { return error.code; } };
    const calls = [() => importFile(file), () => calculate(request).yield, () => pricer.yieldFromCleanPrice(80), () => index.advance()];
    console.log([...calls, ...calls].map(outcome).join(" "));`;
  const said = execFileSync(process.execPath, ["--wasm-max-mem-pages=4096", "--input-type=module", "-e", program], {
    input: file,
  });
  assert.equal(String(said), "crashed 25.00 25.00 crashed crashed 25.00 25.00 crashed\n");
});
