// axe-core on every view, the keyboard, and narrow screens.
import assert from "node:assert/strict";
import { test } from "node:test";
import { check } from "./audit.mjs";
import {
  SCHEDULE,
  edit,
  field,
  fill,
  measure,
  newPage,
  openEditor,
  openPage,
  pick,
  screen,
  section,
  sees,
  shows,
  site,
  tab,
} from "./support.mjs";

const toggle = (page, id) => page.locator(`[id="open.${id}"]`).click();

for (const [language, colorScheme, width] of [
  ["ru", "light", 320],
  ["ru", "dark", 1280],
  ["en", "light", 1280],
  ["en", "dark", 320],
]) {
  test(`no violations in ${language}, ${colorScheme}, ${width} px`, async (t) => {
    const page = await openPage(t, { colorScheme, viewport: { width, height: 800 } });
    if (language === "en") await page.locator("#language").click();
    await check(page, "the first screen");
    await page.locator("#settings").click();
    await edit(page);
    await toggle(page, "examples");
    const examples = page.locator('[id="open.examples"] + .content button');
    await toggle(page, "terms");
    for (let i = 0; i < (await examples.count()); i++) {
      await examples.nth(i).click();
      await check(page, `example ${i}`);
    }
    await section(page, "deal");
    await fill(page, { "deal.tenge": "euro-zone" });
    await check(page, "KASE deal");
    await examples.nth(2).click();
    await tab(page, "measures");
    for (const id of ["schedule", "files", "quotes", "curve", "working", "convexity"]) await toggle(page, id);
    await fill(page, { search: "2624", cleanPrice: "1012" });
    await pick(page, SCHEDULE);
    await page.locator(".given table").waitFor();
    await check(page, "everything open");
    await fill(page, { cleanPrice: "x" });
    await check(page, "an error");
    await fill(page, { cleanPrice: "101" });
    await toggle(page, "bond");
    const steps = {
      scenario: () => fill(page, { "scenario.saleDate": "01.09.2026" }),
      explain: () => fill(page, { "observed.yield": "17" }),
      compare: () => page.locator(".panel button.primary").click(),
      export: () => page.locator(".panel button.primary").click(),
    };
    for (const name of ["payments", "position", "scenario", "explain", "deal", "compare", "export"]) {
      await (["explain", "deal", "export"].includes(name) ? section : tab)(page, name);
      await steps[name]?.();
      await check(page, name);
    }
    await page.locator("#bought").click();
    await page.locator(".answer button.primary").click();
    await check(page, "a purchase");
    await screen(page, "saved");
    await page.locator(".holding .summary").click();
    await check(page, "saved");
    for (const name of ["income", "coming", "taxes"]) {
      await tab(page, name);
      await check(page, name);
    }
    await screen(page, "index");
    await fill(page, { "index.base": "benchmark", "index.benchmarks": "A" });
    await toggle(page, "update");
    await measure(page, "rgbi.price").waitFor();
    await check(page, "indices");
  });
}

test("no violations on the example broker's page", async (t) => {
  const page = await newPage(t);
  await page.goto(`${site}example.html`);
  await measure(page, "yield").waitFor();
  await check(page, "example");
});

test("the main job by keyboard alone", async (t) => {
  const page = await openPage(t);
  async function tabTo(locator) {
    for (let presses = 0; !(await locator.evaluate((element) => element === document.activeElement)); presses++) {
      assert.ok(presses < 60, "not reachable by Tab");
      await page.keyboard.press("Tab");
    }
  }
  await tabTo(field(page, "search"));
  await page.keyboard.type("26238");
  await tabTo(page.locator(".match"));
  await page.keyboard.press("Enter");
  await page.waitForFunction(() => document.activeElement.name === "cleanPrice");
  await page.keyboard.type("54,199");
  await shows(page, { effectiveYield: "15,3365" });
  await tabTo(page.locator("#tab-measures"));
  await page.keyboard.press("ArrowRight");
  await tabTo(page.locator(".canvas"));
  await page.keyboard.press("End");
  await sees(page, /15.05.2041: купон 35,40, номинал 1\s000,00/);
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("ArrowRight");
  await measure(page, "position.profit").waitFor();
  await tabTo(field(page, "position.quantity"));
  await page.keyboard.type("100");
  await shows(page, { "position.totalCost": "54 627,00" });
});

test("Tab reaches every control of every view", async (t) => {
  const page = await openEditor(t);
  const tabs = await page.getByRole("tab").evaluateAll((all) => all.map(({ id }) => id));
  for (const id of [...tabs, "view-saved", "view-index"]) {
    await page.locator(`#${id}`).click();
    await page.waitForFunction(() => !document.querySelector(".loading, .busy, progress"));
    const count = await page.evaluate(() => {
      const controls = document.querySelectorAll("a, button, input, select, textarea, .scroll, .canvas");
      window.unreached = new Set([...controls].filter((one) => one.checkVisibility() && one.ariaSelected !== "false"));
      window.onkeyup = () => window.unreached.delete(document.activeElement);
      document.querySelector("header button").focus();
      window.onkeyup();
      return window.unreached.size;
    });
    for (let i = 0; i < count; i++) await page.keyboard.press("Tab");
    assert.deepEqual(await page.evaluate(() => [...window.unreached].map((one) => one.outerHTML)), [], id);
  }
});
