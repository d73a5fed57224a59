// A stand-in for ISS's whole bond market, on loopback, and a way to take a snapshot of it.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PAGE = { market: 1000, schedule: 20 };
const day = (periods) => new Date(Date.UTC(2026, 5, 3 + 182 * periods)).toISOString().slice(0, 10);
const block = (rows, columns = Object.keys(rows[0] ?? {})) => ({
  columns,
  data: rows.map((row) => columns.map((name) => row[name])),
});

/** The first is ОФЗ 26238, as the exchange quoted it on 24 June 2026. Every tenth is as long, and has two pages of coupons. */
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
    coupons: block(coupons.slice(start, start + PAGE.schedule), Object.keys(all[0])),
    amortizations: block([repaid].slice(start), Object.keys(repaid)),
  };
}

function reply(market, { pathname, searchParams }) {
  const start = Number(searchParams.get("start"));
  const board = (rows) => ({
    securities: block(rows),
    marketdata: block(
      rows.map(({ SECID, BOARDID }) => ({ SECID, BOARDID, LAST: market.price, SYSTIME: "2026-06-24 15:39:58" })),
    ),
  });
  const own = market.bonds.find((row) => pathname.endsWith(`/${row.SECID}.json`));
  if (own && pathname.includes("bondization")) return schedule(own, start);
  if (own) return { description: block([{ name: "SECID", value: own.SECID }]) };
  // As on the real service, a board ignores `start`.
  if (pathname.includes("TQOB")) return board(market.bonds.slice(0, 1));
  if (pathname.includes("zcyc")) {
    const bumps = Object.fromEntries(Array.from({ length: 9 }, (_, i) => [`G${i + 1}`, 0]));
    return { params: block([{ tradedate: "2026-06-24", B1: 1400, B2: 0, B3: 0, T1: 1, ...bumps }]) };
  }
  return {
    ...board(market.bonds.slice(start, start + PAGE.market)),
    "securities.cursor": block([{ INDEX: start, TOTAL: market.bonds.length }]),
  };
}

/** `fault(url)` may give a status code, a body, or "drop" in place of a reply. */
export function wholeMarket(count) {
  const market = {
    bonds: Array.from({ length: count }, (_, i) => bond(i)),
    price: 54.199,
    requests: [],
    fault: () => undefined,
  };
  market.answer = (request, response) => {
    market.requests.push(request.url);
    const fault = market.fault(request.url);
    if (fault === "drop") return request.socket.destroy();
    response.writeHead(typeof fault === "number" ? fault : 200);
    response.end(
      typeof fault === "string" ? fault : JSON.stringify(reply(market, new URL(request.url, "http://127.0.0.1"))),
    );
  };
  return market;
}

export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "bondcalc-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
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
