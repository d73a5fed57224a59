// Writes a snapshot's files. A reader starts from index.json, which is replaced last, and in one step.
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

const HEAD = { format: "bondcalc-snapshot", version: 1 };
const FOLDER = /^\d{4}-\d\d-\d\d-\d+$/;

/** @param {string} out @returns {(import("./board.mjs").About & { folder: string }) | undefined} */
export function previous(out) {
  const path = join(out, "index.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** @param {string} path @param {string | Uint8Array} content */
export function replace(path, content) {
  writeFileSync(`${path}.new`, content);
  renameSync(`${path}.new`, path);
}

/**
 * @param {string} out
 * @param {import("./board.mjs").About} about
 * @param {Map<string, unknown>} files By their names.
 * @param {unknown} market The screener's file.
 */
export function publish(out, about, files, market) {
  const before = previous(out);
  const index = { ...HEAD, ...about, folder: `${about.date}-${Date.now()}`, hasMarket: true };
  const parts = [...files].map(([name, content]) => /** @type {const} */ ([`${index.folder}/${name}.json`, content]));
  for (const [path, content] of parts) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), JSON.stringify(content));
  }
  writeFileSync(join(out, index.folder, "market.json.gz"), gzipSync(JSON.stringify(market), { level: 9 }));
  // The screener's part comes first, so that its reader can leave the rest unread.
  const first = { "index.json": index, [`${index.folder}/market.json`]: market };
  const whole = { ...HEAD, files: { ...first, ...Object.fromEntries(parts) } };
  replace(join(out, "bondcalc-snapshot.json.gz"), gzipSync(JSON.stringify(whole)));
  replace(join(out, "index.json"), JSON.stringify(index));
  // The one before stays, for a look-up that began with it.
  const older = readdirSync(out).filter(
    (name) => FOLDER.test(name) && name !== index.folder && name !== before?.folder,
  );
  for (const name of older) rmSync(join(out, name), { recursive: true });
}
