//! A request's bond with its payments worked out once, which answers each question at any quote.
//!
//! The page keeps one while the user types a price. The questions are apart, so that it loads each only with its tab.

use super::Checked;
use crate::engine::{
    analysis::{
        Prepared, Valuation,
        explain::{self, Seen},
        position::{self, Purchase},
        scenario::{self, Plan},
    },
    base::{Note, Result},
    bond,
    flows::Schedule,
    wire::{
        Calculation, Deal, DealSums, Explanation, Observed, Position, PositionResult, Quote, Request, Scenario,
        ScenarioResult,
    },
};
#[cfg(feature = "files")]
use crate::engine::{base::money::finite, flows::Accrued};

self_cell::self_cell!(
    struct PreparedWithTerms {
        owner: Checked,
        #[covariant]
        dependent: Prepared,
    }
);

/// A bond on its settlement date, with its payments worked out, so that any number of prices can be tried on it.
pub struct Quoter(PreparedWithTerms);

/// The answer to one of a request's optional parts, with the notes that it adds.
pub type Noted<T> = (T, Vec<Note>);

impl Quoter {
    /// Checks the request's bond, date, horizon and market, and works out its payments. The quote is not read.
    pub fn new(request: &Request) -> Result<Self> {
        PreparedWithTerms::try_new(Checked::new(request.into())?, |checked| checked.case().prepare()).map(Self)
    }

    /// The result at the request's own quote. It answers no optional question, so the page need not download their
    /// code.
    #[cfg(feature = "files")]
    pub fn once(request: &Request) -> Result<Calculation> {
        Self::new(request)?.result(&request.quote)
    }

    /// The headline yield at the request's own quote, with no other measure worked out.
    #[cfg(feature = "files")]
    pub fn yield_alone(request: &Request) -> Option<f64> {
        let quoter = Self::new(request).ok()?;
        let headline = quoter.at(&request.quote).ok()?.priced.ok()?.headline();
        finite(headline.value).map(|percent| percent.max(-100.0))
    }

    /// The accrued interest on the request's date, with no payment worked out for it.
    #[cfg(feature = "files")]
    pub fn accrued_alone(request: &Request) -> Option<Accrued> {
        Checked::new(request.into()).ok()?.case().schedule().ok()?.accrued
    }

    fn prepared(&self) -> &Prepared<'_> {
        self.0.borrow_dependent()
    }

    pub fn schedule(&self) -> &Schedule<'_> {
        &self.prepared().schedule
    }

    pub(in crate::engine) fn at(&self, quote: &Quote) -> Result<Valuation<'_>> {
        self.prepared().at(bond::Quote::check(quote)?)
    }

    fn purchase(&self, position: &Position) -> Result<Purchase> {
        Purchase::check(position, self.schedule().terms.currency).map_err(|e| e.under("position"))
    }

    pub fn result(&self, quote: &Quote) -> Result<Calculation> {
        Ok(self.at(quote)?.result())
    }

    /// The result with each measure's working.
    pub fn worked(&self, quote: &Quote) -> Result<Calculation> {
        Ok(self.at(quote)?.worked())
    }

    pub fn deal(&self, quote: &Quote, deal: &Deal) -> Result<Noted<DealSums>> {
        let prices = self.at(quote)?.prices;
        let mut notes = Vec::new();
        let rule = self.prepared().case.method.check_deal(deal);
        let sums = rule.and_then(|rule| rule.sums(self.schedule(), prices, &mut notes));
        Ok((sums.map_err(|e| e.under("deal"))?, notes))
    }

    pub fn position(&self, quote: &Quote, position: &Position) -> Result<Noted<PositionResult>> {
        let mut notes = Vec::new();
        let kept = position::outcome(&self.at(quote)?, &self.purchase(position)?, &mut notes);
        Ok((kept.map_err(|e| e.under("position"))?, notes))
    }

    /// The returns of an early sale. With a `position`, the table is given after tax and fees too.
    pub fn scenario(&self, quote: &Quote, scenario: &Scenario, position: Option<&Position>) -> Result<ScenarioResult> {
        let valuation = self.at(quote)?;
        let purchase = position.map(|position| self.purchase(position)).transpose()?;
        let outcome =
            Plan::check(scenario).and_then(|plan| scenario::outcome(valuation.priced()?, &plan, purchase.as_ref()));
        outcome.map_err(|e| e.under("scenario"))
    }

    /// Finds the conventions that give a yield seen elsewhere. The yield after tax is that of `position`, or of a round
    /// lot.
    pub fn explain(&self, quote: &Quote, observed: &Observed, position: Option<&Position>) -> Result<Explanation> {
        let usual = Position { quantity: Some(1_000.0), ..Position::default() };
        let valuation = self.at(quote)?;
        let purchase = self.purchase(position.unwrap_or(&usual))?;
        Seen::check(observed)
            .and_then(|seen| explain::explain(&valuation, &seen, &purchase))
            .map_err(|e| e.under("observed"))
    }
}
