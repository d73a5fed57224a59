#!/usr/bin/env node
// Shows where a wasm file's bytes go, by module or by function. Usage: weigh.mjs FILE.wasm [DEPTH]
// The file must still have its names: take the one in target/web/page.linked/ or target/web/engine.linked/.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const [file, depth = "2"] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "weigh-"));
execFileSync("wasm-bindgen", [file, "--target", "web", "--out-dir", folder, "--out-name", "named"]);
const bytes = readFileSync(join(folder, "named_bg.wasm"));
rmSync(folder, { recursive: true });

let at = 8;
function integer() {
  let value = 0;
  for (let shift = 0; ; shift += 7) {
    value += (bytes[at] & 127) * 2 ** shift;
    if (bytes[at++] < 128) return value;
  }
}
const sized = (length = integer()) => bytes.subarray(at, (at += length));

/** @type {Buffer[]} */
const bodies = [];
/** @type {Map<number, string>} */
const names = new Map();
/** @type {Map<string, Buffer[]>} */
const groups = new Map();
while (at < bytes.length) {
  const section = bytes[at++];
  const length = integer();
  const end = at + length;
  if (section === 10) for (let n = integer(); n > 0; n--) bodies.push(sized());
  if (section === 11) groups.set("(data)", [bytes.subarray(at, end)]);
  if (section === 0 && sized().toString() === "name") {
    while (bytes[at++] !== 1) sized();
    integer();
    for (let n = integer(); n > 0; n--) names.set(integer(), sized().toString());
  }
  at = end;
}

const imported = WebAssembly.Module.imports(new WebAssembly.Module(bytes)).filter(
  ({ kind }) => kind === "function",
).length;
bodies.forEach((body, i) => {
  const name = (names.get(imported + i) ?? "?").replace(/\[\w+\]|^[<&]+/g, "");
  const group = name.split(/[< >]/)[0].split("::").slice(0, Number(depth)).join("::");
  groups.set(group, [...(groups.get(group) ?? []), body]);
});
const rows = [...groups].map(([group, parts]) => ({
  group,
  count: parts.length,
  packed: gzipSync(Buffer.concat(parts)).length,
}));
for (const { group, count, packed } of rows.sort((a, b) => b.packed - a.packed).slice(0, 45)) {
  console.log(`${(packed / 1000).toFixed(1).padStart(6)} KB gzipped  ${String(count).padStart(4)} functions  ${group}`);
}
