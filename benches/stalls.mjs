// How well the page keeps responding.

export const FRAME_MS = 1000 / 60;

/**
 * Gives the page a file, and prints how long the job took and for how long at most the page did not respond.
 * @param {import("playwright-core").Page} page
 * @param {string} what
 * @param {string[] | Uint8Array} file Its lines, or its bytes.
 * @param {() => Promise<unknown>} finish Does the rest of the job, and waits for its end.
 */
export async function longestStall(page, what, file, finish) {
  await page.evaluate(() => {
    const state = Object.assign(window, { longest: 0, last: performance.now() });
    const tick = () =>
      Object.assign(state, {
        longest: Math.max(state.longest, performance.now() - state.last),
        last: performance.now(),
      });
    // The clock starts with the file's arrival, since sending it to the browser is the test's own work.
    addEventListener(
      "change",
      () => (Object.assign(state, { longest: 0, last: performance.now() }), setInterval(tick, 4)),
      { once: true, capture: true },
    );
  });
  await page.setInputFiles("[type=file]", {
    name: "data.csv",
    mimeType: "text/csv",
    buffer: Array.isArray(file) ? Buffer.from(file.join("\n")) : Buffer.from(file),
  });
  const start = performance.now();
  await finish();
  const longest = await page.evaluate(() => Reflect.get(window, "longest"));
  console.log(`${what}: ${((performance.now() - start) / 1000).toFixed(1)} s, longest stall ${longest.toFixed(0)} ms`);
}
