// The compressed copies that a host serves in place of the site's files.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { brotliDecompressSync, gunzipSync } from "node:zlib";

test("each file of the site has a Brotli and a gzip copy that unpack to it", () => {
  const names = [...readdirSync("dist"), ...readdirSync("dist/assets").map((name) => `assets/${name}`)];
  const files = names.filter((name) => /\.(html|js|css|wasm)$/.test(name));
  assert.ok(files.includes("index.html") && files.some((name) => name.endsWith(".wasm")));
  for (const name of files) {
    const plain = readFileSync(`dist/${name}`);
    assert.ok(plain.equals(brotliDecompressSync(readFileSync(`dist/${name}.br`))), name);
    assert.ok(plain.equals(gunzipSync(readFileSync(`dist/${name}.gz`))), name);
  }
});

test("the npm packages hold no such copies", () => {
  for (const folder of ["dist/engine", "dist/widget"])
    assert.deepEqual(
      readdirSync(folder, { recursive: true }).filter((name) => /\.(br|gz)$/.test(name)),
      [],
    );
});
