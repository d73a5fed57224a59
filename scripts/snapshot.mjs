#!/usr/bin/env node
// Saves from ISS what look-up and the screener need, as static files. docs/hosting.md has the options.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { bondsOf, describe } from "./snapshot/board.mjs";
import { bondFiles } from "./snapshot/bonds.mjs";
import { Iss } from "./snapshot/iss.mjs";
import { issuersOf } from "./snapshot/issuers.mjs";
import { marketFile } from "./snapshot/market.mjs";
import { ofzList } from "./snapshot/ofz.mjs";
import { previous, publish, replace } from "./snapshot/publish.mjs";
import { nameList, searchList } from "./snapshot/search.mjs";

const BONDS = "engines/stock/markets/bonds";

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

/** @param {ReturnType<typeof readOptions>} options */
async function save({ iss, out }) {
  const market = await board(iss, BONDS);
  const bonds = bondsOf(market);
  const about = describe(market, bonds, previous(out));
  const { date } = about;
  const ofzBoard = await board(iss, `${BONDS}/boards/TQOB`);
  const curve = await iss.get("engines/stock/zcyc.json?iss.meta=off&iss.only=params", "params");
  if (!ofzBoard.securities.data.length || !curve.params.data.length) throw new Error("ISS gave no OFZ, or no curve");

  const cache = `${out}.cache`;
  const byCode = await bondFiles(iss, bonds, { cache, date, issuers: await issuersOf(iss, cache) });
  const all = [...byCode.values()];
  /** @type {Map<string, unknown>} */
  const files = new Map([...byCode].map(([secid, file]) => [`bonds/${secid}`, file]));
  files.set("list", nameList(all)).set("search", searchList(all)).set("curve", curve).set("ofz-board", ofzBoard);
  publish(out, about, files, marketFile({ date, curve, ofzBoard }, all));
  const builtIn = ofzList(ofzBoard, date, (secid) => byCode.get(secid)?.schedule);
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
