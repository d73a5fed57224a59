// The page in Chromium: from a keystroke to a laid-out result, and the longest stall on a large file.
import { createServer } from "node:http";
import { launchChromium } from "../scripts/browsers.mjs";
import { files, onLoopback } from "../scripts/serve.mjs";
import init, { buildSchedule } from "../dist/engine/index.js";
import { FRAME_MS, longestStall } from "./stalls.mjs";
import { TRADES_FROM, madeUpHoldings, madeUpIsin, madeUpReport, madeUpWorkbook, plusDays } from "./support.mjs";

const server = createServer(files("dist"));
const port = await onLoopback(server);
const browser = await launchChromium();
const page = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
const cdp = await page.context().newCDPSession(page);
const press = (/** @type {string} */ name) => page.getByRole("button", { name }).first().click();
await page.goto(`http://127.0.0.1:${port}/`);
await press("Изменить");
for (const [name, text] of Object.entries({
  settlement: "2026-01-01",
  period: "30",
  maturity: plusDays("2026-01-01", 3_600),
})) {
  await page.fill(`[name="${name}"]`, text);
}

/**
 * Selectors of a price's input, and of a figure that follows it.
 * @typedef {{ price: string, figure: string }} Linked
 */

/** Milliseconds for each of 60 changes of price, sorted. @param {Linked} linked */
function keystrokes(linked) {
  return page.evaluate(async ({ price, figure }) => {
    const input = /** @type {HTMLInputElement} */ (document.querySelector(price));
    const shown = () => document.querySelector(figure)?.textContent;
    const times = [];
    for (let i = 0; i < 60; i++) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50)));
      const before = shown();
      const start = performance.now();
      input.value = `${60 + i},5`;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      // Every effect is a microtask, so all have run once a long chain of later ones has.
      for (let turn = 0; turn < 100; turn++) await undefined;
      if (shown() === before || !document.body.offsetHeight) throw new Error("The result did not change.");
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b);
  }, linked);
}

/** @param {string} state */
async function report(state, linked = { price: '[name="cleanPrice"]', figure: '[data-measure="yield"]' }) {
  for (const rate of [1, 4]) {
    await cdp.send("Emulation.setCPUThrottlingRate", { rate });
    const times = await keystrokes(linked);
    console.log(
      `${state}, CPU ÷${rate}: median ${times[30].toFixed(1)} ms (${(times[30] / FRAME_MS).toFixed(2)} frames), ` +
        `95th percentile ${times[56].toFixed(1)} ms`,
    );
  }
  await cdp.send("Emulation.setCPUThrottlingRate", { rate: 1 });
}

await press("Свернуть");
await report("120 coupons, the first screen");
for (const name of ["Изменить", "График, амортизация", "Редактировать график"]) await press(name);
await report("120 coupons, the schedule's editor open");
await press("Свернуть");
await page.click("#tab-payments");
await press("Показать все");
await report("120 coupons, every row of the payment table on show");

const appears = (/** @type {string} */ selector) => page.waitForSelector(selector, { timeout: 120_000 });

await page.goto(page.url().split("#")[0]);
await press("Мои");
await page.waitForSelector("#file-saved");
const board = Array.from({ length: 3_500 }, (_, i) => `B${i};2031-06-25;2026-07-01;30;10;1000${";12,5".repeat(54)}`);
await longestStall(
  page,
  "A board of 3,500 rows",
  [`SECID;MATDATE;NEXTCOUPON;COUPONPERIOD;COUPONVALUE;FACEVALUE${";X".repeat(54)}`, ...board],
  () => appears('[name="filter"]'),
);
await press("Индексы");
await page.waitForSelector(".index");
const rows = Array.from(
  { length: 250_000 },
  (_, i) => `${plusDays("2016-01-01", Math.floor(i / 100))},B${i % 100},${900.5 + (i % 7)},1,5`,
);
await longestStall(page, "An index of 250,000 rows", ["date,bond,price,accrued,outstanding", ...rows], () =>
  appears("td:has-text('B99')"),
);

await init();
await page.evaluate(
  (holdings) => {
    holdings.forEach((holding, i) =>
      localStorage.setItem(`bondcalc:holding:${1000 + i}`, JSON.stringify({ version: 1, holding })),
    );
  },
  madeUpHoldings(buildSchedule, 200, TRADES_FROM).map((holding, i) => ({
    ...holding,
    bond: { ...holding.bond, isin: madeUpIsin(i) },
  })),
);
await press("Мои");
await page.locator(".holding .summary").first().click();
await page.waitForSelector('[name^="price."]');
await report("200 holdings of ten trades each", {
  price: '[name^="price."]',
  figure: '[data-measure="holdings.value"]',
});
async function acceptReport() {
  await page.locator("#intake button.primary").click();
  await appears('.holdings[aria-busy="false"] .added');
}
await longestStall(
  page,
  "A report of 10,000 trades, from the file to the new totals",
  [madeUpReport(10_000)],
  acceptReport,
);

// Only the first bond stays, so that the browser has room for its trades.
await page.evaluate(() => {
  const key = "bondcalc:holding:1000";
  const { version, holding } = JSON.parse(localStorage[key]);
  localStorage.clear();
  localStorage[key] = JSON.stringify({ version, holding: { ...holding, trades: holding.trades.slice(0, 1) } });
});
await page.reload();
await appears('[data-measure="holdings.value"]');
await longestStall(page, "A workbook of 10,000 trades in one bond", madeUpWorkbook(10_000), acceptReport);
await browser.close();
server.close();
