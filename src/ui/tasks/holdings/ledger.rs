//! The holdings with their figures. One that cannot be calculated is left out, and spoils no other.

use super::{
    settings,
    shelf::{self, Kept},
};
use crate::{
    engine::{Error, HoldingsCalculator, HoldingsRequest, HoldingsResult, Market, OwnedBond, OwnedResult},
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
    pub kept: Kept,
    pub figures: Result<OwnedResult, LeftOut>,
}

pub struct Ledger {
    pub rows: Vec<Row>,
    /// The sound holdings.
    pub request: HoldingsRequest,
    pub result: HoldingsResult,
}

/// A floater's own changes of the key rate come on top of the built-in history.
pub fn with_key_rates(holding: &OwnedBond) -> OwnedBond {
    let add = |own: &Market| {
        let Market { key_rate, key_rate_as_of, .. } = key_rate_with(&own.key_rate, own.key_rate_as_of);
        Market { key_rate, key_rate_as_of, ..own.clone() }
    };
    let usual = holding.bond.floating.as_ref().map(|_| Market::default());
    OwnedBond { market: holding.market.as_ref().or(usual.as_ref()).map(add), ..holding.clone() }
}

/// The request for all that is stored, with the errors of its tax fields. A trade of today settles later, and moves its date.
pub fn request(app: App, kept: &[Kept]) -> (HoldingsRequest, Vec<Error>) {
    let holdings: Vec<_> = kept.iter().filter_map(|kept| kept.holding.clone()).collect();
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

impl Ledger {
    /// Fails only for a field of the tax rules.
    pub fn of(app: App, kept: Vec<Kept>) -> Read<Self> {
        let (request, errors) = request(app, &kept);
        if !errors.is_empty() {
            return Err(errors);
        }
        let calculator = HoldingsCalculator::new(&request).map_err(|error| vec![error.under("position")])?;
        let (mut books, mut holdings) = (Vec::new(), Vec::new());
        let mut book = |kept: &Kept| {
            let holding = kept.holding.as_ref().ok_or(LeftOut::Damaged)?;
            let holding = shelf::has_terms(&holding.bond).then(|| with_key_rates(holding)).ok_or(LeftOut::NoTerms)?;
            books.push(calculator.history(&holding).map_err(LeftOut::Refused)?);
            holdings.push(holding);
            Ok(books.len() - 1)
        };
        let places: Vec<Result<usize, LeftOut>> = kept.iter().map(&mut book).collect();
        let result = calculator.add_up(&books.iter().collect::<Vec<_>>());
        let figures = places.into_iter().map(|place| place.map(|place| result.holdings[place].clone()));
        let rows = kept.into_iter().zip(figures).map(|(kept, figures)| Row { kept, figures }).collect();
        Ok(Self { rows, result, request: HoldingsRequest { holdings, ..request } })
    }

    pub fn left_out(&self) -> usize {
        self.rows.len() - self.request.holdings.len()
    }

    pub fn row(&self, key: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.kept.record.key == key)
    }
}
