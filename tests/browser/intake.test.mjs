// The built-in list, look-up and files.
import assert from "node:assert/strict";
import { test } from "node:test";
import { blockOf } from "../support.mjs";
import { lookUp, withIss } from "./iss.mjs";
import {
  SCHEDULE,
  edit,
  eventually,
  field,
  fill,
  measure,
  openPage,
  pick,
  press,
  sees,
  shows,
  tab,
  type,
} from "./support.mjs";

test("the built-in list needs no network, has no prices and no matured issues", async (t) => {
  const { iss, page } = await withIss(t);
  await type(page, "search", "офз 26254");
  await press(page, "ОФЗ 26254");
  await edit(page);
  assert.deepEqual(
    [await field(page, "amount").inputValue(), await field(page, "cleanPrice").inputValue()],
    ["64,82", ""],
  );
  assert.deepEqual([await measure(page, "yield").count(), iss.requests], [0, []]);
  const later = await openPage(t, { now: "2027-03-01T09:00:00Z" });
  await type(later, "search", "26207");
  await sees(later, "такой нет");
});

for (const withCursor of [false, true]) {
  test(`look-up follows the pages ${withCursor ? "with" : "without"} a cursor and shows both yields`, async (t) => {
    const { iss, page } = await withIss(t, { withCursor });
    await lookUp(page, "офз 26238");
    await shows(page, { "published.yield": "15,3365", "published.ours": "15,3365", accrued: "4,28" });
    await sees(page, "24.06.2026 15:39:58");
    await measure(page, "zSpread").waitFor();
    await tab(page, "payments");
    await sees(page, "Показать все: 30");
    assert.equal(iss.requests.filter((url) => url.includes("limit=unlimited")).length, 2);
  });
}

test("several matches are offered, and a name from a reply is only text", async (t) => {
  const { page } = await withIss(t);
  await lookUp(page, "все");
  await press(page.locator("#intake"), "Другая");
  await sees(page, "<img src=x onerror=alert(1)>");
  assert.equal(await page.locator("img").count(), 0);
});

test("every match gets its maturity and coupon, though ISS gives ten rows at a time and one is faulty", async (t) => {
  const { iss, page } = await withIss(t);
  const codes = Array.from({ length: 25 }, (_, i) => `B${i}`);
  const row = (SECID) => ({
    SECID,
    BOARDID: "TQCB",
    MATDATE: SECID === "B1" ? "soon" : `${2030 + codes.indexOf(SECID)}-03-01`,
    COUPONPERCENT: 12.5,
    ACCRUEDINT: 1,
  });
  iss.fault = (url) => {
    const asked = new URL(url).searchParams.get("securities")?.split(",");
    const rows = asked?.slice(0, 10).map(row) ?? codes.map((secid) => ({ secid, shortname: secid, is_traded: 1 }));
    return JSON.stringify({ securities: blockOf(rows) });
  };
  await lookUp(page, "завод");
  for (const hidden of [15, 5]) await press(page.locator("#intake"), `ещё (${hidden})`);
  await sees(page.locator(".match").last(), /01\.03\.2054.*12,5/);
  assert.equal(await page.locator(".match", { hasText: "12,5" }).count(), 24);
});

const onSchedule = (fault) => (url) => (url.includes("bondization") ? fault : undefined);
for (const [what, fault, message, options] of [
  ["an error status", () => 500, "ответил ошибкой"],
  ["a dropped connection", () => "drop", "Не удалось связаться"],
  ["no reply", () => new Promise(() => {}), "не ответил за 15 секунд"],
  ["a web page", () => "<html>Maintenance</html>", "Это веб-страница"],
  ["no match", () => '{"securities":{"columns":["secid","is_traded"],"data":[]}}', "не нашла"],
  ["an empty schedule", onSchedule("{}"), "не вернула график"],
  ["a lost second page", (url) => (url.includes("start=20") ? 503 : undefined), "ответил ошибкой"],
  ["pages that never advance", () => undefined, "График обрывается", { ignoresStart: true }],
]) {
  test(`${what} is explained and destroys nothing`, async (t) => {
    const { iss, page } = await withIss(t, options);
    iss.fault = fault;
    await type(page, "cleanPrice", "60");
    await lookUp(page, "RU000A1038V6");
    await sees(page, message);
    await sees(page, "Можно открыть файл");
    await shows(page, { cleanPrice: "60,0000" });
    assert.equal(await field(page, "search").inputValue(), "RU000A1038V6");
  });
}

