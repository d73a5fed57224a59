//! Roubles for one unit of another currency, today and on past days.

use std::collections::BTreeMap;

use crate::engine::{
    base::{
        Date, Ordered, Result, excerpt, limits,
        money::{Decimal, ROUBLE, decimal},
    },
    wire::HoldingsRequest,
};

/// The Bank's rate stands over the New Year for less than this, so a longer gap is missing data.
const LONGEST_BREAK_DAYS: i32 = 14;
/// The last rate of a history is taken to stand for this long, as it does over a weekend.
const WEEKEND_DAYS: i32 = 2;

pub struct ExchangeRates {
    current: BTreeMap<String, Decimal>,
    /// Each currency's rates in date order. A rate stands from its date until the next.
    history: BTreeMap<String, Vec<(Date, Decimal)>>,
}

impl ExchangeRates {
    pub fn check(request: &HoldingsRequest) -> Result<Self> {
        let mut current = BTreeMap::new();
        for (code, rate) in &request.fx_rates {
            let rate =
                limits::within(*rate, limits::FX_RATE, &excerpt(code)).map_err(|error| error.under("fxRates"))?;
            current.insert(code.clone(), decimal(rate));
        }
        let mut history = BTreeMap::new();
        for (code, given) in &request.fx_history {
            let checked = limits::each(given, limits::ROWS, &excerpt(code), |day, _| {
                Ok((day.date, decimal(limits::within(day.value, limits::FX_RATE, "value")?)))
            });
            let mut days = checked.map_err(|error| error.under("fxHistory"))?;
            days.order_by_key(|(date, _)| *date);
            if let Some((_, latest)) = days.iter().rfind(|(date, _)| *date <= request.date) {
                current.entry(code.clone()).or_insert(*latest);
            }
            history.insert(code.clone(), days);
        }
        Ok(Self { current, history })
    }

    /// Today's rate: the given one, or else the latest of the history.
    pub fn current(&self, currency: &str) -> Option<Decimal> {
        if currency == ROUBLE { Some(Decimal::ONE) } else { self.current.get(currency).copied() }
    }

    /// The Bank's rate of that day, if the history covers it.
    pub fn official(&self, currency: &str, date: Date) -> Option<Decimal> {
        let days = self.history.get(currency)?;
        let (until, after) = days.split_at(days.partition_point(|(day, _)| *day <= date));
        let (set_on, rate) = until.last()?;
        let is_followed_soon = after.first().is_some_and(|(next, _)| set_on.days_to(*next) <= LONGEST_BREAK_DAYS);
        (is_followed_soon || set_on.days_to(date) <= WEEKEND_DAYS).then_some(*rate)
    }

    /// The Bank's rate of that day, or else today's.
    pub fn on(&self, currency: &str, date: Date) -> Option<Decimal> {
        self.official(currency, date).or(self.current(currency))
    }
}
