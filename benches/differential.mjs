// Seeded random bonds against QuantLib's cash-flow functions. Usage: differential.mjs COUNT
// The payments and accrued interest that QuantLib gets are worked out here, not taken from the engine.
import init, { calculate } from "../dist/engine/index.js";
import { askPeers, plusDays, seeded } from "./support.mjs";

const BATCH = 2_000;
const random = seeded(20_261_220);
const whole = (/** @type {number} */ low, /** @type {number} */ high) => low + Math.floor(random() * (high - low + 1));
const spread = (/** @type {number} */ low, /** @type {number} */ high) => low * (high / low) ** random();

/** From one day to 100 years, at 1% to 500%; some pay no coupons, and some repay half early. Money is in kopecks. */
function randomBond() {
  const settlement = plusDays("2020-01-01", whole(0, 3_650));
  const days = Math.round(spread(1, 36_525));
  const period = [30, 91, 182, 364][whole(0, 3)];
  const price = Number(spread(1, 500).toFixed(3));
  const ends = Array.from({ length: Math.ceil(days / period) }, (_, i) => days - i * period).reverse();
  const coupon = random() < 0.1 ? 0 : whole(1, period * 80);
  const early = ends.length > 1 && random() < 0.3 ? whole(0, ends.length - 2) : -1;
  const repaid = ends.map((_, i) => (i === early ? 500 : i < ends.length - 1 ? 0 : early < 0 ? 1000 : 500));
  const dates = ends.map((end) => plusDays(settlement, end));
  const bond = {
    face: 1000,
    coupons: coupon ? dates.map((end) => ({ start: plusDays(end, -period), end, amount: coupon / 100 })) : [],
    redemptions: dates.map((date, i) => ({ date, amount: repaid[i] })).filter(({ amount }) => amount),
  };
  const accrued = Math.floor((2 * coupon * (period - ends[0]) + period) / (2 * period)) / 100;
  const result = calculate({ bond, settlement, quote: { cleanPrice: price } });
  const amounts = repaid.map((amount) => amount + coupon / 100);
  const flows = {
    settlement,
    year: 365,
    dirty: price * 10 + accrued,
    dates,
    amounts,
    hint: Number(result.effectiveYield) / 100,
  };
  return { result, accrued, flows, years: ends.map((end) => end / 365) };
}

/** @typedef {ReturnType<typeof randomBond>} Trial */

/**
 * The yield, duration and convexity by plain bisection on ln(1 + y): the referee where QuantLib differs.
 * @param {Trial} trial
 */
function byBisection({ flows, years }) {
  /** @param {number} rate @param {(years: number) => number} weight */
  const mean = (rate, weight) =>
    flows.amounts.reduce(
      (sum, amount, i) => (amount ? sum + amount * weight(years[i]) * Math.exp(-rate * years[i]) : sum),
      0,
    ) / flows.dirty;
  let low = -3_000;
  let high = 3_000;
  for (let i = 0; i < 70; i++) {
    const middle = (low + high) / 2;
    [low, high] = mean(middle, () => 1) > 1 ? [middle, high] : [low, middle];
  }
  return [100 * Math.expm1(low), mean(low, (t) => t), mean(low, (t) => t * (t + 1)) * Math.exp(-2 * low)];
}

/**
 * To a millionth; a figure past the largest number, or built on one, must be absent.
 * @param {Trial} trial
 * @param {number[]} figures
 */
function agrees({ result }, [percent, years, convexity]) {
  /** @param {number | undefined} ours @param {number} theirs */
  const close = (ours, theirs, slack = 0) =>
    Number.isFinite(theirs)
      ? Math.abs(Number(ours) - theirs) <= 1e-6 * Math.max(1, Math.abs(theirs)) + slack
      : ours === undefined;
  // Ours is cut to whole days.
  return (
    close(result.effectiveYield, percent) &&
    close(Number(result.durationDays) + 0.5, years * 365, 0.5) &&
    close(result.convexity, Number.isFinite(percent) ? convexity : Infinity)
  );
}

/** @param {Trial} trial @param {{ found?: number[], hinted?: boolean }} peer */
function verdict(trial, { found, hinted }) {
  if (trial.result.accrued !== trial.accrued) return "UNEXPLAINED";
  if (found && agrees(trial, found)) return hinted ? "agree, once QuantLib's search starts from our yield" : "agree";
  const referee = byBisection(trial);
  if (!agrees(trial, referee)) return "UNEXPLAINED";
  if (referee[0] === Infinity) return "the yield is past the largest number, so neither gives it";
  // QuantLib searches for the yield itself, to an absolute 1e-10. That is too coarse or too fine at the two ends.
  if (!found && referee[0] < -90) return "below −90%, QuantLib's bracket steps past −100%; bisection agrees with us";
  if (referee[0] < -99) return "below −99%, QuantLib keeps too few digits of 1 + y; bisection agrees with us";
  return !found && referee[0] > 1e6
    ? "above 1,000,000%, QuantLib finds no root; bisection agrees with us"
    : "UNEXPLAINED";
}

await init();
const count = Number(process.argv[2]);
/** @type {Record<string, number>} */
const tally = {};
for (let done = 0; done < count; done += BATCH) {
  const bonds = Array.from({ length: Math.min(BATCH, count - done) }, randomBond);
  const answers = askPeers(
    "yields",
    bonds.map(({ flows }) => flows),
  );
  bonds.forEach((bond, i) => {
    const said = verdict(bond, answers[i]);
    tally[said] = (tally[said] ?? 0) + 1;
    const { effectiveYield, durationDays, convexity } = bond.result;
    if (said === "UNEXPLAINED" && tally[said] <= 5)
      console.error(`bond ${done + i}:`, effectiveYield, durationDays, convexity, answers[i]);
  });
}
for (const [said, bonds] of Object.entries(tally)) console.log(`${String(bonds).padStart(7)}  ${said}`);
process.exitCode = tally.UNEXPLAINED || !tally.agree ? 1 : 0;
