// Each bond's file: its rows of the board, its schedule and its description.
import { termsOf } from "./terms.mjs";

/** @import { Reply } from "./blocks.mjs" */
/** @import { Listed } from "./board.mjs" */
/** @import { Issuer } from "./issuers.mjs" */
/**
 * A bond that has never been fetched has no schedule.
 * @typedef {{ board: Reply, schedule: Reply, description: Reply }} BondFile
 */

/** So many failures show that ISS is at fault, and not a few odd bonds. */
const MOST_FAILED_SHARE = 0.05;
const ALWAYS_ALLOWED_FAILURES = 3;
const MOST_FAILURES_IN_A_ROW = 20;
const REPORT_EVERY = 100;

/**
 * The description with more fields, in ISS's own form.
 * @param {Reply | undefined} reply
 * @param {Record<string, string | null | undefined>} fields
 * @returns {Reply}
 */
function describedWith(reply, fields) {
  const { columns, data } = reply?.description ?? { columns: ["name", "value"], data: [] };
  const given = Object.entries(fields).filter(([, value]) => value);
  const added = given.map(([name, value]) => columns.map((column) => ({ name, value })[column] ?? null));
  return { description: { columns, data: [...data, ...added] } };
}

/**
 * The files, by the bonds' codes. A bond that fails keeps its last good terms, or is marked.
 * Many failures stop the run.
 * @param {import("./iss.mjs").Iss} iss
 * @param {Listed[]} bonds
 * @param {{ cache: string, date: string, issuers: Map<string, Issuer> }} run
 */
export async function bondFiles(iss, bonds, { cache, date, issuers }) {
  /** @type {Map<string, BondFile>} */
  const files = new Map();
  const allowedFailures = Math.min(
    Math.max(bonds.length * MOST_FAILED_SHARE, ALWAYS_ALLOWED_FAILURES),
    bonds.length / 2,
  );
  let fetched = 0;
  let failed = 0;
  let failedInARow = 0;
  for (const { rows, row } of bonds) {
    const terms = await termsOf(iss, cache, row, date);
    if (terms.failure) {
      console.warn(terms.failure);
      failed++;
      failedInARow++;
    } else if (terms.isFetched) {
      fetched++;
      failedInARow = 0;
    }
    if (failed > allowedFailures || failedInARow > MOST_FAILURES_IN_A_ROW)
      throw new Error(`${failed} of the first ${files.size + 1} bonds failed. Run it again to resume`);

    const issuer = issuers.get(row.SECID);
    const description = describedWith(terms.description, {
      EMITENT_TITLE: issuer?.name,
      EMITENT_INN: issuer?.inn,
      TERMS_OUTDATED: terms.isOutdated || !terms.schedule ? "1" : undefined,
    });
    files.set(row.SECID, { board: rows, schedule: terms.schedule ?? {}, description });
    if (files.size % REPORT_EVERY === 0 || files.size === bonds.length) {
      const unchanged = files.size - fetched - failed;
      console.log(
        `${files.size} of ${bonds.length} bonds: ${fetched} fetched, ${unchanged} unchanged, ${failed} failed`,
      );
    }
  }
  return files;
}
