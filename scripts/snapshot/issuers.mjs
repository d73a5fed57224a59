// Issuers' names and INN. Only ISS's list of all securities has them.
import { join } from "node:path";
import { records } from "./blocks.mjs";
import { keep, recall } from "./cache.mjs";

/** @typedef {{ name: string | null, inn: string | null }} Issuer */

const ROUTE = "securities.json?iss.meta=off&group_by=group&group_by_filter=stock_bonds&is_trading=1&limit=100";

/**
 * Each bond's issuer, by the bond's code. If the list cannot be had, the names of the last run serve.
 * @param {import("./iss.mjs").Iss} iss
 * @param {string} cache
 * @returns {Promise<Map<string, Issuer>>}
 */
export async function issuersOf(iss, cache) {
  // No bond's code has a point in it, so no bond's file has this name.
  const path = join(cache, "all.issuers.json");
  const issuers = new Map(recall(path));
  try {
    const { securities } = await iss.paged(ROUTE, "securities", { identity: (row) => row.secid });
    for (const row of records(securities).filter((row) => row.emitent_title))
      issuers.set(row.secid, { name: row.emitent_title, inn: row.emitent_inn ?? null });
    keep(path, [...issuers]);
  } catch (error) {
    console.warn(`${/** @type {Error} */ (error).message}. The issuers' names are those of the last run.`);
  }
  return issuers;
}
