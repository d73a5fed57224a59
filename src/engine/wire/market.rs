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
    /// The key rate, in any order. Each holds from its date until the next.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub key_rate: Vec<DatedRate>,
    /// The last day on which `keyRate` is known to hold; its last date when absent.
    pub key_rate_as_of: Option<Date>,
    /// The RUONIA swap curve, from which floaters are forecast.
    pub ruonia_curve: Option<RuoniaCurve>,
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

/// The market's expectation of RUONIA, as zero-coupon rates. The forward rate is constant between two points, and past
/// the last.
#[apply(Input!)]
pub struct RuoniaCurve {
    /// At least one, the shortest first.
    pub points: Vec<CurvePoint>,
    /// The settlement date that it is for. More than 14 days from that, it is not used.
    pub date: Option<Date>,
    /// What it was recovered from; absent for a curve of one's own.
    pub source: Option<CurveSource>,
}

impl RuoniaCurve {
    /// A curve of one's own, for any date.
    pub fn new(points: Vec<CurvePoint>) -> Self {
        Self { points, date: None, source: None }
    }
}

/// A zero-coupon rate for a term.
#[apply(Input!)]
pub struct CurvePoint {
    /// Calendar days from settlement.
    pub days: u32,
    /// Percent a year, compounded annually.
    pub rate: f64,
}

impl CurvePoint {
    /// A rate for a term in days.
    pub fn new(days: u32, rate: f64) -> Self {
        Self { days, rate }
    }
}

/// The exchange's figures that a RUONIA curve was recovered from.
#[apply(Choice!)]
pub enum CurveSource {
    /// The Z-spreads of the fixed OFZ.
    OfzBoard,
    /// One floater's yield less its Z-spread. Such a curve is flat, and suits that bond alone.
    OwnRow,
}
