// wasm-bindgen's script holds one instance for ever. After a trap that instance is unusable, so the script is made
// the body of a function, and each call gives a new one.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { fromSource } from "./pieces.mjs";

/** wasm-bindgen names the splitter's script once for each function that it takes from it. */
export const SAME_IMPORT = /** @type {const} */ ({ "duplicate-object-key": "silent" });
const STARTED = "wasm = instance.exports;";

/** @type {import("esbuild").Plugin} */
const hooks = {
  name: "hooks",
  setup(plugin) {
    plugin.onLoad({ filter: /__wasm_split\.js$/ }, ({ path }) => ({
      contents: fromSource(readFileSync(path, "utf8")),
    }));
    plugin.onLoad({ filter: /\.js$/ }, ({ path }) => {
      const script = readFileSync(path, "utf8");
      if (!script.includes(STARTED)) throw new Error("wasm-bindgen's script has changed its form.");
      return { contents: script.replace(STARTED, "wasm = started(instance.exports, module);") };
    });
  },
};

/**
 * A module that exports `newGlue(started, bytesOf)`. `started(exports, module)` gives the exports that the glue will
 * call.
 * @param {string} script wasm-bindgen's.
 */
export async function restartable(script) {
  const { outputFiles } = await build({
    entryPoints: [script],
    bundle: true,
    format: "iife",
    globalName: "glue",
    target: "es2022",
    plugins: [hooks],
    logOverride: SAME_IMPORT,
    write: false,
  });
  return `export function newGlue(started, bytesOf) {\n${outputFiles[0].text}return glue;\n}\n`;
}
