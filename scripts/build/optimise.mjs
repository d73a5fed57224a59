// Optimises wasm files in place. Usage: optimise.mjs speed|gzip FILE...
// Binaryen takes three seconds to start, so one process does all the files.
import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";

const { BulkMemory, BulkMemoryOpt, CallIndirectOverlong, Multivalue, MutableGlobals } = binaryen.Features;
const { NontrappingFPToInt, ReferenceTypes, SignExt } = binaryen.Features;
/** What Rust's wasm target uses. */
const FEATURES =
  BulkMemory |
  BulkMemoryOpt |
  CallIndirectOverlong |
  Multivalue |
  MutableGlobals |
  NontrappingFPToInt |
  ReferenceTypes |
  SignExt;

/** These passes merge repeated code, which makes a file shorter but its gzip longer. */
const MERGING = ["merge-similar-functions", "code-folding", "local-cse", "dae-optimizing"];

/** The same as `wasm-opt -O2`. @param {binaryen.Module} wasm */
function forSpeed(wasm) {
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(0);
  wasm.optimize();
}

/** Close to `wasm-opt -Oz`. A second round would gain only 0.1%. @param {binaryen.Module} wasm */
function forGzip(wasm) {
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  // The lowest kilobyte is the far end of the stack, so small offsets can be folded into each load.
  binaryen.setLowMemoryUnused(true);
  for (const pass of MERGING) binaryen.addPassToSkip(pass);
  wasm.optimize();
  // Functions with like names have like code, which compresses best side by side.
  wasm.runPasses(["reorder-functions-by-name", "strip-target-features"]);
}

const [goal, ...files] = process.argv.slice(2);
// Inlining too makes a file shorter but its gzip longer.
binaryen.setOneCallerInlineMaxSize(0);
for (const file of files) {
  const wasm = binaryen.readBinary(readFileSync(file));
  wasm.setFeatures(FEATURES);
  (goal === "speed" ? forSpeed : forGzip)(wasm);
  wasm.runPasses(["strip-debug"]);
  if (!wasm.validate()) throw new Error(`${file} is not valid wasm after optimising.`);
  writeFileSync(file, wasm.emitBinary());
  wasm.dispose();
}
