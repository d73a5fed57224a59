// The page's pieces, and the splitter's script that loads them.
import { readFileSync, readdirSync } from "node:fs";
import { PAGE } from "./wasm.mjs";

const FETCH = /fetch\(new URL\("\.\/(\w+)\.wasm", import\.meta\.url\)\)/g;
const INSTANTIATE = "WebAssembly.instantiateStreaming(src, imports)";

/** Each piece's bytes, by name. @param {string} folder */
export function readPieces(folder) {
  const names = readdirSync(folder).flatMap((file) => /^(\w+)\.wasm$/.exec(file)?.[1] ?? []);
  return new Map(names.map((name) => [name, readFileSync(`${folder}/${name}.wasm`)]));
}

/**
 * The splitter's script, made to take the pieces from `bytesOf`, which gives up on a stalled download.
 * @param {string} script
 */
export function fromSource(script) {
  const changed = script
    .replace(FETCH, 'bytesOf("$1")')
    .replaceAll(INSTANTIATE, "WebAssembly.instantiate(await src, imports)");
  if (changed === script || /fetch\(|Streaming/.test(changed))
    throw new Error("The splitter's script has changed its form.");
  return changed;
}

/**
 * A piece, with the chunks that it shares with others. The splitter's script names each chunk's users.
 * @param {string} piece
 */
export function withChunks(piece) {
  const script = readFileSync(`${PAGE}/__wasm_split.js`, "utf8");
  const chunks = [...script.matchAll(/\/\* ([\w, ]+) \*\/[^"]*"\.\/(\w+)\.wasm"/g)];
  if (!chunks.length) throw new Error("The splitter's script names no chunks.");
  return [
    `split_${piece}`,
    ...chunks.filter(([, users]) => users.split(", ").includes(piece)).map(([, , chunk]) => chunk),
  ];
}
