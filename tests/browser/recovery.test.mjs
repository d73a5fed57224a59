// A panic, and running out of memory with each wasm instance held to 16 MB.
import assert from "node:assert/strict";
import { test } from "node:test";
import { plusDays } from "../support.mjs";

process.env.CHROMIUM_FLAG = "--js-flags=--wasm-max-mem-pages=256";
const { eventually, field, listen, measure, newPage, openPage, pick, screen, sees, shows, site, tab, type } =
  await import("./support.mjs");

const days = Array.from({ length: 360 }, (_, i) => plusDays("2020-01-01", i));
const LARGE = `Date;Bond;Price\n${days.map((day) => days.map((_, bond) => `${day};B${bond};900\n`).join("")).join("")}`;

test("the page says what happened, keeps its inputs and goes on, time after time", async (t) => {
  const page = await openPage(t);
  for (const price of ["61", "62"]) {
    await type(page, "cleanPrice", price);
    await pick(page, LARGE);
    await sees(page, "перезапущен с вашими данными");
    await shows(page, { cleanPrice: `${price},0000` });
    await page.getByRole("button", { name: "Закрыть" }).click();
  }
  await type(page, "cleanPrice", "54,199");
  await shows(page, { effectiveYield: "15,3365" });
  await page.waitForURL(/quote=54,199/);
});

test("a panic is recovered from in the same way", async (t) => {
  const page = await openPage(t);
  const said = [];
  page.on("console", (message) => said.push(message.text()));
  await type(page, "cleanPrice", "61");
  await page.waitForURL(/quote=61/);
  // Leptos panics if the browser refuses to make an element.
  await page.evaluate(() => {
    document.createElement = () => {
      delete document.createElement;
      throw new Error("refused");
    };
  });
  await tab(page, "position");
  await sees(page, "перезапущен с вашими данными");
  assert.match(said.join(), /panicked at/);
  await shows(page, { cleanPrice: "61,0000" });
  await type(page, "cleanPrice", "54,199");
  await shows(page, { yield: "15,34" });
});

test("an index's file that is too large is not read again on the restart", async (t) => {
  const page = await openPage(t);
  await screen(page, "index");
  await measure(page, "rgbi.price").waitFor();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "rows", mimeType: "text/csv", buffer: Buffer.from(LARGE) });
  await sees(page, "перезапущен с вашими данными");
  await sees(page, "Откройте файл");
});

test("every widget of a page starts again with its own inputs, and tells its host", async (t) => {
  const body = `<script type="module" src="${site}widget.js"></script><bond-calculator></bond-calculator><bond-calculator price="70"></bond-calculator>`;
  const page = await newPage(t);
  await page.goto(await listen((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(body)));
  await page.evaluate(() =>
    addEventListener("bondcalc-error", ({ detail, target }) =>
      (window.errors ??= []).push([detail.code, target.result]),
    ),
  );
  const [first, second] = await page.locator("bond-calculator").all();
  await field(first, "cleanPrice").fill("61");
  await pick(first, LARGE);
  await sees(second, "перезапущен с вашими данными");
  await shows(first, { cleanPrice: "61,0000" });
  await shows(second, { cleanPrice: "70,0000" });
  assert.deepEqual(await page.evaluate(() => window.errors), [
    ["crashed", null],
    ["crashed", null],
  ]);
  await second.evaluate((widget) => void (widget.price = 71));
  await eventually(async () => assert.equal(await second.evaluate((widget) => widget.result.cleanPrice), 71));
});
