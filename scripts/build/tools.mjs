// Runs the build's commands: Cargo, wasm-bindgen and wasm-opt.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

export const TARGET = "wasm32-unknown-unknown";
const WASM_FEATURES = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

/**
 * Runs a command with its output on show, and rejects if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [variables] Added to the environment.
 */
export async function run(command, args, variables = {}) {
  const child = spawn(command, args, { stdio: "inherit", env: { ...process.env, ...variables } });
  const [status] = await once(child, "exit");
  if (status !== 0) throw new Error(`${command} failed.`);
}

/** @type {Map<string, Promise<void>>} */
const installations = new Map();

/** Has scripts/setup.sh install a tool if it is missing. Cargo compiles the crate meanwhile. @param {string} tool */
export function install(tool) {
  if (!installations.has(tool)) installations.set(tool, run("scripts/setup.sh", [tool]));
  return installations.get(tool);
}

/** Where Cargo leaves the crate's wasm. @param {string} folder The profile's folder, such as `debug`. */
export const cargoOutput = (folder) => join(process.env.CARGO_TARGET_DIR ?? "target", TARGET, folder, "bondcalc.wasm");

/** Writes the JavaScript glue for a wasm file. @param {string} wasm @param {string} out @param {string[]} flags */
export function bindgen(wasm, out, flags) {
  const strip = ["--remove-producers-section", "--omit-default-module-path"];
  return run("wasm-bindgen", [wasm, "--target", "web", "--out-dir", out, ...strip, ...flags]);
}

/** Optimises wasm files in place, the largest first and one for each core. @param {string[]} files @param {string[]} passes */
export async function optimise(files, passes) {
  const options = [...passes, "--strip-debug", ...WASM_FEATURES.map((feature) => `--enable-${feature}`)];
  const waiting = files.toSorted((one, other) => statSync(one).size - statSync(other).size);
  async function work() {
    for (let file = waiting.pop(); file; file = waiting.pop()) await run("wasm-opt", [file, ...options, "-o", file]);
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}
