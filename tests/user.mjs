// What a user of the packages has: a folder outside the checkout, and the examples of the docs.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratch } from "./support.mjs";

/** A new folder, with the means to run a command there and to write files by their paths. */
export function userFolder(t) {
  const folder = scratch(t);
  const run = (command, words, cwd = folder) => execFileSync(command, words, { cwd, encoding: "utf8", stdio: "pipe" });
  function write(all) {
    for (const [name, text] of Object.entries(all)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
  }
  return { folder, run, write };
}

/** A doc's first block of code in this language. */
export const example = (language, doc = "api") =>
  new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(readFileSync(`docs/${doc}.md`, "utf8"))[1];