test("a late reply replaces neither a newer look-up nor what was typed meanwhile", async (t) => {
  const { iss, page } = await withIss(t);
  let release;
  const hold = (part) =>
    (iss.fault = (url) => (url.includes(part) ? new Promise((resolve) => (release = resolve)) : undefined));
  hold("bondization/OTHER");
  await lookUp(page, "other");
  await eventually(() => assert.ok(release));
  await lookUp(page, "26238");
  await measure(page, "published.ours").waitFor();
  await Promise.all([page.waitForResponse(/bondization.OTHER/), release()]);
  assert.equal(await page.locator(".name b").textContent(), "ОФЗ 26238");

  release = undefined;
  hold("zcyc");
  await lookUp(page, "other");
  await eventually(() => assert.ok(release));
  await type(page, "cleanPrice", "70");
  release();
  await sees(page, "Что прочитано");
  await shows(page, { cleanPrice: "70,0000" });
});

test("look-up can be turned off", async (t) => {
  const { iss, page } = await withIss(t);
  await page.locator("#iss-on").uncheck();
  await lookUp(page, "26254");
  await sees(page.locator(".name"), "ОФЗ 26254");
  assert.deepEqual([await page.getByRole("button", { name: "Найти" }).count(), iss.requests], [0, []]);
});

const ways = {
  picked: (page) => pick(page, SCHEDULE),
  dropped: (page) =>
    page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "schedule.txt"));
      document
        .querySelector(".bond")
        .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, SCHEDULE),
  async pasted(page) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), SCHEDULE);
    await field(page, "search").press("ControlOrMeta+v");
  },
  async "put in the box"(page) {
    await edit(page);
    await press(page, "Вставить таблицу");
    await fill(page, { paste: SCHEDULE });
    await press(page, "Прочитать");
  },
};
for (const [how, offer] of Object.entries(ways)) {
  test(`a schedule that is ${how} is shown before it is used`, async (t) => {
    const page = await openPage(t, { permissions: ["clipboard-read", "clipboard-write"] });
    await offer(page);
    await sees(page, "Купонов: 1, погашений: 1");
    await shows(page, { accrued: "4,28" });
    await press(page, "Использовать");
    await fill(page, { cleanPrice: "100" });
    await shows(page, { yield: "12,00" });
  });
}

test("an ambiguous file asks, and a bad one names its row", async (t) => {
  const page = await openPage(t);
  await pick(page, "start,end,coupon,redemption\n01/06/2026,01/07/2027,10,1000");
  await press(page, "Сначала месяц");
  await sees(page.locator("#intake"), "07.01.2027");
  await pick(page, SCHEDULE.replace("120,00", "сто"));
  await sees(page, "Строка 2, ячейка C2: «сто» — не число");
});

test("a table copied from a page is shown as given, and a column's role can be corrected", async (t) => {
  const page = await openPage(t, { permissions: ["clipboard-read", "clipboard-write"] });
  const html = `<table><tr><th colspan="2">Период<th rowspan="2">Купон<th rowspan="2">Погашение<tr><th>Начало<th>Конец
    <tr><td>25.06.2026<td>25.06.2027<td>12<td><tr><td>25.06.2027<td>24.06.2028<td>12<td>1 000</table>`;
  await page.evaluate((html) => {
    const part = (type, text) => ({ [type]: new Blob([text], { type }) });
    return navigator.clipboard.write([new ClipboardItem({ ...part("text/html", html), ...part("text/plain", "…") })]);
  }, html);
  await field(page, "search").press("ControlOrMeta+v");
  await shows(page, { "read.face": "1 000,00", "read.rate": "1,20", "read.yield": "1,20" });
  await sees(page.locator(".given"), "24.06.2028");
  assert.equal(await field(page, "role-0-2").inputValue(), "role-coupon");

  await fill(page, { "role-0-2": "role-rate" });
  await shows(page, { "read.rate": "12,00", "read.yield": "12,00" });
  await press(page, "Использовать");
  await fill(page, { cleanPrice: "100" });
  await shows(page, { effectiveYield: "12,0000" });
});

test("a board of 3,500 rows is read in steps and searched", async (t) => {
  const page = await openPage(t);
  const rows = Array.from({ length: 3500 }, (_, i) => `B${i};Выпуск ${i};15.06.2036;15.07.2026;30;10,5;1000,0;99,5`);
  // Each pause posts a message, and lets the browser draw and answer.
  await page.evaluate(() => {
    const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (...message) {
      window.hasPaused = true;
      post.apply(this, message);
    };
    let time = 0;
    performance.now = () => (time += 20);
  });
  await pick(
    page,
    ["rates", "", "SECID;SHORTNAME;MATDATE;COUPONDATE;COUPONLENGTH;COUPONVALUE;FACEVALUE;WAPRICE", ...rows].join(
      "\r\n",
    ),
  );
  await type(page, "filter", "выпуск 3499");
  await press(page, "Выпуск 3499");
  await press(page, "Использовать");
  await sees(page.locator(".answer"), "График восстановлен по сводной строке");
  await shows(page, { cleanPrice: "99,5000" });
  assert.equal(await page.evaluate(() => window.hasPaused), true);
});
