// Selling or keeping, on «Мои». A trade made now settles on 25 June 2026.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { takeSnapshot, wholeMarket } from "../market.mjs";
import { scratch } from "../support.mjs";
import { check } from "./audit.mjs";
import {
  field,
  fill,
  hostWithSnapshot,
  listen,
  measure,
  openPage,
  pageWith,
  pick,
  press,
  screen,
  sees,
  shows,
  tab,
} from "./support.mjs";

const market = wholeMarket(12);
market.bonds.push({
  ...market.bonds[1],
  SECID: "USD1",
  ISIN: "RU000B000099",
  SHORTNAME: "Долларовая",
  FACEUNIT: "USD",
});
market.bonds.forEach(({ SECID }, i) => (market.prices[SECID] = i % 10 ? 85 + i / 10 : 54.199));
market.prices.USD1 = 85.1;
market.bids.RU000B000001 = 85;
const folder = scratch({ after });
await takeSnapshot(await listen(market.answer), folder);
const url = await hostWithSnapshot(folder, pageWith({ snapshot: "snapshot/", iss: "off" }));

const discount = (name, maturity, price, date, bought) => ({
  bond: { name, face: 1000, redemptions: [{ date: maturity, amount: 1000 }] },
  price,
  trades: [{ date, side: "buy", quantity: 100, price: bought }],
});
/** A gain of 20,000 on paper, a loss of 5,000 on paper, and a gain of 10,000 that 2026 has already brought. */
const HOLDINGS = [
  discount("Прибыльная", "2028-06-25", 80, "2025-01-15", 60),
  discount("Убыточная", "2031-06-25", 50, "2025-06-02", 55),
  discount("Погашенная", "2026-06-01", undefined, "2026-02-02", 90),
];

async function openHoldings(t, options) {
  const store = (all) =>
    all.forEach((holding, i) => (localStorage[`bondcalc:holding:${i}`] ??= JSON.stringify({ version: 1, holding })));
  const page = await openPage(t, { url, before: (page) => page.addInitScript(store, HOLDINGS), ...options });
  await screen(page, "saved");
  return page;
}

async function openSale(page, name) {
  await press(page.locator(".owned"), name);
  await page.locator("#sell-or-keep").click();
}

const stored = (page) => page.evaluate(() => JSON.stringify(Object.entries(localStorage).sort()));

test("a sale shows its money, tax and yield with their working, and stores nothing until it is recorded", async (t) => {
  const page = await openHoldings(t);
  await openSale(page, "Прибыльная");
  const before = await stored(page);
  // 77,400 today against 94,800 in 731 days.
  await shows(page, { "ifSold.cash": "77 400,00", "ifSold.tax": "2 600,00", "ifSold.keepYield": "10,66" });
  await press(page, "Налог с продажи");
  await sees(page.locator(".step", { hasText: "Налог года с продажей" }), /3\s900,00/);

  await fill(page, { "sale.quantity": "50", "supposed.fee": "1" });
  await shows(page, { "ifSold.cash": "38 352,00", "ifSold.tax": "1 248,00" });
  await fill(page, { "sale.quantity": "101" });
  await page.locator(".holding p.error").waitFor();
  assert.equal(await measure(page, "ifSold.tax").count(), 0);
  await fill(page, { "sale.quantity": "50" });
  assert.equal(await stored(page), before);

  await press(page, "Записать продажу");
  await page.locator(".holding button.primary").click();
  await shows(page, { "holdings.received": "139 600,00" });
});

test("with the relief on, keeping earns more and the date of the relief is given", async (t) => {
  const page = await openHoldings(t);
  await tab(page, "taxes");
  await press(page, "Льготы");
  await page.locator('[name$="longTermRelief"]').check();
  await tab(page, "owned");
  await openSale(page, "Прибыльная");
  await shows(page, { "ifSold.keepYield": "13,65", "ifSold.relief.saving": "2 600,00" });
  await sees(page, "Льгота с 16.01.2028");
});

test("a sale is at the exchange's bid, until a price is typed", async (t) => {
  const page = await openPage(t, { url });
  await screen(page, "saved");
  await pick(page, "Дата;ISIN;Количество;Цена\n03.06.2026;RU000B000001;2;50", "file-saved");
  await press(page.locator("#intake"), "Добавить в мои облигации");
  await openSale(page, "Выпуск 1");
  await sees(page, "по цене покупателя 85");
  await page.locator('[name^="price."]').fill("90");
  await sees(page, "шт. по 90");
});

