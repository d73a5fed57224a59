//! Market data, checked: the curves and the rate series.

mod curve;
mod key_rate;
mod ofz_curve;
mod ruonia_curve;
mod series;

use key_rate::KeyRate;
pub use key_rate::{OVER_RUONIA, highest_key_rate, key_rate_history};
pub use ofz_curve::OfzCurve;
pub use series::Series;
#[cfg(feature = "files")]
pub use series::rate_on;

use crate::engine::{
    base::{Date, Result, limits},
    wire::{Curve, DatedRate, FloatingIndex, Market, RuoniaCurve},
};

#[derive(Default)]
pub struct MarketData {
    pub curve: Option<Curve>,
    pub ruonia: Series,
    pub ruonia_index: Series,
    pub key_rate: KeyRate,
    pub ruonia_curve: Option<RuoniaCurve>,
    /// Expected inflation, percent a year.
    pub inflation: Option<f64>,
    /// The yield of the fixed OFZ of nearest maturity.
    pub base_yield: Option<f64>,
}

impl MarketData {
    pub fn check(market: &Market) -> Result<Self> {
        if let Some(given) = &market.curve {
            curve::check(given).map_err(|error| error.under("curve"))?;
        }
        if let Some(given) = &market.ruonia_curve {
            ruonia_curve::check(given).map_err(|error| error.under("ruoniaCurve"))?;
        }
        let rates = |days: &[DatedRate], list| limits::each(days, limits::ROWS, list, |day, _| day.checked());
        let index = limits::each(&market.ruonia_index, limits::ROWS, "ruoniaIndex", |day, _| {
            Ok((day.date, limits::within(day.value, 0.01..=10_000.0, "value")?))
        });
        Ok(Self {
            curve: market.curve.clone(),
            ruonia: Series::new(rates(&market.ruonia, "ruonia")?),
            key_rate: KeyRate { given: Series::new(rates(&market.key_rate, "keyRate")?), as_of: market.key_rate_as_of },
            ruonia_curve: market.ruonia_curve.clone(),
            ruonia_index: Series::new(index?),
            inflation: limits::optional(market.inflation, limits::MARKET_RATE, "inflation")?,
            base_yield: limits::optional(market.base_yield, limits::MARKET_RATE, "baseYield")?,
        })
    }

    /// The RUONIA curve, unless it is too old for this settlement date.
    pub fn ruonia_curve_on(&self, settlement: Date) -> Option<&RuoniaCurve> {
        self.ruonia_curve.as_ref().filter(|curve| curve.stale_on(settlement).is_none())
    }

    /// The index's rates as the request gives them, without the built-in history.
    pub fn rates(&self, index: FloatingIndex) -> &Series {
        match index {
            FloatingIndex::Ruonia => &self.ruonia,
            FloatingIndex::KeyRate => &self.key_rate.given,
        }
    }
}
