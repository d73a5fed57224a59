#!/usr/bin/env node
// Writes dist/. Usage, in a shell that has sourced scripts/env.sh: build.mjs [--quick] [--page]
// --quick skips wasm-opt and the compressed copies, and --page skips the npm packages.
import { compressSite } from "./build/compress.mjs";
import { buildPackages } from "./build/packages.mjs";
import { buildSite } from "./build/site.mjs";
import { reportSizes } from "./build/sizes.mjs";
import { together } from "./build/tools.mjs";
import { PAGE, compileEngine, compilePage } from "./build/wasm.mjs";

const [quick, isPageOnly] = ["--quick", "--page"].map((flag) => process.argv.includes(flag));
const bundles = isPageOnly ? [compilePage] : [compilePage, compileEngine];
await together(...bundles.map((compile) => () => compile(quick)));

const site = await buildSite({ compiled: PAGE, out: "dist" });
// The npm packages are written after this, since they need no compressed copies.
if (!quick) await compressSite("dist");
if (!isPageOnly) await buildPackages(site);
if (!quick) reportSizes(site);
