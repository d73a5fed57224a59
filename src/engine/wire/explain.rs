//! A yield that was seen elsewhere, and the conventions that give it.

use super::{Edition, Horizon};
use crate::engine::base::{Date, model::*};

/// A yield from another screen.
#[apply(Input!)]
pub struct Observed {
    /// Percent a year.
    pub r#yield: f64,
    /// The decimals shown, which set the tolerance. When absent, those of `yield`, and at least 2.
    pub decimals: Option<u32>,
}

impl Observed {
    /// A yield in percent a year.
    pub fn new(percent: f64) -> Self {
        Self { r#yield: percent, decimals: None }
    }
}

/// The conventions that were tried.
#[apply(Output!)]
pub struct Explanation {
    /// Those that give the observed yield. Empty when none does.
    pub matches: Vec<Convention>,
    /// The nearest of the rest.
    pub nearest: Option<Convention>,
    /// How many were tried.
    pub tried: usize,
}

/// One way to state a bond's yield.
#[apply(Output!)]
pub struct Convention {
    /// The result field: `offerYield` is the effective yield without the part-period interest,
    /// and `netYield` is after tax and fees.
    pub measure: String,
    /// The horizon.
    pub horizon: Horizon,
    /// The settlement date.
    pub settlement: Date,
    /// Trading days from the request's settlement date: −1, 0 or 1. This covers T+0 against T+1.
    pub settlement_shift: i32,
    /// The editions of the Moscow Exchange's method whose headline this is.
    pub headline_in: Vec<Edition>,
    /// The yield under this convention.
    pub r#yield: f64,
}
