// The widget on another origin, under the policy that docs/embedding.md prints.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { files } from "../../scripts/serve.mjs";
import { standIn } from "./iss.mjs";
import { eventually, field, fill, listen, measure, newPage, sees, shows, site, tab, type } from "./support.mjs";

const POLICY = /^Content-Security-Policy: (.*)$/m.exec(readFileSync("docs/embedding.md", "utf8"))[1];
const BOND = {
  name: "<b>Своя</b>",
  face: 1000,
  coupons: [{ start: "2026-06-25", end: "2027-06-25", amount: 120 }],
  redemptions: [{ date: "2027-06-25", amount: 1000 }],
};
const iss = await standIn();
/** A widget settles today. */
const TODAY = "2026-06-25T09:00:00Z";

async function host(t, body, { script = "widget.js", policy = POLICY, ...options } = {}) {
  const header = policy
    .replaceAll("https://cdn.example", new URL(site).origin)
    .replace("https://iss.moex.com", iss.origin);
  const origin = await listen((request, response) => {
    response.writeHead(200, { "content-type": "text/html; charset=utf-8", "content-security-policy": header });
    response.end(
      `<!doctype html><script type="module" src="${site}${script}"></script>${body.replace("ORIGIN", origin)}`,
    );
  });
  const page = await newPage(t, { now: TODAY, ...options });
  await page.addInitScript(() => {
    window.events = [];
    for (const type of ["bondcalc-result", "bondcalc-error", "securitypolicyviolation"]) {
      addEventListener(type, (event) =>
        window.events.push(event.detail?.effectiveYield?.toFixed(4) ?? event.detail?.code ?? event.violatedDirective),
      );
    }
  });
  await page.goto(origin);
  return page;
}

const events = (page) => page.evaluate(() => window.events);
const set = (page, values) =>
  page.locator("bond-calculator").evaluate((widget, values) => void Object.assign(widget, values), values);

test("two lines show the default bond, and leave the host untouched", async (t) => {
  const page = await host(t, "<bond-calculator></bond-calculator>");
  await shows(page, { accrued: "4,28" });
  const footprint = () =>
    page.evaluate(async () => [
      location.href,
      localStorage.length,
      sessionStorage.length,
      await indexedDB.databases(),
      document.styleSheets.length,
      document.adoptedStyleSheets.length,
    ]);
  await type(page, "cleanPrice", "54,199");
  await tab(page, "position");
  await measure(page, "position.profit").waitFor();
  assert.deepEqual(await footprint(), [`${new URL(page.url()).origin}/`, 0, 0, [], 0, 0]);
  const globals = (page) => page.evaluate(() => Object.keys(window));
  assert.deepEqual(await globals(page), await globals(await host(t, "", { script: "embed.js" })));
  assert.equal((await events(page)).at(-1), "15.3365");
  assert.ok(!(await events(page)).some((event) => event.includes("-src")));
});

test("attributes and properties take effect when changed, with one event each", async (t) => {
  const page = await host(
    t,
    `<bond-calculator view="compact" price="100" bond='${JSON.stringify(BOND)}'></bond-calculator>`,
  );
  await shows(page, { yield: "12,00" });
  await sees(page, "<b>Своя</b>");
  assert.equal(await field(page, "face").count(), 0);
  await set(page, { price: 80 });
  await set(page, { price: "x" });
  await eventually(async () => assert.deepEqual(await events(page), ["12.0000", "40.0000", "bad-number"]));
  await set(page, { price: 80, lang: "en", view: "full", theme: "dark" });
  await shows(page, { effectiveYield: "40.0000" });
  assert.equal(
    await page
      .locator(".card")
      .first()
      .evaluate((card) => getComputedStyle(card).backgroundColor),
    "rgb(26, 32, 42)",
  );
  await set(page, { bond: { ...BOND, colour: "red" } });
  await sees(page, "bond.colour");
  assert.equal(await measure(page, "yield").count(), 0);
});

