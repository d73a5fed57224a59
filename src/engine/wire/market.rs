//! Market data: the curve, rates and expectations.

use crate::engine::base::{Date, model::*};

/// Market data. Every part is optional.
#[apply(Input!)]
#[derive(Default)]
pub struct Market {
    /// The zero-coupon curve, for spreads and implied rates.
    pub curve: Option<Curve>,
    /// Daily RUONIA, in any order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ruonia: Vec<DatedRate>,
    /// The RUONIA index, in any order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ruonia_index: Vec<DatedValue>,
    /// The key rate, in any order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub key_rate: Vec<DatedRate>,
    /// Expected inflation, percent a year, for an inflation-linked bond's nominal yield.
    pub inflation: Option<f64>,
    /// The yield of the fixed OFZ of nearest maturity, for break-even inflation (20).
    pub base_yield: Option<f64>,
}

/// A rate on a date.
#[apply(Input!)]
pub struct DatedRate {
    /// The date that the rate is for.
    pub date: Date,
    /// Percent a year.
    pub rate: f64,
}

impl DatedRate {
    /// A rate on a date.
    pub fn new(date: Date, rate: f64) -> Self {
        Self { date, rate }
    }
}

/// An index value on a date.
#[apply(Input!)]
pub struct DatedValue {
    /// The date that the value is for.
    pub date: Date,
    /// The index.
    pub value: f64,
}

impl DatedValue {
    /// A value on a date.
    pub fn new(date: Date, value: f64) -> Self {
        Self { date, value }
    }
}

/// The 13 parameters of the exchange's zero-coupon curve (КБД), as ISS publishes them.
#[apply(Input!)]
pub struct Curve {
    /// B1, basis points.
    pub b1: f64,
    /// B2, basis points.
    pub b2: f64,
    /// B3, basis points.
    pub b3: f64,
    /// T1, years.
    pub t1: f64,
    /// G1…G9, basis points.
    pub g: Vec<f64>,
}

impl Curve {
    /// A curve from its parameters.
    pub fn new(b1: f64, b2: f64, b3: f64, t1: f64, g: [f64; 9]) -> Self {
        Self { b1, b2, b3, t1, g: g.to_vec() }
    }
}
