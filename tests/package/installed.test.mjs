// The packages as a user gets them, in a folder outside the checkout.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import * as esbuild from "esbuild";
import { build, createServer } from "vite";
import { files } from "../../scripts/serve.mjs";
import { listen, newPage, sees, shows } from "../browser/support.mjs";
import { example, userFolder } from "../user.mjs";

const { folder, run, write } = userFolder({ after });
write({ "package.json": '{ "type": "module" }', "example.js": example("js") });
const tarballs = ["engine", "widget"].map((name) => run("npm", ["pack", "--silent", resolve("dist", name)]).trim());
run("npm", ["install", "--offline", "--no-audit", ...tarballs.map((name) => `./${name}`)]);

const typeCheck = (...words) =>
  run(resolve("node_modules/.bin/tsc"), [
    ...words,
    "--noEmit",
    "--strict",
    "--target",
    "es2022",
    "--module",
    "nodenext",
  ]);

test("the widget can be imported on a server", () => {
  assert.equal(
    run(process.execPath, ["--input-type=module", "-e", 'import "bondcalc-widget"; console.log("imported")']),
    "imported\n",
  );
});

test("every page that a package's docs link to is in the package", () => {
  for (const root of ["bondcalc", "bondcalc-widget"].map((name) => join(folder, "node_modules", name))) {
    const docs = readdirSync(root).filter((name) => name.endsWith(".md"));
    const links = docs.flatMap((name) => [
      ...readFileSync(join(root, name), "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ]);
    assert.ok(links.length > 0);
    assert.deepEqual(
      links.map(([, path]) => path).filter((path) => !existsSync(join(root, path))),
      [],
    );
  }
});

test("the documented example runs in Node", () => {
  assert.equal(run(process.execPath, ["example.js"]), "4.28 15.3365\n");
});

for (const doc of ["holdings", "screener", "selling", "reports", "floaters", "files", "formulas"]) {
  test(`the example of docs/${doc}.md prints what its comment says`, () => {
    const code = example("js", doc);
    write({ [`${doc}.js`]: code });
    assert.equal(run(process.execPath, [`${doc}.js`]).trim(), /\); \/\/ (.+)/.exec(code)[1]);
  });
}

test("the types accept good code and refuse bad", () => {
  write({
    "typed.ts": `${example("js")}
      import type { Bond, Calculation } from "bondcalc";
      import "bondcalc-widget";
      const own: Bond = { face: 1000, redemptions: [{ date: "2030-01-01" }] };
      const typed: Calculation = calculate({ bond: own, settlement: "2026-01-01", quote: { yield: 10 }, horizon: { date: "2027-01-01" } });
      document.createElement("bond-calculator").addEventListener("bondcalc-result", (event) => event.detail.flows[0].date.length + typed.face);
      import { exportFile } from "bondcalc";
      import type { Bond as WidgetsBond, Calculation as WidgetsResult } from "bondcalc-widget";
      const shared: WidgetsBond = own;
      new Blob([exportFile({ bond: { ...shared, name: null }, settlement, quote: { yield: 10 }, horizon: null }, "csv")]);
      document.addEventListener("bondcalc-result", (event): WidgetsResult => event.detail);
      // @ts-expect-error
      calculate({ bond: null, settlement });
      // @ts-expect-error
      calculate({ bond: { face: "1000" }, settlement: "2026-01-01" });
      // @ts-expect-error
      typed.noSuchMeasure;`,
  });
  typeCheck("typed.ts");
});

test("the engine and the widget work in a browser: plain, built by Vite, and served by Vite", async (t) => {
  const page = (imports) =>
    `<!doctype html><meta http-equiv="content-security-policy" content="connect-src 'self'">${imports}<script type="module" src="./main.js"></script><bond-calculator></bond-calculator>`;
  const map = {
    imports: {
      bondcalc: "./node_modules/bondcalc/index.js",
      "bondcalc-widget": "./node_modules/bondcalc-widget/widget.js",
    },
  };
  write({
    "main.js": `import "bondcalc-widget";\n${example("js").replace("console.log", "document.body.append")}`,
    "index.html": page(""),
    "plain.html": page(`<script type="importmap">${JSON.stringify(map)}</script>`),
  });
  const settings = { root: folder, logLevel: "warn", configFile: false };
  await build(settings);
  const dev = await createServer({ ...settings, server: { middlewareMode: true, ws: false, hmr: false } });
  t.after(() => dev.close());
  const origin = await listen(files(folder));
  for (const url of [
    `${origin}/plain.html`,
    await listen(files(join(folder, "dist"))),
    await listen(dev.middlewares),
  ]) {
    const tab = await newPage(t, { now: "2026-06-25T09:00:00Z" });
    // Vite's own client wants a socket, which this server does not offer.
    await tab.route("**/@vite/client", (route) =>
      route.fulfill({ contentType: "text/javascript", body: "export const injectQuery = (url) => url;" }),
    );
    await tab.goto(url);
    await sees(tab, "15.3365");
    await tab.locator("#tab-position").click();
    await shows(tab, { "position.accrued": "42,80" });
  }
});

test("the documented React component passes an object before the element is defined, and has types", async (t) => {
  for (const name of ["react", "react-dom", "scheduler", "csstype", "@types/react", "@types/react-dom"])
    cpSync(join("node_modules", name), join(folder, "react/node_modules", name), { recursive: true });
  cpSync(join(folder, "node_modules/bondcalc-widget"), join(folder, "react/node_modules/bondcalc-widget"), {
    recursive: true,
  });
  write({
    "react/package.json": '{ "type": "module" }',
    "react/calculator.tsx": example("tsx", "embedding"),
    "react/main.tsx": `import { createRoot } from "react-dom/client";
      import { Calculator } from "./calculator.js";
      const root = createRoot(document.querySelector("main")!);
      const show = (amount: number) => root.render(<Calculator bond={{ face: 1000, coupons: [{ start: "2026-06-25", end: "2027-06-25", amount }], redemptions: [{ date: "2027-06-25" }] }} />);
      show(72.5);
      Object.assign(window, { show });`,
    "react/index.html": '<!doctype html><main></main><script type="module" src="./main.tsx"></script>',
  });
  typeCheck("react/main.tsx", "--jsx", "react-jsx");
  await build({ root: join(folder, "react"), logLevel: "warn", configFile: false });
  const tab = await newPage(t, { now: "2026-06-25T09:00:00Z" });
  await tab.goto(await listen(files(join(folder, "react/dist"))));
  await shows(tab, { yield: "10,00" });
  await tab.evaluate(() => window.show(170));
  await shows(tab, { yield: "20,00" });
});

test("bundled by esbuild, the widget is told where its wasm is, by the documented steps", async (t) => {
  write({
    "own.js": example("js", "embedding"),
    "public/index.html": '<!doctype html><script src="own.js"></script><bond-calculator></bond-calculator>',
  });
  run("sh", ["-c", example("sh", "embedding")]);
  await esbuild.build({
    absWorkingDir: folder,
    entryPoints: ["own.js"],
    bundle: true,
    outdir: "public",
    logLevel: "error",
  });
  const tab = await newPage(t, { now: "2026-06-25T09:00:00Z" });
  await tab.goto(await listen(files(join(folder, "public"))));
  await tab.locator("#tab-position").click();
  await shows(tab, { "position.accrued": "42,80" });
});
