//! Where the rate of coupons that are not yet set comes from.

use crate::engine::{
    base::{Date, ErrorKind, Ordered, Result, limits},
    wire::{self, ForecastMethod},
};

const MOST_STEPS: usize = 1_000;

#[derive(Default)]
pub enum Forecast {
    /// The methodology's own rule decides.
    #[default]
    Usual,
    /// The last known rate goes on.
    LastKnown,
    /// The rate that today's accrued interest implies goes on.
    FromAccrued,
    /// The margin is added to this expected level of the index, or else to its last published value.
    Index(Option<f64>),
    /// The margin is added to the key rate, which takes these steps in date order. With none it stays as it is.
    KeyRate(Vec<(Date, f64)>),
}

impl Forecast {
    pub fn check(given: &wire::Forecast) -> Result<Self> {
        let expected = limits::optional(given.index_rate, limits::MARKET_RATE, "indexRate")?;
        let mut steps = limits::each(&given.key_rate_path, MOST_STEPS, "keyRatePath", |step, _| step.checked())?;
        steps.order_by_key(|(date, _)| *date);
        if let Some(pair) = steps.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(ErrorKind::RateTwice { date: pair[0].0 }.at("keyRatePath"));
        }
        match given.method {
            Some(ForecastMethod::LastKnown) => Ok(Self::LastKnown),
            Some(ForecastMethod::Accrued) => Ok(Self::FromAccrued),
            Some(ForecastMethod::Index) => Ok(Self::Index(expected)),
            Some(ForecastMethod::KeyRate) => Ok(Self::KeyRate(Vec::new())),
            Some(ForecastMethod::Path) if steps.is_empty() => Err(ErrorKind::Required.at("keyRatePath")),
            Some(ForecastMethod::Path) => Ok(Self::KeyRate(steps)),
            None => match (expected, steps.is_empty()) {
                (None, true) => Ok(Self::Usual),
                (None, false) => Ok(Self::KeyRate(steps)),
                (Some(_), true) => Ok(Self::Index(expected)),
                (Some(_), false) => Err(ErrorKind::ExactlyOne { fields: "indexRate, keyRatePath" }.at("keyRatePath")),
            },
        }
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

impl wire::DatedRate {
    pub(crate) fn checked(&self) -> Result<(Date, f64)> {
        Ok((self.date, limits::within(self.rate, limits::MARKET_RATE, "rate")?))
    }
}
