// Writes the site that `make run` serves: every feature, in one piece and not optimised. Usage: debug.mjs FOLDER
import { install, together } from "./tools.mjs";
import { DEBUG_PAGE, compileDebugPage } from "./wasm.mjs";

try {
  await together(compileDebugPage, () => install("npm"));
  // This module needs the npm packages, which may have arrived only now.
  const { buildSite } = await import("./site.mjs");
  await buildSite({ compiled: DEBUG_PAGE, out: process.argv[2], isDebug: true });
} catch (error) {
  // The command that failed has already said why.
  console.error(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
