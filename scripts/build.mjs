#!/usr/bin/env node
// Writes dist/. Usage: build.mjs [--quick], where --quick skips wasm-opt.
import { mkdirSync, rmSync } from "node:fs";
import { buildPackages } from "./build/packages.mjs";
import { buildSite } from "./build/site.mjs";
import { reportSizes } from "./build/sizes.mjs";
import { compile } from "./build/wasm.mjs";

const quick = process.argv.includes("--quick");
const bundles = [
  compile("engine", { profile: "engine", features: "api", optimise: quick ? "" : "-O2" }),
  compile("first", { profile: "small", features: "page", optimise: quick ? "" : "-Oz" }),
  compile("tools", { profile: "small", features: "tools", optimise: quick ? "" : "-Oz" }),
];
await Promise.all(bundles);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/assets", { recursive: true });
const site = await buildSite();
buildPackages(site);
reportSizes(site);
