// Runs the build's commands: Cargo, wasm-bindgen and the optimiser.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

export const TARGET = "wasm32-unknown-unknown";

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

/**
 * Runs these steps side by side. Where Cargo is held to one job, the other cores are taken, so they run in turn.
 * @param {(() => Promise<void>)[]} steps
 */
export async function together(...steps) {
  if (process.env.CARGO_BUILD_JOBS === "1") {
    for (const step of steps) await step();
  } else {
    await Promise.all(steps.map((step) => step()));
  }
}

/** @type {Map<string, Promise<void>>} */
const installations = new Map();

/**
 * Has scripts/setup.sh install a tool if it is missing. It gives way to a Cargo that runs beside it, whose last step
 * uses one core and leaves the other to the tool.
 * @param {string} tool
 */
export function install(tool) {
  const installation = installations.get(tool) ?? run("nice", ["-n", "19", "scripts/setup.sh", tool]);
  installations.set(tool, installation);
  return installation;
}

/** Where Cargo leaves the crate's wasm. @param {string} profile */
export const cargoOutput = (profile) =>
  join(process.env.CARGO_TARGET_DIR ?? "target", TARGET, profile, "bondcalc.wasm");

/** Writes the JavaScript glue for a wasm file. @param {string} wasm @param {string} out @param {string[]} flags */
export function bindgen(wasm, out, flags) {
  const strip = ["--remove-producers-section", "--omit-default-module-path"];
  return run("wasm-bindgen", [wasm, "--target", "web", "--out-dir", out, ...strip, ...flags]);
}

/** Optimises wasm files in place. @param {"speed" | "gzip"} goal @param {string[]} files */
export function optimise(goal, files) {
  return run(process.execPath, ["scripts/build/optimise.mjs", goal, ...files]);
}
