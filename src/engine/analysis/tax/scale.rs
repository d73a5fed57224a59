//! One year's tax scale: the law's, with any figures that the holder gives in their place.

use super::law;
use crate::engine::{
    base::{
        Result, limits,
        money::{Decimal, HUNDRED, decimal},
    },
    wire::TaxRules,
};

/// The holder's own figures, which stand in for the law's in every year.
#[derive(Clone, Copy)]
pub struct ScaleOverrides {
    flat_percent: Option<f64>,
    base_percent: Option<f64>,
    higher_percent: Option<f64>,
    threshold: Option<f64>,
}

impl ScaleOverrides {
    pub fn check(rules: &TaxRules, flat_percent: Option<f64>) -> Result<Self> {
        Ok(Self {
            flat_percent: limits::optional(flat_percent, limits::SHARE, "taxPercent")?,
            base_percent: limits::optional(rules.base_percent, limits::SHARE, "tax.basePercent")?,
            higher_percent: limits::optional(rules.higher_percent, limits::SHARE, "tax.higherPercent")?,
            threshold: limits::optional(rules.threshold, limits::MONEY, "tax.threshold")?,
        })
    }

    /// Whether one rate of the holder's own replaces the law.
    pub fn is_flat(&self) -> bool {
        self.flat_percent.is_some()
    }

    pub fn scale_of(&self, year: i32) -> Scale {
        if let Some(percent) = self.flat_percent {
            return Scale::flat(percent);
        }
        let mut bands = law::bands_of(year).to_vec();
        if let Some(base) = bands.first_mut() {
            base.percent = self.base_percent.unwrap_or(base.percent);
        }
        if let Some(higher) = bands.get_mut(1) {
            higher.percent = self.higher_percent.unwrap_or(higher.percent);
            higher.from = self.threshold.unwrap_or(higher.from);
        }
        Scale::new(&bands)
    }
}

/// A band of the law in decimal arithmetic, with its rate as a fraction.
struct DecimalBand {
    from: Decimal,
    rate: Decimal,
}

/// The rates on a year's income, lowest band first.
pub struct Scale {
    steps: Vec<DecimalBand>,
}

impl Scale {
    fn new(bands: &[law::Band]) -> Self {
        let step = |band: &law::Band| DecimalBand { from: decimal(band.from), rate: decimal(band.percent) / HUNDRED };
        Self { steps: bands.iter().map(step).collect() }
    }

    pub fn flat(percent: f64) -> Self {
        Self::new(&[law::Band { from: 0.0, percent }])
    }

    /// The same scale with its lowest rate on all income.
    pub fn without_higher_bands(mut self) -> Self {
        self.steps.truncate(1);
        self
    }

    /// The rate of the first band, as a fraction.
    pub fn lowest_rate(&self) -> Decimal {
        self.steps.first().map_or(Decimal::ZERO, |step| step.rate)
    }

    pub fn takes_nothing(&self) -> bool {
        self.steps.iter().all(|step| step.rate.is_zero())
    }

    /// The tax on a year's income, not yet rounded.
    pub fn tax_on(&self, income: Decimal) -> Decimal {
        let mut untaxed = income;
        let mut tax = Decimal::ZERO;
        for step in self.steps.iter().rev() {
            if untaxed > step.from {
                tax += (untaxed - step.from) * step.rate;
                untaxed = step.from;
            }
        }
        tax
    }
}
