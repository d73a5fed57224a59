// The limits that only an optimised build reaches in good time, just inside and just outside.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import init, { importFile } from "../../dist/engine/index.js";

await init();

const day = (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10);
const bonds = Array.from({ length: 1000 }, (_, i) => `;B${i};900\n`);
const file = `Date;Bond;Price\n${Array.from({ length: 1000 }, (_, i) => day(i) + bonds.join(day(i))).join("")}`;

test("a table of a million rows is read, and one of a row more is refused", () => {
  assert.equal(importFile(Buffer.from(file)).indexRows.length, 1_000_000);
  assert.throws(() => importFile(Buffer.from(`${file}2030-01-01;B0;900`)), { code: "table-too-large" });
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
