// What the benchmarks and the differential test share.
import { execFileSync } from "node:child_process";
import { strToU8, zipSync } from "fflate";

/** @param {"time" | "yields"} job @param {object[]} bonds */
export function askPeers(job, bonds) {
  const python = `${process.env.BONDCALC_CACHE}/peers/bin/python`;
  return JSON.parse(
    execFileSync(python, ["benches/peers.py", job], {
      input: JSON.stringify(bonds),
      maxBuffer: 2 ** 30,
      encoding: "utf8",
    }),
  );
}

/** Numbers from 0 to 1, the same for the same seed. @param {number} seed */
export function seeded(seed) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** The best of several rounds, in microseconds for one call. @param {number} calls @param {() => unknown} round */
export function microseconds(calls, round, rounds = 300) {
  let best = Infinity;
  for (let i = 0; i < rounds; i++) {
    const start = performance.now();
    round();
    best = Math.min(best, performance.now() - start);
  }
  return (best * 1000) / calls;
}

/** @param {string} date @param {number} days */
export const plusDays = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

/**
 * Bonds of two to six years, each with ten trades in the ten months from `start`.
 * @param {typeof import("../dist/engine/index.js").buildSchedule} buildSchedule @param {number} count @param {string}
 * start
 */
export function madeUpHoldings(buildSchedule, count, start) {
  return Array.from({ length: count }, (_, i) => ({
    bond: buildSchedule({
      face: 1000,
      rate: 10 + (i % 9),
      periodDays: [30, 91, 182][i % 3],
      from: start,
      maturity: plusDays(start, 730 + 7 * (i % 200)),
    }),
    trades: Array.from({ length: 10 }, (_, k) => ({
      date: plusDays(start, 30 * k + (i % 20)),
      side: /** @type {"buy" | "sell"} */ (k % 3 === 2 ? "sell" : "buy"),
      quantity: 10 + k,
      price: 95 + k / 4,
      fee: 3,
    })),
    price: 98,
  }));
}

/** The titles of a report's trades, and so many purchases among so many bonds. @param {number} count */
function madeUpTrades(count, bonds = 200) {
  const titles = "Дата расчетов|Код ЦБ|Валюта|Вид|Количество, шт.|Цена|Сумма|НКД|Комиссия Брокера|Номер сделки";
  const purchase = (/** @type {number} */ i) => [
    plusDays(TRADES_FROM, i % 300),
    madeUpIsin(i % bonds),
    "RUB",
    "Покупка",
    10,
    97.5,
    9750,
    12.3,
    4.88,
    1e9 + i,
  ];
  return [titles.split("|"), ...Array.from({ length: count }, (_, i) => purchase(i))];
}

/** A broker's report as a web page, with so many purchases among 200 bonds. @param {number} count */
export function madeUpReport(count) {
  const rows = madeUpTrades(count).map((cells) => `<tr><td>${cells.join("<td>")}</tr>`);
  return `<html><h3>Отчет брокера</h3><p>Сделки купли/продажи ценных бумаг</p><table>${rows.join("\n")}</table></html>`;
}

/** The same report as a workbook, with every purchase in one bond. @param {number} count */
export function madeUpWorkbook(count) {
  const cell = (/** @type {string | number} */ value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = [["Отчет брокера"], ["Сделки купли/продажи ценных бумаг"], ...madeUpTrades(count, 1)];
  const data = rows.map((cells) => `<row>${cells.map(cell).join("")}</row>`).join("");
  const parts = {
    "xl/workbook.xml": '<workbook><sheets><sheet name="Report" r:id="first"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="first" Target="first.xml"/></Relationships>',
    "xl/first.xml": `<worksheet><sheetData>${data}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

/** The first day of the made-up trades, a year ago. */
export const TRADES_FROM = plusDays(new Date().toISOString(), -365);

/** @param {number} number */
export function madeUpIsin(number) {
  return `RU000B${String(number).padStart(6, "0")}`;
}
