// Opens what an earlier release stored, in the page and in the engine, and checks what it must still show.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import init, { calculate, importFile } from "../../dist/engine/index.js";
import { fill, openPage, pick, press, screen, sees, shows, site } from "./support.mjs";

/** It holds a manifest.json of links, saved records and files, and those files. Never edit a sample. */
const folder = process.env.STORED ?? "tests/stored/v1";
const { links, saved, files } = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
await init();

for (const link of links) {
  test(`the link ${link.id}`, async (t) => shows(await openPage(t, { url: `${site}#${link.fragment}` }), link.shows));
}

test("the saved bonds", async (t) => {
  const store = (records) => records.forEach(({ key, value }) => localStorage.setItem(key, value));
  const page = await openPage(t, { before: (page) => page.addInitScript(store, saved) });
  for (const record of saved) {
    await screen(page, "saved");
    await press(page, record.label);
    await shows(page, { yield: record.yield });
  }
});

for (const { file, request, yields, names } of files) {
  test(`the file ${file}`, async (t) => {
    const bytes = readFileSync(join(folder, file));
    const read = importFile(bytes);
    assert.deepEqual(
      read.bonds.map((bond) => bond.name),
      names,
    );
    const requests = request ? read.bonds.map((bond) => ({ ...request, bond })) : read.requests;
    assert.deepEqual(
      requests.map((one) => calculate(one).yield.toFixed(5)),
      yields.map((one) => one.toFixed(5)),
    );

    const page = await openPage(t);
    await pick(page, bytes);
    await press(page, "Использовать");
    await sees(page.locator(".name"), names[0]);
    if (request)
      await fill(page, { cleanPrice: String(request.quote.cleanPrice), horizon: request.horizon ?? "maturity" });
    await shows(page, { yield: yields[0].toFixed(2).replace(".", ",") });
  });
}
