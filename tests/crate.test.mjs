// The Rust crate as a user gets it, in a folder outside the checkout.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { example, userFolder } from "./user.mjs";

// Debian's Cargo cannot check out any git dependency, as its libgit2 does not match it, so rustup's goes first.
const cargo = [join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "bin/cargo")].find(existsSync) ?? "cargo";

test("the Rust engine works from `cargo package` and from a git URL, without Leptos", (t) => {
  const { folder, run, write } = userFolder(t);
  // The project's own tests have compiled the same dependencies into this folder.
  const target = resolve("target");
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
