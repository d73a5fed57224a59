// What the exchange says of a bond's risks stays with the bond, and only warnings that bear on the yield stand by it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { lookUp, withIss } from "./iss.mjs";
import { eventually, fill, measure, openPage, press, sees, shows, type } from "./support.mjs";

/** A made-up bond that pays 100 on 25 June until 2028. */
function annual({ board = {}, description = {}, coupons = [100, 100, 100] }) {
  return {
    board: {
      SECID: "RU000TEST001",
      BOARDID: "TQCB",
      SHORTNAME: "Тест 1Р1",
      MATDATE: "2028-06-25",
      FACEVALUE: 1000,
      SETTLEDATE: "2026-06-25",
      ...board,
    },
    description,
    market: { LAST: 100 },
    coupons: coupons.map((value, year) => ({
      startdate: `${2028 - coupons.length + year}-06-25`,
      coupondate: `${2029 - coupons.length + year}-06-25`,
      value,
    })),
    amortizations: [{ amortdate: "2028-06-25", value: 1000 }],
  };
}

async function lookedUp(t, bond) {
  const { page } = await withIss(t, { bond });
  await lookUp(page, bond.board.SECID);
  await sees(page, bond.board.SHORTNAME);
  await shows(page, { cleanPrice: "100,0000" });
  return page;
}

const badges = (page) => page.locator(".title .badge:not(:empty)").allTextContents();
const hasBadges = (page, expected) => eventually(async () => assert.deepEqual(await badges(page), expected));

test("a bond's flags stand beside its yield, and stay in its link", async (t) => {
  const page = await lookedUp(t, annual({ description: { HASDEFAULT: "1", ISQUALIFIEDINVESTORS: "1" } }));
  await hasBadges(page, ["Дефолт", "Для квалифицированных"]);
  await page.waitForURL(/risk/);
  await hasBadges(await openPage(t, { url: page.url() }), ["Дефолт", "Для квалифицированных"]);
});

test("a yield far above the key rate is marked, though the bond has no flag", async (t) => {
  const page = await lookedUp(t, annual({}));
  await hasBadges(page, []);
  await type(page, "cleanPrice", "50");
  await hasBadges(page, ["Повышенный риск"]);
});

test("a bond on the default board has no yield, before tax or after", async (t) => {
  const page = await lookedUp(t, annual({ board: { BOARDID: "TQRD" } }));
  await hasBadges(page, ["Дефолт"]);
  for (const name of ["yield", "position.netYield"])
    assert.doesNotMatch((await measure(page, name).allTextContents()).join(), /\d/);
});

test("three days of forecast interest before an offer are not marked as a forecast", async (t) => {
  const offer = { BUYBACKDATE: "2027-06-28", BUYBACKPRICE: 100, PUTOPTIONDATE: "2027-06-28" };
  const page = await lookedUp(t, annual({ board: offer, coupons: [100, 100, null] }));
  await hasBadges(page, []);
  await fill(page, { horizon: "maturity" });
  await hasBadges(page, ["прогноз"]);
});

test("a holding keeps its bond's default, and takes the day when payments stopped and a write-off", async (t) => {
  const page = await lookedUp(t, annual({ description: { HASDEFAULT: "1" }, coupons: [100, 100, 100, 100] }));
  await press(page, "Я купил эту облигацию");
  await fill(page, { "trade.date": "25.06.2024", "trade.quantity": "10", "trade.price": "90" });
  await press(page, "Добавить сделку");
  await press(page, "Открыть");
  await shows(page, { "holdings.paid": "9 000,00", "holdings.received": "1 000,00" });
  await sees(page.locator(".holding"), "Дефолт");

  await press(page.locator(".holding"), "Тест 1Р1");
  await press(page, "Если эмитент не платит");
  await page.getByLabel("Выплаты прекратились").fill("25.06.2025");
  await shows(page, { "holdings.received": "0,00", "holdings.value": "10 000,00" });
  await page.getByLabel("Списана").fill("01.06.2026");
  await shows(page, { "holdings.value": "0,00", "holdings.profit": "−9 000,00" });
});
