// What the user owns: adding, importing, refreshing, exporting and restoring.
import assert from "node:assert/strict";
import { test } from "node:test";
import { withIss } from "./iss.mjs";
import {
  ANNUAL,
  downloaded,
  edit,
  eventually,
  field,
  fill,
  measure,
  openPage,
  pick,
  press,
  screen,
  sees,
  shows,
  tab,
} from "./support.mjs";

const TRADES = `Дата расчётов;Бумага;Операция;Количество;Цена, %;Комиссия
03.12.2025;ОФЗ 26238;Покупка;10;60;6
03.06.2026;ОФЗ 26238;Продажа;4;55;
`;
// Both trades settle on a coupon's day, so neither has accrued interest, and the second day's coupon is ours.
const IMPORTED = { "holdings.paid": "6 006,00", "holdings.received": "2 554,00" };

async function importFile(page, file) {
  await screen(page, "saved");
  await pick(page, file, "file-saved");
  await press(page.locator("#intake"), "Добавить в мои облигации");
}

/** Ten of a bond that pays 100 a year, bought at 90 a year before its first coupon. */
async function buyAnnual(page) {
  await edit(page);
  await fill(page, { ...ANNUAL, cleanPrice: "95" });
  await press(page, "Я купил эту облигацию");
  await fill(page, { "trade.date": "25.06.2025", "trade.price": "90", "trade.fee": "9" });
  await press(page, "Добавить сделку");
  await sees(page, "Сделка добавлена");
}

test("“I bought this” adds a holding, which takes a typed price and more trades, and is in no link", async (t) => {
  const page = await openPage(t);
  await buyAnnual(page);
  await press(page, "Открыть");
  // 364 days have accrued: 99.73 a bond.
  await shows(page, { "holdings.paid": "9 009,00", "holdings.value": "10 497,30", "holdings.profit": "1 488,30" });
  await press(page.locator(".holding"), "Без названия");
  await page.getByLabel("Текущая цена").fill("96,");
  await page.getByLabel("Текущая цена").pressSequentially("5");
  await shows(page, { "holdings.value": "10 647,30" });

  await press(page, "Ещё сделка");
  await fill(page, { "trade.side": "sell", "trade.date": "25.06.2026", "trade.quantity": "11", "trade.price": "96" });
  await press(page, "Добавить сделку");
  await sees(page, "продано 11 шт., а в наличии только 10");
  await fill(page, { "trade.quantity": "4" });
  await press(page, "Добавить сделку");
  await shows(page, { "holdings.received": "4 840,00" });
  await press(page, "Удалить: 25.06.2026");
  await shows(page, { "holdings.received": "0,00" });
  await press(page, "Вернуть");
  await shows(page, { "holdings.received": "4 840,00" });

  await tab(page, "taxes");
  await fill(page, { "position.rules": "flat", "position.taxPercent": "20" });
  // In 2026: 20% of 1,000 + 3,840 − 3,603.60.
  await sees(page.locator(".holdings table"), "247,00");
  assert.doesNotMatch(await page.evaluate(() => localStorage.getItem("bondcalc:holdings.tax")), /kind=/);
  await page.reload();
  await tab(page, "taxes");
  await sees(page.locator(".holdings table"), "247,00");
  assert.doesNotMatch(decodeURIComponent(page.url()), /trade|2025|flat/);
  await sees(await openPage(t, { url: page.url(), ready: ".holdings" }), "Найдите облигацию в калькуляторе");
});

test("a table of trades is added once, and selling more than is held names its row", async (t) => {
  const page = await openPage(t);
  await importFile(page, TRADES);
  await shows(page, IMPORTED);
  await pick(page, TRADES, "file-saved");
  await sees(page, "Сделок: 2, из них новых: 0");
  await pick(page, `${TRADES}04.06.2026;ОФЗ 26238;Продажа;7;55;`, "file-saved");
  await sees(page, /Строка 4: .*продано 7 шт., а в наличии только 6/);
  assert.equal(await page.locator("#intake").getByRole("button", { name: "Добавить" }).count(), 0);
  await tab(page, "income");
  await sees(page.locator(".holdings table").first(), "12.2026");
  await tab(page, "coming");
  await sees(page.locator(".coming li").first(), /02\.12\.2026.*купон 212,40/);
  const calendar = String(await downloaded(page, () => press(page, "Всё в файл календаря")));
  assert.equal(calendar.match(/BEGIN:VEVENT/g).length, 31);
});

