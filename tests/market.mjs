// A stand-in for ISS's whole bond market, on loopback, and a way to take a snapshot of it.
import { execFile } from "node:child_process";
import { blockOf, plusDays, send } from "./support.mjs";

const PAGE = { market: 1000, schedule: 20, issuers: 100 };
const day = (periods) => plusDays("2026-06-03", 182 * periods);

/**
 * The first is ОФЗ 26238, as the exchange quoted it on 24 June 2026. Every tenth is as long, and has two pages of
 * coupons.
 */
function bond(i) {
  const isin = `RU000B${String(i).padStart(6, "0")}`;
  const names = i
    ? { SECID: isin, ISIN: isin, SHORTNAME: `Выпуск ${i}`, SECNAME: `Эмитент БО-${i}` }
    : { SECID: "SU26238RMFS4", ISIN: "RU000A1038V6", SHORTNAME: "ОФЗ 26238", SECNAME: "ОФЗ-ПД 26238" };
  const terms = {
    FACEVALUE: 1000,
    FACEUNIT: "SUR",
    COUPONPERCENT: 7.1,
    COUPONVALUE: 35.4,
    COUPONPERIOD: 182,
    NEXTCOUPON: day(1),
  };
  return {
    ...names,
    ...terms,
    BOARDID: i ? "TQCB" : "TQOB",
    MATDATE: day(i % 10 ? 4 : 30),
    ACCRUEDINT: 4.28,
    SETTLEDATE: "2026-06-25",
  };
}

function schedule({ SECID: secid, MATDATE }, start) {
  const all = Array.from({ length: 30 }, (_, i) => ({
    secid,
    startdate: day(i),
    coupondate: day(i + 1),
    facevalue: 1000,
    value: 35.4,
  }));
  const coupons = all.filter((coupon) => coupon.coupondate <= MATDATE);
  const repaid = { secid, amortdate: MATDATE, facevalue: 1000, value: 1000 };
  return {
    coupons: blockOf(coupons.slice(start, start + PAGE.schedule), Object.keys(all[0])),
    amortizations: blockOf([repaid].slice(start), Object.keys(repaid)),
  };
}

function reply(market, { pathname, searchParams }) {
  const start = Number(searchParams.get("start"));
  const board = (rows) => ({
    securities: blockOf(rows),
    marketdata: blockOf(
      rows.map(({ SECID, BOARDID }) => ({
        SECID,
        BOARDID,
        LAST: market.prices[SECID] ?? market.price,
        VALTODAY_RUR: 2_500_000,
        BID: market.bids[SECID] ?? null,
        SYSTIME: "2026-06-24 15:39:58",
      })),
    ),
  });
  const own = market.bonds.find((row) => pathname.endsWith(`/${row.SECID}.json`));
  if (own && pathname.includes("bondization")) return schedule(own, start);
  if (own) {
    const fields = { SECID: own.SECID, HASDEFAULT: "0", ISQUALIFIEDINVESTORS: "0", ...market.flags[own.SECID] };
    return { description: blockOf(Object.entries(fields).map(([name, value]) => ({ name, value }))) };
  }
  if (pathname === "/iss/securities.json") {
    const issuers = market.bonds.map(({ SECID }, i) => ({ secid: SECID, ...market.issuerOf(i) }));
    return { securities: blockOf(issuers.slice(start, start + PAGE.issuers), Object.keys(issuers[0])) };
  }
  // As on the real service, a board ignores `start`.
  if (pathname.includes("TQOB")) return board(market.bonds.slice(0, 1));
  if (pathname.includes("zcyc")) {
    const bumps = Object.fromEntries(Array.from({ length: 9 }, (_, i) => [`G${i + 1}`, 0]));
    return { params: blockOf([{ tradedate: "2026-06-24", B1: 1400, B2: 0, B3: 0, T1: 1, ...bumps }]) };
  }
  return {
    ...board(market.bonds.slice(start, start + PAGE.market)),
    "securities.cursor": blockOf([{ INDEX: start, TOTAL: market.bonds.length }]),
  };
}

/**
 * `fault(url)` may give a status code, a body, or "drop" in place of a reply.
 * `prices`, `bids` and `flags` are by a bond's code.
 */
export function wholeMarket(count) {
  const market = {
    bonds: Array.from({ length: count }, (_, i) => bond(i)),
    price: 54.199,
    prices: {},
    bids: {},
    flags: {},
    issuerOf: (i) => ({ emitent_title: `Завод ${i % 5}`, emitent_inn: `770000000${i % 5}` }),
    requests: [],
    fault: () => undefined,
  };
  market.answer = (request, response) => {
    market.requests.push(request.url);
    send(response, market.fault(request.url), () => reply(market, new URL(request.url, "http://127.0.0.1")));
  };
  return market;
}

/** Runs `make snapshot` into `folder`. */
export function takeSnapshot(origin, folder, more = "") {
  const options = `--iss ${origin}/iss --out ${folder}/snapshot --ofz ${folder}/ofz.txt --rate 100000 --back-off 0.001 ${more}`;
  return new Promise((resolve) =>
    execFile("make", ["snapshot", `ARGS=${options}`], (error, out, errors) =>
      resolve({ isDone: !error, said: out + errors }),
    ),
  );
}
