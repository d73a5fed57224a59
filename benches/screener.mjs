// Opening and ranking a day's market, and the screener's filters in Chromium.
// Usage: screener.mjs [FOLDER], with the folder of a snapshot. Without one, the market is made up.
import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import init, { calculate, importFile, openMarket } from "../dist/engine/index.js";
import { launchChromium } from "../scripts/browsers.mjs";
import { files, onLoopback } from "../scripts/serve.mjs";
import { madeUpMarket } from "./market.mjs";
import { FRAME_MS, longestStall } from "./stalls.mjs";
import { microseconds } from "./support.mjs";

/** @param {string} snapshot @returns {ReturnType<typeof madeUpMarket>} */
function savedMarket(snapshot) {
  const json = (/** @type {string[]} */ ...path) => JSON.parse(readFileSync(join(...path), "utf8"));
  const folder = join(snapshot, json(snapshot, "index.json").folder);
  const bonds = readdirSync(join(folder, "bonds")).map((name) => json(folder, "bonds", name));
  return { bonds, file: readFileSync(join(folder, "market.json.gz")) };
}

const { bonds, file } = process.argv[2] ? savedMarket(process.argv[2]) : madeUpMarket(2_600);
const replies = bonds.map((bond) => Object.values(bond).map((reply) => Buffer.from(JSON.stringify(reply))));

function oneByOne() {
  for (const own of replies) {
    try {
      const found = importFile(own);
      const { settlement = "", horizon, cleanPrice } = found.listings[0];
      calculate({ bond: found.bonds[0], settlement, horizon, quote: { cleanPrice }, position: { quantity: 1000 } });
    } catch {
      // A real day has bonds with no price.
    }
  }
}

function allAtOnce() {
  const day = openMarket(file);
  day.screen({});
  day.free();
}

await init();
const [slow, quick] = [oneByOne, allAtOnce].map((run) => microseconds(1_000, run, 5));
console.log(
  `${bonds.length} bonds opened and ranked: ${quick.toFixed(0)} ms, ` +
    `${(quick / slow).toFixed(2)} of importFile and calculate on each (aim 0.5)`,
);

const server = createServer(files("dist"));
const browser = await launchChromium();
const context = await browser.newContext({ serviceWorkers: "block", viewport: { width: 1280, height: 800 } });
const page = await context.newPage();
await page.goto(`http://127.0.0.1:${await onLoopback(server)}/`);
await page.click("#view-screener");
await page.waitForSelector(".screener .error");
await longestStall(page, "The day, from the file to its rows", file, () => page.waitForSelector(".found td"));

/**
 * The median of 40 presses of these buttons in turn, in milliseconds: until the first rows are laid out, and until
 * all are.
 * @param {string[]} titles
 */
function presses(titles) {
  return page.evaluate(async (titles) => {
    const all = [...document.querySelectorAll("button")];
    const buttons = titles.map((title) => all.find((button) => button.textContent === title));
    const shown = (/** @type {string} */ row) => document.querySelector(`.found tbody tr:${row}`)?.textContent;
    const toFirst = [];
    const toAll = [];
    for (let i = 0; i < 40; i++) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50)));
      const [first, last] = [shown("first-child"), shown("last-child")];
      const start = performance.now();
      buttons[i % buttons.length]?.click();
      // Every effect is a microtask, so all have run once a long chain of later ones has.
      for (let turn = 0; turn < 100; turn++) await undefined;
      if (shown("first-child") === first || !document.body.offsetHeight) throw new Error("The list did not change.");
      toFirst.push(performance.now() - start);
      while (shown("last-child") === last || !document.body.offsetHeight) await new Promise((go) => setTimeout(go));
      toAll.push(performance.now() - start);
    }
    return [toFirst, toAll].map((times) => times.sort((a, b) => a - b)[20]);
  }, titles);
}

await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
const actions = { "A filter": ["Ставка на 3 года и больше", "Сбросить"], "A sort": ["Срок", "Оборот", "Облигация"] };
for (const [what, titles] of Object.entries(actions)) {
  const [first, all] = (await presses(titles)).map((time) => (time / FRAME_MS).toFixed(1));
  console.log(`${what}, CPU ÷4: ${first} frames to the first three rows, and ${all} to all twenty`);
}
await browser.close();
server.close();
