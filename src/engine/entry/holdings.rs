//! From a request for holdings to their histories and totals.

use super::checked::{Checked, Given, part};
use crate::engine::{
    analysis::{
        Case,
        holdings::{self, CheckedHolding, HoldingHistory, NonPayment, Trades},
        tax::{Regime, TaxCurrency},
    },
    base::{Result, excerpt, limits, money::decimal},
    bond::Currency,
    market::MarketData,
    wire::{HoldingsRequest, HoldingsResult, OwnedBond},
};

/// What each holding has earned and will pay, first in, first out; and the same for all of them, with their tax netted.
///
/// ```
/// use bondcalc::{Bond, HoldingsRequest, OwnedBond, Redemption, Side, Trade, calculate_holdings};
///
/// let mut bond = Bond::new(1000.0);
/// bond.redemptions.push(Redemption::new("2027-01-15".parse()?, 1000.0));
/// let trades = vec![Trade::new("2026-01-15".parse()?, Side::Buy, 10.0, 80.0)];
/// let mut request = HoldingsRequest::new("2026-06-01".parse()?, vec![OwnedBond::new(bond, trades)]);
/// assert_eq!(calculate_holdings(&request)?.totals[0].years[0].tax, 260.0);
///
/// request.holdings[0].trades.push(Trade::new("2026-02-02".parse()?, Side::Sell, 11.0, 81.0));
/// assert_eq!(calculate_holdings(&request).unwrap_err().field(), "holdings[0].trades[1].quantity");
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// A field is refused, a trade lies outside its bond's schedule, or more is sold than is held.
pub fn calculate_holdings(request: &HoldingsRequest) -> Result<HoldingsResult> {
    let calculator = HoldingsCalculator::new(request)?;
    let histories =
        limits::each(&request.holdings, limits::HOLDINGS, "holdings", |holding, _| calculator.history(holding))?;
    Ok(calculator.add_up(&histories.iter().collect::<Vec<_>>()))
}

/// Checks what it can of trades without their bond: their fields, and that no more is sold than is held.
#[cfg(feature = "page")]
pub fn check_quantities(trades: &[crate::engine::wire::Trade], date: crate::engine::base::Date) -> Result<()> {
    Trades::check(trades, date).map(drop)
}

/// The part of a request that all holdings share. The page replays them one by one, so that a faulty one spoils no
/// other.
pub struct HoldingsCalculator<'a> {
    request: &'a HoldingsRequest,
    market: MarketData,
    regime: Regime,
}

impl<'a> HoldingsCalculator<'a> {
    /// Checks the market, the tax and the exchange rates. The request's holdings are not read.
    pub fn new(request: &'a HoldingsRequest) -> Result<Self> {
        for (code, rate) in &request.fx_rates {
            limits::within(*rate, limits::FX_RATE, &excerpt(code)).map_err(|e| e.under("fxRates"))?;
        }
        limits::optional(request.inflation, limits::MARKET_RATE, "inflation")?;
        Ok(Self {
            request,
            market: part(request.market.as_ref(), "market", MarketData::check)?.unwrap_or_default(),
            regime: Regime::check(&request.tax.clone().unwrap_or_default(), request.tax_percent)?,
        })
    }

    /// Checks one holding, and replays its trades and payments.
    pub fn history(&self, holding: &OwnedBond) -> Result<HoldingHistory> {
        let bond = &holding.bond;
        let date = self.request.date;
        let checked = Checked::new(Given {
            bond,
            methodology: holding.methodology,
            edition: None,
            settlement: date,
            market: holding.market.as_ref(),
            forecast: holding.forecast.as_ref(),
            horizon: holding.horizon.as_ref(),
        })?;
        let case =
            if holding.market.is_some() { checked.case() } else { Case { market: &self.market, ..checked.case() } };
        let fx_rate = self.request.fx_rates.get(bond.currency()).copied().map(decimal);
        let tax_currency = match (case.terms.currency, fx_rate) {
            (Currency::Rouble, _) => TaxCurrency::Roubles,
            (Currency::Other, Some(rate)) => TaxCurrency::Converted { bought: rate, later: rate },
            (Currency::Other, None) => TaxCurrency::Unconverted,
        };
        HoldingHistory::of(&CheckedHolding {
            case,
            trades: Trades::check(&holding.trades, date)?,
            price: limits::optional(holding.price, limits::PRICE, "price")?,
            currency: bond.currency(),
            tax_currency,
            non_payment: NonPayment::check(holding, date)?,
            inflation: self.request.inflation,
        })
    }

    pub fn add_up(&self, histories: &[&HoldingHistory]) -> HoldingsResult {
        holdings::add_up(histories, &self.regime, self.request.date)
    }
}
