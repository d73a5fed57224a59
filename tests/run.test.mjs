// What `make run` serves: the debug site, a snapshot beside it, and never the code from before an edit.
import assert from "node:assert/strict";
import { cpSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DEBUG_SITE, debugSite, upToDate } from "../scripts/run.mjs";
import { lookUp } from "./browser/iss.mjs";
import { eventually, listen, openPage, pick, press, screen, sees, shows, tab, type } from "./browser/support.mjs";
import { takeSnapshot, wholeMarket } from "./market.mjs";
import { scratch } from "./support.mjs";

const serve = (what) => listen(debugSite({ site: DEBUG_SITE, snapshot: "missing", ready: async () => {}, ...what }));

test("the debug site calculates, reads a file, keeps holdings, and has the widget and the offline file", async (t) => {
  const url = await serve();
  const page = await openPage(t, { url });
  await type(page, "cleanPrice", "54,199");
  await shows(page, { effectiveYield: "15,3365" });
  await tab(page, "position");
  await shows(page, { "position.accrued": "42,80" });
  await screen(page, "saved");
  await pick(
    page,
    "Дата расчётов;Бумага;Операция;Количество;Цена, %\n03.06.2026;ОФЗ 26238;Покупка;10;60",
    "file-saved",
  );
  await press(page.locator("#intake"), "Добавить в мои облигации");
  await shows(page, { "holdings.paid": "6 000,00" });
  for (const name of ["example.html", "bondcalc.html"]) await openPage(t, { url: `${url}/${name}` });
});

test("a snapshot is used as soon as its folder exists", async (t) => {
  const folder = scratch(t);
  const url = await serve({ snapshot: join(folder, "snapshot") });
  assert.match(await (await fetch(url)).text(), /name="bondcalc-snapshot" content=""/);

  await takeSnapshot(await listen(wholeMarket(3).answer), folder);
  const page = await openPage(t, { url });
  await lookUp(page, "RU000B000002");
  await sees(page.locator(".answer"), "из снимка биржи");
});

test("an edit is built even if its file keeps its time, and a failed build serves nothing", async (t) => {
  const folder = scratch(t);
  const source = join(folder, "source.txt");
  const built = [];
  const ready = upToDate([source], async () => {
    const text = readFileSync(source, "utf8");
    built.push(text);
    if (text === "bad") throw new Error("It does not compile.");
    writeFileSync(join(folder, "index.html"), text);
  });
  const url = await serve({ site: folder, ready });
  writeFileSync(source, "one");
  const { atime, mtime } = statSync(source);
  async function servedAfter(text) {
    writeFileSync(source, text);
    utimesSync(source, atime, mtime);
    const reply = await fetch(url);
    return reply.ok ? reply.text() : reply.status;
  }

  const served = [];
  for (const text of ["one", "one", "two", "bad", "two"]) served.push(await servedAfter(text));
  assert.deepEqual(served, ["one", "one", "two", 500, "two"]);
  assert.deepEqual(built, ["one", "two", "bad", "two"]);
});

test("the service worker does not keep an edit from the page", async (t) => {
  const site = scratch(t);
  cpSync(DEBUG_SITE, site, { recursive: true });
  const page = await openPage(t, { url: await serve({ site }), serviceWorkers: "allow" });
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.reload();
  assert.ok(await page.evaluate(() => Boolean(navigator.serviceWorker.controller)));

  const script = join(site, "page-debug.js");
  writeFileSync(script, `${readFileSync(script, "utf8")};globalThis.isEdited = true;`);
  await page.reload();
  await eventually(async () => assert.ok(await page.evaluate(() => globalThis.isEdited)));
});
