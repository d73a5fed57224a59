//! From a request to checked types.

use crate::engine::{
    analysis::Case,
    base::{Date, Result},
    bond::{Forecast, Horizon, Terms},
    market::MarketData,
    methods::{self, Method},
    wire::{Methodology, Request},
};

/// The part of a request that needs no quote.
pub struct Checked {
    terms: Terms,
    method: Box<dyn Method>,
    market: MarketData,
    forecast: Forecast,
    settlement: Date,
    horizon: Horizon,
}

/// Checks the optional part of a request at `field`.
pub fn part<T, U>(given: Option<&T>, field: &str, check: impl FnOnce(&T) -> Result<U>) -> Result<Option<U>> {
    given.map(check).transpose().map_err(|e| e.under(field))
}

impl Checked {
    pub fn new(request: &Request) -> Result<Self> {
        let Request { bond, settlement, edition, .. } = request;
        let mut terms = Terms::check(bond).map_err(|e| e.under("bond"))?;
        let methodology = request.methodology.unwrap_or(Methodology::Moex);
        Ok(Self {
            method: methods::choose(methodology, *edition, *settlement, bond, &mut terms.notes)?,
            terms,
            market: part(request.market.as_ref(), "market", MarketData::check)?.unwrap_or_default(),
            forecast: part(request.forecast.as_ref(), "forecast", Forecast::check)?.unwrap_or_default(),
            settlement: *settlement,
            horizon: part(request.horizon.as_ref(), "horizon", Horizon::check)?.unwrap_or(Horizon::Maturity),
        })
    }

    pub fn case(&self) -> Case<'_> {
        let Self { terms, method, market, forecast, settlement, horizon } = self;
        Case { terms, method: &**method, market, forecast, settlement: *settlement, horizon: *horizon }
    }
}
