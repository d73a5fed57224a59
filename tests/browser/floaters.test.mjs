// Floaters: look-up, each fallback, and the user's own path. Expected figures are worked out here.
import assert from "node:assert/strict";
import { test } from "node:test";
import { plusDays } from "../support.mjs";
import { lookUp, withIss } from "./iss.mjs";
import { eventually, fill, measure, openEditor, press, sees, shows, tab } from "./support.mjs";

const day = (days) => plusDays("2026-06-25", days);
const shown = (percent) => percent.toFixed(2).replace(".", ",");

/** The effective yield at par of four coupons, 91 days apart. */
function yieldOf(rates) {
  const coupons = rates.map((rate) => Math.round((rate * 91) / 0.365) / 100);
  const value = (y) =>
    coupons.reduce((sum, c, i) => sum + (c + (i === 3 ? 1000 : 0)) / (1 + y) ** ((91 * (i + 1)) / 365), 0);
  let [low, high] = [0, 1];
  while (high - low > 1e-10) value((low + high) / 2) > 1000 ? (low = (low + high) / 2) : (high = (low + high) / 2);
  return 100 * low;
}
const atRate = (rate) => yieldOf([rate, rate, rate, rate]);
/** The key rate + 2.5 on a flat RUONIA curve, which the key rate is 0.2 above. */
const onCurve = (percent) => atRate(100 * Math.log1p(percent / 100) + 2.7);

/** Discount bonds that all yield 12.5% at a Z-spread of 0.5. */
function ofzBoard(SETTLEDATE) {
  const bonds = [100, 300, 600, 900, 1500].map((days, i) => ({ days, SECID: `SU2620${i}RMFS0`, BOARDID: "TQOB" }));
  return {
    securities: bonds.map(({ days, ...row }) => ({
      ...row,
      FACEVALUE: 1000,
      COUPONVALUE: 0,
      MATDATE: day(days),
      SETTLEDATE,
    })),
    marketdata: bonds.map(({ days, ...row }) => ({
      ...row,
      LAST: 100 / 1.125 ** (days / 365),
      YIELD: 12.5,
      ZSPREAD: 0.5,
    })),
  };
}

const PUBLISHED = Number((onCurve(12) + 0.1).toFixed(2));
const floater = (ZSPREAD) => ({
  board: {
    SECID: "RU000A0FLOAT",
    BOARDID: "TQCB",
    SHORTNAME: "Плав 1",
    FACEVALUE: 1000,
    MATDATE: day(364),
    SETTLEDATE: day(0),
    ACCRUEDINT: 0,
    BONDTYPE: "Флоатер",
  },
  market: { LAST: 100, YIELD: PUBLISHED, ZSPREAD },
  // The key rate has been 14.25 since 22 June. The first coupon is paid for one day at that rate + 2.5.
  coupons: [
    { startdate: day(-1), coupondate: day(0), value: 0.46 },
    ...[0, 91, 182, 273].map((from) => ({ startdate: day(from), coupondate: day(from + 91), value: null })),
  ],
  amortizations: [{ amortdate: day(364), value: 1000 }],
  description: { COUPON_BENCHMARK: "RREFKEYR", COUPON_BENCHMARK_SPREAD: "2.50" },
});

async function lookedUp(t, options, fault = () => undefined) {
  const { iss, page } = await withIss(t, options);
  iss.fault = fault;
  await lookUp(page, "RU000A0FLOAT");
  await sees(page.locator(".name"), "Плав 1");
  return { iss, page, answer: page.locator(".answer") };
}

test("a look-up gives the formula in words, the market's forecast, and the exchange's yield beside ours", async (t) => {
  const { page, answer } = await lookedUp(t, { bond: floater(3), ofzBoard: ofzBoard(day(0)) });
  const ours = shown(onCurve(12));
  await shows(page, {
    yield: ours,
    "forecast.market.yield": ours,
    "published.ours": ours,
    "published.yield": shown(PUBLISHED),
  });
  await sees(page.locator(".name"), /ключевая ставка \+\s2,5\s%/);
  await sees(answer, "восстановлена по ценам ОФЗ");
  await sees(page.locator(".next"), /≈\s34,99\s₽ — 24\.09\.2026/);
  await shows(page, { ruoniaSpread: (100 * (onCurve(12) - 12)).toFixed(0), discountMargin: "250" });
  assert.equal(await page.locator(".floater .legend .key").count(), 2);
  await eventually(() => assert.match(page.url(), /boardCurve/));
  await page.reload();
  await shows(page, { yield: ours });
});

