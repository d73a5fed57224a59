//! Present values over a plain list of timed amounts.
//!
//! Rates here are continuous, ln(1 + y), so a yield near −100% or in the millions is an ordinary number.

/// No rate of return is looked for beyond this continuous rate, on either side of zero.
const LARGEST_RATE: f64 = 1e4;

/// An amount paid after a time in years.
#[derive(Clone, Copy, Debug)]
pub struct Timed {
    pub years: f64,
    pub amount: f64,
}

impl Timed {
    /// For a holder's own return, whose year is 365 days whatever the exchange discounts on.
    pub fn in_calendar_years(days: i32, amount: f64) -> Self {
        Self { years: f64::from(days) / 365.0, amount }
    }
}

pub fn continuous(yield_percent: f64) -> f64 {
    (yield_percent / 100.0).ln_1p()
}

pub fn annual(rate: f64) -> f64 {
    100.0 * rate.exp_m1()
}

pub fn present_value(flows: &[Timed], rate: f64) -> f64 {
    flows.iter().filter(|flow| flow.amount != 0.0).map(|flow| flow.amount * (-rate * flow.years).exp()).sum()
}

/// The logarithm of the present value, with the mean and the variance of time under present-value weights.
pub struct Moments {
    pub log_value: f64,
    pub mean: f64,
    pub variance: f64,
}

/// `flows` are in time order and not negative.
///
/// Discount factors are chained from the end where they are largest, so none overflows, and a
/// run of equal periods costs one exponential.
pub fn moments(flows: &[Timed], rate: f64) -> Moments {
    let (mut anchor, mut last) = (None, 0.0);
    let (mut factor, mut gap, mut step) = (1.0, 0.0, 1.0);
    let (mut value, mut first, mut second) = (0.0, 0.0, 0.0);
    let mut add = |flow: &Timed| {
        if flow.amount == 0.0 {
            return;
        }
        if anchor.is_some() {
            let next_gap = flow.years - last;
            if (next_gap - gap).abs() > 1e-13 {
                gap = next_gap;
                step = (-rate * gap).exp();
            }
            factor *= step;
        } else {
            anchor = Some(flow.years);
        }
        last = flow.years;
        let weight = flow.amount * factor;
        value += weight;
        first += weight * flow.years;
        second += weight * flow.years * flow.years;
    };
    if rate >= 0.0 {
        flows.iter().for_each(&mut add);
    } else {
        flows.iter().rev().for_each(&mut add);
    }
    let mean = first / value;
    Moments {
        log_value: value.ln() - rate * anchor.unwrap_or(0.0),
        mean,
        variance: (second / value - mean * mean).max(0.0),
    }
}

/// The one rate at which `flows` are worth `value`.
///
/// The logarithm of the present value is convex and falls with the rate, so Newton's step converges
/// from anywhere: it needs no bracket and no guess. Near the root Halley's correction is added.
pub fn rate_from_value(flows: &[Timed], value: f64) -> Option<f64> {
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
pub fn rate_of_return(paid: &[Timed], received: &[Timed]) -> Option<f64> {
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
            return Some(narrow(&surplus, (rate, at_rate), (next, at_next)));
        }
        rate = next;
        at_rate = at_next;
    }
    None
}

/// The root of a falling function on `(floor, ∞)`, searched outward from `start`.
pub fn falling_root(f: &dyn Fn(f64) -> f64, start: f64, floor: f64) -> Option<f64> {
    let (mut a, mut fa) = (start, f(start));
    let (mut b, mut fb) = (a, fa);
    let mut reach = 0.002;
    for _ in 0..600 {
        if fa.is_nan() || fb.is_nan() {
            return None;
        }
        if fb == 0.0 {
            return Some(b);
        }
        if (fa > 0.0) != (fb > 0.0) {
            return Some(narrow(f, (a, fa), (b, fb)));
        }
        (a, fa) = (b, fb);
        b = if fa > 0.0 { a + reach } else { (a - reach).max((a + floor) / 2.0) };
        fb = f(b);
        reach *= 4.0;
    }
    None
}

/// False position with the Illinois rule, on a bracket whose ends differ in sign.
fn narrow(f: &dyn Fn(f64) -> f64, (mut a, mut fa): (f64, f64), (mut b, mut fb): (f64, f64)) -> f64 {
    for _ in 0..300 {
        let secant = b - fb * (b - a) / (fb - fa);
        let usable = fa.is_finite() && fb.is_finite() && secant >= a.min(b) && secant <= a.max(b);
        let next = if usable { secant } else { (a + b) / 2.0 };
        let at_next = f(next);
        if at_next.abs() < 1e-14 || (b - a).abs() <= 1e-14 * next.abs() {
            return next;
        }
        if (at_next > 0.0) == (fb > 0.0) {
            fa /= 2.0;
        } else {
            (a, fa) = (b, fb);
        }
        (b, fb) = (next, at_next);
    }
    b
}
