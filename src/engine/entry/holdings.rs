//! From a request for holdings to their histories and totals.

use super::checked::{Checked, Given, part};
use crate::engine::{
    analysis::{
        Case,
        holdings::{self, Accounts, CheckedHolding, Detail, ExchangeRates, HoldingHistory, Ledger, NonPayment, Totals},
        tax::TaxCurrency,
    },
    base::{Date, Result, limits},
    bond::Currency,
    market::MarketData,
    wire::{HoldingsRequest, HoldingsResult, OwnedBond, OwnedResult},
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
    let histories: Vec<&HoldingHistory> = histories.iter().collect();
    let mut result = HoldingsResult {
        holdings: histories.iter().map(|history| calculator.result_of(history)).collect(),
        totals: calculator.totals(&histories).priced(&histories, Detail::Full),
        upcoming: holdings::upcoming(&histories),
        year_end: None,
    };
    calculator.add_supposed_trades(request, &histories, &mut result)?;
    Ok(result)
}

/// The part of a request that all holdings share. The page replays them one by one, so that a faulty one spoils no
/// other, and an edit of one costs only that one.
pub struct HoldingsCalculator {
    pub(super) date: Date,
    inflation: Option<f64>,
    pub(super) fee_percent: f64,
    pub(super) market: MarketData,
    rates: ExchangeRates,
    pub(super) accounts: Accounts,
}

impl HoldingsCalculator {
    /// Checks the market, the tax, the accounts and the exchange rates. The request's holdings are not read.
    pub fn new(request: &HoldingsRequest) -> Result<Self> {
        Ok(Self {
            date: request.date,
            rates: ExchangeRates::check(request)?,
            inflation: limits::optional(request.inflation, limits::MARKET_RATE, "inflation")?,
            fee_percent: limits::optional(request.fee_percent, limits::SHARE, "feePercent")?.unwrap_or(0.0),
            market: part(request.market.as_ref(), "market", MarketData::check)?.unwrap_or_default(),
            accounts: Accounts::check(request)?,
        })
    }

    /// Checks what it can of a holding without its bond's terms: its trades, and that no more is sold than is held.
    /// Returns the number that they leave.
    #[cfg(feature = "page")]
    pub fn check_quantities(&self, holding: &OwnedBond) -> Result<f64> {
        let ledger = Ledger::check(holding, &self.accounts, None, self.date)?;
        Ok(crate::engine::base::money::float(ledger.held_on(self.date)))
    }

    /// Checks one holding, and replays its trades and payments.
    pub fn history(&self, holding: &OwnedBond) -> Result<HoldingHistory> {
        self.with_checked(holding, HoldingHistory::of)
    }

    /// Checks one holding, and lends it to `work`.
    pub(super) fn with_checked<T>(
        &self,
        holding: &OwnedBond,
        work: impl FnOnce(&CheckedHolding) -> Result<T>,
    ) -> Result<T> {
        let bond = &holding.bond;
        let date = self.date;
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
        let fx_rate = self.rates.current(bond.currency());
        let tax_currency = match (case.terms.currency, fx_rate) {
            (Currency::Rouble, _) => TaxCurrency::Roubles,
            (Currency::Other, Some(rate)) => TaxCurrency::Converted { bought: rate, later: rate },
            (Currency::Other, None) => TaxCurrency::Unconverted,
        };
        work(&CheckedHolding {
            case,
            ledger: Ledger::check(holding, &self.accounts, case.terms.principal.maturity(), date)?,
            accounts: &self.accounts,
            rates: &self.rates,
            issuer_name: holding.issuer_name.as_deref().or(bond.label()).unwrap_or_default(),
            is_floater: bond.floating.is_some(),
            has_coupons: !bond.coupons.is_empty(),
            price: limits::optional(holding.price, limits::PRICE, "price")?,
            bid: limits::optional(holding.bid, limits::PRICE, "bid")?,
            ask: limits::optional(holding.ask, limits::PRICE, "ask")?,
            currency: bond.currency(),
            tax_currency,
            non_payment: NonPayment::check(holding, date)?,
            inflation: self.inflation,
        })
    }

    /// One holding's figures, taxed as if it were the only one.
    pub fn result_of(&self, history: &HoldingHistory) -> OwnedResult {
        holdings::taxed_alone(history, &self.accounts, self.date)
    }

    pub fn totals(&self, histories: &[&HoldingHistory]) -> Totals {
        Totals::new(histories, &self.accounts, self.date)
    }
}
