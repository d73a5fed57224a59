// Compiles one wasm bundle with its JavaScript glue into target/web/NAME.
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const TARGET = "wasm32-unknown-unknown";
const FEATURES = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
// Inlining makes the file shorter but its gzip longer.
const KEEP_APART = ["--one-caller-inline-max-function-size", "0"];

/** @param {string | Uint8Array} content */
export const hash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 10);

/**
 * Cargo runs at once; wasm-opt goes on in the background while the next bundle compiles.
 * @param {string} name
 * @param {{ profile: string, features: string, optimise: string }} how
 */
export async function compile(name, { profile, features, optimise }) {
  // Panic locations name source files, which should not show the builder's home folder.
  const remap = `target.${TARGET}.rustflags=[${JSON.stringify(`--remap-path-prefix=${homedir()}=~`)}]`;
  const cargo = ["build", "--locked", "--lib", "--target", TARGET, "--profile", profile, "--config", remap];
  execFileSync("cargo", [...cargo, "--no-default-features", "--features", features], { stdio: "inherit" });

  const [compiled, out] = [
    join(process.env.CARGO_TARGET_DIR ?? "target", TARGET, profile, "bondcalc.wasm"),
    `target/web/${name}`,
  ];
  const stamp = hash(readFileSync(compiled)) + optimise;
  if (existsSync(`${out}/stamp`) && readFileSync(`${out}/stamp`, "utf8") === stamp) return;
  const strip = ["--remove-name-section", "--remove-producers-section", "--omit-default-module-path"];
  execFileSync("wasm-bindgen", [compiled, "--target", "web", "--out-dir", out, ...strip], { stdio: "inherit" });
  const wasm = `${out}/bondcalc_bg.wasm`;
  if (optimise)
    await promisify(execFile)("wasm-opt", [
      wasm,
      optimise,
      ...KEEP_APART,
      ...FEATURES.map((f) => `--enable-${f}`),
      "-o",
      wasm,
    ]);
  writeFileSync(`${out}/stamp`, stamp);
}
