//! The holdings with their figures. One that cannot be calculated is left out, and spoils no other.

use super::{
    settings,
    shelf::{self, Kept},
};
use crate::{
    engine::{
        Accountant, Error, HoldingsRequest, HoldingsResult, Market, OwnedBond, OwnedResult, Result, key_rate_history,
    },
    ui::{
        form::{Read, fields::panels::FUTURE_INFLATION},
        state::{App, today},
    },
};

pub struct Ledger {
    /// Each record, with its place in the request or its fault.
    pub rows: Vec<(Kept, Option<Result<usize>>)>,
    /// The sound holdings.
    pub request: HoldingsRequest,
    pub result: HoldingsResult,
}

/// A floater's own changes of the key rate come on top of the built-in history.
pub fn with_key_rates(holding: &OwnedBond) -> OwnedBond {
    let add = |own: &Market| {
        let Market { mut key_rate, key_rate_as_of, .. } = key_rate_history();
        key_rate.retain(|day| own.key_rate.iter().all(|change| change.date != day.date));
        key_rate.extend_from_slice(&own.key_rate);
        Market { key_rate, key_rate_as_of: key_rate_as_of.max(own.key_rate_as_of), ..own.clone() }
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
pub fn check(app: App, holding: &OwnedBond) -> Result<()> {
    Accountant::new(&HoldingsRequest::new(app.usual_settlement(), Vec::new()))?.book(&with_key_rates(holding)).map(drop)
}

impl Ledger {
    /// Fails only for a field of the tax rules.
    pub fn of(app: App, kept: Vec<Kept>) -> Read<Self> {
        let (request, errors) = request(app, &kept);
        if !errors.is_empty() {
            return Err(errors);
        }
        let accountant = Accountant::new(&request).map_err(|error| vec![error.under("position")])?;
        let (mut books, mut holdings) = (Vec::new(), Vec::new());
        let mut book = |holding: &OwnedBond| {
            let holding = with_key_rates(holding);
            books.push(accountant.book(&holding)?);
            holdings.push(holding);
            Ok(books.len() - 1)
        };
        let row = |kept: Kept| {
            let place = kept.holding.as_ref().filter(|holding| shelf::has_terms(&holding.bond)).map(&mut book);
            (kept, place)
        };
        let rows = kept.into_iter().map(row).collect();
        let result = accountant.add_up(&books.iter().collect::<Vec<_>>());
        Ok(Self { rows, result, request: HoldingsRequest { holdings, ..request } })
    }

    pub fn left_out(&self) -> usize {
        self.rows.len() - self.request.holdings.len()
    }

    /// A record, and its figures or their fault. It has neither while its bond has no terms.
    pub fn row(&self, key: &str) -> Option<(Kept, Option<Result<OwnedResult>>)> {
        let (kept, place) = self.rows.iter().find(|(kept, _)| kept.record.key == key)?;
        Some((kept.clone(), place.clone().map(|place| place.map(|place| self.result.holdings[place].clone()))))
    }
}
