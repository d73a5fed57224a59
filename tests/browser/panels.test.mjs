// The investor's own questions. The bond pays 100 a year for two years and is bought at par.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  ANNUAL,
  downloaded,
  eventually,
  field,
  fill,
  openEditor,
  openPage,
  pick,
  press,
  section,
  sees,
  shows,
  tab,
} from "./support.mjs";

async function panel(t, name, open = tab) {
  const page = await openEditor(t);
  await fill(page, ANNUAL);
  await open(page, name);
  return page;
}

test("what I pay and keep", async (t) => {
  const page = await panel(t, "position");
  await fill(page, { "position.quantity": "100", "position.feePercent": "0,1" });
  // 13% of 10,000, then of 9,900.
  await shows(page, { "position.totalCost": "100 100,00", "position.tax": "2 587,00", "position.profit": "17 313,00" });
  await sees(page, "Налог — оценка для налогового резидента России");
  await fill(page, { "position.rules": "iis", "position.by": "budget", "position.budget": "5 000" });
  await shows(page, { "position.quantity": "4", "position.tax": "0,00" });
  await fill(page, { "position.budget": "5" });
  await sees(page.locator('[id="error.position.budget"]'), "Одна облигация стоит 1001");
  await shows(page, { accrued: "0,00" });
});

test("selling early", async (t) => {
  const page = await panel(t, "scenario");
  await fill(page, { "scenario.saleDate": "25.06.2027", "scenario.by": "price", "scenario.salePrice": "95" });
  await shows(page, { "scenario.sale.profit": "50,00", "scenario.sale.annualReturn": "5,00" });
  // With no shift, a year returns the yield, which the leap day of 2028 takes just under 10%.
  assert.equal(await page.locator('tr:has(td:text-is("0")) td').nth(4).textContent(), "9,99");
});

test("the scenario table is shaded by gain and loss, and can be shown after tax", async (t) => {
  const page = await panel(t, "scenario");
  const cell = (shift, column) => page.locator(`tr:has(td:text-is("${shift}")) td`).nth(column);
  assert.deepEqual(
    [await cell("−1", 1).getAttribute("class"), await cell("+1", 1).getAttribute("class")],
    ["gain", "loss"],
  );
  await field(page, "scenario.afterTax").check();
  // 9.99 less 13%.
  await eventually(async () => assert.equal(await cell("0", 4).textContent(), "8,69"));
});

test("a chart gives its values on hover and on tap", async (t) => {
  const page = await openPage(t, { hasTouch: true });
  await tab(page, "payments");
  const canvas = page.locator(".canvas");
  await canvas.hover({ position: { x: 20, y: 50 } });
  await sees(page.locator(".readout"), "02.12.2026: купон 35,40");
  await canvas.tap({ position: { x: (await canvas.boundingBox()).width - 5, y: 50 } });
  await sees(page.locator(".readout"), "15.05.2041");
  const height = async (part) => (await page.locator(`path.${part}`).boundingBox()).height;
  assert.ok((await height("known")) > (await height("principal")) / 2, "the coupons are legible");
});

test("compare counts a position sized by budget, and names a bond that fails", async (t) => {
  const page = await panel(t, "position");
  await fill(page, { "position.by": "budget", "position.budget": "5 500" });
  await tab(page, "compare");
  await press(page, "Добавить эту облигацию");
  await tab(page, "position");
  await fill(page, { "position.budget": "5" });
  await tab(page, "compare");
  await press(page, "Добавить эту облигацию");
  await sees(page.locator(".record", { hasText: "2. Без названия" }), "Одна облигация стоит 1000");
  assert.deepEqual(await page.locator(".calendar tbody tr").first().locator("td").allTextContents(), [
    "06.2027",
    "500,00",
    "500,00",
  ]);
});

test("why the figures differ, on the bond with 19.97% and 16.23%", async (t) => {
  const page = await panel(t, "explain", section);
  await press(page, "График, амортизация");
  await press(page, "Добавить оферту");
  await press(page, "Название, валюта");
  await fill(page, {
    rate: "19,5",
    periodUnit: "days",
    period: "30",
    maturity: "22.06.2028",
    accrual: "coupon-rate",
    "offers[0].date": "13.01.2027",
  });
  await fill(page, { settlement: "21.10.2026", cleanPrice: "100,26", "observed.yield": "16,23" });
  await sees(page, "без процентов за дни после последнего купона, к оферте");
  await fill(page, { "observed.yield": "19,97" });
  await sees(page, "с учётом всех процентов, к оферте");
  await fill(page, { "observed.yield": "33" });
  await sees(page, "Ни один из способов");
});

test("a yield over a few days is warned of", async (t) => {
  const page = await openEditor(t);
  await fill(page, { kind: "discount", maturity: "28.06.2026", cleanPrice: "99" });
  await sees(page, "за эти дни вы получите 1,01 %");
});

test("compare: sorting, the chart and the calendar", async (t) => {
  const page = await panel(t, "compare");
  await press(page, "Добавить эту облигацию");
  await fill(page, { amount: "200" });
  await press(page, "Добавить эту облигацию");
  const first = (text) =>
    eventually(async () => assert.match(await page.locator(".comparison td").first().textContent(), text));
  await press(page, "Доходность, %");
  await first(/^2/);
  await press(page, "Доходность, %");
  await first(/^1/);
  assert.deepEqual(await page.locator(".calendar tbody tr").first().locator("td").allTextContents(), [
    "06.2027",
    "100,00",
    "200,00",
    "300,00",
  ]);
  await page.getByRole("img", { name: "дюрация" }).waitFor();
  await press(page, "1. Без названия");
  await eventually(async () => assert.equal(await field(page, "amount").inputValue(), "100"));
});

test("exports open again with the same result", async (t) => {
  const page = await openEditor(t);
  await section(page, "export");
  for (const format of ["CSV", "Excel (xlsx)", "JSON"]) {
    await fill(page, { cleanPrice: "54,199" });
    const file = await downloaded(page, () => press(page, format));
    await fill(page, { face: "5" });
    await pick(page, file);
    await press(page, "Использовать");
    if (format !== "JSON") await fill(page, { cleanPrice: "54,199" });
    await shows(page, { effectiveYield: "15,3365" });
  }
  assert.equal(String(await downloaded(page, () => press(page, "Календарь"))).match(/BEGIN:VEVENT/g).length, 30);
});

test("the printed page has every payment and no controls", async (t) => {
  const page = await openPage(t, {
    before: (page) => page.addInitScript(() => (window.print = () => (window.hasPrinted = true))),
  });
  await section(page, "export");
  await page.getByRole("button", { name: "Печать", exact: true }).click();
  await page.waitForFunction(() => window.hasPrinted);
  await page.emulateMedia({ media: "print" });
  await page.locator("tr.total").waitFor();
  assert.deepEqual(
    [
      await page.locator(".print-only tbody tr").count(),
      await page.locator(".search:visible, .actions:visible").count(),
    ],
    [31, 0],
  );
});
