// axe-core on every view, the keyboard, and narrow screens.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { SCHEDULE, field, fill, measure, newPage, openPage, pick, shows, site } from "./support.mjs";

async function check(page, view) {
  await page.evaluate(`window.axe || ${axe.source}`);
  const { violations } = await page.evaluate(() =>
    window.axe.run({ rules: { "target-size": { enabled: true } }, resultTypes: ["violations"] }),
  );
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${view}: ${id} ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
  assert.doesNotMatch(await page.locator("body").textContent(), /\?\?\?|NaN|undefined/, view);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${view} scrolls sideways`);
}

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
    await page.locator("#settings summary").click();
    await toggle(page, "examples");
    const examples = page.locator('[id="open.examples"] + .content button');
    await toggle(page, "terms");
    for (let i = 0; i < (await examples.count()); i++) {
      await examples.nth(i).click();
      await check(page, `example ${i}`);
    }
    await toggle(page, "tool.deal");
    await fill(page, { "deal.tenge": "euro-zone" });
    await check(page, "KASE deal");
    await examples.nth(2).click();
    for (const id of ["schedule", "files", "quotes", "curve", "working", "convexity"]) await toggle(page, id);
    for (const id of ["position", "scenario", "explain", "compare", "export", "saved"])
      await toggle(page, `tool.${id}`);
    await fill(page, { "scenario.saleDate": "01.09.2026", "observed.yield": "17", search: "2624" });
    for (const add of await page.locator(".panel button.primary").all()) await add.click();
    await page.locator(".notice:visible button").click();
    await pick(page, SCHEDULE);
    await page.locator(".intake table").waitFor();
    await check(page, "everything open");
    await fill(page, { cleanPrice: "x" });
    await check(page, "an error");
    await page.locator(".tab").last().click();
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
  await tabTo(page.locator('[id="open.tool.position"]'));
  await page.keyboard.press("Space");
  await measure(page, "position.profit").waitFor();
  await tabTo(field(page, "position.quantity"));
  await page.keyboard.type("100");
  await shows(page, { "position.totalCost": "54 627,00" });
});
