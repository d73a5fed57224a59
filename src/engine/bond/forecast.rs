//! Where the rate of coupons that are not yet set comes from.

use crate::engine::{
    base::{Cause, Date, Result, limits},
    wire::{self, ForecastMethod},
};

const MOST_STEPS: usize = 1_000;

#[derive(Default)]
pub enum Forecast {
    /// The methodology's own rule.
    #[default]
    Usual,
    LastKnown,
    FromAccrued,
    /// The margin plus this view of the index, or else its last published value.
    Index(Option<f64>),
    /// The margin plus the key rate, which takes these steps in date order. With none it stays as it is.
    KeyRate(Vec<(Date, f64)>),
}

impl Forecast {
    pub fn check(given: &wire::Forecast) -> Result<Self> {
        let view = limits::optional(given.index_rate, limits::MARKET_RATE, "indexRate")?;
        let mut steps = limits::each(&given.key_rate_path, MOST_STEPS, "keyRatePath", |step, _| step.checked())?;
        steps.sort_by_key(date_of);
        if let Some(pair) = steps.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Cause::RateTwice { date: pair[0].0 }.at("keyRatePath"));
        }
        Ok(match given.method {
            Some(ForecastMethod::LastKnown) => Self::LastKnown,
            Some(ForecastMethod::Accrued) => Self::FromAccrued,
            Some(ForecastMethod::KeyRate) => Self::KeyRate(Vec::new()),
            Some(ForecastMethod::Path) if steps.is_empty() => return Err(Cause::Required.at("keyRatePath")),
            None if view.is_some() && !steps.is_empty() => {
                return Err(Cause::ExactlyOne { fields: "indexRate, keyRatePath" }.at("keyRatePath"));
            }
            None if view.is_none() && steps.is_empty() => Self::Usual,
            Some(ForecastMethod::Index) => Self::Index(view),
            None if view.is_some() => Self::Index(view),
            Some(ForecastMethod::Path) | None => Self::KeyRate(steps),
        })
    }

    /// The usual forecast of a bond that the exchange prices at its last known coupon is that coupon.
    pub fn for_bond(self, bond: &wire::Bond) -> Self {
        let priced_at_last_coupon = bond.floating.as_ref().and_then(|floating| floating.priced_at_last_coupon);
        match self {
            Self::Usual if priced_at_last_coupon == Some(true) => Self::LastKnown,
            asked => asked,
        }
    }
}

/// The key by which dated values are sorted.
pub fn date_of(day: &(Date, f64)) -> Date {
    day.0
}

impl wire::DatedRate {
    pub(crate) fn checked(&self) -> Result<(Date, f64)> {
        Ok((self.date, limits::within(self.rate, limits::MARKET_RATE, "rate")?))
    }
}
