// Compiles one wasm bundle with its JavaScript glue into target/web/NAME.
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { extname, join } from "node:path";
import { promisify } from "node:util";

const TARGET = "wasm32-unknown-unknown";
const FEATURES = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
// Inlining makes the file shorter but its gzip longer.
const KEEP_APART = ["--one-caller-inline-max-function-size", "0"];

/** @param {string | Uint8Array} content */
export const hash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 10);

/** Everything that a bundle is made from. */
function sourceHash() {
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((path) => extname(path))
    .sort();
  const paths = [
    "Cargo.toml",
    "Cargo.lock",
    "package-lock.json",
    "scripts/build/wasm.mjs",
    ...sources.map((path) => join("src", path)),
  ];
  return hash(Buffer.concat([execFileSync("rustc", ["--version"]), ...paths.map((path) => readFileSync(path))]));
}

/**
 * Cargo runs at once; wasm-opt goes on in the background while the next bundle compiles.
 * @param {string} name
 * @param {{ profile: string, features: string, optimise: string }} how
 */
export async function compile(name, { profile, features, optimise }) {
  // The page's two bundles share Cargo's output file, so Cargo alone would redo both on every build.
  const [out, stamp] = [`target/web/${name}`, sourceHash() + optimise];
  if (existsSync(`${out}/stamp`) && readFileSync(`${out}/stamp`, "utf8") === stamp) return;
  rmSync(out, { recursive: true, force: true });

  // Panic locations name source files, which should not show the builder's home folder.
  const remap = `target.${TARGET}.rustflags=[${JSON.stringify(`--remap-path-prefix=${homedir()}=~`)}]`;
  const cargo = ["build", "--locked", "--lib", "--target", TARGET, "--profile", profile, "--config", remap];
  execFileSync("cargo", [...cargo, "--no-default-features", "--features", features], { stdio: "inherit" });

  const compiled = join(process.env.CARGO_TARGET_DIR ?? "target", TARGET, profile, "bondcalc.wasm");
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
