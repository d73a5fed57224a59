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
            Some((value, weight)) => {
                self.sum += value * weight;
                self.weight += weight;
            }
            None => self.has_gap = true,
        }
    }

    fn rounded(&self) -> Option<f64> {
        (!self.has_gap && self.weight > 0.0).then(|| two_places(self.sum / self.weight))
    }
}

fn two_places(value: f64) -> f64 {
    shown(value, 2)
}

/// A base that was worth nothing leaves the index as it is.
fn ratio(now: f64, before: f64) -> f64 {
    if before > 0.0 { now / before } else { 1.0 }
}

/// One day's sums over the bonds of the base, each weighted by its number of bonds.
#[derive(Default)]
struct BaseSums {
    /// The clean value of the bonds that have a price both today and on the day before.
    clean: f64,
    clean_before: f64,
    /// The value of the same bonds with their accrued interest and today's payments.
    total: f64,
    total_before: f64,
    /// The clean value and the accrued interest of every bond, the new ones too.
    all_clean: f64,
    all_accrued: f64,
    average_yield: Mean,
    weighted_yield: Mean,
    simple_yield: Mean,
    duration: Mean,
}

impl BaseSums {
    fn add(&mut self, Pair { now, before }: Pair, method: IndexMethod) {
        let bonds = match (method, before) {
            (IndexMethod::Rgbi, Some(before)) => before.outstanding,
            _ => now.outstanding,
        };
        if let Some(before) = before {
            self.total += (now.dirty_amount() + now.payment) * bonds;
            self.total_before += before.dirty_amount() * bonds;
            if now.standing != Standing::Redeemed {
                self.clean += now.clean_amount() * bonds;
                self.clean_before += before.clean_amount() * bonds;
            }
        }
        self.all_clean += now.clean_amount() * bonds;
        self.all_accrued += now.accrued * bonds;

        let counts_in_yields = match method {
            // §4.8 leaves untraded bonds out of the yield indicators.
            IndexMethod::Rgbi => now.standing == Standing::Traded,
            IndexMethod::Cbonds => now.standing != Standing::Redeemed,
        };
        if counts_in_yields {
            let value = now.dirty_amount() * bonds;
            let value_days = now.yields.duration_days.map(|days| days * value);
            self.average_yield.add(now.yields.effective, Some(value));
            self.duration.add(now.yields.duration_days, Some(value));
            self.weighted_yield.add(now.yields.effective, value_days);
            self.simple_yield.add(now.yields.simple, value_days);
        }
    }
}

impl Levels {
    pub const START: Self = Self { price: 100.0, total_return: 100.0 };

    pub fn is_finite(&self) -> bool {
        self.price < 1e300 && self.total_return < 1e300
    }

    /// Links one more day, by RGBI §4.1–§4.5 or by Cbonds' formulas. The same base stands on both sides of a ratio
    /// (§4.6).
    pub fn next<'a>(self, date: Date, method: IndexMethod, base: impl Iterator<Item = Pair<'a>>) -> (Self, IndexPoint) {
        let mut sums = BaseSums::default();
        for pair in base {
            sums.add(pair, method);
        }
        let levels = Self {
            price: self.price * ratio(sums.clean, sums.clean_before),
            total_return: self.total_return * ratio(sums.total, sums.total_before),
        };
        let mut point = IndexPoint {
            date,
            price: two_places(levels.price),
            gross: None,
            total_return: two_places(levels.total_return),
            average_yield: None,
            weighted_yield: sums.weighted_yield.rounded(),
            simple_yield: None,
            duration_days: sums.duration.rounded(),
        };
        match method {
            IndexMethod::Rgbi => {
                point.gross = Some(two_places(levels.price * ratio(sums.all_clean + sums.all_accrued, sums.all_clean)));
                point.average_yield = sums.average_yield.rounded();
            }
            IndexMethod::Cbonds => point.simple_yield = sums.simple_yield.rounded(),
        }
        (levels, point)
    }
}
