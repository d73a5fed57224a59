//! One stored holding with its figures.

use std::sync::Arc;

use super::storage::{self, StoredHolding};
use crate::{
    engine::{Error, HoldingHistory, HoldingsCalculator, OwnedBond, OwnedResult, Upcoming},
    import::pace::Pace,
    ui::{
        form::key_rate_with,
        state::App,
        tasks::{issuers, records::Record},
        wording::t,
    },
};

/// A record of this many bytes has about a thousand trades.
const LONG_RECORD: usize = 200_000;

/// Why a record is left out of the figures.
pub enum LeftOut {
    Damaged,
    /// Its terms are still to be found. Its trades leave this many bonds, if they can be counted.
    NoTerms(Option<f64>),
    Refused(Error),
}

/// A record with its figures.
pub struct Row {
    pub stored: Arc<StoredHolding>,
    pub figures: Result<OwnedResult, LeftOut>,
    pub history: Option<HoldingHistory>,
}

/// A row is never changed, so two are equal only if they are one.
impl PartialEq for Row {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// The holding with the built-in history of the key rate, and its own changes on top of that.
pub fn with_key_rates(holding: &OwnedBond) -> OwnedBond {
    let mut holding = holding.clone();
    if holding.bond.floating.is_some() {
        holding.market.get_or_insert_default();
    }
    if let Some(market) = &mut holding.market {
        let history = key_rate_with(&market.key_rate, market.key_rate_as_of);
        market.key_rate = history.key_rate;
        market.key_rate_as_of = history.key_rate_as_of;
    }
    holding
}

/// Lets the browser draw before work on a long record. A short one needs no pause, so a typed price shows at once.
pub(super) async fn pause_if_long(record: &Record, pace: &Pace) {
    if record.text.len() > LONG_RECORD {
        pace.pause(None).await;
    }
}

impl Row {
    /// Calculates a record. A long one is given pauses between the steps.
    pub(super) async fn new(
        app: App,
        stored: Arc<StoredHolding>,
        calculator: &HoldingsCalculator,
        pace: &Pace,
    ) -> Self {
        let replayed = match &stored.holding {
            None => Err(LeftOut::Damaged),
            Some(holding) if !storage::has_terms(&holding.bond) => {
                Err(LeftOut::NoTerms(calculator.check_quantities(holding).ok()))
            }
            Some(holding) => {
                let mut holding = with_key_rates(holding);
                holding.issuer_name = issuers::of_holding(app, &holding);
                pause_if_long(&stored.record, pace).await;
                calculator.history(&holding).map_err(LeftOut::Refused)
            }
        };
        pause_if_long(&stored.record, pace).await;
        match replayed {
            Ok(history) => Self { stored, figures: Ok(calculator.result_of(&history)), history: Some(history) },
            Err(why) => Self { stored, figures: Err(why), history: None },
        }
    }

    pub fn key(&self) -> &str {
        &self.stored.record.key
    }

    pub fn holding(&self) -> Option<&OwnedBond> {
        self.stored.holding.as_ref()
    }

    pub fn name(&self, app: App) -> String {
        self.holding().map_or(app.text(t::UNNAMED).into(), |holding| storage::name(app, &holding.bond))
    }

    /// The next day on which anything is paid, with all that is paid on it.
    pub fn next_payment(&self) -> Option<Upcoming> {
        let mut payments = self.history.as_ref()?.upcoming.iter().filter(|event| event.amount.is_some());
        let mut next = payments.next()?.clone();
        for same_day in payments.take_while(|event| event.date == next.date).collect::<Vec<_>>() {
            next.amount = next.amount.zip(same_day.amount).map(|(one, other)| one + other);
            next.forecast |= same_day.forecast;
        }
        Some(next)
    }

    /// Whether the stored holding is this row's, but perhaps for its price.
    pub(super) fn differs_only_in_price(&self, stored: &Arc<StoredHolding>) -> bool {
        if Arc::ptr_eq(&self.stored, stored) {
            return true;
        }
        let Some((old, new)) = self.holding().zip(stored.holding.as_ref()) else { return false };
        let OwnedBond { price, price_date, bid, ask, .. } = *old;
        self.key() == stored.record.key && *old == OwnedBond { price, price_date, bid, ask, ..new.clone() }
    }
}
