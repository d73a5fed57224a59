//! Present values over a plain list of timed amounts.
//!
//! Rates here are continuous, ln(1 + y), so a yield near −100% or in the millions is an ordinary number.

/// No rate of return is looked for beyond this continuous rate, on either side of zero.
const LARGEST_RATE: f64 = 1e4;

/// An amount paid after a time in years.
#[derive(Clone, Copy, Debug)]
pub struct TimedAmount {
    pub years: f64,
    pub amount: f64,
}

impl TimedAmount {
    /// Times an amount for a holder's own return, whose year is 365 days whatever the exchange discounts on.
    pub fn in_calendar_years(days: i32, amount: f64) -> Self {
        Self { years: f64::from(days) / 365.0, amount }
    }
}

/// Turns an effective yield in percent into a continuous rate.
pub fn continuous(yield_percent: f64) -> f64 {
    (yield_percent / 100.0).ln_1p()
}

/// Turns a continuous rate into an effective yield in percent.
pub fn annual(rate: f64) -> f64 {
    100.0 * rate.exp_m1()
}

pub fn present_value(flows: &[TimedAmount], rate: f64) -> f64 {
    flows.iter().filter(|flow| flow.amount != 0.0).map(|flow| flow.amount * (-rate * flow.years).exp()).sum()
}

/// The logarithm of the present value, with the mean and the variance of time under present-value weights.
pub struct Moments {
    pub log_value: f64,
    pub mean: f64,
    pub variance: f64,
}

/// The moments of `flows` at a continuous rate. The flows must be in time order and not negative.
///
/// Discount factors are chained from the end where they are largest, so none overflows, and a
/// run of equal periods costs one exponential.
pub fn moments(flows: &[TimedAmount], rate: f64) -> Moments {
    // Factors are counted from the first flow that is added, whose time is the anchor.
    let mut anchor = None;
    let mut last_years = 0.0;
    let mut factor = 1.0;
    let mut gap = 0.0;
    let mut factor_per_gap = 1.0;
    let mut value = 0.0;
    let mut sum_of_times = 0.0;
    let mut sum_of_squared_times = 0.0;
    let mut add = |flow: &TimedAmount| {
        if flow.amount == 0.0 {
            return;
        }
        if anchor.is_some() {
            let next_gap = flow.years - last_years;
            if (next_gap - gap).abs() > 1e-13 {
                gap = next_gap;
                factor_per_gap = (-rate * gap).exp();
            }
            factor *= factor_per_gap;
        } else {
            anchor = Some(flow.years);
        }
        last_years = flow.years;
        let weight = flow.amount * factor;
        value += weight;
        sum_of_times += weight * flow.years;
        sum_of_squared_times += weight * flow.years * flow.years;
    };
    if rate >= 0.0 {
        flows.iter().for_each(&mut add);
    } else {
        flows.iter().rev().for_each(&mut add);
    }
    let mean = sum_of_times / value;
    Moments {
        log_value: value.ln() - rate * anchor.unwrap_or(0.0),
        mean,
        variance: (sum_of_squared_times / value - mean * mean).max(0.0),
    }
}

/// The one rate at which `flows` are worth `value`.
///
/// The logarithm of the present value is convex and falls with the rate, so Newton's step converges
/// from anywhere: it needs no bracket and no guess. Near the root Halley's correction is added.
pub fn rate_from_value(flows: &[TimedAmount], value: f64) -> Option<f64> {
    let target = value.ln();
    let mut rate = 0.0;
    for _ in 0..100 {
        let at = moments(flows, rate);
        let newton = (at.log_value - target) / at.mean;
        let bend = newton * at.variance / (2.0 * at.mean);
        rate += if bend.abs() < 0.3 { newton / (1.0 - bend) } else { newton };
        if !rate.is_finite() {
            return None;
        }
        if (newton * at.mean).abs() < 1e-7 {
            return Some(rate);
        }
    }
    None
}

/// The rate at which what is `received` is worth what is `paid`. Each list is in time order.
///
/// Purchases and sales in turn can give several such rates. The one returned has the sign of the profit, and is the
/// nearest to zero.
pub fn rate_of_return(paid: &[TimedAmount], received: &[TimedAmount]) -> Option<f64> {
    if let [only] = paid
        && only.years == 0.0
    {
        return rate_from_value(received, only.amount);
    }
    let surplus = |rate| moments(received, rate).log_value - moments(paid, rate).log_value;
    let span = paid.last()?.years.max(received.last()?.years);
    let mut rate: f64 = 0.0;
    let mut at_rate = surplus(rate);
    let direction = at_rate.signum();
    while at_rate.is_finite() && rate.abs() < LARGEST_RATE {
        if at_rate == 0.0 {
            return Some(rate);
        }
        // The surplus changes by at most `span` for a unit of rate, so the first of these steps can pass no root.
        // The second is short, and is there to cross the root that the first only approaches.
        let step = (at_rate.abs() / span).max(0.001 + 0.03 * rate.abs());
        let next = rate + direction * step;
        let at_next = surplus(next);
        if at_next.signum() == -direction {
            return Some(narrow(&surplus, Point { x: rate, y: at_rate }, Point { x: next, y: at_next }));
        }
        rate = next;
        at_rate = at_next;
    }
    None
}

/// An argument of a function, and the function's value at it.
#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

/// The root of a falling function on `(floor, ∞)`. The search goes outward from `start` in growing strides.
pub fn falling_root(function: &dyn Fn(f64) -> f64, start: f64, floor: f64) -> Option<f64> {
    let mut latest = Point { x: start, y: function(start) };
    let mut previous = latest;
    let mut stride = 0.002;
    for _ in 0..600 {
        if latest.y.is_nan() {
            return None;
        }
        if latest.y == 0.0 {
            return Some(latest.x);
        }
        if (previous.y > 0.0) != (latest.y > 0.0) {
            return Some(narrow(function, previous, latest));
        }
        previous = latest;
        let x = if latest.y > 0.0 { latest.x + stride } else { (latest.x - stride).max((latest.x + floor) / 2.0) };
        latest = Point { x, y: function(x) };
        stride *= 4.0;
    }
    None
}

/// Finds the root between two points whose values differ in sign, by false position with the Illinois rule.
fn narrow(function: &dyn Fn(f64) -> f64, mut other: Point, mut latest: Point) -> f64 {
    for _ in 0..300 {
        let secant = latest.x - latest.y * (latest.x - other.x) / (latest.y - other.y);
        let is_inside = secant >= other.x.min(latest.x) && secant <= other.x.max(latest.x);
        let is_usable = other.y.is_finite() && latest.y.is_finite() && is_inside;
        let x = if is_usable { secant } else { (other.x + latest.x) / 2.0 };
        let y = function(x);
        if y.abs() < 1e-14 || (latest.x - other.x).abs() <= 1e-14 * x.abs() {
            return x;
        }
        if (y > 0.0) == (latest.y > 0.0) {
            other.y /= 2.0;
        } else {
            other = latest;
        }
        latest = Point { x, y };
    }
    latest.x
}
