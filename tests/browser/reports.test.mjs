// From brokers' reports to the screen «Мои».
import assert from "node:assert/strict";
import { test } from "node:test";
import { downloaded, eventually, field, fill, openPage, press, screen, sees, shows, tab } from "./support.mjs";

/** A report of VTB for one year. Every trade is in ОФЗ 26238 on a coupon's day, so none has accrued interest. */
function report(year, opening, closing, trades) {
  const bond = "ОФЗ 26238, 26238RMFS, RU000A1038V6";
  return [
    `Отчет Банка ВТБ (ПАО) за период с 01.01.${year} по 31.12.${year};;;;;;;`,
    "Отчет об остатках ценных бумаг",
    "Наименование ценной бумаги;Входящий остаток;Исходящий остаток",
    `${bond};${opening};${closing}`,
    "Заключенные в отчетном периоде сделки с ценными бумагами",
    "Наименование ценной бумаги;Плановая дата поставки;Вид сделки;Количество;Цена;НКД;Валюта расчетов;№ сделки",
    ...trades.map((trade, place) => `${bond};${trade};0;RUR;B${year}${place}`),
    `Шахта ао, 1-01-00002-A, RU000A1TEST2;03.03.${year};Покупка;7;101;0;RUR;B${year}9`,
  ].join("\n");
}
const EARLIER = report(2024, 0, 5, ["04.12.2024;Покупка;5;50"]);
const LATER = report(2025, 5, 15, ["03.12.2025;Покупка;10;60"]);

async function drop(page, ...texts) {
  await screen(page, "saved");
  const files = texts.map((text) => ({ name: "report", mimeType: "text/plain", buffer: Buffer.from(text) }));
  await page.locator("#file-report").setInputFiles(files);
}

async function add(page, ...texts) {
  await drop(page, ...texts);
  await press(page.locator("#intake"), "Добавить в мои облигации");
}

test("a report's opening position waits for the earlier report, and an import can be undone", async (t) => {
  const page = await openPage(t);
  await drop(page, LATER);
  await sees(page, "ВТБ, 01.01.2025 — 31.12.2025");
  await sees(page, "Пропущено сделок с акциями, паями и валютой: 1");
  await press(page.locator("#intake"), "Добавить в мои облигации");
  // Five bonds have had three coupons of 35.40, and ten have had one.
  const withoutEarlier = { "holdings.paid": "6 000,00", "holdings.received": "885,00" };
  await shows(page, withoutEarlier);
  await sees(page.locator(".attention"), "5 шт. куплены до первого отчёта");

  await add(page, EARLIER, LATER);
  await shows(page, { "holdings.paid": "8 500,00", "holdings.received": "885,00" });
  await sees(page.locator(".added"), "Добавлено сделок: 1");
  assert.equal(await page.locator(".attention, .notice").count(), 0);
  await press(page, "Отменить загрузку");
  await shows(page, withoutEarlier);

  await press(page.locator(".attention"), "ОФЗ 26238");
  await press(page, "Указать покупку");
  await fill(page, { "trade.date": "04.12.2024", "trade.price": "52" });
  await press(page, "Добавить сделку");
  await shows(page, { "holdings.paid": "8 600,00" });
  await eventually(async () => assert.equal(await page.locator(".attention").count(), 0));
});

test("bonds that leave one account and enter another are offered as a transfer, and a copy keeps it", async (t) => {
  const [page, elsewhere] = [await openPage(t), await openPage(t)];
  await drop(page, EARLIER, report(2025, 5, 0, []), report(2025, 0, 5, []));
  await field(page, "report.2.account").selectOption({ label: "ВТБ 2" });
  await press(page.locator("#intake"), "Добавить в мои облигации");
  await press(page.locator(".attention"), "ОФЗ 26238");
  await press(page, "Записать перевод");
  await press(page, "Добавить перевод");
  await sees(page, "31.12.2025 · Перевод, 5 шт.: ВТБ → ВТБ 2");
  await page.getByLabel("Текущая цена").fill("50");
  // Five bonds with 21 days' interest of 4.08 each.
  await shows(page, { "holdings.value": "2 520,40" });

  await add(elsewhere, await downloaded(page, () => press(page, "Выгрузить все")));
  await shows(elsewhere, { "holdings.value": "2 520,40" });
  assert.equal(await elsewhere.locator(".attention").count(), 0);
  await tab(elsewhere, "taxes");
  // In 2025 the broker takes 13% of two coupons of 177.
  await sees(elsewhere.getByRole("group", { name: "Сколько удержит брокер" }), /^46$/);
});

test("the list sorts, and the Bank's history converts past sums", async (t) => {
  const page = await openPage(t);
  const owned = (name, currency, year) => ({
    bond: { name, currency, face: 1000, redemptions: [{ date: `${year}-01-15`, amount: 1000 }] },
    trades: [{ date: "2026-01-15", side: "buy", quantity: 1, price: 80 }],
    price: 90,
  });
  const bonds = [owned("Завод", "RUB", 2028), owned("Порт", "USD", 2029)];
  const holdings = { date: "2026-06-24", holdings: bonds, fxRates: { USD: 70 } };
  await add(page, JSON.stringify({ format: "bondcalc", version: 1, holdings }));
  await shows(page, { "holdings.paid": "56 800,00" });
  await sees(page, "пересчитаны по текущему курсу: 1");
  await add(page, "nominal;data;curs;cdx\n1;15.01.2026;78,5;Доллар США");
  await shows(page, { "holdings.paid": "63 600,00", "holdings.value": "63 900,00" });

  const first = page.locator(".holding").first();
  await sees(first, "Порт");
  await page.setViewportSize({ width: 1280, height: 800 });
  await press(page.locator("thead"), "Погашение");
  await sees(first, "Завод");
  await page.setViewportSize({ width: 360, height: 700 });
  await field(page, "holdings.order").selectOption({ label: "Стоимость" });
  await sees(first, "Порт");
});
