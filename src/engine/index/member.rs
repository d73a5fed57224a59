//! One bond of an index: what is known of it beyond its rows, checked.

use super::scheduled::Model;
use crate::engine::{
    base::{Date, Result, limits},
    wire::{IndexBond, IndexRow},
};

pub struct Member {
    pub name: String,
    pub maturity: Option<Date>,
    pub is_floating: bool,
    pub is_buy_back: bool,
    pub outstanding: Option<f64>,
    pub model: Option<Model>,
    /// The last day on which a row gives its price.
    pub last_priced: Option<Date>,
}

impl Member {
    /// Checks what is known of a bond whose first row is of `first_day`.
    pub fn check(known: IndexBond, first_day: Date) -> Result<Self> {
        let outstanding = limits::optional(known.outstanding, 0.0..=1e15, "outstanding")?;
        let model =
            known.terms.as_ref().map(|bond| Model::check(bond, first_day)).transpose().map_err(|e| e.under("terms"))?;
        Ok(Self {
            maturity: known.maturity.or(model.as_ref().and_then(Model::maturity)),
            is_floating: known.floating.unwrap_or(model.as_ref().is_some_and(Model::floats)),
            is_buy_back: known.buy_back == Some(true),
            outstanding,
            model,
            last_priced: None,
            name: known.bond,
        })
    }
}

/// Checks a row's figures. Some tables write a redemption as a price of 0 beside a payment, and that price is dropped.
pub fn check_row(mut row: IndexRow) -> Result<IndexRow> {
    if row.payment.is_some_and(|payment| payment > 0.0) {
        row.price.take_if(|price| *price == 0.0);
        row.clean_price.take_if(|price| *price == 0.0);
    }
    limits::optional(row.price, 1e-6..=1e12, "price")?;
    limits::optional(row.clean_price, limits::PRICE, "cleanPrice")?;
    limits::optional(row.face, limits::MONEY, "face")?;
    let amounts =
        [(row.accrued, "accrued"), (row.payment, "payment"), (row.outstanding, "outstanding"), (row.trades, "trades")];
    let durations =
        [(row.duration_days, "durationDays"), (row.offer_duration_days, "offerDurationDays"), (row.volume, "volume")];
    for (value, field) in amounts.into_iter().chain(durations) {
        limits::optional(value, 0.0..=1e15, field)?;
    }
    for (value, field) in [(row.r#yield, "yield"), (row.simple_yield, "simpleYield"), (row.offer_yield, "offerYield")] {
        limits::optional(value, -100.0..=1e9, field)?;
    }
    Ok(row)
}

pub fn is_priced(row: &IndexRow) -> bool {
    row.price.or(row.clean_price).is_some()
}
