#!/usr/bin/env node
// Fails if a line of source is over 120 columns. The formatters leave comments, strings and macros as they find them.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

const MOST_COLUMNS = 120;
const FOLDERS = ["src", "www", "scripts", "benches", "fuzz/targets", "tools/bindgen/src"];
const SOURCE = /\.(rs|m?js|ts|css|sh|py)$/;

const inFolder = (/** @type {string} */ folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));

for (const file of ["build.rs", ...FOLDERS.flatMap(inFolder)].filter((name) => SOURCE.test(name))) {
  for (const [index, line] of readFileSync(file, "utf8").split("\n").entries()) {
    const columns = [...line].length;
    if (columns <= MOST_COLUMNS) continue;
    console.error(`${file}:${index + 1}: ${columns} columns, where ${MOST_COLUMNS} is the most`);
    process.exitCode = 1;
  }
}
