#!/usr/bin/env node
// Writes dist/. Usage: build.mjs [--quick] [--page], where --quick skips wasm-opt and --page skips the npm packages.
import { mkdirSync, rmSync } from "node:fs";
import { buildPackages } from "./build/packages.mjs";
import { buildSite } from "./build/site.mjs";
import { reportSizes } from "./build/sizes.mjs";
import { compileEngine, compilePage } from "./build/wasm.mjs";

const [quick, isPageOnly] = ["--quick", "--page"].map((flag) => process.argv.includes(flag));
await Promise.all([compilePage(quick), isPageOnly || compileEngine(quick)]);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/assets", { recursive: true });
const site = await buildSite();
if (!isPageOnly) await buildPackages(site);
if (!quick) reportSizes(site);
