// What the benchmarks and the differential test share.
import { execFileSync } from "node:child_process";

/** @param {"time" | "yields"} job @param {object[]} bonds */
export function askPeers(job, bonds) {
  const python = `${process.env.BONDCALC_CACHE}/peers/bin/python`;
  return JSON.parse(
    execFileSync(python, ["benches/peers.py", job], {
      input: JSON.stringify(bonds),
      maxBuffer: 2 ** 30,
      encoding: "utf8",
    }),
  );
}

/** Numbers from 0 to 1, the same for the same seed. @param {number} seed */
export function seeded(seed) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** The best of several rounds, in microseconds for one call. @param {number} calls @param {() => unknown} round */
export function microseconds(calls, round, rounds = 300) {
  let best = Infinity;
  for (let i = 0; i < rounds; i++) {
    const start = performance.now();
    round();
    best = Math.min(best, performance.now() - start);
  }
  return (best * 1000) / calls;
}

/** @param {string} date @param {number} days */
export const plusDays = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
