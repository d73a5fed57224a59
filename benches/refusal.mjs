// The cost of refusing JSON that holds no bonds, against that of parsing it.
import assert from "node:assert/strict";
import init, { importFile } from "../dist/engine/index.js";
import { microseconds } from "./support.mjs";

await init();

/** Each makes about `count` × 70 bytes. @type {Record<string, (count: number) => unknown>} */
const SHAPES = {
  "a list of records": (count) => Array.from({ length: count }, (_, i) => record(i)),
  "records under a key": (count) => ({ users: Array.from({ length: count }, (_, i) => record(i)) }),
  "a key for each record": (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`k${i}`, [i, record(i).tags, "x".repeat(38)]])),
};

/** @param {number} id */
function record(id) {
  return { id, name: `user ${id}`, tags: ["a", "b"], score: id / 8 };
}

for (const [name, make] of Object.entries(SHAPES)) {
  for (const count of [100_000, 550_000]) {
    const text = JSON.stringify(make(count));
    const file = Buffer.from(text);
    const refusing = microseconds(1, () => assert.throws(() => importFile(file), { code: "no-data" }), 3);
    const parsing = microseconds(1, () => JSON.parse(text), 3);
    console.log(`${name}, ${(file.length / 1e6).toFixed(0)} MB: ${(refusing / parsing).toFixed(1)}× JSON.parse`);
  }
}
