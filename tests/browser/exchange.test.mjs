// A look-up shows the figure that the exchange's board showed. The quotes are the exchange's.
import assert from "node:assert/strict";
import { test } from "node:test";
import { plusDays } from "../support.mjs";
import { lookUp, withIss } from "./iss.mjs";
import { edit, field, fill, press, section, sees, shows, type } from "./support.mjs";

const ofz26219 = (SETTLEDATE, ACCRUEDINT, market) => ({
  board: {
    SECID: "SU26219RMFS4",
    BOARDID: "TQOB",
    SHORTNAME: "ОФЗ 26219",
    MATDATE: "2026-09-16",
    FACEVALUE: 1000,
    SETTLEDATE,
    ACCRUEDINT,
  },
  market,
  coupons: [
    { startdate: "2026-03-18", coupondate: "2026-09-16", recorddate: "2026-09-14", value: 38.64, valueprc: 7.75 },
  ],
  amortizations: [{ amortdate: "2026-09-16", value: 1000 }],
});
const LAST_PERIOD = ofz26219("2026-08-20", 32.91, { LAST: 99.57, YIELD: 14.02, SYSTIME: "2026-08-19 23:50:40" });
const weekend = (YIELD) => ofz26219("2026-08-25", 33.97, { LAST: 99.696, YIELD, SYSTIME: "2026-08-22 19:15:14" });
const PERPETUAL = {
  board: {
    SECID: "RU000A0JWV63",
    BOARDID: "TQCB",
    SHORTNAME: "РСХБ 08Т1",
    MATDATE: "0000-00-00",
    FACEVALUE: 1000,
    SETTLEDATE: "2026-02-17",
    ACCRUEDINT: 57,
  },
  market: { LAST: 87.5, YIELD: 16.29, SYSTIME: "2026-02-16 19:22:00" },
  coupons: Array.from({ length: 23 }, (_, i) => ({
    startdate: plusDays("2025-09-24", 182 * i),
    coupondate: plusDays("2026-03-25", 182 * i),
    value: 71.05,
    valueprc: 14.25,
  })),
};

async function lookedUp(t, bond) {
  const { page } = await withIss(t, { bond }, { now: `${bond.market.SYSTIME.slice(0, 10)}T16:30:00Z` });
  await lookUp(page, bond.board.SECID);
  return page;
}

for (const [what, bond, figure, settlement, words] of [
  ["a bond in its last period", LAST_PERIOD, "14,02", "20.08.2026", "Эффективная доходность к погашению"],
  ["a perpetual", PERPETUAL, "16,29", "17.02.2026", "Текущая доходность бессрочной облигации"],
  ["a weekend quote", weekend(13.16), "13,16", "25.08.2026", "Эффективная доходность к погашению"],
  ["a weekend quote for Monday", weekend(12.92), "12,92", "24.08.2026", "будет рассчитана 25.08.2026"],
]) {
  test(`${what} has the exchange's figure as its headline`, async (t) => {
    const page = await lookedUp(t, bond);
    await shows(page, { yield: figure, "published.yield": figure, "published.ours": figure });
    await sees(page, words);
    assert.equal(await field(page, "settlement").inputValue(), settlement);
    assert.equal(await page.getByText("Значения расходятся").count(), 0);
  });
}

test("a yield that is not the published one is warned of", async (t) => {
  await sees(await lookedUp(t, weekend(13.5)), "Значения расходятся");
});

test("the earlier edition is there on request, lasts in the link, and explains another screen", async (t) => {
  const page = await lookedUp(t, LAST_PERIOD);
  await shows(page, { yield: "14,02" });
  await section(page, "explain");
  await type(page, "observed.yield", "13,18");
  await sees(page, "Так биржа считала до 8 декабря 2025 года");
  await press(page, "Ещё");
  await fill(page, { edition: "before-2025-12-08" });
  await page.waitForURL(/edition=before/);
  await page.reload();
  await shows(page, { yield: "13,18", "published.ours": "14,02" });
  await sees(page, "По методике биржи до 8 декабря 2025 года");
});

test("the last day to buy is shown, and settling after the record date is warned of", async (t) => {
  const page = await lookedUp(t, LAST_PERIOD);
  await sees(page, "купить по 11.09.2026");
  await fill(page, { settlement: "15.09.2026" });
  await sees(page, "выплату 16.09.2026 получит продавец");
});

test("(17) carries a caution when several coupons come before the offer", async (t) => {
  const { page } = await withIss(t);
  await edit(page);
  await press(page, "Примеры");
  await press(page, "С офертой и амортизацией");
  await sees(page.locator(".measure", { has: page.locator('[data-measure="simpleOfferYield"]') }), "не полагайтесь");
});

test("a failed look-up names the likely cause, and its links lead to the same figure", async (t) => {
  const { iss, page } = await withIss(t, { bond: LAST_PERIOD });
  iss.fault = () => "drop";
  await lookUp(page, "26219");
  for (const words of ["вероятная причина — сертификат", "Яндекс Браузере", "зеркало ISS"]) await sees(page, words);
  const address = (name) => page.getByRole("link", { name }).getAttribute("href");
  assert.equal(await address("Откройте адрес ISS"), `${iss.address}/index.json`);
  iss.fault = () => undefined;
  const saved = async (name) => {
    const url = await address(name);
    assert.match(url, new RegExp(`^${iss.address}/.*SU26219RMFS4`));
    return { name, mimeType: "application/json", buffer: Buffer.from(await (await fetch(url)).arrayBuffer()) };
  };
  await page.locator("#replies").setInputFiles([await saved("График выплат"), await saved("Цена и доходность")]);
  await press(page, "Использовать");
  await shows(page, { yield: "14,02" });
});