test("an ISIN is looked up at the given address, or taken from the list", async (t) => {
  const page = await host(t, `<bond-calculator isin="RU000A1038V6" iss="${iss.address}"></bond-calculator>`);
  await shows(page, { effectiveYield: "15,3365", "published.yield": "15,3365" });
  await set(page, { isin: "RU000NOSUCH0" });
  await sees(page, "не нашла");
  assert.deepEqual([await measure(page, "yield").count(), (await events(page)).at(-1)], [0, "iss-not-found"]);
  await set(page, { iss: "off", isin: "RU000A10D533", price: 90 });
  await sees(page, "ОФЗ 26254");
  await shows(page, { cleanPrice: "90,0000" });
  assert.equal(await page.getByText("не нашла").count(), 0);
});

test("an unknown ISIN and bad JSON are each reported once, for what they are", async (t) => {
  const page = await host(t, '<bond-calculator iss="off" isin="RU000NOSUCH0"></bond-calculator>');
  await sees(page, "нет во встроенном списке");
  await page.evaluate(() => addEventListener("bondcalc-error", ({ detail }) => window.events.push(detail.field)));
  await set(page, { bond: '{"face": 1000, oops' });
  await sees(page, "JSON");
  assert.deepEqual(
    [await events(page), await page.locator(".problem").count()],
    [["unknown-isin", "bad-json", "bond"], 0],
  );
});

test("it takes the broker's colours, ignores hostile styles and fits 300 px", async (t) => {
  const css = `* { color: red !important; font-size: 40px; letter-spacing: 9px; text-transform: uppercase } input, div div { display: none }
    main { width: 300px } bond-calculator { --bondcalc-accent: rgb(0, 99, 0); --bondcalc-font: serif }`;
  const page = await host(t, `<style>${css}</style><main><bond-calculator></bond-calculator></main>`, { policy: "" });
  const style = await measure(page, "yield").evaluate((figure) =>
    ["color", "fontFamily", "letterSpacing", "fontSize"].map((name) => getComputedStyle(figure)[name]),
  );
  assert.deepEqual(style, ["rgb(0, 99, 0)", "serif", "normal", "36px"]);
  assert.equal(await page.locator("main").evaluate((main) => main.scrollWidth), 300);
});

test("many share one download and no state", async (t) => {
  const page = await host(t, '<bond-calculator view="compact"></bond-calculator>'.repeat(3));
  const [first, , last] = await page.locator("bond-calculator").all();
  await fill(first, { cleanPrice: "70" });
  await shows(first, { cleanPrice: "70,0000" });
  await shows(last, { cleanPrice: "54,2000" });
  assert.equal(
    await page.evaluate(
      () => performance.getEntriesByType("resource").filter(({ name }) => name.includes("/main-")).length,
    ),
    1,
  );
});

test("it survives being moved, and being removed mid-request", async (t) => {
  const page = await host(t, `<bond-calculator iss="${iss.address}"></bond-calculator><aside></aside>`);
  await fill(page, { cleanPrice: "70" });
  await page.evaluate(() =>
    document.querySelector("aside").append((window.widget = document.querySelector("bond-calculator"))),
  );
  await shows(page, { cleanPrice: "70,0000" });
  let release;
  iss.fault = (url) =>
    url.includes("bondization") && !release ? new Promise((resolve) => (release = resolve)) : undefined;
  await set(page, { isin: "RU000A1038V6" });
  await eventually(() => assert.ok(release));
  await page.evaluate(() => window.widget.remove());
  release();
  await page.evaluate(() => document.body.append(window.widget));
  await shows(page, { "published.ours": "15,3365" });
});

