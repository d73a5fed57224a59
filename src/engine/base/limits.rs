//! The stated limits. They keep every decimal product inside 96 bits and every loop short.

use std::ops::RangeInclusive;

use super::{ErrorKind, Result};

pub const YEARS: RangeInclusive<i32> = 1900..=2399;
/// The most coupons, redemptions or trades of one bond, and the most dated values of one series.
pub const ROWS: usize = 20_000;
pub const OFFERS: usize = 400;
pub const HOLDINGS: usize = 5_000;
pub const ACCOUNTS: usize = 50;
/// The reports of one account, and the transfers of one bond.
pub const REPORTS: usize = 2_000;
#[cfg(feature = "files")]
pub const RATINGS: usize = 100_000;
pub const COMPARED: usize = 50;
pub const INDEX_ROWS: usize = 1_000_000;
pub const INDEX_BONDS: usize = 5_000;
/// The most bonds × days of an index. A bond with no row on a day still has its price carried.
pub const INDEX_CELLS: usize = 20_000_000;
/// The length of a regular coupon period.
pub const PERIOD_DAYS: RangeInclusive<f64> = 1.0..=36_600.0;
pub const PERIOD_MONTHS: RangeInclusive<f64> = 1.0..=1_200.0;
pub const MONEY: RangeInclusive<f64> = 0.0..=1e12;
pub const FACE: RangeInclusive<f64> = 0.01..=1e12;
/// Coupon rates, percent a year.
pub const RATE: RangeInclusive<f64> = 0.0..=10_000.0;
/// Market rates and margins, percent a year.
pub const MARKET_RATE: RangeInclusive<f64> = -99.0..=1_000.0;
pub const SHARE: RangeInclusive<f64> = 0.0..=100.0;
/// Prices, in percent of face.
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
    Err(ErrorKind::OutOfRange { min: *range.start(), max: *range.end() }.at(field))
}

/// Refuses a number outside `range`, unless it is absent.
pub fn optional(value: Option<f64>, range: RangeInclusive<f64>, field: &str) -> Result<Option<f64>> {
    value.map(|value| within(value, range, field)).transpose()
}

pub fn at_most(count: usize, limit: usize, field: &str) -> Result<()> {
    if count > limit {
        return Err(ErrorKind::TooMany { count, limit }.at(field));
    }
    Ok(())
}

/// Refuses a list that is too long, and then checks each item, given the one before it. An error names its item.
pub fn each<T, U>(
    items: &[T],
    limit: usize,
    list: &str,
    check: impl Fn(&T, Option<&T>) -> Result<U>,
) -> Result<Vec<U>> {
    at_most(items.len(), limit, list)?;
    let mut checked = Vec::with_capacity(items.len());
    for (i, item) in items.iter().enumerate() {
        checked.push(check(item, items[..i].last()).map_err(|e| e.in_item(list, i))?);
    }
    Ok(checked)
}

/// Refuses what is not a whole number of bonds.
pub fn quantity(quantity: f64, field: &str) -> Result<f64> {
    whole(quantity, QUANTITY, field)
}

/// Refuses a number that is outside `range` or has a fraction.
pub fn whole(value: f64, range: RangeInclusive<f64>, field: &str) -> Result<f64> {
    if within(value, range, field)?.fract() != 0.0 {
        return Err(ErrorKind::NotWhole.at(field));
    }
    Ok(value)
}

/// Refuses a deal that is too large to count. A request's own numbers do not settle this, as a price may follow from a
/// yield.
pub fn deal_value(value: f64, field: &str) -> Result<()> {
    if value > DEAL_VALUE { Err(ErrorKind::DealTooLarge.at(field)) } else { Ok(()) }
}