test("at night the bond's own row serves, and says why", async (t) => {
  const { page, answer } = await lookedUp(t, { bond: floater(3), ofzBoard: ofzBoard("") });
  await shows(page, { yield: shown(onCurve(PUBLISHED - 3)) });
  await sees(answer, "так бывает ночью");
  await sees(answer, "по плоской кривой RUONIA");
});

test("with no OFZ board and no Z-spread the key rate serves, until the board is loaded", async (t) => {
  const options = { bond: floater(null), ofzBoard: ofzBoard(day(0)) };
  const { iss, page, answer } = await lookedUp(t, options, (url) => (url.includes("TQOB") ? 500 : undefined));
  await sees(answer, "не отдала котировки ОФЗ");
  await sees(answer, "на 2 п. п. и больше");
  await sees(answer, "ключевая ставка остаётся 14,25");
  assert.equal(await measure(page, "forecast.market.yield").count(), 0);
  iss.fault = () => undefined;
  await press(page, "Загрузить цены ОФЗ");
  await shows(page, { yield: shown(onCurve(12)) });
});

test("with no description the look-up goes on, and a formula that cannot be told is called unknown", async (t) => {
  const options = { bond: floater(3), ofzBoard: ofzBoard(day(0)) };
  const { page, answer } = await lookedUp(t, options, (url) =>
    url.includes("only=description") ? "<html>" : undefined,
  );
  await sees(answer, "не отдала описание");
  await sees(page.locator(".name"), "формула неизвестна");
  await measure(page, "yield").waitFor();
});

async function typed(t) {
  const page = await openEditor(t);
  await fill(page, {
    kind: "floating",
    maturity: day(364),
    period: "91",
    cleanPrice: "100",
    "floating.index": "key-rate",
  });
  await fill(page, { "floating.margin": "2,5", "floating.fixing": "daily" });
  await shows(page, { yield: shown(atRate(16.75)) });
  return page;
}

test("with no margin the last known rate serves, with a warning", async (t) => {
  const page = await typed(t);
  await fill(page, { "floating.fixing": "", "floating.margin": "", rate: "20" });
  await shows(page, { yield: shown(atRate(20)) });
  await sees(page.locator(".answer"), "на 3 п. п. и больше");
});

test("an own path gives the coupons, the yield and the net yield", async (t) => {
  const page = await typed(t);
  await press(page, "Добавить шаг");
  await fill(page, { "forecast.keyRatePath[0].date": day(183), "forecast.keyRatePath[0].rate": "10" });
  const rates = [16.75, 16.75, 12.5, 12.5];
  await shows(page, { "forecast.path.yield": shown(yieldOf(rates)), yield: shown(atRate(16.75)) });
  await press(page, "Мой прогноз");
  await tab(page, "position");
  await fill(page, { "position.quantity": "100000", "position.rules": "flat" });
  await shows(page, {
    yield: shown(yieldOf(rates)),
    "position.netYield": shown(yieldOf(rates.map((rate) => rate * 0.87))),
  });
  await tab(page, "payments");
  await sees(page.locator("table"), "≈ 31,16");
});

test("past the built-in history there is a warning, until the user adds a change", async (t) => {
  const page = await typed(t);
  await fill(page, { settlement: "2030-01-20", maturity: "2030-04-01" });
  await sees(page.locator(".answer"), "Ключевая ставка известна по");
  await press(page, "История ключевой ставки");
  await press(page, "Добавить изменение");
  await fill(page, { "keyRate[0].date": "2029-12-01", "keyRate[0].rate": "7,5", keyRateAsOf: "2030-01-20" });
  // 20 days at 10%.
  await shows(page, { accrued: "5,48" });
  assert.equal(await page.getByText("Ключевая ставка известна по").count(), 0);
});

test("Compare gives the key rate at which a floater earns as much as a fixed bond", async (t) => {
  const page = await typed(t);
  await tab(page, "compare");
  await page.locator(".panel .primary").click();
  await fill(page, { kind: "fixed", rate: "14" });
  await page.locator(".panel .primary").click();
  await sees(page.locator(".break-evens"), "11,50");
});
