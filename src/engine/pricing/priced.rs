//! Cash flows at a price, and the measures that every methodology shares.

use super::{Attempt, Headline, PaymentStream, discount};
use crate::engine::{
    base::{Absence, WorkedValue, money::float},
    bond::Horizon,
    flows::{Flows, Period, Schedule},
    market::MarketData,
    wire::YieldKind,
};

/// The price in percent, as far as the quote and the accrued interest give it.
#[derive(Clone, Copy)]
pub struct Prices {
    pub clean: Option<f64>,
    pub dirty: Option<f64>,
}

impl Prices {
    /// One bond's value in money, or its `face` if that is more. It bounds the sums of a deal.
    pub fn at_least_par(self, face: f64) -> f64 {
        face * self.dirty.or(self.clean).unwrap_or(0.0).max(100.0) / 100.0
    }
}

/// A bond's payments at one price. Every measure is a function of it.
pub struct Priced<'a> {
    pub schedule: &'a Schedule<'a>,
    pub flows: &'a Flows,
    pub stream: &'a PaymentStream,
    pub market: &'a MarketData,
    /// The clean price, percent.
    pub clean: f64,
    /// The dirty price in money, as in the yield equation.
    pub dirty: f64,
    /// The continuous rate, which is ln(1 + effective yield).
    pub rate: f64,
    /// The headline yield, if it was the quote. It is then shown as given.
    pub quoted_yield: Option<f64>,
}

/// The yield compounded `frequency` times a year that equals a continuous `rate`, formula (23).
pub fn nominal_from_effective(rate: f64, frequency: f64) -> f64 {
    frequency * discount::annual(rate / frequency)
}

/// The gain spread evenly over the years. The methodology shows any yield below −100 as −100.
pub fn simple_yield(total: f64, dirty: f64, year: f64, days: f64, source: &'static str) -> WorkedValue {
    let value = ((total / dirty - 1.0) * year / days * 100.0).max(-100.0);
    WorkedValue::new(value, source, "max(({ΣCF} / {P+A} − 1) × {YB} / {t} × 100; −100)", &[total, dirty, year, days])
}

impl Priced<'_> {
    /// The headline yield, not yet floored at −100.
    pub fn headline(&self) -> WorkedValue {
        let solved = || self.quoted_yield.or_else(|| self.stream.yield_from_clean(self.clean)).unwrap_or(f64::NAN);
        match self.stream.headline {
            Headline::Effective(_) => self.effective_yield(),
            Headline::Simple { source, total, days, year, .. } => WorkedValue::new(
                solved(),
                source,
                "({CF} / {P+A} − 1) × {YB} / {t} × 100",
                &[total, self.dirty, year, days],
            ),
            Headline::Current { rate } => WorkedValue::new(solved(), "(26)", "100 × {C} / {P}", &[rate, self.clean]),
            Headline::Periodic { source, year, .. } => {
                let found = solved();
                let formula = "Σ CFᵢ / (1 + {Y} / 100 / mᵢ)^(mᵢ × tᵢ / {T₀}) = {P+A}";
                WorkedValue::new(found, source, formula, &[found, year, self.dirty])
            }
        }
    }

    /// The yield compounded once a year: formula (12), (15) or (16), эффективная доходность.
    pub fn effective_yield(&self) -> WorkedValue {
        let value = match (self.quoted_yield, &self.stream.headline) {
            (Some(quoted), Headline::Effective(_)) => quoted,
            _ => self.stream.effective(self.dirty, self.rate),
        };
        let source = match self.flows.end.horizon {
            _ if self.stream.headline.kind() == YieldKind::Real => "(16)",
            Horizon::Call => "(15)",
            _ => "(12)",
        };
        WorkedValue::new(
            value,
            source,
            "Σ CFᵢ / (1 + {Y} / 100)^(tᵢ / {YB}) = {P+A}",
            &[value, self.stream.year, self.dirty],
        )
    }

    /// The annual coupon rate over the clean price: formula (26), текущая доходность.
    pub fn current_yield(&self) -> Attempt {
        let rate = float(self.schedule.periods.first().and_then(Period::rate).ok_or(Absence::NoCoupons)?);
        Ok(WorkedValue::new(100.0 * rate / self.clean, "(26)", "100 × {C} / {P}", &[rate, self.clean]))
    }

    /// The Macaulay duration, cut to whole days as the exchange publishes it: formula (30), дюрация.
    pub fn duration_days(&self, years: f64) -> WorkedValue {
        let days = years * self.stream.year;
        // A duration that is a whole number must not lose a day to rounding.
        WorkedValue::new((days + 1e-7).floor(), "(30)", "⌊{Σ tᵢ·PVᵢ} / {P+A}⌋", &[days * self.dirty, self.dirty])
    }
}
