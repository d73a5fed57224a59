// Compiles the engine and the page, each with its JavaScript glue.
import { readdirSync, renameSync } from "node:fs";
import { homedir } from "node:os";
import { unlessFresh } from "./sources.mjs";
import { TARGET, bindgen, cargoOutput, install, optimise, run, together } from "./tools.mjs";

export const ENGINE = "target/web/engine";
export const PAGE = "target/web/page";
export const DEBUG_PAGE = "target/web/debug";

/**
 * Compiles the crate for release.
 * @param {{ profile: string, features: string, rustcFlags?: string[] }} how
 * @param {Record<string, string>} variables
 */
async function cargoRelease({ profile, features, rustcFlags = [] }, variables) {
  // Panic locations name source files, which should not show the builder's home folder.
  const config = `target.${TARGET}.rustflags=${JSON.stringify([`--remap-path-prefix=${homedir()}=~`])}`;
  const output = ["--lib", "--crate-type", "cdylib", "--target", TARGET, "--profile", profile];
  const input = ["--locked", "--config", config, "--no-default-features", "--features", features];
  await run("cargo", ["rustc", ...input, ...output, "--", ...rustcFlags], variables);
}

/** @param {string} folder */
const wasmFilesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".wasm"))
    .map((name) => `${folder}/${name}`);

/** @param {boolean} quick Skips wasm-opt. */
export function compileEngine(quick) {
  return unlessFresh(ENGINE, quick ? "quick" : "", async (variables) => {
    const how = { profile: "engine", features: "api" };
    await together(
      () => cargoRelease(how, variables),
      () => install("bindgen"),
    );
    await bindgen(cargoOutput(how.profile), ENGINE, ["--remove-name-section"]);
    if (!quick) await optimise("speed", wasmFilesIn(ENGINE));
  });
}

/**
 * Writes main.js, a wasm for each piece, and the splitter's script that joins them.
 * @param {boolean} quick Skips wasm-opt.
 */
export function compilePage(quick) {
  return unlessFresh(PAGE, quick ? "quick" : "", async (variables) => {
    const how = { profile: "small", features: "split", rustcFlags: ["-Clink-args=--emit-relocs"] };
    await together(
      () => cargoRelease(how, variables),
      () => install("splitter"),
      () => install("bindgen"),
    );
    await run("wasm-split-cli", ["--out-name", "main", cargoOutput(how.profile), PAGE]);
    await bindgen(`${PAGE}/main.wasm`, PAGE, ["--no-demangle", "--keep-lld-exports", "--no-typescript"]);
    renameSync(`${PAGE}/main_bg.wasm`, `${PAGE}/main.wasm`);

    if (!quick) await optimise("gzip", wasmFilesIn(PAGE));
  });
}

/**
 * Writes main.js and main.wasm: the whole page, not optimised. Cargo is called as Trunk calls it, so the two share
 * their artefacts.
 */
export function compileDebugPage() {
  return unlessFresh(DEBUG_PAGE, "", async (variables) => {
    const compiling = run("cargo", ["build", "--locked", "--target", TARGET, "--features", "page"], variables);
    await Promise.all([compiling, install("bindgen")]);
    await bindgen(cargoOutput("debug"), DEBUG_PAGE, ["--out-name", "main", "--no-demangle", "--no-typescript"]);
    renameSync(`${DEBUG_PAGE}/main_bg.wasm`, `${DEBUG_PAGE}/main.wasm`);
  });
}
