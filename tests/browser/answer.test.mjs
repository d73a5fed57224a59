// The first screen, and the figures that it must not get wrong.
import assert from "node:assert/strict";
import { test } from "node:test";
import { lookUp, withIss } from "./iss.mjs";
import {
  ANNUAL,
  edit,
  eventually,
  example,
  field,
  fill,
  measure,
  openEditor,
  openPage,
  pick,
  press,
  sees,
  shows,
  type,
} from "./support.mjs";

async function inSight(page, locators) {
  await page.evaluate(() => scrollTo(0, 0));
  for (const locator of locators) {
    const { x, y, width, height } = await locator.first().boundingBox();
    const view = page.viewportSize();
    assert.ok(
      x >= 0 && y >= 0 && x + width <= view.width && y + height <= view.height,
      `${locator} ends at ${y + height}`,
    );
  }
}

const essentials = (page) => [
  ...["search", "cleanPrice", "yield"].map((name) => field(page, name)),
  ...["yield", "position.netYield", "dirtyAmount"].map((name) => measure(page, name)),
  page.locator(".name"),
  page.locator(".next"),
];

for (const width of [390, 1366]) {
  test(`at ${width} × 700 the question, the answer and a warning need no scrolling`, async (t) => {
    const page = await openPage(t, { viewport: { width, height: 700 } });
    await inSight(page, essentials(page));
    assert.match(await page.locator(".name").textContent(), /^ОФЗ 26238 · 7,1\s% · до 2041$/);
    assert.match(await page.locator(".next").textContent(), /35,40\s₽ — 02\.12\.2026/);
    assert.equal(await field(page, "face").count(), 0);
    await edit(page);
    await press(page, "Примеры");
    await press(page, "С офертой");
    await press(page, "Свернуть");
    await inSight(page, [...essentials(page), page.locator(".answer .warning:visible").last()]);
  });
}

test("the yield after tax is in the answer", async (t) => {
  const page = await openEditor(t);
  await fill(page, { ...ANNUAL, maturity: "25.06.2027" });
  // A coupon of 100 on 1,000, less 13%.
  await shows(page, { yield: "10,00", "position.netYield": "8,70" });
});

test("a floater's margin does not survive a switch to a RUONIA OFZ", async (t) => {
  const page = await example(t, "По ставкам RUONIA");
  await fill(page, { "forecast.method": "index", "forecast.indexRate": "10" });
  // 1000 × 10% × 91 / 365, whatever was typed for the floater.
  await fill(page, { kind: "floating", "floating.margin": "3" });
  await fill(page, { kind: "ruonia-rate" });
  await page.locator("#tab-payments").click();
  await sees(page.locator("table"), "≈ 24,93");
});

test("“without accrued” does not survive a switch to KASE", async (t) => {
  const page = await openEditor(t);
  await press(page, "Название, валюта");
  await fill(page, { ...ANNUAL, settlement: "25.12.2026", dayCount: "30e/360", trading: "without-accrued" });
  await shows(page, { accrued: "0,00" });
  await fill(page, { methodology: "kase" });
  await shows(page, { accrued: "50,00" });
});

/** 400 of 1,000 has been repaid. */
const AMORTISED = JSON.stringify({
  face: 1000,
  coupons: [
    { start: "2025-06-25", end: "2026-06-25", amount: 100 },
    { start: "2026-06-25", end: "2027-06-25", amount: 60 },
  ],
  redemptions: [
    { date: "2026-06-25", amount: 400 },
    { date: "2027-06-25", amount: 600 },
  ],
});

async function amortised(t) {
  const page = await openPage(t);
  await pick(page, AMORTISED);
  await press(page, "Использовать");
  return page;
}

test("an imported bond that is made a mortgage bond costs its face outstanding", async (t) => {
  const page = await amortised(t);
  await edit(page);
  await fill(page, { cleanPrice: "96", kind: "mortgage", "mortgage.wac": "10", "mortgage.wam": "12" });
  await shows(page, { dirtyAmount: "576,00" });
  await fill(page, { kind: "fixed" });
  await shows(page, { dirtyAmount: "576,00" });
});

test("the face outstanding stands beside the price, and a price in another unit gets a question", async (t) => {
  const page = await amortised(t);
  await sees(page.locator(".inputs"), /остатка номинала: 600,00\s₽ из 1\s000,00/);
  for (const typed of ["57", "570"]) {
    await type(page, "cleanPrice", typed);
    await press(page, "Да, пересчитать");
    await shows(page, { cleanPrice: "95,0000" });
  }
  await type(page, "cleanPrice", "58");
  await press(page, "Нет, всё верно");
  await eventually(async () => assert.equal(await page.locator(".question").count(), 0));
  await shows(page, { cleanPrice: "58,0000" });
});

test("absent spreads offer to load the curve", async (t) => {
  const { iss, page } = await withIss(t);
  assert.deepEqual([await field(page, "curve.b1").count(), await measure(page, "zSpread").count()], [0, 0]);
  await press(page, "Загрузить кривую");
  await measure(page, "zSpread").waitFor();
  assert.equal(iss.requests.length, 1);
  const spread = await measure(page, "zSpread").textContent();
  await lookUp(page, "26238");
  await shows(page, { "published.ours": "15,3365", zSpread: spread });
});
