// `make snapshot`, against a stand-in on loopback.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { join } from "node:path";
import { test } from "node:test";
import { onLoopback } from "../../scripts/serve.mjs";
import { takeSnapshot, wholeMarket } from "../market.mjs";
import { scratch } from "../support.mjs";

async function serve(t, server, scheme = "http") {
  t.after(() => server.close().closeAllConnections());
  return `${scheme}://127.0.0.1:${await onLoopback(server)}`;
}

async function setUp(t, count) {
  const [market, folder] = [wholeMarket(count), scratch(t)];
  const origin = await serve(t, http.createServer(market.answer));
  const json = (path) => JSON.parse(readFileSync(join(folder, "snapshot", path), "utf8"));
  const run = (more) => ((market.requests = []), takeSnapshot(origin, folder, more));
  return {
    market,
    folder,
    run,
    index: () => json("index.json"),
    file: (name) => json(`${json("index.json").folder}/${name}.json`),
  };
}

const schedulesAsked = (market) => market.requests.filter((url) => /bondization.*start=0/.test(url)).length;

test("3,000 bonds are saved whole through passing faults, and the next day only what changed is fetched", async (t) => {
  const { market, folder, run, index, file } = await setUp(t, 3000);
  const faults = [500, 429, "drop", "<html>Проверка браузера</html>", '{"coupons":{"colu', "{}"];
  market.fault = () => (market.requests.length % 97 === 1 ? faults[market.requests.length % faults.length] : undefined);
  const { isDone, said } = await run();
  assert.ok(isDone && said.includes("1500 of 3000 bonds"), said);
  assert.deepEqual(
    [file("list").length, readdirSync(join(folder, "snapshot", index().folder, "bonds")).length],
    [3000, 3000],
  );
  const { board, schedule } = file("bonds/RU000B002990");
  assert.deepEqual(
    [board.securities.data.length, schedule.coupons.data.length, schedule.amortizations.data.length],
    [1, 30, 1],
  );
  assert.deepEqual(readFileSync(join(folder, "ofz.txt"), "utf8").split("\n").slice(1), [
    `as-of ${index().date}`,
    "26238;SU26238RMFS4;RU000A1038V6;RUB;1000;7.1;182;2041-05-15;2026-06-03;2026-12-02",
    "",
  ]);

  [market.fault, market.price, market.bonds[7].COUPONVALUE] = [() => undefined, 60.5, 40];
  assert.match((await run()).said, /3000 of 3000 bonds: 1 fetched, 2999 unchanged/);
  assert.deepEqual([schedulesAsked(market), file("bonds/RU000B000001").board.marketdata.data[0][2]], [1, 60.5]);
});

for (const [what, fault, cause] of [
  ["a web page with status 200", "<!DOCTYPE html><p>Работы", "a web page in place of data"],
  ["an error status", 503, "status 503"],
  ["a dropped connection", "drop", "socket hang up"],
]) {
  test(`${what} for many bonds leaves the previous snapshot, and the next run resumes`, async (t) => {
    const { market, run, index, file } = await setUp(t, 20);
    await run();
    const before = index();
    market.bonds.forEach((row) => (row.COUPONVALUE = 40));
    market.fault = (url) => (url.includes("bondization/RU000B00001") ? fault : undefined);
    const { isDone, said } = await run();
    assert.ok(!isDone && said.includes(cause) && said.includes("4 of the first 14 bonds failed"), said);
    assert.deepEqual([index(), file("list").length], [before, 20]);

    market.fault = () => undefined;
    assert.ok((await run()).isDone);
    assert.deepEqual([schedulesAsked(market), index().folder === before.folder], [10, false]);
  });
}

const fieldsOf = ({ description }) => Object.fromEntries(description.description.data);

test("a snapshot has its data's date, and each bond's issuer and flags", async (t) => {
  const { market, run, index, file } = await setUp(t, 120);
  market.flags.RU000B000113 = { HASDEFAULT: "1" };
  await run();
  const { EMITENT_TITLE, EMITENT_INN, HASDEFAULT } = fieldsOf(file("bonds/RU000B000113"));
  assert.deepEqual(
    [index().date, EMITENT_TITLE, EMITENT_INN, HASDEFAULT],
    ["2026-06-24", "Завод 3", "7700000003", "1"],
  );
});