test("a switch shows each like bond's gain, and its working, and Back returns to the sale", async (t) => {
  const page = await openHoldings(t);
  await openSale(page, "Прибыльная");
  await press(page, "Посчитать замену");
  await sees(page.locator(".count"), "10 из 13");
  await fill(page, { "switch.reinvestPercent": "0" });
  // 77,400 buys 90 bonds at 855.28. They pay 90 × 1,141.60, and are taxed 364, 828 and 2,157 in turn.
  const row = page.locator(".found tr", { hasText: "Выпуск 1Завод" });
  await sees(row, /Замена: \+5\s020\s₽ к 25\.06\.2028, плата за риск/);
  await press(row, "Выпуск 1");
  await sees(page.locator(".step", { hasText: "Если держать" }), /94\s800,00/);
  assert.doesNotMatch(decodeURIComponent(page.url()), /Прибыльная/);

  await page.goBack();
  await shows(page, { "ifSold.tax": "2 600,00" });
  await screen(page, "screener");
  await page.locator(".found td").first().waitFor();
  assert.equal(await field(page, "switch.reinvestPercent").count(), 0);
});

test("a currency bond's switch is given in roubles", async (t) => {
  const store = (holding) => {
    localStorage["bondcalc:holding:0"] = JSON.stringify({ version: 1, holding });
    localStorage["bondcalc:holdings.rates"] = '{"USD":10}';
  };
  const holding = { ...HOLDINGS[0], bond: { ...HOLDINGS[0].bond, currency: "USD" } };
  const page = await openHoldings(t, { before: (page) => page.addInitScript(store, holding) });
  await openSale(page, "Прибыльная");
  await press(page, "Посчитать замену");
  await fill(page, { "switch.reinvestPercent": "0" });
  // The same sums as in the switch above, in dollars. Their tax of 33,500 roubles leaves a gain of 5,018.80 dollars.
  await sees(page, /Замена: \+50\s188\s₽/);
  await press(page, "Долларовая");
  await sees(page, "по курсу 10");
});

test("before the year ends, a loss is listed with its saving, its new date of relief and the last day", async (t) => {
  const page = await openHoldings(t);
  await tab(page, "taxes");
  await page.locator("#year-end").click();
  await shows(page, { "yearEnd.saving": "650" });
  for (const text of ["Убыточная, 100 шт.", "с 03.06.2028 на 26.06.2029", "29.12.2026", "откладывается"])
    await sees(page, text);
  await press(page, "Убыточная, 100");
  await sees(page.locator(".step", { hasText: "Налог следующих лет" }), "650,00");
});

test("a move in rates reprices the portfolio", async (t) => {
  const page = await openHoldings(t);
  await tab(page, "income");
  await page.locator("#rate-moves").click();
  const moved = (price, days) => 100_000 / ((100 / price) ** (365 / days) + 0.03) ** (days / 365);
  const value = Math.round(moved(80, 732) + moved(50, 1_827)).toLocaleString("ru");
  await sees(page.getByRole("row", { name: /^\+3/ }), value);
});

for (const [language, colorScheme, width] of [
  ["ru", "light", 320],
  ["en", "dark", 1280],
]) {
  test(`no violations in ${language}, ${colorScheme}, ${width} px`, async (t) => {
    const page = await openHoldings(t, { colorScheme, viewport: { width, height: 800 } });
    if (language === "en") await page.locator("#language").click();
    for (const [name, ...ids] of [
      ["taxes", "year-end", "loss.1."],
      ["income", "rate-moves", "rate-working"],
    ]) {
      await tab(page, name);
      for (const id of ids) await page.locator(`[id="${id}"]`).click();
      await check(page, name);
    }
    await tab(page, "owned");
    await openSale(page, "Прибыльная");
    await page.locator('[id="ifSold.keepYield"]').click();
    await check(page, "a sale");
    await press(page, /Посчитать замену|Work out a switch/);
    await press(page, "Выпуск 1");
    await check(page, "a switch");
  });
}
