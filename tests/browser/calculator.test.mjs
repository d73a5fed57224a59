import assert from "node:assert/strict";
import { test } from "node:test";
import {
  ANNUAL,
  eventually,
  field,
  fill,
  measure,
  openEditor,
  openPage,
  press,
  screen,
  section,
  sees,
  shows,
  tab,
  type,
} from "./support.mjs";

for (const timezoneId of ["America/Los_Angeles", "Asia/Kamchatka"]) {
  test(`in ${timezoneId} it opens on the day after today in Moscow and matches the exchange`, async (t) => {
    // 00:30 and 23:30 in Moscow, when each zone is on another date.
    const now = timezoneId.startsWith("America") ? "2026-06-23T21:30:00Z" : "2026-06-24T20:30:00Z";
    const page = await openPage(t, { timezoneId, now });
    await sees(page, "Эта цена — пример");
    assert.equal(await field(page, "settlement").inputValue(), "25.06.2026");
    await type(page, "cleanPrice", "54,199 %");
    await shows(page, { yield: "15,34", effectiveYield: "15,3365", accrued: "4,28", dirtyAmount: "546,27" });
    await type(page, "yield", "15.3365");
    assert.equal(Number((await field(page, "cleanPrice").inputValue()).replace(",", ".")).toFixed(3), "54.199");
    await press(page, "T+0");
    await shows(page, { accrued: "4,08" });
  });
}

test("on a Sunday it opens on the settlement date of Monday's trade", async (t) => {
  const page = await openPage(t, { now: "2026-08-23T09:00:00Z" });
  assert.equal(await field(page, "settlement").inputValue(), "25.08.2026");
});

test("a trade date settles past the holidays, and an assumed day is said to be", async (t) => {
  const page = await openPage(t);
  await press(page, "Ещё");
  await fill(page, { tradeDate: "30.12.2026" });
  await press(page, "T+1");
  await sees(page, "Допущение по опыту прошлых лет: 04.01.2027 биржа работает");
  assert.equal(await field(page, "settlement").inputValue(), "04.01.2027");
});

test("the caret stays where the user is typing", async (t) => {
  const page = await openPage(t);
  await type(page, "cleanPrice", "5,5");
  await page.keyboard.press("Home");
  await page.keyboard.type("12");
  assert.deepEqual(await field(page, "cleanPrice").evaluate((input) => [input.value, input.selectionStart]), [
    "125,5",
    2,
  ]);
});

test("bad input is explained beside its field, stays, and leaves no result", async (t) => {
  const page = await openEditor(t);
  for (const [name, text, message] of [
    ["cleanPrice", "абв", /не число/],
    ["cleanPrice", "0", /больше нуля/],
    ["yield", "-100", /больше −100/],
    ["settlement", "30.02.2026", /не дата/],
    ["maturity", "01.01.2020", /погашается 01.01.2020/],
    ["face", "1,000", /может значить 1 или 1000/],
    ["amount", "1,250", /может значить 1,25 или 1250/],
    ["period", "0", /от 1 до/],
    ["rate", "", /нужно значение/],
  ]) {
    const before = await field(page, name).inputValue();
    await type(page, name, text);
    await eventually(async () => assert.match(await page.locator(`[id="error.${name}"]`).textContent(), message));
    assert.deepEqual(
      [await field(page, name).inputValue(), await page.locator("[data-measure], svg").count()],
      [text, 0],
    );
    await field(page, name).fill(before);
    await measure(page, "yield").waitFor();
  }
});

test("a price that looks like money gets a question", async (t) => {
  const page = await openPage(t);
  await type(page, "cleanPrice", "541,99");
  await press(page, "Да, пересчитать");
  await shows(page, { effectiveYield: "15,3365" });
});

test("the rate and the coupon follow each other, and the schedule can be edited", async (t) => {
  const page = await openEditor(t);
  await fill(page, ANNUAL);
  await eventually(async () => assert.equal(await field(page, "rate").inputValue(), "10"));
  await press(page, "График, амортизация");
  await press(page, "Редактировать график");
  await press(page, "Добавить оферту");
  await fill(page, {
    "coupons[0].amount": "150",
    "offers[0].date": "25.06.2027",
    "offers[0].price": "101",
    horizon: "offer",
  });
  await shows(page, { yield: "16,00", offerYield: "16,0000" });
  await sees(page, "25.06.2027 — оферта");
  await type(page, "coupons[1].start", "01.01.2027");
  assert.match(await page.locator('[id="error.coupons[1]"]').textContent(), /раньше, чем кончается/);
});

