// What the JavaScript layer adds to the engine.
import assert from "node:assert/strict";
import { test } from "node:test";
import init, * as engine from "../../dist/engine/index.js";

await init();
const bond = engine.buildSchedule({
  face: 1000,
  amount: 100,
  periodMonths: 12,
  from: "2025-01-15",
  maturity: "2027-01-15",
});
const request = { bond, settlement: "2025-01-15", quote: { cleanPrice: 100 } };

test("the public names stay", () => {
  const released = [
    "buildSchedule",
    "calculate",
    "calculateHoldings",
    "calculateIndex",
    "compare",
    "exportFile",
    "exportHoldings",
    "importFile",
    "importRatings",
    "keyRateHistory",
    "openMarket",
    "prepare",
    "searchOfz",
    "settlementDate",
    "startIndex",
  ];
  assert.deepEqual(
    Object.keys(engine).filter((name) => name !== "default"),
    released,
  );
});

test("cash flows cross the boundary whole", () => {
  const { flows } = engine.calculate(request);
  assert.deepEqual(flows, engine.compare([request]).results[0].flows);
  assert.deepEqual([flows[1].date, flows[1].days, flows[1].presentValue.toFixed(2)], ["2027-01-15", 730, "909.09"]);
});

test("null is absent, and NaN is refused", () => {
  const nulls = { ...request, horizon: null, bond: { ...bond, offers: null, name: "null" } };
  assert.equal(engine.calculate(nulls).yield.toFixed(6), "10.000000");
  const coupons = [bond.coupons[0], { ...bond.coupons[1], amount: NaN }];
  assert.throws(() => engine.calculate({ ...request, bond: { ...bond, coupons } }), {
    code: "bad-number",
    field: "bond.coupons[1].amount",
  });
});

test("whatever is passed, the error is an Error with a code and a field", () => {
  const circular = {};
  circular.bond = circular;
  for (const run of Object.values(engine).filter((run) => ![init, engine.keyRateHistory].includes(run))) {
    for (const bad of [undefined, null, 5, circular, { face: 1n }]) {
      assert.throws(
        () => run(bad),
        (error) => error instanceof Error && Boolean(error.code) && typeof error.field === "string",
      );
    }
  }
  assert.throws(() => engine.calculate({ ...request, extra: 1 }), { code: "unknown-field", field: "extra" });
  assert.throws(() => engine.importFile(new Uint8Array(41 * 2 ** 20)), { code: "file-too-large" });
});

test("a prepared bond reprices both ways", () => {
  const pricer = engine.prepare({ bond, settlement: "2025-01-15" });
  assert.equal(pricer.cleanPriceFromYield(25).toFixed(6), "78.400000");
  assert.equal(pricer.yieldFromCleanPrice(78.4).toFixed(6), "25.000000");
  assert.throws(() => pricer.yieldFromCleanPrice(NaN), { field: "quote.cleanPrice" });
});

test("what crosses as numbers is what JSON would give, and so are its errors", () => {
  const withSecond = (more) => ({
    ...request,
    bond: { ...bond, coupons: [bond.coupons[0], { ...bond.coupons[1], ...more }] },
  });
  for (const more of [{ amount: null, rate: 7 }, { amount: undefined }, { recordDate: "2027-01-14" }]) {
    const asked = { ...withSecond(more), settlement: "2026-03-02" };
    assert.deepEqual(engine.calculate(asked), engine.compare([asked]).results[0]);
  }
  for (const [name, value, code] of [
    ["end", "2027-02-30", "bad-date"],
    ["end", "2027/01/15", "bad-date"],
    ["recordDate", "0000-00-00", "bad-date"],
    ["amount", "100", "wrong-type"],
    ["rate", Infinity, "bad-number"],
    ["colour", 1, "unknown-field"],
  ]) {
    assert.throws(() => engine.calculate(withSecond({ [name]: value })), { code, field: `bond.coupons[1].${name}` });
  }
});

test("many prices are solved in one call", () => {
  const pricer = engine.prepare({ bond, settlement: "2025-01-15" });
  const found = [...pricer.yieldsFromCleanPrices([100, 78.4, -1])];
  assert.deepEqual(
    found.map((percent) => percent.toFixed(6)),
    ["10.000000", "25.000000", "NaN"],
  );
  assert.throws(() => pricer.yieldsFromCleanPrices(100), { code: "wrong-type", field: "cleanPrices" });
});
