// `make snapshot`, against a stand-in on loopback.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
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
  test(`${what} leaves the previous snapshot, and the next run resumes`, async (t) => {
    const { market, run, index, file } = await setUp(t, 20);
    await run();
    const before = index();
    market.bonds.forEach((row) => (row.COUPONVALUE = 40));
    market.fault = (url) => (url.includes("bondization/RU000B000005") ? fault : undefined);
    const { isDone, said } = await run();
    assert.ok(!isDone && said.includes(cause) && said.includes("1 of 20 bonds are missing"), said);
    assert.deepEqual([index(), file("list").length], [before, 20]);

    market.fault = () => undefined;
    assert.ok((await run()).isDone);
    assert.deepEqual([schedulesAsked(market), index().folder === before.folder], [1, false]);
  });
}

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
