// One Chromium and one server of dist/ for each test file. Pages can reach loopback and nothing else.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after } from "node:test";
import { launchChromium } from "../../scripts/browsers.mjs";
import { withSettings } from "../../scripts/build/settings.mjs";
import { files, onLoopback } from "../../scripts/serve.mjs";

/** Noon in Moscow on the day whose board quoted ОФЗ 26238 at 54.199 for a yield of 15.3365, settled on 25 June. */
export const NOW = "2026-06-24T09:00:00Z";

/** Playwright matches a pattern itself, and would stop every request to ask a function. */
const BEYOND_LOOPBACK = /^https?:\/\/(?!127\.0\.0\.1(:\d+)?\/)/;
/** With fewer processes to talk to, Chromium spends less time on each test. */
const FEWER_PROCESSES = ["--in-process-gpu", "--enable-features=NetworkServiceInProcess2"];

const servers = [];

export async function listen(handler) {
  const server = createServer(handler);
  servers.push(server);

  return `http://127.0.0.1:${await onLoopback(server)}`;
}

// The site is under a sub-path, as it may be on any host.
const dist = files("dist");
export const site = `${await listen((request, response) => {
  request.url = request.url.startsWith("/tools/bonds/") ? request.url.slice(12) : "/missing";
  dist(request, response);
})}/tools/bonds/`;

/** The built page, with the settings that its host would give it. */
export const pageWith = (settings) => withSettings(readFileSync("dist/index.html", "utf8"), settings);

/** Serves `html` beside the built files, and `folder/snapshot` as /snapshot/. `onData` gets each URL asked of it. */
export function hostWithSnapshot(folder, html, onData) {
  return listen((request, response) => {
    if (request.url === "/") return response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(html);
    if (!request.url.startsWith("/snapshot/")) return dist(request, response);
    onData?.(request.url);
    files(folder)(request, response);
  });
}

const browser = await launchChromium(...FEWER_PROCESSES, ...[process.env.CHROMIUM_FLAG].filter(Boolean));

after(async () => {
  await browser.close();
  for (const server of servers) server.close().closeAllConnections();
});

/** A page that fails its test on an uncaught error, a panic, or a request that leaves loopback. */
export async function newPage(t, { now = NOW, context: shared, ...options } = {}) {
  const context = shared ?? (await browser.newContext({ serviceWorkers: "block", ...options }));
  const faults = [];
  if (!shared) {
    await context.route(
      BEYOND_LOOPBACK,
      (route) => faults.push(`request to ${route.request().url()}`) && route.abort(),
    );
    if (now) await context.addInitScript((time) => (Date.now = () => time), Date.parse(now));
  }
  const page = await context.newPage();
  page.setDefaultTimeout(Number(process.env.TEST_TIMEOUT ?? 30_000));
  page.on("pageerror", (error) => faults.push(error.message));
  t.after(async () => {
    await (shared ? page : context).close();
    assert.deepEqual(faults, []);
  });
  return page;
}

export async function openPage(t, { url = site, before, ready = "[data-measure], .problem", ...options } = {}) {
  const page = await newPage(t, options);
  await before?.(page);
  await page.goto(url);
  await page.locator(ready).first().waitFor();
  return page;
}

/** With the bond's terms open for editing. */
export async function openEditor(t, options) {
  const page = await openPage(t, options);
  await edit(page);
  return page;
}

/** The same, with the made-up example of this name. */
export async function example(t, name) {
  const page = await openEditor(t);
  await press(page, "Примеры");
  await page.getByRole("button", { name, exact: true }).click();
  await sees(page, "Выдуманный пример");
  return page;
}

export async function edit(scope) {
  await scope.locator('[id="open.bond"]').click();
  await field(scope, "face").waitFor();
}

export const tab = (scope, name) => scope.locator(`#tab-${name}`).click();
/** Opens one of the sections that are folded into a tab. */
export async function section(scope, name) {
  await tab(scope, name === "deal" ? "position" : "measures");
  const summary = scope.locator(`[id="open.${name}"]`);
  if ((await summary.getAttribute("aria-expanded")) === "false") await summary.click();
}

export const screen = (scope, name) => scope.locator(`#view-${name}`).click();

/** Retries a check until it passes or twenty seconds are up. */
export async function eventually(check) {
  for (let tries = 0; ; tries++) {
    try {
      return await check();
    } catch (error) {
      if (tries === 400) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export const field = (scope, name) => scope.locator(`[name="${name}"]`);
export const measure = (scope, name) => scope.locator(`[data-measure="${name}"]`);
export const press = (scope, name) => scope.getByRole("button", { name }).first().click();
export const sees = (scope, text) => scope.getByText(text).first().waitFor();

export async function type(scope, name, text) {
  await field(scope, name).fill("");
  await field(scope, name).pressSequentially(text);
}

export async function fill(scope, values) {
  for (const [name, value] of Object.entries(values)) {
    const input = field(scope, name);
    await ((await input.evaluate((element) => element.tagName)) === "SELECT"
      ? input.selectOption(value)
      : input.fill(value));
  }
}

/** Waits until each measure shows its text; a plain space stands for the no-break one. */
export function shows(scope, expected) {
  return eventually(async () => {
    for (const [name, text] of Object.entries(expected)) {
      assert.deepEqual(
        [name, ...(await measure(scope, name).allTextContents())].map((shown) => shown.replaceAll("\u00a0", " ")),
        [name, text],
      );
    }
  });
}

export const pick = (page, text, id = "file") =>
  page.locator(`#${id}`).setInputFiles({ name: "data", mimeType: "text/plain", buffer: Buffer.from(text) });

export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFileSync(await download.path());
}

/** 100 a year on 25 June until 2028. At par on the first day it yields 10%. */
export const ANNUAL = {
  face: "1000",
  maturity: "25.06.2028",
  period: "12",
  periodUnit: "months",
  amount: "100",
  cleanPrice: "100",
};
export const SCHEDULE = "Начало\tДата выплаты\tКупон\tПогашение\n25.06.2026\t25.06.2027\t120,00\t1 000,00\n";