test("1,000 cycles of adding and removing do not keep growing memory", async (t) => {
  const page = await host(t, "");
  const cdp = await page.context().newCDPSession(page);
  await page.evaluate(() => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...given) => {
      const started = await instantiate(...given);
      window.wasm ??= started;
      return started;
    };
  });
  async function after(cycles) {
    const wasm = await page.evaluate(async (cycles) => {
      for (let i = 0; i < cycles; i++) {
        const widget = document.body.appendChild(document.createElement("bond-calculator"));
        await new Promise((resolve) => widget.addEventListener("bondcalc-result", resolve));
        widget.remove();
        await new Promise((resolve) => setTimeout(resolve));
      }
      window.events = [];
      return window.wasm.instance.exports.memory.buffer.byteLength;
    }, cycles);
    for (let i = 0; i < 3; i++) await cdp.send("HeapProfiler.collectGarbage");
    return {
      wasm,
      heap: (await cdp.send("Runtime.getHeapUsage")).usedSize,
      nodes: (await cdp.send("Memory.getDOMCounters")).nodes,
    };
  }
  const [warm, last] = [await after(100), await after(1000)];
  // One mounted calculator takes several hundred nodes and over 100 KB, so a leak would be a thousand times that.
  assert.ok(
    last.wasm - warm.wasm <= 2 ** 17 && last.heap - warm.heap < 1e6 && last.nodes - warm.nodes < 500,
    JSON.stringify({ warm, last }),
  );
});

test("the iframe reports its height and results, and listens only to its declared parent", async (t) => {
  const frame = (origin) =>
    `<iframe data-bondcalc width="400" src="${site}frame.html?origin=${origin}&view=compact&price=54.199"></iframe>`;
  const policy =
    "default-src 'none'; script-src https://cdn.example; frame-src https://cdn.example; require-trusted-types-for 'script'";
  const page = await host(t, frame("ORIGIN") + frame("http://127.0.0.1:1"), { script: "embed.js", policy });
  const [own, foreign] = await page.locator("iframe").all();
  await shows(foreign.contentFrame(), { cleanPrice: "54,1990" });
  await eventually(async () => assert.ok((await own.boundingBox()).height > 300));
  await page.evaluate(() =>
    [1, 0].forEach((i) => frames[i].postMessage({ type: "bondcalc-set", detail: { price: 70, iss: "off" } }, "*")),
  );
  await shows(own.contentFrame(), { cleanPrice: "70,0000" });
  await shows(foreign.contentFrame(), { cleanPrice: "54,1990" });
  assert.equal(await own.contentFrame().locator("bond-calculator").getAttribute("iss"), "");
  await eventually(async () => assert.equal((await events(page)).length, 2));
});

test("the documented lines work from another origin, and the iframe's need no CORS", async (t) => {
  const snippets = [...readFileSync("docs/embedding.md", "utf8").matchAll(/```html\n(.*?)```/gs)].map(
    ([, html]) => html,
  );
  const plain = await listen((request, response) => {
    const writeHead = response.writeHead.bind(response);
    response.writeHead = (status, headers) => writeHead(status, { "content-type": headers?.["content-type"] ?? "" });
    files("dist")(request, response);
  });
  const open = async (html, cdn) => {
    const origin = await listen((_, response) =>
      response
        .writeHead(200, { "content-type": "text/html" })
        .end(html.replaceAll("https://cdn.example/", cdn).replace("https://broker.example", `${origin}/`)),
    );
    const page = await newPage(t, { now: TODAY });
    await page.goto(origin);
    return page;
  };
  await shows(await open(snippets[0], site), { accrued: "4,28" });
  const framed = snippets.find((html) => html.includes("<iframe"));
  const frame = (await open(framed, `${plain}/`)).locator("iframe");
  await eventually(async () => assert.ok((await frame.boundingBox()).height > 200));
  const mistyped = await open(framed.replace("https://broker.example", "broker.example"), `${plain}/`);
  await sees(mistyped.locator("iframe").contentFrame(), "must be the origin of the page");
});

test("the example page's configurator writes a snippet that works", async (t) => {
  const page = await newPage(t, { now: TODAY });
  await page.goto(`${site}example.html`);
  await fill(page.locator("section > form"), { price: "54.199", lang: "en" });
  await shows(page, { yield: "15.34" });
  await shows(await host(t, await page.locator("#snippet").textContent(), { script: "embed.js", policy: "" }), {
    yield: "15.34",
  });
});