test("a refresh gets prices and schedules, can be stopped, and leaves a bond that fails as it was", async (t) => {
  const { iss, page } = await withIss(t);
  await importFile(page, `${TRADES}03.06.2026;OTHER;Покупка;1;50;`);
  await sees(page, "Нет графика выплат");
  await sees(page, "Не учтено облигаций: 1");
  iss.fault = (url) => (url.includes("bondization/OTHER") ? 500 : undefined);
  await press(page, "Обновить цены");
  await sees(page, "Обновлено: 1 из 2. Не удалось: 1");
  // 21 days have accrued on the day of the test: 4.08.
  await shows(page, { "holdings.value": "3 276,42" });
  await sees(page, "цена от 24.06.2026");

  iss.fault = (url) => (url.includes("SU26238") ? "drop" : undefined);
  await press(page, "Обновить цены");
  await shows(page, { "holdings.value": "3 822,49" });
  await sees(page.locator(".holding").first(), "Цена не обновлена");

  iss.fault = (url) => (url.includes("bonds/securities/SU26238") ? 500 : undefined);
  await press(page, "Обновить цены");
  await sees(page.locator(".holding").first(), "Запрос её цены не удался");
  await sees(page, "Обновлено: 1 из 2");

  iss.fault = () => new Promise((resolve) => setTimeout(resolve, 300));
  await press(page, "Обновить цены");
  await press(page, "Остановить");
  const asked = iss.requests.length;
  await page.waitForTimeout(900);
  assert.ok(iss.requests.length <= asked + 1);
  await shows(page, { "holdings.value": "3 822,49" });
});

for (const button of ["Выгрузить все", "Сделки в Excel", "Сделки в CSV"]) {
  test(`“${button}” restores the holdings in another browser`, async (t) => {
    const [page, elsewhere] = [await openPage(t), await openPage(t)];
    await importFile(page, TRADES);
    await sees(page, "Копия ещё не выгружалась");
    await importFile(elsewhere, await downloaded(page, () => press(page, button)));
    await shows(elsewhere, IMPORTED);
    if (button === "Выгрузить все") await sees(page, "Последняя копия выгружена 24.06.2026");
  });
}

test("two tabs add to one holding, and neither a damaged record nor a full store loses it", async (t) => {
  const one = await openPage(t);
  const two = await openPage(t, { context: one.context() });
  await importFile(one, TRADES);
  await screen(two, "saved");
  await press(two.locator(".holding"), "ОФЗ 26238");
  await press(two, "Ещё сделка");
  await fill(two, { "trade.date": "03.06.2026", "trade.quantity": "1", "trade.price": "50" });
  await importFile(one, `${TRADES}03.06.2026;ОФЗ 26238;Покупка;2;50;`);
  await shows(two, { "holdings.paid": "7 006,00" });
  await press(two, "Добавить сделку");
  await shows(one, { "holdings.paid": "7 506,00" });

  await two.evaluate(() => localStorage.setItem("bondcalc:holding:0-x", '{"version":1,"hold'));
  await sees(one, "Эта запись повреждена");
  await one.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await importFile(one, `${TRADES}04.06.2026;ОФЗ 26238;Покупка;3;50;`);
  await sees(one, "Хранилище браузера");
  await shows(one, { "holdings.paid": "7 506,00" });
});

test("a currency with no rate is counted apart", async (t) => {
  const page = await openPage(t);
  const owned = (currency) => ({
    bond: { name: currency, currency, face: 1000, redemptions: [{ date: "2028-01-15", amount: 1000 }] },
    trades: [{ date: "2026-01-15", side: "buy", quantity: 1, price: 80 }],
    price: 90,
  });
  const holdings = { date: "2026-06-24", holdings: ["RUB", "USD"].map(owned) };
  await importFile(page, JSON.stringify({ format: "bondcalc", version: 1, holdings }));
  await eventually(async () =>
    assert.deepEqual(await measure(page, "holdings.value").allTextContents(), ["900,00", "900,00"]),
  );
  await field(page, "rate.USD").pressSequentially("80,5");
  await shows(page, { "holdings.value": "73 350,00" });
});
