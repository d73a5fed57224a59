//! The holdings with their figures. One that cannot be calculated is left out, and spoils no other.

use super::{
    settings,
    storage::{self, StoredHolding},
};
use crate::{
    engine::{Error, HoldingsCalculator, HoldingsRequest, HoldingsResult, OwnedBond, OwnedResult},
    ui::{
        form::{Read, fields::panels::FUTURE_INFLATION, key_rate_with},
        state::{App, today},
    },
};

/// Why a record is left out of the figures.
#[derive(Clone, PartialEq)]
pub enum LeftOut {
    Damaged,
    NoTerms,
    Refused(Error),
}

/// A record with its figures.
#[derive(Clone, PartialEq)]
pub struct Row {
    pub stored: StoredHolding,
    pub figures: Result<OwnedResult, LeftOut>,
}

/// Every stored holding with its figures, and their totals.
pub struct Portfolio {
    pub rows: Vec<Row>,
    /// The sound holdings.
    pub request: HoldingsRequest,
    pub result: HoldingsResult,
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

/// The request for all that is stored, with the errors of its tax fields. A trade of today settles later, so it moves
/// the request's date.
pub fn request(app: App, stored: &[StoredHolding]) -> (HoldingsRequest, Vec<Error>) {
    let holdings: Vec<_> = stored.iter().filter_map(|stored| stored.holding.clone()).collect();
    let latest = holdings.iter().flat_map(|holding| &holding.trades).map(|trade| trade.date).max();
    let date = latest.map_or(today(), |latest| latest.min(app.usual_settlement()).max(today()));
    let form = settings::tax(app);
    let read = form.reader();
    let request = HoldingsRequest {
        fx_rates: settings::rates(app),
        tax: Some(read.tax()),
        tax_percent: read.flat_tax(),
        inflation: read.get(&FUTURE_INFLATION),
        ..HoldingsRequest::new(date, holdings)
    };
    (request, read.finish(Some(())).err().unwrap_or_default())
}

/// Whether a holding can be calculated, whatever the tax.
pub fn check(app: App, holding: &OwnedBond) -> Result<(), Error> {
    HoldingsCalculator::new(&HoldingsRequest::new(app.usual_settlement(), Vec::new()))?
        .history(&with_key_rates(holding))
        .map(drop)
}

impl Portfolio {
    /// Calculates the stored holdings. Only a faulty field of the tax rules makes it fail.
    pub fn of(app: App, stored: Vec<StoredHolding>) -> Read<Self> {
        let (request, errors) = request(app, &stored);
        if !errors.is_empty() {
            return Err(errors);
        }
        let calculator = HoldingsCalculator::new(&request).map_err(|error| vec![error.under("position")])?;
        let mut histories = Vec::new();
        let mut holdings = Vec::new();
        // This gives a sound holding's place among the results.
        let mut replay = |stored: &StoredHolding| {
            let holding = stored.holding.as_ref().ok_or(LeftOut::Damaged)?;
            if !storage::has_terms(&holding.bond) {
                return Err(LeftOut::NoTerms);
            }
            let holding = with_key_rates(holding);
            histories.push(calculator.history(&holding).map_err(LeftOut::Refused)?);
            holdings.push(holding);
            Ok(histories.len() - 1)
        };
        let places: Vec<Result<usize, LeftOut>> = stored.iter().map(&mut replay).collect();
        let result = calculator.add_up(&histories.iter().collect::<Vec<_>>());
        let figures = places.into_iter().map(|place| place.map(|place| result.holdings[place].clone()));
        let rows = stored.into_iter().zip(figures).map(|(stored, figures)| Row { stored, figures }).collect();
        Ok(Self { rows, result, request: HoldingsRequest { holdings, ..request } })
    }

    pub fn left_out(&self) -> usize {
        self.rows.len() - self.request.holdings.len()
    }

    pub fn row(&self, key: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.stored.record.key == key)
    }
}
