import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "fuzz", "tools"] },
  js.configs.recommended,
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  { files: ["www/sw.js"], languageOptions: { globals: { RELEASE: "readonly" } } },
  { files: ["scripts/**", "benches/**", "tests/**"], languageOptions: { globals: globals.node } },
  // These also hold functions that run inside the page.
  {
    files: ["tests/browser/**", "tests/package/**", "tests/run.test.mjs", "benches/{page,screener,stalls}.mjs"],
    languageOptions: { globals: globals.browser },
  },
];
