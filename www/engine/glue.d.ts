/** Written by the build: wasm-bindgen's script, anew on each call. */
export function newGlue(
  started: (exports: object, module: WebAssembly.Module) => object,
): typeof import("./bondcalc.js");
