// Writes the npm packages: dist/engine and dist/widget.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { restartable } from "./glue.mjs";
import { ENGINE } from "./wasm.mjs";

const version = /^version = "(.*)"/m.exec(readFileSync("Cargo.toml", "utf8"))?.[1];

/**
 * The other docs go with the README, which links to them.
 * @param {string} folder @param {string} entry @param {string} readme @param {Record<string, unknown>} fields
 */
function describe(folder, entry, readme, fields) {
  cpSync("docs", folder, { recursive: true, filter: (path) => !/guide|\.png$/.test(path) });
  cpSync(`docs/${readme}`, `${folder}/README.md`);
  const exports = { ".": { types: `./${entry}.d.ts`, default: `./${entry}.js` }, "./package.json": "./package.json" };
  const manifest = {
    ...fields,
    version,
    license: "MIT",
    type: "module",
    main: `${entry}.js`,
    types: `${entry}.d.ts`,
    exports,
  };
  writeFileSync(`${folder}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
  cpSync("LICENSE", `${folder}/LICENSE`);
}

/** The data types that the Rust side generated, without the glue's private functions. */
function dataTypes() {
  const generated = readFileSync(`${ENGINE}/bondcalc.d.ts`, "utf8");
  const glue = /^export (class|function|type InitInput)\b/m.exec(generated);
  return generated.slice(0, glue?.index).replace(/^\/\* .slint.*\n/gm, "");
}

/** @param {import("./site.mjs").Site} site */
export async function buildPackages(site) {
  const types = dataTypes();
  cpSync("www/engine", "dist/engine", { recursive: true });
  for (const file of ["bondcalc_bg.wasm", "bondcalc.d.ts"]) cpSync(`${ENGINE}/${file}`, `dist/engine/${file}`);
  writeFileSync("dist/engine/glue.js", await restartable(`${ENGINE}/bondcalc.js`));
  writeFileSync("dist/engine/types.d.ts", types);
  const check = ["--allowJs", "--checkJs", "--strict", "--skipLibCheck", "--target", "esnext", "--module", "nodenext"];
  const declare = ["--declaration", "--emitDeclarationOnly", "--outDir", "target/web/types"];
  execFileSync("tsc", ["dist/engine/index.js", ...check, ...declare], { stdio: "inherit" });
  writeFileSync(
    "dist/engine/index.d.ts",
    `export type * from "./types.js";\n${readFileSync("target/web/types/index.d.ts", "utf8")}`,
  );
  describe("dist/engine", "index", "api.md", {
    name: "bondcalc",
    description: "Bond yields by the Moscow Exchange's and KASE's methods",
    sideEffects: false,
  });

  for (const file of site.widget) cpSync(`dist/${file}`, `dist/widget/${file}`);
  cpSync("www/widget.d.ts", "dist/widget/widget.d.ts");
  writeFileSync("dist/widget/types.d.ts", types);
  describe("dist/widget", "widget", "embedding.md", {
    name: "bondcalc-widget",
    description: "The <bond-calculator> element",
  });
}
