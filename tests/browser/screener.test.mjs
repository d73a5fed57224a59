// «Подбор», on a snapshot of 60 made-up bonds. The two-year ones cost 85 and up, and the fifteen-year ones 54.199.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { takeSnapshot, wholeMarket } from "../market.mjs";
import { scratch } from "../support.mjs";
import { check } from "./audit.mjs";
import { lookUp } from "./iss.mjs";
import {
  downloaded,
  eventually,
  field,
  fill,
  hostWithSnapshot,
  listen,
  newPage,
  openPage,
  pageWith,
  pick,
  press,
  screen,
  sees,
  shows,
} from "./support.mjs";

const HOSTILE = "=<img src=x onerror=alert(1)>";
const RATINGS = "ИНН;Рейтинг;Дата\n7700000001;ruAA;15.01.2026\n7700000002;BB(RU);20.02.2026";

const market = wholeMarket(60);
market.bonds.forEach(({ SECID }, i) => (market.prices[SECID] = i % 10 ? 85 + i / 20 : 54.199));
market.prices.RU000B000009 = 10;
market.flags.RU000B000009 = { HASDEFAULT: "1" };
market.bonds[3].SHORTNAME = HOSTILE;
const iss = await listen(market.answer);
const folder = scratch({ after });
await takeSnapshot(iss, folder);
writeFileSync(join(folder, "snapshot/ratings.csv"), RATINGS);

const site = await hostWithSnapshot(folder, pageWith({ snapshot: "snapshot/", iss: "off" }));

const rows = (page) => page.locator(".found tbody tr:not([hidden])");
const counts = (page, shown) => page.locator(".count", { hasText: `${shown} из 60` }).waitFor();
const leads = (page, name) =>
  eventually(async () => assert.equal(await rows(page).first().locator("button").textContent(), name));

async function openScreener(t, options) {
  const page = await openPage(t, { url: site, viewport: { width: 1280, height: 800 }, ...options });
  await screen(page, "screener");
  await counts(page, 59);
  return page;
}

test("the list is ranked by net yield, and a default is hidden until it is asked for", async (t) => {
  const page = await openScreener(t);
  await leads(page, "Выпуск 1");
  for (const text of ["Торги 24.06.2026", "плата за риск", HOSTILE, "Завод 1"]) await sees(page, text);
  assert.equal(await page.locator("img").count(), 0);

  await press(page, "Скрыто 1");
  await field(page, "hide.default").uncheck();
  await counts(page, 59);
  await field(page, "hide.high-spread").uncheck();
  await leads(page, "Выпуск 9");
  await sees(rows(page).first(), "дефолт");
});

test("filters and the order live in the link, a row opens with its figures, and Back returns to it", async (t) => {
  const page = await openScreener(t);
  await fill(page, { "screener.from": "10" });
  await counts(page, 6);
  await press(page.locator("thead"), "Облигация");
  await leads(page, "Выпуск 10");
  const row = rows(page).filter({ hasText: "ОФЗ 26238" });
  // The exchange published 15.3365 for this price.
  await sees(row, "15,34");
  const net = /[\d,]+/.exec(await row.locator("td").first().textContent())[0];

  await press(row, "ОФЗ 26238");
  await shows(page, { effectiveYield: "15,3365", "position.netYield": net });
  await page.goBack();
  await counts(page, 6);
  await sees(page.locator(".current"), "ОФЗ 26238");
  await eventually(async () =>
    assert.equal(await page.evaluate(() => document.activeElement.textContent), "ОФЗ 26238"),
  );

  const other = await openPage(t, { url: page.url(), ready: ".found" });
  await counts(other, 6);
  await leads(other, "Выпуск 10");
});

test("the user's own tax changes the rows, and a faulty field hides them", async (t) => {
  const page = await openScreener(t);
  await fill(page, { "screener.issuer": "26238" });
  await page.locator("#screener-tax").click();
  await fill(page, { "position.rules": "iis" });
  await sees(rows(page).locator("td").first(), "15,34");
  await fill(page, { "position.feePercent": "x" });
  await sees(page, "Список скрыт");
  assert.equal(await page.locator(".found:visible").count(), 0);
});

