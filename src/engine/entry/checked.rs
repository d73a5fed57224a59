//! From a request to checked types.

use crate::engine::{
    analysis::Case,
    base::{Date, Result},
    bond::{Forecast, Horizon, Terms},
    market::MarketData,
    methods::{self, Method},
    wire::{self, Bond, Edition, Market, Methodology, Request},
};

/// The part of a request, or of a holding, that needs no quote.
pub struct Given<'a> {
    pub bond: &'a Bond,
    pub methodology: Option<Methodology>,
    pub edition: Option<Edition>,
    pub settlement: Date,
    pub market: Option<&'a Market>,
    pub forecast: Option<&'a wire::Forecast>,
    pub horizon: Option<&'a wire::Horizon>,
}

impl<'a> From<&'a Request> for Given<'a> {
    fn from(request: &'a Request) -> Self {
        Self {
            bond: &request.bond,
            methodology: request.methodology,
            edition: request.edition,
            settlement: request.settlement,
            market: request.market.as_ref(),
            forecast: request.forecast.as_ref(),
            horizon: request.horizon.as_ref(),
        }
    }
}

/// The same part once every field of it has been checked.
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
    pub fn new(Given { bond, methodology, edition, settlement, market, forecast, horizon }: Given) -> Result<Self> {
        let mut terms = Terms::check(bond).map_err(|e| e.under("bond"))?;
        let methodology = methodology.unwrap_or(Methodology::Moex);
        Ok(Self {
            method: methods::choose(methodology, edition, settlement, bond, &mut terms.notes)?,
            terms,
            market: part(market, "market", MarketData::check)?.unwrap_or_default(),
            forecast: part(forecast, "forecast", Forecast::check)?.unwrap_or_default().for_bond(bond),
            settlement,
            horizon: part(horizon, "horizon", Horizon::check)?.unwrap_or(Horizon::Maturity),
        })
    }

    pub fn case(&self) -> Case<'_> {
        let Self { terms, method, market, forecast, settlement, horizon } = self;
        Case { terms, method: &**method, market, forecast, settlement: *settlement, horizon: *horizon }
    }
}
