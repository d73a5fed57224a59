import assert from "node:assert/strict";
import { test } from "node:test";
import { plusDays } from "../support.mjs";
import { downloaded, fill, measure, openPage, pick, press, sees, shows } from "./support.mjs";

const TABLE =
  "Дата;Облигация;Цена;НКД;Выплата;Количество\n02.03.2026;А;900;40;0;2\n02.03.2026;Б;1000;20;0;1\n03.03.2026;А;950;0;50;6\n03.03.2026;Б;980;20;0;1";

async function indices(t) {
  const page = await openPage(t);
  await press(page, "Индексы");
  await sees(page, "Это выдуманный пример");
  return page;
}

test("the example, with each exclusion's reason", async (t) => {
  const page = await indices(t);
  await fill(page, { "index.base": "liquidity" });
  await sees(page, "C: Индикатор ликвидности");
  await sees(page, "D: Погашение 18.11.2026: менее 365 дней");
  await fill(page, { "index.base": "benchmark", "index.benchmarks": "A\nB" });
  await sees(page, "C: Выпуска нет в списке бенчмарков");
});

test("a pasted table by both methods, updated and exported", async (t) => {
  const page = await indices(t);
  await fill(page, { "index.text": TABLE, "index.method": "cbonds" });
  // 6680 / 6400 and 7000 / 6660; then 2880 / 2800 and 3000 / 2900.
  await shows(page, { "cbonds.price": "104,38", "cbonds.totalReturn": "105,11" });
  await fill(page, { "index.method": "rgbi" });
  await shows(page, { "rgbi.price": "102,86", "rgbi.totalReturn": "103,45" });
  assert.match(String(await downloaded(page, () => press(page, "CSV"))), /03\.03\.2026;102,86;103,57;103,45/);
  await press(page, "Новая цена в течение дня");
  await fill(page, { "index.date": "03.03.2026", "index.bond": "Б", "index.price": "900" });
  await press(page, "Обновить индекс");
  await shows(page, { "rgbi.price": "100,00" });
  await fill(page, { "index.text": `${TABLE}\n03.03.2026;А;1;0;0;1` });
  await sees(page, "У «А» две строки на 03.03.2026: 4 и 6");
});

test("a built-in OFZ needs only its price", async (t) => {
  const page = await indices(t);
  await fill(page, { "index.text": "date;bond;price, %\n2026-06-24;26238;54,0\n2026-06-25;26238;54,199" });
  await shows(page, { "rgbi.weightedYield": "15,34" });
});

test("100 bonds over 10 years show progress, leave the page usable, and outlive a reload", async (t) => {
  const page = await indices(t);
  const lines = ["date,bond,price,accrued,outstanding"];
  for (let day = 0; day <= 2500; day++) {
    const date = plusDays("2016-01-01", Math.floor(day * 1.46));
    for (let bond = 0; bond < 100; bond++) lines.push(`${date},B${bond},${(1000 + day / 10).toFixed(1)},0,1000`);
  }
  await page.evaluate(() =>
    new MutationObserver(() => (window.hadProgress ||= Boolean(document.querySelector("progress")))).observe(
      document.body,
      { childList: true, subtree: true },
    ),
  );
  await pick(page, lines.join("\n"));
  await sees(page, "Читаем строку");
  await shows(page, { "rgbi.price": "125,00" });
  assert.equal(await page.evaluate(() => window.hadProgress), true);
  await page.reload();
  await measure(page, "rgbi.price").waitFor();
  await shows(page, { "rgbi.price": "125,00" });
});
