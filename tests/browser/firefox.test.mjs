// The main flow in Firefox, driven over WebDriver BiDi.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import { launch } from "puppeteer-core";
import { firefoxPath } from "../../scripts/browsers.mjs";
import { files, onLoopback } from "../../scripts/serve.mjs";

test("Firefox calculates both ways, loads a piece and restores a link", async (t) => {
  const server = createServer(files("dist"));
  const port = await onLoopback(server);
  // Loopback is reached directly; every other address goes to this server as a proxy, which has nothing for it.
  const proxy = {
    type: 1,
    http: "127.0.0.1",
    http_port: port,
    ssl: "127.0.0.1",
    ssl_port: port,
    failover_direct: false,
  };
  const extraPrefsFirefox = Object.fromEntries(
    Object.entries(proxy).map(([name, value]) => [`network.proxy.${name}`, value]),
  );
  const browser = await launch({
    browser: "firefox",
    executablePath: firefoxPath(),
    extraPrefsFirefox,
  });
  t.after(async () => {
    await browser.close();
    server.close().closeAllConnections();
  });
  const page = await browser.newPage();
  const shows = (name, text) =>
    page.waitForFunction(
      (name, text) => document.querySelector(`[data-measure="${name}"]`)?.textContent === text,
      {},
      name,
      text,
    );
  async function type(name, text) {
    await (await page.waitForSelector(`[name="${name}"]`)).evaluate((input) => (input.focus(), input.select()));
    await page.keyboard.type(text);
  }

  await page.goto(`http://127.0.0.1:${port}/`);
  await type("settlement", "25.06.2026");
  await type("cleanPrice", "54,199");
  await shows("effectiveYield", "15,3365");
  await page.click("#tab-position");
  await shows("position.accrued", "42,80");
  await type("yield", "15,3117");
  await page.waitForFunction(() => location.hash.includes("15,3117"));
  await page.reload();
  await shows("yield", "15,31");
  assert.match(await page.$eval('[name="cleanPrice"]', (input) => input.value), /^54,28[45]/);
});
