//! A floater's index day by day, as it was up to the settlement date and as it is expected after.

use crate::engine::{base::Date, bond::RateFormula, market::Series};

/// Which day's index a day of interest earns. Each variant holds a lag in calendar days.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    /// Each day earns the index of so many days before it.
    Daily(i32),
    /// Every day earns the index of so many days before the period's start.
    InAdvance(i32),
}

/// A floater's formula together with the values that its index has had and is expected to have.
#[derive(Clone)]
pub struct IndexOutlook {
    pub formula: RateFormula,
    pub(super) reading: Reading,
    pub(super) settlement: Date,
    /// The index's past and expected values. There is at least one.
    pub(super) steps: Series,
}

impl IndexOutlook {
    /// The mean of a function of the index over the days after `from` up to `to`.
    fn mean(&self, from: Date, to: Date, of: &dyn Fn(f64) -> f64) -> f64 {
        let sum: f64 = self.steps.runs(from, to).map(|(index, days)| of(index) * f64::from(days)).sum();
        sum / f64::from(from.days_to(to).max(1))
    }

    /// The index over the days after `from` up to `to`, as a simple rate in percent a year.
    pub fn index(&self, from: Date, to: Date) -> f64 {
        let mean = self.mean(from, to, &|index| index);
        let years = f64::from(from.days_to(to).max(1)) / 365.0;
        if self.formula.is_compounded { 100.0 * (mean / 100.0 * years).exp_m1() / years } else { mean }
    }

    /// The coupon rate for the days after `from` of the period from `start` to `end`.
    pub(super) fn coupon_rate(&self, start: Date, from: Date, end: Date) -> f64 {
        let (from, to) = match self.reading {
            Reading::Daily(lag) => (from.plus_days(-lag), end.plus_days(-lag)),
            Reading::InAdvance(lag) => (start.plus_days(-lag - 1), start.plus_days(-lag)),
        };
        if self.formula.is_compounded {
            self.formula.rate_at(self.index(from, to))
        } else {
            self.mean(from, to, &|index| self.formula.rate_at(index))
        }
    }

    /// This outlook with the index so many points higher on every day after settlement.
    pub(super) fn moved(&self, points: f64) -> Self {
        let days = self.steps.days();
        let in_force = days.partition_point(|(day, _)| *day <= self.settlement).saturating_sub(1);
        let raised = days[in_force..].iter().map(|(day, index)| (*day, index + points));
        Self { steps: self.steps.continued(self.settlement, raised), ..*self }
    }
}
