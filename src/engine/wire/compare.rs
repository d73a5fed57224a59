//! Several bonds side by side, with one calendar of their payments.

use super::Calculation;
use crate::engine::base::{Date, model::*};

/// The results of several requests, and their payments by month.
#[apply(Output!)]
pub struct Comparison {
    /// One result for each request, in order.
    pub results: Vec<Calculation>,
    /// The months in which any bond pays.
    pub months: Vec<Month>,
    /// For each rouble floater against each rouble bond whose coupons are all known.
    pub break_evens: Vec<BreakEven>,
}

/// The key rate at which a floater and a fixed bond earn the same.
#[apply(Output!)]
pub struct BreakEven {
    /// The floater's place among the requests.
    pub floater: usize,
    /// The fixed bond's place among the requests.
    pub fixed: usize,
    /// The average key rate up to the floater's horizon that gives it the other's effective yield, percent a year.
    pub key_rate: f64,
}

/// One month's payments, before tax.
#[apply(Output!)]
pub struct Month {
    /// The month's first day.
    pub month: Date,
    /// What each request's holding pays, in its own currency: one bond, unless it has a `position`.
    pub amounts: Vec<f64>,
    /// Their sum. Absent when the currencies differ.
    pub total: Option<f64>,
}
