// The calculator is downloaded once, and its other pieces on demand.
import assert from "node:assert/strict";
import { test } from "node:test";
import { SCHEDULE, field, measure, newPage, openPage, pick, press, sees, shows, site, tab, type } from "./support.mjs";

const PIECES = /assets\/(split|chunk)_/;

test("the first result needs only the main piece, and a later one remounts nothing", async (t) => {
  const requests = [];
  const page = await openPage(t, { before: (page) => page.on("request", (request) => requests.push(request.url())) });
  await shows(page, { accrued: "4,28" });
  const pieces = () => requests.flatMap((url) => /assets.(\w+)-\w+\.wasm/.exec(url)?.[1] ?? []);
  assert.deepEqual(pieces(), ["main"]);
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(PIECES, (route) => held.then(() => route.continue()));
  const input = await field(page, "cleanPrice").elementHandle();
  await tab(page, "position");
  await type(page, "cleanPrice", "54,1");
  release();
  await measure(page, "position.profit").waitFor();
  await page.keyboard.type("99");
  await shows(page, { "position.cleanAmount": "5 419,90" });
  assert.equal(await input.evaluate((element) => element === document.activeElement), true);
  assert.equal(new Set(pieces()).size, pieces().length);
});

test("ISS's JSON is read without the other readers, which a table then fetches", async (t) => {
  const requests = [];
  const page = await openPage(t, { before: (page) => page.on("request", (request) => requests.push(request.url())) });
  const hasReaders = () => requests.some((url) => url.includes("split_files"));
  const block = (columns, row) => ({ columns: ["secid", ...columns], data: [["X", ...row]] });
  const coupons = block(["startdate", "coupondate", "facevalue", "value"], ["2026-06-25", "2027-06-25", 1000, 120]);
  await pick(page, JSON.stringify({ coupons, amortizations: block(["amortdate", "value"], ["2027-06-25", 1000]) }));
  await press(page, "Использовать");
  await type(page, "cleanPrice", "100");
  await shows(page, { yield: "12,00" });
  assert.equal(hasReaders(), false);
  await pick(page, SCHEDULE);
  await sees(page, "Купонов: 1, погашений: 1");
  assert.equal(hasReaders(), true);
});

test("a start that fails can be tried again", async (t) => {
  const page = await newPage(t);
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto(site);
  await sees(page, "Калькулятор не запустился");
  await page.unroute("**/*.wasm");
  await press(page, "Повторить");
  await shows(page, { accrued: "4,28" });
});

test("a tab that fails to load can be tried again", async (t) => {
  const page = await openPage(t, { before: (page) => page.route(PIECES, (route) => route.abort()) });
  await tab(page, "position");
  await sees(page, "Не удалось загрузить эту часть");
  await shows(page, { accrued: "4,28" });
  await page.unroute(PIECES);
  await press(page, "Повторить");
  await page.locator('[name="position.quantity"]').fill("100");
  await shows(page, { "position.totalCost": "54 628,00" });
});

test("a piece that stalls is given up, and the file picked meanwhile is read on the next try", async (t) => {
  const page = await openPage(t, { before: (page) => page.clock.install() });
  await page.route(PIECES, () => {}, { times: 1 });
  await Promise.all([page.waitForRequest(PIECES), pick(page, SCHEDULE)]);
  await page.clock.fastForward(15_000);
  await sees(page, "Не удалось загрузить эту часть");
  await press(page, "Повторить");
  await sees(page, "Купонов: 1, погашений: 1");
});

test("a file dropped before the calculator starts is read once it has", async (t) => {
  const page = await newPage(t);
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/main-*.wasm", (route) => held.then(() => route.continue()));
  await page.goto(site, { waitUntil: "domcontentloaded" });
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "schedule.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, SCHEDULE);
  release();
  await sees(page, "Купонов: 1, погашений: 1");
});
