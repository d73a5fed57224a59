// Links, saved bonds, the offline file and the installed app.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { files } from "../../scripts/serve.mjs";
import { scratch } from "../support.mjs";
import {
  SCHEDULE,
  downloaded,
  eventually,
  field,
  fill,
  listen,
  measure,
  openEditor,
  openPage,
  pick,
  press,
  screen,
  section,
  sees,
  shows,
  site,
  tab,
  type,
} from "./support.mjs";

function sealed(body) {
  const hash = Buffer.from(decodeURIComponent(body)).reduce(
    (hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0,
    0x811c9dc5,
  );
  return `${body}&sum=${hash.toString(16).padStart(8, "0")}`;
}

// Version 1 wrote these. They must open in every later release: never edit them.
const V1_PLAIN =
  "v=1&coupon=7,1&couponBy=rate&face=1000&maturity=15.05.2041&period=182&quote=54,199&quoteBy=cleanPrice&settlement=25.06.2026&sum=2b56873a";
const V1_TABLE =
  "v=1&face=1000&horizon=offer&kind=fixed&name=%D0%A1%D0%B2%D0%BE%D1%8F&quote=100&quoteBy=cleanPrice&settlement=25.06.2026&table=1&t.coupons=25.06.2026;25.06.2027;150;/25.06.2027;25.06.2028;;10&t.offers=25.06.2027;put;101&t.redemptions=25.06.2028;1000&sum=1ec4c5d2";

async function inputs(page) {
  await field(page, "coupons[2].rate").waitFor();
  return page
    .locator("#calculator :is(input, select)")
    .evaluateAll((all) => all.map((input) => [input.name, input.value]));
}

test("a link and a reload restore every input, bad ones too", async (t) => {
  const page = await openEditor(t);
  await press(page, "Примеры");
  await press(page, "С офертой");
  await press(page, "График, амортизация");
  await type(page, "cleanPrice", "97,50 %");
  await type(page, "coupons[2].rate", "а&б/в;#");
  await page.waitForURL(/%3B%23/);
  const [before, url] = [await inputs(page), page.url()];
  assert.equal(new URL(url).search, "");
  assert.deepEqual(await inputs(await openPage(t, { url, now: "2027-01-01T00:00:00Z" })), before);
  await page.reload();
  await page.locator(".problem").waitFor();
  assert.deepEqual(await inputs(page), before);
});

test("links and saved bonds of version 1 open", async (t) => {
  await shows(await openPage(t, { url: `${site}#${V1_PLAIN}` }), { effectiveYield: "15,3365" });
  const page = await openPage(t, {
    before: (page) => page.addInitScript((link) => localStorage.setItem("bondcalc:bond:1-a", link), V1_TABLE),
  });
  await screen(page, "saved");
  await press(page, "Своя");
  await shows(page, { yield: "16,00" });
});

test("a damaged or newer link is refused, and loses nothing", async (t) => {
  await sees(await openPage(t, { url: `${site}#${V1_PLAIN.slice(0, -20)}` }), "Ссылка повреждена");
  const page = await openPage(t);
  await type(page, "cleanPrice", "61");
  for (const [link, message] of [
    [sealed("v=2&face=1"), "более новый"],
    ["x".repeat(1_000_001), "не больше 1 000 000"],
  ]) {
    await page.evaluate((link) => (location.hash = link), link);
    await sees(page, message);
    await shows(page, { cleanPrice: "61,0000" });
  }
});

test("a link that is opened just as the address is due to be written is not lost", async (t) => {
  const page = await openPage(t);
  // Leaving a tab writes the typed price to the address at once, before the browser tells of the link.
  await field(page, "cleanPrice").evaluate((price, link) => {
    price.value = "61";
    price.dispatchEvent(new Event("input", { bubbles: true }));
    location.hash = link;
    document.querySelector("#tab-position").click();
  }, V1_PLAIN);
  await shows(page, { effectiveYield: "15,3365" });
  await type(page, "cleanPrice", "62");
  await page.waitForURL(/quote=62/);
});

test("a link cannot change the ISS address, and its name is only text", async (t) => {
  const body = `${V1_PLAIN.split("&sum")[0]}&iss=http%3A%2F%2F127.0.0.1%3A1&name=%3Cimg%20src%3Dx%3E`;
  const page = await openPage(t, { url: `${site}?iss=http://127.0.0.1:1#${sealed(body)}` });
  await sees(page, "<img src=x>");
  // The usual address is answered here, inside the browser.
  await page.route("https://iss.moex.com/**", (route) =>
    route.fulfill({ status: 500, headers: { "access-control-allow-origin": "*" } }),
  );
  await type(page, "search", "26238");
  await press(page, "Найти");
  await sees(page, "ответил ошибкой");
});

test("saved bonds survive two tabs, a damaged record, and a move by file", async (t) => {
  const one = await openPage(t);
  const two = await openPage(t, { context: one.context() });
  for (const [page, price] of [
    [one, "61"],
    [two, "62"],
  ]) {
    await type(page, "cleanPrice", price);
    await screen(page, "saved");
    await press(page, "Сохранить «ОФЗ 26238»");
  }
  await sees(one, "изменены в другой вкладке");
  await two.evaluate(() => localStorage.setItem("bondcalc:bond:0-x", "v=1&face"));
  await sees(one, "Эта запись повреждена");
  const file = await downloaded(one, () => press(one, "Выгрузить все"));

  const elsewhere = await openPage(t);
  await screen(elsewhere, "saved");
  await pick(elsewhere, file, "file-saved");
  await press(elsewhere, "Добавить в мои облигации");
  await eventually(async () => assert.equal(await elsewhere.locator(".record").count(), 3));
  await press(elsewhere.locator(".saved"), "ОФЗ 26238 · 62");
  await shows(elsewhere, { cleanPrice: "62,0000" });
});

test("deleting a saved bond can be undone, and it returns to its place", async (t) => {
  const page = await openPage(t);
  await section(page, "export");
  for (const price of ["61", "62"]) {
    await type(page, "cleanPrice", price);
    await press(page, "Сохранить эту облигацию");
  }
  await screen(page, "saved");
  const listed = (...prices) =>
    eventually(async () =>
      assert.deepEqual(
        await page.locator(".record .link").allTextContents(),
        prices.map((price) => `ОФЗ 26238 · ${price} · 25.06.2026`),
      ),
    );
  await press(page, "Удалить: ОФЗ 26238 · 61");
  await listed(62);
  await press(page, "Вернуть");
  await listed(61, 62);
});

for (const [what, breakStorage, message] of [
  [
    "blocked",
    () => Object.defineProperty(window, "localStorage", { get: () => JSON.parse("denied") }),
    "Браузер запрещает хранить",
  ],
  ["full", () => (Storage.prototype.setItem = () => JSON.parse("quota")), "Хранилище браузера заполнено"],
]) {
  test(`${what} storage gives a message and the calculator goes on`, async (t) => {
    const page = await openPage(t, { before: (page) => page.addInitScript(breakStorage) });
    await screen(page, "saved");
    await press(page, "Сохранить «ОФЗ 26238»");
    await sees(page.locator(".notices"), message);
    await screen(page, "calculator");
    await shows(page, { accrued: "4,28" });
  });
}

test("the downloaded file does everything from file:// with the network off", async (t) => {
  const [hosted, path] = [await openPage(t), join(scratch(t), "bondcalc.html")];
  writeFileSync(
    path,
    await downloaded(hosted, () => hosted.getByRole("link", { name: "Скачать одним файлом" }).click()),
  );
  const page = await openPage(t, { url: pathToFileURL(path).href, offline: true });
  await pick(page, SCHEDULE);
  await press(page, "Использовать");
  await fill(page, { cleanPrice: "100" });
  await page.waitForURL(/quote=100/);
  await page.reload();
  await shows(page, { yield: "12,00" });
  await press(page, "Индексы");
  await measure(page, "rgbi.price").waitFor();
});

test("the hosted page works offline after one visit, and updates as a whole", async (t) => {
  const folder = scratch(t);
  cpSync("dist", folder, { recursive: true });
  let isDown = false;
  const origin = await listen((request, response) =>
    isDown ? request.socket.destroy() : files(folder)(request, response),
  );
  const page = await openPage(t, { url: origin, serviceWorkers: "allow" });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const { errors } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
  assert.deepEqual(errors, []);
  isDown = true;
  await page.reload();
  await type(page, "cleanPrice", "61");
  await tab(page, "position");
  await measure(page, "position.profit").waitFor();
  const file = await downloaded(page, () => page.getByRole("link", { name: "Скачать одним файлом" }).click());
  assert.ok(file.equals(readFileSync("dist/bondcalc.html")));
  isDown = false;

  const rewrite = (name, change) => writeFileSync(join(folder, name), change(readFileSync(join(folder, name), "utf8")));
  const digest = (text) => createHash("sha256").update(text).digest("base64");
  const old = readFileSync(join(folder, "index.html"), "utf8");
  const next = old.replace("<body", '<body id="next"');
  const update = () =>
    page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      return new Promise((resolve) => installing.addEventListener("statechange", () => resolve(installing.state)));
    });
  // Half an upload: the new worker beside the old page.
  rewrite("sw.js", (code) => code.replace(digest(old), digest(next)).replace('"version":"', '"version":"next-'));
  assert.equal(await update(), "redundant");
  rewrite("index.html", () => next);
  assert.equal(await update(), "installed");
  assert.equal(await page.locator("#next").count(), 0);
  await page.getByRole("button", { name: "Обновить", exact: true }).click();
  await page.locator("#next").waitFor();
  await eventually(async () => assert.equal(await field(page, "cleanPrice").inputValue(), "61"));
});
