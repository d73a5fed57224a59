//! One day's link of the chain, and the day's weighted yields.

use super::series::{BondDay, Standing};
use crate::engine::{
    base::{Date, money::shown},
    wire::{IndexMethod, IndexPoint},
};

/// The indices before rounding.
#[derive(Clone, Copy)]
pub struct Levels {
    price: f64,
    total_return: f64,
}

/// A bond of the base, today and on the day before.
pub struct Pair<'a> {
    pub now: &'a BondDay,
    pub before: Option<&'a BondDay>,
}

/// A weighted mean that is absent if any of its terms is.
#[derive(Default)]
struct Mean {
    sum: f64,
    weight: f64,
    has_gap: bool,
}

impl Mean {
    fn add(&mut self, value: Option<f64>, weight: Option<f64>) {
        match value.zip(weight) {
            Some((value, weight)) => (self.sum, self.weight) = (self.sum + value * weight, self.weight + weight),
            None => self.has_gap = true,
        }
    }

    fn shown(&self) -> Option<f64> {
        (!self.has_gap && self.weight > 0.0).then(|| two_places(self.sum / self.weight))
    }
}

fn two_places(value: f64) -> f64 {
    shown(value, 2)
}

fn ratio(top: f64, bottom: f64) -> f64 {
    if bottom > 0.0 { top / bottom } else { 1.0 }
}

impl Levels {
    pub const START: Self = Self { price: 100.0, total_return: 100.0 };

    pub fn is_finite(&self) -> bool {
        self.price < 1e300 && self.total_return < 1e300
    }

    /// RGBI §4.1–§4.5, or Cbonds' formulas. The same base stands on both sides of each ratio (§4.6).
    pub fn next<'a>(self, date: Date, method: IndexMethod, base: impl Iterator<Item = Pair<'a>>) -> (Self, IndexPoint) {
        let is_rgbi = method == IndexMethod::Rgbi;
        let (mut clean, mut clean_before, mut full, mut full_before) = (0.0, 0.0, 0.0, 0.0);
        let (mut all_clean, mut all_accrued) = (0.0, 0.0);
        let [mut average, mut weighted, mut simple, mut duration] = [(); 4].map(|()| Mean::default());
        for Pair { now, before } in base {
            let n = before.filter(|_| is_rgbi).unwrap_or(now).outstanding;
            if let Some(before) = before {
                full += (now.dirty_amount() + now.payment) * n;
                full_before += before.dirty_amount() * n;
                if now.standing != Standing::Redeemed {
                    (clean, clean_before) = (clean + now.clean_amount() * n, clean_before + before.clean_amount() * n);
                }
            }
            (all_clean, all_accrued) = (all_clean + now.clean_amount() * n, all_accrued + now.accrued * n);
            // §4.8 leaves untraded bonds out of the yield indicators.
            if now.standing == Standing::Traded || !is_rgbi && now.standing != Standing::Redeemed {
                let value = now.dirty_amount() * n;
                average.add(now.yields.effective, Some(value));
                duration.add(now.yields.duration_days, Some(value));
                weighted.add(now.yields.effective, now.yields.duration_days.map(|days| days * value));
                simple.add(now.yields.simple, now.yields.duration_days.map(|days| days * value));
            }
        }
        let levels = Self {
            price: self.price * ratio(clean, clean_before),
            total_return: self.total_return * ratio(full, full_before),
        };
        let point = IndexPoint {
            date,
            price: two_places(levels.price),
            gross: is_rgbi.then(|| two_places(levels.price * ratio(all_clean + all_accrued, all_clean))),
            total_return: two_places(levels.total_return),
            average_yield: average.shown().filter(|_| is_rgbi),
            weighted_yield: weighted.shown(),
            simple_yield: simple.shown().filter(|_| !is_rgbi),
            duration_days: duration.shown(),
        };
        (levels, point)
    }
}
