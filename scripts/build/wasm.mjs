// Compiles the engine and the page, each with its JavaScript glue.
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { extname, join } from "node:path";
import { promisify } from "node:util";

export const ENGINE = "target/web/engine";
export const PAGE = "target/web/page";
const TARGET = "wasm32-unknown-unknown";
const FEATURES = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
// Inlining makes the file shorter but its gzip longer.
const KEEP_APART = ["--one-caller-inline-max-function-size", "0"];
// So does merging repeated code. Functions with like names have like code, which compresses best side by side.
const MERGING = ["merge-similar-functions", "code-folding", "local-cse", "dae-optimizing"];
// The lowest kilobyte is the far end of the stack, so small offsets can be folded into each load.
const FOR_GZIP = [
  "--low-memory-unused",
  "--strip-target-features",
  "-Oz",
  "-Oz",
  ...MERGING.map((pass) => `--skip-pass=${pass}`),
  "--reorder-functions-by-name",
];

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
    "build.rs",
    "package-lock.json",
    "scripts/build/wasm.mjs",
    ...sources.map((path) => join("src", path)),
  ];
  return hash(Buffer.concat([execFileSync("rustc", ["--version"]), ...paths.map((path) => readFileSync(path))]));
}

/** @param {string} command @param {string[]} args */
const run = (command, args) => execFileSync(command, args, { stdio: "inherit" });

/** @param {{ profile: string, features: string, everyCrate?: string[], ownCrate?: string[] }} how @returns {string} The wasm's path. */
function cargo({ profile, features, everyCrate = [], ownCrate = [] }) {
  // Panic locations name source files, which should not show the builder's home folder.
  const flags = `target.${TARGET}.rustflags=${JSON.stringify([`--remap-path-prefix=${homedir()}=~`, ...everyCrate])}`;
  const what = [
    "--lib",
    "--crate-type",
    "cdylib",
    "--target",
    TARGET,
    "--profile",
    profile,
    "--no-default-features",
    "--features",
    features,
  ];
  run("cargo", ["rustc", "--locked", "--config", flags, ...what, "--", ...ownCrate]);
  return join(process.env.CARGO_TARGET_DIR ?? "target", TARGET, profile, "bondcalc.wasm");
}

/** @param {string} wasm @param {string} out @param {string[]} flags */
function bindgen(wasm, out, flags = []) {
  const strip = ["--remove-producers-section", "--omit-default-module-path"];
  run("wasm-bindgen", [wasm, "--target", "web", "--out-dir", out, ...strip, ...flags]);
}

/**
 * Cargo runs at once; wasm-opt goes on in the background while the next bundle compiles.
 * @param {string} out @param {string[]} passes For wasm-opt; none to skip it. @param {() => void} write
 */
async function unlessFresh(out, passes, write) {
  const stamp = sourceHash() + passes;
  if (existsSync(`${out}/stamp`) && readFileSync(`${out}/stamp`, "utf8") === stamp) return;
  rmSync(out, { recursive: true, force: true });
  write();
  const options = [...passes, "--strip-debug", ...KEEP_APART, ...FEATURES.map((feature) => `--enable-${feature}`)];
  const files = readdirSync(out).filter((name) => passes.length && name.endsWith(".wasm"));
  await Promise.all(
    files.map((name) => promisify(execFile)("wasm-opt", [`${out}/${name}`, ...options, "-o", `${out}/${name}`])),
  );
  writeFileSync(`${out}/stamp`, stamp);
}

/** @param {boolean} quick Skips wasm-opt. */
export function compileEngine(quick) {
  return unlessFresh(ENGINE, quick ? [] : ["-O2"], () =>
    bindgen(cargo({ profile: "engine", features: "api" }), ENGINE, ["--remove-name-section"]),
  );
}

/** Each import's name ends in a hash, which gzip cannot shorten. A count of the same length tells them apart as well. @param {string[]} files */
function countImports(files) {
  /** @type {Map<string, string>} */
  const counts = new Map();
  const counted = (/** @type {string} */ own) =>
    counts.get(own) ?? counts.set(own, String(counts.size).padStart(own.length, "0")).get(own) ?? own;
  for (const file of files)
    writeFileSync(file, readFileSync(file, "latin1").replace(/(?<=__wbg_\w+_)[0-9a-f]{16}/g, counted), "latin1");
}

/** Writes main.js, a wasm for each piece, and the splitter's script that joins them. @param {boolean} quick */
export function compilePage(quick) {
  return unlessFresh(PAGE, quick ? [] : FOR_GZIP, () => {
    // With their types erased, all views share one copy of Leptos's code for each element.
    const whole = cargo({
      profile: "small",
      features: "split",
      everyCrate: ["--cfg=erase_components"],
      ownCrate: ["-Clink-args=--emit-relocs"],
    });
    run("wasm-split-cli", ["--out-name", "main", whole, PAGE]);
    bindgen(`${PAGE}/main.wasm`, PAGE, ["--no-demangle", "--keep-lld-exports", "--no-typescript"]);
    renameSync(`${PAGE}/main_bg.wasm`, `${PAGE}/main.wasm`);
    countImports([`${PAGE}/main.js`, `${PAGE}/main.wasm`]);
  });
}
