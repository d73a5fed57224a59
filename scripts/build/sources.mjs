// Tells by content, not by time, whether what was built is still what the sources say.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Everything that a wasm file is made from. */
const WASM_SOURCES = [
  "src",
  "build.rs",
  "Cargo.toml",
  "Cargo.lock",
  ".cargo",
  "tools/Cargo.lock",
  "tools/bindgen/src",
  "tools/splitter/src",
  "package-lock.json",
  "scripts/env.sh",
  "scripts/build/optimise.mjs",
  "scripts/build/release.toml",
  "scripts/build/tools.mjs",
  "scripts/build/wasm.mjs",
];

/** Everything that the site is made from. */
export const SITE_SOURCES = [...WASM_SOURCES, "www", "index.html", "scripts/build"];

/** @param {string | Uint8Array} content */
export const hash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 10);

/** The file itself, or every file under a folder. @param {string} path @returns {string[]} */
function filesAt(path) {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [path] : [];
  return readdirSync(path).flatMap((name) => filesAt(join(path, name)));
}

/** A hash of the names and the contents of these files and folders. @param {string[]} paths */
export function hashOfFiles(paths) {
  const files = paths.flatMap(filesAt).sort();
  return hash(files.map((file) => `${file} ${hash(readFileSync(file))}`).join("\n"));
}

/**
 * Empties the folder `out` and has `write` fill it, unless it was last filled from these very sources.
 * `write` gets the variables to run Cargo with. Cargo goes by the times of files, and would miss one that was put back
 * with its old time, so build.rs also watches this stamp.
 * @param {string} out
 * @param {string} settings Whatever else decides the output.
 * @param {(cargoVariables: Record<string, string>) => Promise<void>} write
 */
export async function unlessFresh(out, settings, write) {
  const sources = hash(execFileSync("rustc", ["--version"]) + hashOfFiles(WASM_SOURCES));
  const stampFile = join(out, "stamp");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === sources + settings) return;
  rmSync(out, { recursive: true, force: true });
  await write({ BONDCALC_BUILD_STAMP: sources });
  writeFileSync(stampFile, sources + settings);
}
