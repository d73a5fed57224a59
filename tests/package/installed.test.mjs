// The packages as a user gets them, in a folder outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { build, createServer } from "vite";
import { files } from "../../scripts/serve.mjs";
import { listen, newPage, sees, shows } from "../browser/support.mjs";

const folder = mkdtempSync(join(tmpdir(), "bondcalc-user-"));
after(() => rmSync(folder, { recursive: true }));
// Debian's Cargo cannot check out any git dependency, as its libgit2 does not match it, so rustup's goes first.
const cargo = [join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "bin/cargo")].find(existsSync) ?? "cargo";
const run = (command, words, cwd = folder) => execFileSync(command, words, { cwd, encoding: "utf8", stdio: "pipe" });

function write(all) {
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

const example = (language) =>
  new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(readFileSync("docs/api.md", "utf8"))[1];
write({ "package.json": '{ "type": "module" }', "example.js": example("js") });
const tarballs = ["engine", "widget"].map((name) => run("npm", ["pack", "--silent", resolve("dist", name)]).trim());
run("npm", ["install", "--offline", "--no-audit", ...tarballs.map((name) => `./${name}`)]);

test("the documented example runs in Node", () => {
  assert.equal(run(process.execPath, ["example.js"]), "4.28 15.3365\n");
});

test("the types accept good code and refuse bad", () => {
  write({
    "typed.ts": `${example("js")}
      import type { Bond, Calculation } from "bondcalc";
      import "bondcalc-widget";
      const own: Bond = { face: 1000, redemptions: [{ date: "2030-01-01" }] };
      const typed: Calculation = calculate({ bond: own, settlement: "2026-01-01", quote: { yield: 10 }, horizon: { date: "2027-01-01" } });
      document.createElement("bond-calculator").addEventListener("bondcalc-result", (event) => event.detail.flows[0].date.length + typed.face);
      // @ts-expect-error
      calculate({ bond: { face: "1000" }, settlement: "2026-01-01" });
      // @ts-expect-error
      typed.noSuchMeasure;`,
  });
  run(resolve("node_modules/.bin/tsc"), [
    "typed.ts",
    "--noEmit",
    "--strict",
    "--target",
    "es2022",
    "--module",
    "nodenext",
  ]);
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

test("the Rust engine works from `cargo package` and from a git URL, without Leptos", () => {
  const target = resolve("target/consumer");
  run("cargo", ["package", "--locked", "--allow-dirty", "--no-verify", "--target-dir", target], ".");
  const crate = readdirSync(join(target, "package")).find((name) => name.endsWith(".crate"));
  run("tar", ["xzf", join(target, "package", crate)]);
  const repository = join(folder, "repository");
  for (const name of ["Cargo.toml", "README.md", "src", "benches"])
    cpSync(name, join(repository, name), { recursive: true });
  for (const words of ["init", "add .", "-c user.name=test -c user.email=test@example.invalid commit -m test"])
    run("git", words.split(" "), repository);

  for (const source of [`path = "../${crate.replace(".crate", "")}"`, `git = "${pathToFileURL(repository)}"`]) {
    write({
      "user/Cargo.toml": `[package]\nname = "user"\nversion = "0.0.0"\nedition = "2024"\n[dependencies]\nbondcalc = { ${source} }\n[profile.dev]\ndebug = false\n`,
      "user/src/main.rs": example("rust"),
    });
    cpSync("Cargo.lock", join(folder, "user/Cargo.lock"));
    assert.equal(run(cargo, ["run", "--quiet", "--target-dir", target], join(folder, "user")), "Some(4.28)\n");
    assert.doesNotMatch(run(cargo, ["tree"], join(folder, "user")), /leptos|wasm-bindgen/);
  }
});