test("ratings join by the issuer, are kept, and an unrated bond passes no filter of them", async (t) => {
  const page = await openScreener(t);
  await pick(page, RATINGS, "file-market");
  await sees(rows(page).first(), "эмитент, Эксперт РА, 15.01.2026");
  await press(page, "Рейтинг от A−");
  await counts(page, 12);
  await page.waitForURL(/screener\.rating/);
  await page.reload();
  await counts(page, 12);
});

test("a point of the map leads to its row, and the user's own bond is marked", async (t) => {
  const page = await openPage(t, { url: site });
  await screen(page, "saved");
  await pick(page, "Дата;ISIN;Количество;Цена\n03.06.2026;RU000B000001;2;50", "file-saved");
  await press(page.locator("#intake"), "Добавить в мои облигации");
  await page.locator(".holding").waitFor();
  await screen(page, "screener");
  await sees(rows(page).first(), "моя");
  await page.locator(".map path.own").waitFor({ state: "attached" });

  await page.locator(".map .canvas").press("End");
  const [name] = (await page.locator(".map .readout").textContent()).split(":");
  await page.keyboard.press("Enter");
  await sees(page.locator(".current"), name);
});

test("rows go to a comparison and into files, where a name stays text", async (t) => {
  const page = await openScreener(t);
  const lines = String(await downloaded(page, () => press(page, "CSV")))
    .trim()
    .split("\n");
  assert.equal(lines.filter((line) => /RU000B|SU26238/.test(line)).length, 59);
  assert.ok(lines.some((line) => line.includes(`'${HOSTILE}`)));
  assert.equal(String((await downloaded(page, () => press(page, "xlsx"))).subarray(0, 2)), "PK");

  for (const place of [0, 1]) await rows(page).nth(place).getByRole("checkbox").check();
  await press(page, "Сравнить (2)");
  for (const name of ["Выпуск 1", "Выпуск 2"]) await sees(page.locator(".details table"), name);
});

test("a search names each match's issuer and terms, and leads to the screener", async (t) => {
  const page = await openPage(t, { url: site });
  await lookUp(page, "завод 0");
  for (const text of ["Завод 0", "до 15.05.2041 · купон 7,1"])
    await sees(page.locator(".match", { hasText: "ОФЗ 26238" }), text);
  await press(page, "Сравнить в «Подборе»");
  await page.locator(".count").waitFor();
  assert.equal(await field(page, "screener.issuer").inputValue(), "завод 0");
});

test("with no snapshot one request for the board serves, and the page says what it cannot see", async (t) => {
  market.requests = [];
  const page = await openScreener(t, { url: await hostWithSnapshot(folder, pageWith({ iss: `${iss}/iss` })) });
  await sees(page.locator(".screener .warning"), "дефолт");
  assert.equal(market.requests.length, 1);
});

test("the offline file ranks a snapshot that is given to it", async (t) => {
  const page = await openPage(t, { url: pathToFileURL(resolve("dist/bondcalc.html")).href });
  await page.locator("#settings").click();
  await page.locator("footer").getByRole("checkbox").uncheck();
  await screen(page, "screener");
  await sees(page, "Запросы к бирже выключены");
  await pick(page, readFileSync(join(folder, "snapshot/bondcalc-snapshot.json.gz")), "file-market");
  await counts(page, 59);
});

test("a widget starts on the screener with its host's ratings, by the documented line", async (t) => {
  const line = /^<bond-calculator view="screener".*$/m.exec(readFileSync("docs/screener.md", "utf8"))[0];
  const page = await newPage(t);
  await page.goto(await hostWithSnapshot(folder, `<script type="module" src="widget.js"></script>${line}`));
  await counts(page, 59);
  await sees(rows(page).first(), "ruAA");
});

for (const [language, colorScheme, width] of [
  ["ru", "light", 320],
  ["en", "dark", 1280],
]) {
  test(`no violations in ${language}, ${colorScheme}, ${width} px`, async (t) => {
    const page = await openScreener(t, { colorScheme, viewport: { width, height: 800 } });
    if (language === "en") await page.locator("#language").click();
    for (const panel of ["filters", "hidden", "tax", "ratings"]) {
      await page.locator(`#screener-${panel}`).click();
      await check(page, panel);
    }
  });
}
