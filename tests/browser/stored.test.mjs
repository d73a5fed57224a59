// Opens what earlier releases stored, in the page and in the engine, and checks what it must still show.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import init, { calculate, calculateHoldings, importFile } from "../../dist/engine/index.js";
import { lookUp } from "./iss.mjs";
import { fill, hostWithSnapshot, openPage, pageWith, pick, press, screen, sees, shows, site, tab } from "./support.mjs";

/** Each holds a manifest.json of what one release stored, and the files that it names. Never edit a sample. */
const folders =
  process.env.STORED?.split(delimiter) ?? readdirSync("tests/stored").map((name) => `tests/stored/${name}`);
await init();

/** The page in a browser whose storage holds these records. */
function withRecords(t, records, now) {
  const store = (all) => all.forEach(({ key, value }) => localStorage.setItem(key, value));
  return openPage(t, { now, before: (page) => page.addInitScript(store, records) });
}

async function checkSavedBonds(t, { saved, now }) {
  const page = await withRecords(t, saved, now);
  for (const record of saved) {
    await screen(page, "saved");
    await press(page, record.label);
    await shows(page, { yield: record.yield });
  }
}

async function checkHoldingsScreen(page, { names, shows: figures, tax = [] }) {
  for (const name of names) await sees(page.locator(".holdings"), name);
  await shows(page, figures);
  await tab(page, "taxes");
  for (const sum of tax) await sees(page.locator(".holdings table"), sum);
}

async function checkStoredHoldings(t, { storage, now }) {
  const page = await withRecords(t, storage.records, now);
  await screen(page, "saved");
  await checkHoldingsScreen(page, storage);
}

async function checkCalculationsFile(t, bytes, { request, yields, names }) {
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
}

/** A copy of everything restores the screen that its release showed, with its tax rules and rates. */
async function checkHoldingsFile(t, bytes, { holdings, paid, netProfit }, { storage, now }) {
  const request = importFile(bytes).holdings;
  const { earnings } = calculateHoldings(request).totals[0];
  assert.deepEqual([request.holdings.length, earnings.paid, earnings.netProfit], [holdings, paid, netProfit]);

  const page = await openPage(t, { now });
  await screen(page, "saved");
  await pick(page, bytes, "file-saved");
  await press(page.locator("#intake"), "Добавить в мои облигации");
  await checkHoldingsScreen(page, storage);
}

/** Every trade is read, and each is known to the holdings that it was exported from. */
async function checkTradesFile(t, bytes, { trades }, { storage, now }) {
  assert.equal(importFile(bytes).trades.length, trades);
  const page = await withRecords(t, storage.records, now);
  await screen(page, "saved");
  await pick(page, bytes, "file-saved");
  await sees(page, `Сделок: ${trades}, из них новых: 0`);
}

function checkFor(entry) {
  if (entry.holdings) return checkHoldingsFile;
  return entry.trades ? checkTradesFile : checkCalculationsFile;
}

async function checkSnapshotFile(t, folder, { snapshot, now }) {
  const page = await openPage(t, { now });
  await pick(page, readFileSync(join(folder, snapshot.file)));
  await sees(page, "Открыт снимок биржи");
  await lookUp(page, snapshot.search);
  await shows(page, snapshot.shows);
}

async function checkSnapshotFolder(t, folder, { snapshot, now }) {
  const url = await hostWithSnapshot(folder, pageWith({ snapshot: "snapshot/", iss: "off" }));
  const page = await openPage(t, { url, now });
  await lookUp(page, snapshot.search);
  await shows(page, snapshot.shows);
}

for (const folder of folders) {
  const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
  const { links, saved, storage, files, snapshot, now } = manifest;
  for (const link of links) {
    test(`${folder}: the link ${link.id}`, async (t) =>
      shows(await openPage(t, { url: `${site}#${link.fragment}`, now }), link.shows));
  }
  if (saved) test(`${folder}: the saved bonds`, (t) => checkSavedBonds(t, manifest));
  if (storage) test(`${folder}: the holdings`, (t) => checkStoredHoldings(t, manifest));
  for (const entry of files) {
    test(`${folder}: the file ${entry.file}`, (t) =>
      checkFor(entry)(t, readFileSync(join(folder, entry.file)), entry, manifest));
  }
  if (snapshot) {
    test(`${folder}: the snapshot's file`, (t) => checkSnapshotFile(t, folder, manifest));
    test(`${folder}: the snapshot's folder`, (t) => checkSnapshotFolder(t, folder, manifest));
  }
}
