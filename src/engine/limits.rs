//! The stated limits. They keep every decimal product inside 96 bits and every loop short.

use std::ops::RangeInclusive;

use super::{Error, Result};

pub const YEARS: RangeInclusive<i32> = 1900..=2399;
/// Coupons, redemptions, or dated values of one series.
pub const ROWS: usize = 20_000;
pub const OFFERS: usize = 400;
pub const MONEY: RangeInclusive<f64> = 0.0..=1e12;
pub const FACE: RangeInclusive<f64> = 0.01..=1e12;
/// Coupon rates, percent a year.
pub const RATE: RangeInclusive<f64> = 0.0..=10_000.0;
/// Market rates and margins, percent a year.
pub const MARKET_RATE: RangeInclusive<f64> = -99.0..=1_000.0;
pub const SHARE: RangeInclusive<f64> = 0.0..=100.0;
/// Percent of face.
pub const PRICE: RangeInclusive<f64> = 0.0001..=1e6;
pub const QUANTITY: RangeInclusive<f64> = 1.0..=1e9;
pub const FX_RATE: RangeInclusive<f64> = 1e-6..=1e6;
/// The value of a whole deal or position, before any conversion.
pub const DEAL_VALUE: f64 = 1e15;

/// Refuses a number outside `range`, and NaN.
pub fn within(value: f64, range: RangeInclusive<f64>, field: &str) -> Result<f64> {
    if range.contains(&value) {
        return Ok(value);
    }
    Err(Error::new("out-of-range", field).with(range.start()).with(range.end()))
}

/// [`within`] for a number that may be absent.
pub fn optional(value: Option<f64>, range: RangeInclusive<f64>, field: &str) -> Result<Option<f64>> {
    value.map(|value| within(value, range, field)).transpose()
}

pub fn at_most(count: usize, limit: usize, field: &str) -> Result<()> {
    if count > limit {
        return Err(Error::new("too-many", field).with(count).with(limit));
    }
    Ok(())
}

/// A number of bonds whose total, at `per_bond` each, is within the limit.
pub fn quantity(quantity: f64, per_bond: f64, field: &str) -> Result<f64> {
    if within(quantity, QUANTITY, field)?.fract() != 0.0 {
        return Err(Error::new("not-whole", field));
    }
    if quantity * per_bond > DEAL_VALUE {
        return Err(Error::new("deal-too-large", field));
    }
    Ok(quantity)
}
