// The running wasm instance. One that has trapped, as when memory runs out, is replaced by a new one.
import { newGlue } from "./glue.js";
import { refusal } from "./json.js";

/** @type {ReturnType<typeof newGlue>} */
export let wasm;
/** @type {import("./packed.js").Names} */
export let packedNames;
/** @type {WebAssembly.Module} */
let compiled;
/** @type {Promise<void> | undefined} */
let starting;

const blankGlue = () =>
  newGlue((exports, module) => {
    compiled = module;
    return exports;
  });

/** @returns {Promise<URL | Uint8Array>} */
async function packagedModule() {
  const url = new URL("./bondcalc_bg.wasm", import.meta.url);
  if (url.protocol !== "file:") return url;
  // Node cannot fetch a file. The name is kept from bundlers, which would try to resolve it for the browser.
  const name = ["node:fs", "promises"].join("/");
  return (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)).readFile(url);
}

/** A failed start may be tried again. @param {import("./bondcalc.js").InitInput} [source] */
export function start(source) {
  const load = async () => {
    const glue = blankGlue();
    await glue.default({ module_or_path: await (source ?? packagedModule()) });
    wasm = glue;
    packedNames = JSON.parse(glue.packed_names());
  };
  return (starting ??= load().catch((error) => {
    starting = undefined;
    throw error;
  }));
}

/** The wasm side throws JSON text. @param {unknown} thrown */
export function asError(thrown) {
  if (typeof thrown !== "string") return thrown;
  const { code, field, message } = JSON.parse(thrown);
  return refusal(code, field, message);
}

/** @template R @param {() => R} run @returns {R} */
export function call(run) {
  if (!wasm) throw refusal("not-ready", "", "Await init() before using the engine.");
  try {
    return run();
  } catch (thrown) {
    if (!(thrown instanceof WebAssembly.RuntimeError || thrown instanceof RangeError)) throw asError(thrown);
    wasm = blankGlue();
    wasm.initSync({ module: compiled });
    const message = "The engine ran out of memory or failed. It has been restarted, so the next call will work.";
    throw Object.assign(refusal("crashed", "", message), { cause: thrown });
  }
}
