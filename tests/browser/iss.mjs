// A stand-in for ISS on loopback. It knows ОФЗ 26238, and gives 20 rows a page whatever limit is asked for;
// or it knows the one `bond` that it is given. It has an OFZ board only if it is given one.
import { blockOf, plusDays, send } from "../support.mjs";
import { field, listen, openPage } from "./support.mjs";

const block = (columns, data) => ({ columns: columns.split(" "), data });
const day = (periodsBack) => plusDays("2041-05-15", -182 * periodsBack);
const OFZ = ["SU26238RMFS4", "RU000A1038V6"];

function schedule(secid, isin, start, withCursor) {
  const coupons = Array.from({ length: 40 }, (_, i) => [secid, isin, day(39 - i), day(40 - i), 1000, "RUB", 35.4, 7.1]);
  return {
    coupons: block(
      "secid isin coupondate startdate facevalue faceunit value valueprc",
      coupons.slice(start, start + 20),
    ),
    amortizations: block(
      "secid isin amortdate facevalue value data_source",
      [[secid, isin, day(0), 1000, 1000, "maturity"]].slice(start),
    ),
    ...(withCursor && { "coupons.cursor": block("INDEX TOTAL PAGESIZE", [[start, 40, 20]]) }),
  };
}

/** Replies about one bond, from its rows as objects. */
function replyAbout(url, { board, market, coupons, amortizations = [] }) {
  const { SECID: secid, BOARDID, SHORTNAME: shortname } = board;
  const named = (list) => list.map((row) => ({ secid, facevalue: board.FACEVALUE, ...row }));
  if (url.searchParams.has("q")) return { securities: blockOf([{ secid, shortname, is_traded: 1 }]) };
  if (url.pathname.includes("bondization"))
    return {
      coupons: blockOf(named(coupons)),
      amortizations: blockOf(named(amortizations), ["secid", "amortdate", "value"]),
    };
  return { securities: blockOf([board]), marketdata: blockOf([{ SECID: secid, BOARDID, ...market }]) };
}

function reply(url, { withCursor, ignoresStart, bond, ofzBoard = {} }) {
  if (url.pathname.includes("boards/TQOB")) return ofzBoard;
  const described = /iss\/securities\/(\w+)\.json/.exec(url.pathname)?.[1];
  if (described)
    return { description: block("name value", Object.entries({ SECID: described, ...bond?.description })) };
  if (bond && !url.pathname.includes("zcyc")) return replyAbout(url, bond);
  const query = url.searchParams.get("q")?.toUpperCase();
  const [secid, isin] = url.pathname.includes("OTHER") || query === "OTHER" ? ["OTHER", "RU000OTHER01"] : OFZ;
  if (query) {
    const row = (code) => [
      code,
      code === "OTHER" ? "Другая" : "ОФЗ 26238",
      code === "OTHER" ? "RU000OTHER01" : OFZ[1],
      1,
      "stock_bonds",
    ];
    const found =
      { [OFZ[1]]: [OFZ[0]], OTHER: ["OTHER"], RU000OTHER01: ["OTHER"], ВСЕ: [OFZ[0], "OTHER"] }[query] ?? [];
    return { securities: block("secid shortname isin is_traded group", found.map(row)) };
  }
  if (url.pathname.includes("bondization"))
    return schedule(secid, isin, ignoresStart ? 0 : Number(url.searchParams.get("start")), withCursor);
  if (url.pathname.includes("zcyc")) {
    const curve = [
      "2026-06-24",
      1521.439389,
      -171.755139,
      -574.458809,
      0.860877,
      0.049362,
      0.678947,
      0.129863,
      -2.920334,
      3.347373,
      4.310632,
      -1.328817,
      0,
      0,
    ];
    return { params: block("tradedate B1 B2 B3 T1 G1 G2 G3 G4 G5 G6 G7 G8 G9", [curve]) };
  }
  const name = secid === "OTHER" ? "<img src=x onerror=alert(1)>" : "ОФЗ 26238";
  const row = (board) => [
    secid,
    board,
    name,
    isin,
    "2041-05-15",
    "2026-12-02",
    182,
    35.4,
    1000,
    "SUR",
    4.28,
    "2026-06-25",
  ];
  return {
    securities: block(
      "SECID BOARDID SHORTNAME ISIN MATDATE NEXTCOUPON COUPONPERIOD COUPONVALUE FACEVALUE FACEUNIT ACCRUEDINT SETTLEDATE",
      ["SPOB", "TQOB"].map(row),
    ),
    marketdata_yields: block("SECID BOARDID PRICE EFFECTIVEYIELD TRADEMOMENT", [
      [secid, "TQOB", 54.199, 15.3365, "2026-06-24 15:39:58"],
    ]),
  };
}

/** `iss.fault(url)` may delay a reply, or give a status code, a body, or "drop" in its place. */
export async function standIn(options = {}) {
  const iss = { requests: [], fault: () => undefined };
  const origin = await listen(async (request, response) => {
    const url = new URL(request.url, "http://127.0.0.1");
    iss.requests.push(request.url);
    send(response, await iss.fault(url.href), () => reply(url, options));
  });
  return Object.assign(iss, { origin, address: `${origin}/iss` });
}

/** The page, set to ask a stand-in. */
export async function withIss(t, options, pageOptions) {
  const [iss, page] = [await standIn(options), await openPage(t, pageOptions)];
  await page.locator("#settings").click();
  await page.locator("#iss-address").fill(iss.address);
  await page.locator("#iss-address").blur();
  return { iss, page };
}

export async function lookUp(page, query) {
  await field(page, "search").fill(query);
  await field(page, "search").press("Enter");
}