test("a typed curve gives spreads, and a spread gives the price", async (t) => {
  const page = await openEditor(t);
  await fill(page, ANNUAL);
  await press(page, "Кривая бескупонной");
  await press(page, "Ещё");
  for (const name of ["b2", "b3", ..."123456789"])
    await fill(page, { [`curve.${name.length > 1 ? "" : "g"}${name}`]: "0" });
  // ln(1.08) in basis points: a flat 8%.
  await fill(page, { "curve.b1": "769,610411", "curve.t1": "1", gSpread: "400" });
  await shows(page, { effectiveYield: "12,0000", zSpread: "400" });
});

test("each measure's working, evaluated as printed, gives the measure", async (t) => {
  const page = await openPage(t);
  await press(page, "English");
  for (const name of [
    "nominalYield",
    "simpleYield",
    "currentYield",
    "adjustedCurrentYield",
    "modifiedDuration",
    "pvbp",
    "convexity",
    "durationDays",
  ]) {
    await page.locator(`[id="open.${name}"]`).click();
    const working = page.locator(`.measure:has([data-measure="${name}"]) math`).last();
    const printed = await working.evaluate(function script(node) {
      const parts = [...node.children].map(script);
      if (node.localName === "mfrac") return `((${parts[0]}) / (${parts[1]}))`;
      if (node.localName === "msup") return `((${parts[0]}) ** (${parts[1]}))`;
      const signs = { "×": "*", "−": "-", ";": ",", "⌊": "Math.floor(", "⌋": ")", max: "Math.max" };
      return parts.length ? parts.join("") : (signs[node.textContent] ?? node.textContent);
    });
    const value = new Function(`return ${printed.split("=")[0]}`)();
    assert.ok(Math.abs(value - Number((await measure(page, name).textContent()).replace(",", ""))) < 1e-4, printed);
    assert.equal(await working.evaluate((math) => math.firstElementChild instanceof MathMLElement), true);
  }
  await tab(page, "payments");
  assert.equal(
    await page.locator("tr.total td").last().textContent(),
    await measure(page, "dirtyAmount").textContent(),
  );
});

test("English is one tap away and keeps the calculation", async (t) => {
  const page = await openEditor(t);
  await type(page, "cleanPrice", "54,199");
  await press(page, "English");
  await shows(page, { effectiveYield: "15.3365" });
  assert.equal(await field(page, "maturity").inputValue(), "2041-05-15");
  assert.equal(await page.locator("html").getAttribute("lang"), "en");
});

test("Back undoes a tab, a screen and another bond, and Forward does them again", async (t) => {
  const page = await openPage(t);
  await type(page, "cleanPrice", "54,199");
  await type(page, "search", "26254");
  await press(page, "ОФЗ 26254");
  await type(page, "cleanPrice", "90");
  await section(page, "deal");
  await screen(page, "index");
  await measure(page, "rgbi.price").waitFor();
  await page.goBack();
  await shows(page, { "deal.cleanAmount": "9 000,00" });
  await page.goBack();
  await measure(page, "effectiveYield").waitFor();
  await page.goBack();
  await shows(page, { effectiveYield: "15,3365" });
  await page.goForward();
  await shows(page, { cleanPrice: "90,0000" });
});

test("an error in a folded field leads to that field", async (t) => {
  const page = await openEditor(t);
  await press(page, "Название, валюта");
  await fill(page, { issueDate: "вчера" });
  await press(page, "Название, валюта");
  await press(page, "Свернуть");
  await page.locator(".problem button").click();
  await page.waitForFunction(() => document.activeElement.name === "issueDate");
});

test("a price redraws no input and no row of the editor", async (t) => {
  const page = await openEditor(t);
  await press(page, "График, амортизация");
  await press(page, "Редактировать график");
  await field(page, "coupons[0].end").waitFor();
  await page.evaluate(() => {
    window.changes = 0;
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver(() => window.changes++).observe(document.querySelector(".terms"), everything);
  });
  await fill(page, { cleanPrice: "54,199" });
  await shows(page, { effectiveYield: "15,3365" });
  assert.equal(await page.evaluate(() => window.changes), 0);
});
