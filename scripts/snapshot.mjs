#!/usr/bin/env node
// Saves from ISS what look-up needs, as static files. docs/hosting.md has the options.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { records, splitBy } from "./snapshot/blocks.mjs";
import { Iss } from "./snapshot/iss.mjs";
import { ofzList } from "./snapshot/ofz.mjs";
import { previous, publish, replace } from "./snapshot/publish.mjs";
import { termsOf } from "./snapshot/terms.mjs";

/** @import { Reply } from "./snapshot/blocks.mjs" */

const BONDS = "engines/stock/markets/bonds";
const MOST_FAILURES = 10;
const REPORT_EVERY = 100;

function readOptions() {
  const hosts = process.env.BONDCALC_ISS;
  const { values } = parseArgs({
    options: {
      iss: { type: "string", default: hosts && hosts !== "off" ? hosts : "https://iss.moex.com/iss" },
      out: { type: "string", default: "snapshot" },
      ofz: { type: "string", default: fileURLToPath(new URL("../src/import/ofz.txt", import.meta.url)) },
      rate: { type: "string", default: "4" },
      "back-off": { type: "string", default: "2" },
      certificate: { type: "string" },
    },
  });
  const perSecond = Number(values.rate);
  const backOffMs = Number(values["back-off"]) * 1000;
  if (!(perSecond > 0 && backOffMs >= 0)) throw new Error("--rate and --back-off must be positive numbers");
  if (!/^https?:\/\//.test(values.iss)) throw new Error("--iss must start with https:// or http://");
  const certificate = values.certificate && readFileSync(values.certificate, "utf8");
  return {
    out: resolve(values.out),
    ofz: values.ofz,
    iss: new Iss({ address: values.iss, perSecond, backOffMs, certificate }),
  };
}

/** @param {Iss} iss @param {string} path */
const board = (iss, path) =>
  iss.paged(`${path}/securities.json?iss.meta=off`, "securities", { identity: (row) => [row.SECID, row.BOARDID] });

/** Each bond's rows. Its code names its file, so it must be a plain one. @param {Reply} market */
function bondsOf(market) {
  const listed = [...splitBy(market, "SECID")].filter(([, own]) => own.securities.data.length);
  for (const [secid] of listed) if (!/^[\w-]+$/.test(secid)) throw new Error(`“${secid}” is no code of a bond`);
  return listed.map(([, rows]) => ({ rows, row: records(rows.securities)[0] }));
}

/**
 * One bond's failure does not stop the others, so that the next run has less to do.
 * @param {Iss} iss
 * @param {string} cache
 * @param {ReturnType<typeof bondsOf>} bonds
 */
async function bondFiles(iss, cache, bonds) {
  /** @type {Map<string, any>} */
  const files = new Map();
  let failed = 0;
  let fetched = 0;
  for (const [i, { rows, row }] of bonds.entries()) {
    try {
      const { schedule, description, isFetched } = await termsOf(iss, cache, row);
      files.set(`bonds/${row.SECID}`, { board: rows, schedule, description });
      fetched += Number(isFetched);
    } catch (error) {
      console.error(/** @type {Error} */ (error).message);
      if (++failed === MOST_FAILURES) break;
    }
    if ((i + 1) % REPORT_EVERY === 0 || i + 1 === bonds.length)
      console.log(
        `${i + 1} of ${bonds.length} bonds: ${fetched} fetched, ${files.size - fetched} unchanged, ${failed} failed`,
      );
  }
  if (failed)
    throw new Error(`${bonds.length - files.size} of ${bonds.length} bonds are missing. Run it again to resume`);
  return files;
}

/** @param {ReturnType<typeof readOptions>} options */
async function save({ iss, out }) {
  const date = new Date().toLocaleDateString("sv", { timeZone: "Europe/Moscow" });
  const bonds = bondsOf(await board(iss, BONDS));
  const before = previous(out)?.bonds ?? 0;
  if (bonds.length <= before / 2) throw new Error(`ISS lists only ${bonds.length} bonds, after ${before}`);
  const ofzBoard = await board(iss, `${BONDS}/boards/TQOB`);
  const curve = await iss.get("engines/stock/zcyc.json?iss.meta=off&iss.only=params", "params");
  if (!ofzBoard.securities.data.length || !curve.params.data.length) throw new Error("ISS gave no OFZ, or no curve");

  const files = await bondFiles(iss, `${out}.cache`, bonds);
  const list = bonds.map(({ row }) =>
    [row.SECID, row.SHORTNAME, row.ISIN, row.SECNAME].map((cell) => String(cell ?? "")),
  );
  files.set("list", list).set("curve", curve).set("ofz-board", ofzBoard);
  publish(out, { date, bonds: bonds.length }, files);
  const builtIn = ofzList(ofzBoard, date, (secid) => files.get(`bonds/${secid}`)?.schedule);
  return { date, builtIn, count: bonds.length };
}

let options;
try {
  options = readOptions();
  const { date, builtIn, count } = await save(options).catch((error) => {
    throw new Error(`${error.message}. The previous snapshot stays as it was.`);
  });
  console.log(`The snapshot of ${date} has ${count} bonds, after ${options.iss.requests} requests.`);
  if (builtIn) replace(options.ofz, builtIn);
  else console.warn("The board has no regular fixed-coupon OFZ, so the built-in list stays as it was.");
} catch (error) {
  console.error(`snapshot: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 1;
} finally {
  options?.iss.close();
}
