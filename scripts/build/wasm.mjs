// Compiles the engine and the page, each with its JavaScript glue.
import { cpSync, readdirSync, renameSync } from "node:fs";
import { unlessFresh } from "./sources.mjs";
import { TARGET, bindgen, cargoOutput, install, optimise, run, together } from "./tools.mjs";

export const ENGINE = "target/web/engine";
export const PAGE = "target/web/page";
export const DEBUG_PAGE = "target/web/debug";

/** Cargo's setting for the flag of scripts/env.sh that keeps the builder's home folder out of the wasm. */
const HIDE_HOME = `target.${TARGET}.rustflags=${JSON.stringify([process.env.BONDCALC_HIDE_HOME])}`;
const AS_RELEASE = ["rustc", "--lib", "--crate-type", "cdylib", "--no-default-features"];

/**
 * Compiles the crate, and copies its wasm to `file` at once: the next build with this profile writes over Cargo's own.
 * @param {{ profile: string, command: string[], rustcFlags?: string[] }} how
 * @param {Record<string, string>} variables
 * @param {string} file
 */
async function cargo({ profile, command, rustcFlags = [] }, variables, file) {
  const flags = ["--locked", "--config", HIDE_HOME, "--target", TARGET, "--profile", profile];
  await run("cargo", [...command, ...flags, "--", ...rustcFlags], variables);
  cpSync(cargoOutput(profile), file);
}

/** Where the wasm that Cargo compiled for this folder is kept. @param {string} folder */
const linked = (folder) => `${folder}.linked/bondcalc.wasm`;

/** @param {string} folder */
const wasmFilesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".wasm"))
    .map((name) => `${folder}/${name}`);

/** @param {boolean} quick Skips wasm-opt. */
export function compileEngine(quick) {
  return unlessFresh(ENGINE, quick ? "quick" : "", async (variables) => {
    const how = { profile: "engine", command: [...AS_RELEASE, "--features", "api"] };
    await together(
      () => cargo(how, variables, linked(ENGINE)),
      () => install("bindgen"),
    );
    await bindgen(linked(ENGINE), ENGINE, ["--remove-name-section"]);
    if (!quick) await optimise("speed", wasmFilesIn(ENGINE));
  });
}

/**
 * Writes main.js, a wasm for each piece, and the splitter's script that joins them.
 * @param {boolean} quick Skips wasm-opt.
 */
export function compilePage(quick) {
  return unlessFresh(PAGE, quick ? "quick" : "", async (variables) => {
    const how = {
      profile: "small",
      command: [...AS_RELEASE, "--features", "split", "--config", "scripts/build/release.toml"],
      // LTO in the profile would give the dependencies other flags than the debug site's.
      rustcFlags: ["-Clto=fat", "-Clink-args=--emit-relocs"],
    };
    await together(
      () => cargo(how, variables, linked(PAGE)),
      () => install("splitter"),
      () => install("bindgen"),
    );
    await run("split-wasm", [linked(PAGE), PAGE]);
    await bindgen(`${PAGE}/main.wasm`, PAGE, ["--no-demangle", "--keep-lld-exports", "--no-typescript"]);
    renameSync(`${PAGE}/main_bg.wasm`, `${PAGE}/main.wasm`);

    if (!quick) await optimise("gzip", wasmFilesIn(PAGE));
  });
}

/**
 * Writes main.js and main.wasm: the whole page, not optimised. Cargo is called as Trunk calls it, so `make trunk`
 * compiles nothing again.
 */
export function compileDebugPage() {
  return unlessFresh(DEBUG_PAGE, "", async (variables) => {
    const how = { profile: "small", command: ["build", "--features", "page"] };
    await together(
      () => cargo(how, variables, linked(DEBUG_PAGE)),
      () => install("bindgen"),
    );
    await bindgen(linked(DEBUG_PAGE), DEBUG_PAGE, ["--out-name", "main", "--no-demangle", "--no-typescript"]);
    renameSync(`${DEBUG_PAGE}/main_bg.wasm`, `${DEBUG_PAGE}/main.wasm`);
  });
}