test("a bond that fails keeps its last good terms, and is marked if they have changed", async (t) => {
  const { market, run, file } = await setUp(t, 20);
  await run();
  market.bonds[5].COUPONVALUE = 40;
  const empty = JSON.stringify({ coupons: { columns: ["secid"], data: [] } });
  market.fault = (url) => (url.includes("bondization/RU000B000005") ? empty : undefined);
  assert.ok((await run()).isDone);
  const failed = file("bonds/RU000B000005");
  assert.deepEqual([failed.schedule.coupons.data.length, fieldsOf(failed).TERMS_OUTDATED], [4, "1"]);

  market.fault = () => undefined;
  await run();
  assert.equal(fieldsOf(file("bonds/RU000B000005")).TERMS_OUTDATED, undefined);
});

test("a board with no prices leaves the previous snapshot", async (t) => {
  const { market, run, index } = await setUp(t, 20);
  await run();
  const before = index();
  market.price = null;
  assert.match((await run()).said, /only 0 bonds have a price/);
  assert.deepEqual(index(), before);
});

test("each bond is fetched again on its own day of the week, and daily near its offer", async (t) => {
  const { market, folder, run } = await setUp(t, 140);
  market.bonds.forEach((row, i) => (row.OFFERDATE = i < 10 ? "2026-07-01" : null));
  await run();
  async function refetchedAfter(days) {
    for (const { SECID } of market.bonds) {
      const path = join(folder, "snapshot.cache", `${SECID}.json`);
      const fetchedAt = Date.now() - days * 86_400_000;
      writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), fetchedAt }));
    }
    await run();
    return market.bonds.map(({ SECID }) => market.requests.some((url) => url.includes(`bondization/${SECID}`)));
  }
  const nextDay = await refetchedAfter(1);
  const others = nextDay.slice(10).filter(Boolean).length;
  assert.ok(nextDay.slice(0, 10).every(Boolean) && others > 5 && others < 40, String(others));
  assert.ok((await refetchedAfter(7)).every(Boolean));
});

test("requests slow down when ISS refuses them as too many", async (t) => {
  const { market, run } = await setUp(t, 3);
  const times = [];
  market.fault = () => (times.push(performance.now()) <= 4 ? 429 : undefined);
  assert.ok((await run("--rate 200")).isDone);
  // Four refusals double the 5 ms between requests four times.
  assert.ok((times.at(-1) - times[4]) / (times.length - 5) > 60);
});

test("a list that is cut short or has shrunk by half is refused, and only two snapshots are kept", async (t) => {
  const { market, folder, run } = await setUp(t, 20);
  for (let i = 0; i < 3; i++) await run();
  assert.equal(readdirSync(join(folder, "snapshot")).filter((name) => /^\d/.test(name)).length, 2);
  const stuck = {
    securities: { columns: ["SECID"], data: [["A"]] },
    "securities.cursor": { columns: ["TOTAL"], data: [[20]] },
  };
  market.fault = () => JSON.stringify(stuck);
  assert.match((await run()).said, /the pages stop before their end/);
  [market.fault, market.bonds.length] = [() => undefined, 5];
  assert.match((await run()).said, /only 5 bonds, after 20/);
});

test("requests keep to the rate", async (t) => {
  const { market, run } = await setUp(t, 3);
  const start = performance.now();
  await run("--rate 10");
  assert.ok(performance.now() - start >= 100 * (market.requests.length - 1) && market.requests.length > 9);
});

test("an unknown root is refused with the remedy, and trusted once it is given", async (t) => {
  const folder = scratch(t);
  const words =
    "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=stand-in -addext subjectAltName=IP:127.0.0.1 -keyout key -out cert";
  execFileSync("openssl", words.split(" "), { cwd: folder, stdio: "pipe" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(folder, name)));
  const origin = await serve(t, https.createServer({ key, cert }, wholeMarket(2).answer), "https");
  assert.match((await takeSnapshot(origin, folder)).said, /Give its root certificate with --certificate/);
  assert.ok((await takeSnapshot(origin, folder, `--certificate ${folder}/cert`)).isDone);
});
