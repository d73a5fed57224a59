// What every view must pass: axe-core, no sideways scroll, and no broken or unfilled text.
import assert from "node:assert/strict";
import axe from "axe-core";

export async function check(page, view) {
  await page.waitForFunction(() => !document.querySelector(".loading"));
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const violations = await page.evaluate(async () => {
    const options = { rules: { "target-size": { enabled: true } }, resultTypes: ["violations"] };
    return (await window.axe.run(options)).violations;
  });
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${view}: ${id} ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
  assert.doesNotMatch(await page.locator("body").textContent(), /\{\d\}|NaN|undefined/, view);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${view} scrolls sideways`);
  assert.deepEqual(await page.evaluate(brokenWords), [], view);
}

/** The words of labels and titles that lie on two lines. */
function brokenWords() {
  const texts = [...document.querySelectorAll("label, button, th, h2, h3, .fact > p")].flatMap((label) => [
    ...label.childNodes,
  ]);
  return texts
    .filter((node) => node instanceof Text)
    .flatMap((node) =>
      [...node.data.matchAll(/\p{L}+/gu)]
        .filter(({ 0: word, index }) => {
          const range = new Range();
          range.setStart(node, index);
          range.setEnd(node, index + word.length);
          return new Set([...range.getClientRects()].map(({ top }) => top)).size > 1;
        })
        .map(([word]) => word),
    );
}
