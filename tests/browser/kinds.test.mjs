// Each kind of bond, and KASE. Expected figures are worked out beside each test.
import assert from "node:assert/strict";
import { test } from "node:test";
import { plusDays } from "../support.mjs";
import { ANNUAL, example, field, fill, measure, pick, press, section, sees, shows, tab } from "./support.mjs";

test("discount", async (t) => {
  const page = await example(t, "Дисконтная");
  // (100 / 90.4)^(365 / 270) − 1.
  await shows(page, { yield: "14,62", accrued: "0,00" });
  assert.equal(await field(page, "rate").count(), 0);
});

test("offer, amortisation and forecast coupons are warned of", async (t) => {
  const page = await example(t, "С офертой и амортизацией");
  await sees(page, "Заявку на оферту нужно подать с");
  await fill(page, { horizon: "maturity" });
  await sees(page, "Номинал гасится частями");
  await sees(page, "ещё не объявлены");
  await tab(page, "payments");
  await page.locator("tr.forecast").first().waitFor();
});

test("a floater follows the user's own rate", async (t) => {
  const page = await example(t, "Флоатер");
  await sees(page, "ключевая ставка остаётся 14,25");
  await fill(page, { "forecast.method": "index", "forecast.indexRate": "10" });
  await tab(page, "payments");
  // 1000 × 11.5% × 182 / 365.
  await sees(page, "≈ 57,34");
});

test("RUONIA by rates, typed or from a file", async (t) => {
  const page = await example(t, "По ставкам RUONIA");
  // 51 days at 14.75%.
  await shows(page, { accrued: "20,61" });
  await fill(page, { ruonia: "15.06.2026; 14" });
  await sees(page, "Нет значений RUONIA с 29.04.2026 по 14.06.2026");
  const days = Array.from({ length: 90 }, (_, i) => `${plusDays("2026-04-01", i)},7.3`);
  await pick(page, ["DT,ruo", ...days].join("\n"));
  await press(page, "Использовать");
  await shows(page, { accrued: "10,20" });
});

test("RUONIA by index", async (t) => {
  const page = await example(t, "По индексу RUONIA");
  await fill(page, { maturity: "01.09.2030", ruoniaIndex: "25.05.2026; 4\n18.06.2026; 4,04" });
  await shows(page, { accrued: "10,00" });
});

test("inflation-linked", async (t) => {
  const page = await example(t, "Линкер");
  await fill(page, { maturity: "25.06.2027", period: "365", rate: "3", cleanPrice: "100", inflation: "10" });
  await sees(page, "Реальная доходность");
  await shows(page, { yield: "3,00", yieldWithInflation: "13,3000" });
});

test("a currency bond's deal in roubles", async (t) => {
  const page = await example(t, "В долларах");
  await section(page, "deal");
  await fill(page, { rate: "7,5", maturity: "08.06.2030", "deal.quantity": "7", "deal.fxRate": "80,1234" });
  // Seven bonds have accrued 24.791666…: rounded first by (6), and not by (5).
  await shows(page, { "deal.accrued": "1 986,26" });
  await field(page, "deal.sovereign").check();
  await shows(page, { "deal.accrued": "1 986,39" });
});

test("mortgage", async (t) => {
  const page = await example(t, "Ипотечная");
  await tab(page, "payments");
  await sees(page, "Остаток номинала");
  await sees(page, "CPR (вправо)");
  await fill(page, {
    ...ANNUAL,
    rate: "10",
    "mortgage.wac": "10",
    "mortgage.wam": "24",
    "mortgage.cpr": "20",
    "mortgage.cdr": "5",
  });
  // 476.19 scheduled, and a quarter of the rest early.
  await sees(page.locator("table"), "607,14");
});

test("perpetual", async (t) => {
  const page = await example(t, "Бессрочная");
  await sees(page, "через десять лет, 25.06.2036");
  await shows(page, { currentYield: "14,6341" });
  await sees(page.locator(".answer"), "эффективная, после налога");
});

test("KASE's quote of CSBNb12, its deal in tenge, and its instruments", async (t) => {
  const page = await example(t, "KASE");
  await fill(page, {
    kaseInstrument: "corporate",
    face: "100",
    rate: "7,3",
    maturity: "07.02.2023",
    settlement: "20.06.2019",
    yield: "11",
  });
  await shows(page, { cleanPrice: "89,1466", dirtyPrice: "91,8435" });
  await section(page, "deal");
  await fill(page, { "deal.quantity": "7", "deal.tenge": "foreign-law", "deal.tenge.usdRate": "100" });
  await shows(page, { "deal.total": "64 290,48" });
  await fill(page, { kaseInstrument: "national-bank-note", maturity: "19.09.2019", cleanPrice: "96" });
  // 4 / 96 × 364 / 91.
  await shows(page, { yield: "16,67" });
  await fill(page, { kaseInstrument: "meikam", dirtyPrice: "103" });
  await sees(page, "торгуется по грязным ценам");
  assert.equal(await measure(page, "yield").count(), 0);
});
