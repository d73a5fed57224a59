// Look-up from a snapshot: on the page, in the widget, and dropped on the offline file.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { takeSnapshot, wholeMarket } from "../market.mjs";
import { scratch } from "../support.mjs";
import { lookUp, standIn } from "./iss.mjs";
import {
  fill,
  hostWithSnapshot,
  listen,
  measure,
  newPage,
  openPage,
  pageWith,
  pick,
  press,
  screen,
  sees,
  shows,
} from "./support.mjs";

const folder = scratch({ after });
await takeSnapshot(await listen(wholeMarket(30).answer), folder);
const { date } = JSON.parse(readFileSync(join(folder, "snapshot/index.json"), "utf8"));
const DATED = `из снимка биржи от ${date.split("-").reverse().join(".")}`;
const WHOLE = readFileSync(join(folder, "snapshot/bondcalc-snapshot.json.gz"));

/** A site with the snapshot beside the page, whose settings are those that the build would write. */
async function hosted(settings, body) {
  const asked = [];
  const origin = await hostWithSnapshot(folder, body ?? pageWith(settings), (url) =>
    asked.push(url.replace(/.*\//, "")),
  );
  return { origin, asked };
}

test("the page searches and opens bonds from a snapshot, fetches only what it needs, and shows its date", async (t) => {
  const iss = await standIn();
  const { origin, asked } = await hosted({ snapshot: "snapshot/", iss: iss.address });
  const page = await openPage(t, { url: origin });
  await lookUp(page, "выпуск 2");
  await sees(page.locator(".notices"), DATED);
  asked.length = 0;
  await press(page, "Выпуск 20");
  await shows(page, { effectiveYield: "15,3365" });
  await sees(page.locator(".answer"), DATED);
  await measure(page, "zSpread").waitFor();
  assert.deepEqual([asked, iss.requests], [["index.json", "RU000B000020.json", "curve.json", "ofz-board.json"], []]);
  await page.locator(".dismiss").click();
  await page.locator(".dismiss").waitFor({ state: "detached" });
  await sees(page.locator(".answer"), DATED);

  await screen(page, "saved");
  await pick(page, "Дата;ISIN;Количество;Цена\n03.06.2026;RU000B000001;2;50", "file-saved");
  await press(page.locator("#intake"), "Добавить в мои облигации");
  // Its schedule and price come unasked.
  await shows(page, { "holdings.value": "1 092,14" });
  await sees(page.locator(".holdings"), DATED);
});

test("the setting chooses the live service, with or without the snapshot as its fallback", async (t) => {
  const iss = await standIn();
  const page = await openPage(t, {
    url: (await hosted({ snapshot: "snapshot", source: "fallback", iss: iss.address })).origin,
  });
  await lookUp(page, "26238");
  await measure(page, "published.yield").waitFor();
  assert.equal(await page.getByText(DATED).count(), 0);
  iss.fault = (url) => (url.includes("bondization") ? "<html>Работы</html>" : undefined);
  await lookUp(page, "26238");
  await sees(page.locator(".answer"), DATED);

  await page.locator("#settings").click();
  await fill(page, { source: "live" });
  iss.fault = () => "drop";
  await lookUp(page, "26238");
  await sees(page, "Не удалось связаться");
});

test("a missing snapshot is named", async (t) => {
  const page = await openPage(t, { url: (await hosted({ snapshot: "elsewhere/", iss: "off" })).origin });
  await lookUp(page, "26238");
  await sees(page, "Не удалось прочитать снимок");
});

test("a widget opens its ISIN from the snapshot, by the documented line", async (t) => {
  const line = /^<bond-calculator .*snapshot=.*$/m.exec(readFileSync("docs/embedding.md", "utf8"))[0];
  const page = await newPage(t);
  await page.goto((await hosted({}, `<script type="module" src="widget.js"></script>${line}`)).origin);
  await shows(page, { effectiveYield: "15,3365" });
  await sees(page, DATED);
});

test("one snapshot file serves the offline page, and a cut one is refused", async (t) => {
  const page = await openPage(t, { url: pathToFileURL(resolve("dist/bondcalc.html")).href, offline: true });
  await pick(page, WHOLE.subarray(0, -100));
  await sees(page, "обрывается");
  await pick(page, WHOLE);
  await sees(page, "Открыт снимок биржи");
  await lookUp(page, "RU000B000010");
  await shows(page, { effectiveYield: "15,3365" });
  await sees(page.locator(".answer"), DATED);
});
