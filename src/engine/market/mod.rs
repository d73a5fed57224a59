//! Market data, checked: the zero-coupon curve and the rate series.

mod curve;
mod series;

pub use series::Series;

use crate::engine::{
    base::{Result, limits},
    wire::{Curve, DatedRate, FloatingIndex, Market},
};

#[derive(Default)]
pub struct MarketData {
    pub curve: Option<Curve>,
    pub ruonia: Series,
    pub ruonia_index: Series,
    pub key_rate: Series,
    /// Expected inflation, percent a year.
    pub inflation: Option<f64>,
    /// The yield of the fixed OFZ of nearest maturity.
    pub base_yield: Option<f64>,
}

impl MarketData {
    pub fn check(market: &Market) -> Result<Self> {
        market.curve.as_ref().map_or(Ok(()), curve::check).map_err(|e| e.under("curve"))?;
        let rates = |days: &[DatedRate], list| {
            limits::each(days, limits::ROWS, list, |day, _| {
                Ok((day.date, limits::within(day.rate, limits::MARKET_RATE, "rate")?))
            })
        };
        let index = limits::each(&market.ruonia_index, limits::ROWS, "ruoniaIndex", |day, _| {
            Ok((day.date, limits::within(day.value, 0.01..=10_000.0, "value")?))
        });
        Ok(Self {
            curve: market.curve.clone(),
            ruonia: Series::new(rates(&market.ruonia, "ruonia")?),
            key_rate: Series::new(rates(&market.key_rate, "keyRate")?),
            ruonia_index: Series::new(index?),
            inflation: limits::optional(market.inflation, limits::MARKET_RATE, "inflation")?,
            base_yield: limits::optional(market.base_yield, limits::MARKET_RATE, "baseYield")?,
        })
    }

    pub fn rates(&self, index: FloatingIndex) -> &Series {
        match index {
            FloatingIndex::Ruonia => &self.ruonia,
            FloatingIndex::KeyRate => &self.key_rate,
        }
    }
}
