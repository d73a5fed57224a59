// The limits that only an optimised build reaches in good time, just inside and just outside.
import assert from "node:assert/strict";
import { test } from "node:test";
import init, { importFile } from "../../dist/engine/index.js";

await init();

test("a table of a million rows is read, and one of a row more is refused", () => {
  const day = (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10);
  const bonds = Array.from({ length: 1000 }, (_, i) => `;B${i};900\n`);
  const rows = Array.from({ length: 1000 }, (_, i) => day(i) + bonds.join(day(i)));
  const file = `Date;Bond;Price\n${rows.join("")}`;
  assert.equal(importFile(Buffer.from(file)).indexRows.length, 1_000_000);
  assert.throws(() => importFile(Buffer.from(`${file}2030-01-01;B0;900`)), { code: "table-too-large" });
});
