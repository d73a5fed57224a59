//! One ranking of a day's bonds, made a bond at a time so that a page can pause.

use super::{Candidate, ListedBond, Screener, ratings::Ratings, untaxed};
use crate::engine::{
    analysis::position::{self, Purchase},
    base::{Ordered, Result, limits, money::ROUBLE},
    bond,
    entry::Quoter,
    wire::{
        Allow, Forecast, LeftOutBond, Position, PriceKind, Quote, Reason, Request, ScreenRequest, ScreenRow, TaxRules,
    },
};

/// Roubles of face. It is large enough that rounding tax to roubles does not show, and under the higher band of tax.
const USUAL_AMOUNT: f64 = 1_000_000.0;
/// Of a currency bond with no exchange rate, this much face is bought in its own currency for each rouble.
const UNCONVERTED_SHARE: f64 = 0.01;

pub struct Ranking<'a> {
    screener: &'a Screener,
    request: &'a ScreenRequest,
    amount: f64,
    /// The holder's own forecast for floaters.
    forecast: Option<Forecast>,
    rows: Vec<ScreenRow>,
    left_out: Vec<LeftOutBond>,
}

impl<'a> Ranking<'a> {
    /// Checks the request, so that a fault of its own is never taken for a fault of every bond.
    pub fn begin(screener: &'a Screener, request: &'a ScreenRequest) -> Result<Self> {
        let amount = limits::optional(request.amount, 1.0..=*limits::MONEY.end(), "amount")?.unwrap_or(USUAL_AMOUNT);
        let path = Forecast { key_rate_path: request.key_rate_path.clone(), ..Forecast::default() };
        bond::Forecast::check(&path)?;
        let forecast = (!path.key_rate_path.is_empty()).then_some(path);
        let ranking = Self { screener, request, amount, forecast, rows: Vec::new(), left_out: Vec::new() };
        Purchase::check(&ranking.position_of(1.0, None), bond::Currency::Rouble)?;
        Ok(ranking)
    }

    fn position_of(&self, quantity: f64, fx_rate: Option<f64>) -> Position {
        let ScreenRequest { fee_percent, tax_percent, .. } = *self.request;
        let tax = TaxRules { fx_rate, later_fx_rate: None, ..self.request.tax.clone().unwrap_or_default() };
        Position { quantity: Some(quantity), fee_percent, tax_percent, tax: Some(tax), ..Position::default() }
    }

    fn position(&self, listed: &ListedBond) -> Position {
        let face_to_buy = match listed.fx_rate {
            Some(rate) => self.amount / rate,
            None if listed.bond.currency() == ROUBLE => self.amount,
            None => self.amount * UNCONVERTED_SHARE,
        };
        let quantity = (face_to_buy / listed.bond.face).round().clamp(1.0, *limits::QUANTITY.end());
        self.position_of(quantity, listed.fx_rate)
    }

    fn price_kind(&self) -> PriceKind {
        self.request.price.unwrap_or_default()
    }

    /// The calculator's request that gives a bond's row. A bond with no price has a blank quote.
    pub fn request_for(&self, listed: &ListedBond) -> Request {
        let mut request = self.screener.request_for(listed);
        request.quote.clean_price = listed.price(self.price_kind()).map(|price| price.percent);
        request.position = Some(self.position(listed));
        if listed.bond.floating.is_some() {
            request.forecast.clone_from(&self.forecast);
        }
        request
    }

    /// A bond's row, or the reason why it can have none.
    fn row(&self, candidate: &Candidate) -> std::result::Result<ScreenRow, Reason> {
        let listed = &candidate.listed;
        let price = listed.price(self.price_kind()).ok_or(Reason::NoPrice)?;
        let follows_own_path = self.forecast.is_some() && listed.bond.floating.is_some();
        let on_own_path = if follows_own_path { Quoter::new(&self.request_for(listed)).ok() } else { None };
        let quoter = if follows_own_path { on_own_path.as_ref() } else { candidate.quoter.as_ref() };
        let quoter = quoter.ok_or(Reason::NoYield)?;
        let valuation = quoter.at(&Quote::from_clean_price(price.percent)).map_err(|_| Reason::NoYield)?;

        let work_out = || untaxed::row(listed, price, &valuation, self.screener.ofz_curve.as_ref());
        let untaxed =
            if follows_own_path { work_out() } else { candidate.untaxed(price.kind).get_or_init(work_out).clone() };
        let untaxed = untaxed.ok_or(Reason::NoYield)?;

        let purchase = Purchase::check(&self.position(listed), quoter.schedule().terms.currency);
        let kept = purchase.and_then(|purchase| position::outcome(&valuation, &purchase, &mut Vec::new()));
        let net_yield = kept.ok().and_then(|kept| kept.net_yield).ok_or(Reason::NoYield)?;
        Ok(ScreenRow { net_yield, ..untaxed })
    }

    fn is_allowed(&self, reason: &Reason) -> bool {
        match &self.request.allow {
            Some(Allow::All) => true,
            Some(Allow::Only(allowed)) => allowed.contains(reason),
            None => false,
        }
    }

    /// Ranks the bond at this place among the screener's, or leaves it out.
    pub fn add(&mut self, place: usize, ratings: &Ratings) {
        let candidate = &self.screener.candidates[place];
        let listed = &candidate.listed;
        let mut row = self.row(candidate);
        let mut reasons = match &mut row {
            Ok(row) => std::mem::take(&mut row.reasons),
            Err(why) => [listed.flagged_reasons(), vec![*why]].concat(),
        };
        let rating = ratings.of(listed);
        if rating.is_some_and(|(grade, _)| grade.is_default()) && !reasons.contains(&Reason::Default) {
            reasons.insert(0, Reason::Default);
        }
        if listed.list() != self.request.list.as_deref().unwrap_or(ROUBLE) {
            reasons.push(Reason::OtherList);
        }
        match row {
            Ok(row) if reasons.iter().all(|reason| self.is_allowed(reason)) => {
                self.rows.push(ScreenRow { reasons, rating: rating.map(|(_, rating)| rating.clone()), ..row });
            }
            _ => self.left_out.push(LeftOutBond { secid: listed.secid.clone(), reasons }),
        }
    }

    /// The rows, highest net yield first, and the bonds that are left out.
    pub fn finish(mut self) -> (Vec<ScreenRow>, Vec<LeftOutBond>) {
        self.rows.order_by(|one, other| other.net_yield.total_cmp(&one.net_yield));
        let unread = |secid: &String| LeftOutBond { secid: secid.clone(), reasons: vec![Reason::NoTerms] };
        self.left_out.extend(self.screener.unread.iter().map(unread));
        (self.rows, self.left_out)
    }
}
