//! An amount of accrued interest, with its working.

use crate::engine::base::{
    WorkedValue,
    money::{Decimal, Ratio, float, kopecks},
};

/// Accrued interest on one bond, not yet rounded.
#[derive(Clone, Copy)]
pub struct Accrued {
    pub exact: Ratio,
    step: WorkedValue,
}

impl Accrued {
    pub(super) fn new(exact: Ratio, source: &'static str, formula: &'static str, inputs: &[f64]) -> Self {
        Self { exact, step: WorkedValue::new(0.0, source, formula, inputs) }
    }

    pub(super) fn none() -> Self {
        Self::new(Ratio::ZERO, "", "0", &[])
    }

    /// A figure with no formula to show.
    pub(super) fn plain(exact: Ratio, source: &'static str) -> Self {
        Self::new(exact, source, "{A}", &[float(exact.value())])
    }

    pub fn rounded(&self) -> Decimal {
        kopecks(self.exact.value())
    }

    /// The line of working. It shows `value`, which is rounded or not as the methodology says.
    pub fn step(&self, value: f64) -> WorkedValue {
        WorkedValue { value, ..self.step }
    }
}
