//! From a bond's terms to its dated cash flows.
//!
//! [`Resolved`] is a bond on a settlement date, with every coupon and repayment known or forecast.
//! [`Resolved::flows_to`] cuts it at a horizon. No measure looks behind the resulting list.

mod coupons;
mod forecast;
mod horizon;
mod mortgage;
mod principal;

pub use horizon::{End, Flows};
pub use principal::Principal;

use super::{
    Bond, Date, Discounting, Error, Market, Note, PartInterest, Request, Result, Trading,
    accrued::{Accrued, Rule},
    kase,
    money::Decimal,
    ruonia::Span,
    validate,
};

/// A coupon period with whatever is known or forecast of its coupon.
#[derive(Clone, Copy)]
pub struct Period {
    pub start: Date,
    pub end: Date,
    /// The period's length for the coupon formula.
    pub days: i32,
    /// The face that earns the coupon.
    pub face: Decimal,
    pub amount: Option<Decimal>,
    pub rate: Option<Decimal>,
    pub rate_from_amount: bool,
    pub forecast: bool,
}

pub struct Resolved {
    pub settlement: Date,
    pub rule: Rule,
    pub principal: Principal,
    /// The face outstanding on the settlement date.
    pub face: Decimal,
    /// The periods that end after settlement.
    pub periods: Vec<Period>,
    /// Absent when the current coupon is unknown and cannot be forecast.
    pub accrued: Option<Accrued>,
    pub maturity: Date,
    pub frequency: f64,
    pub is_discount: bool,
    pub is_perpetual: bool,
    /// The days in a year of discounting.
    pub year: f64,
    pub part_interest: PartInterest,
    /// Says how unknown coupons were forecast, for horizons that reach one.
    pub forecast_note: Option<Note>,
    pub notes: Vec<Note>,
}

impl Resolved {
    pub fn new(request: &Request) -> Result<Self> {
        validate::request(request)?;
        Self::on(request, request.settlement)
    }

    /// The bond of a request that is already checked, on any date that it covers.
    pub fn on(request: &Request, settlement: Date) -> Result<Self> {
        let bond = &request.bond;
        let mut notes = Vec::new();
        let day_count =
            if request.is_kase() { kase::day_count(bond, &mut notes) } else { bond.day_count.unwrap_or_default() };
        let rule = Rule { accrual: bond.accrual.unwrap_or_default(), day_count, kase: request.is_kase() };
        let principal = Principal::new(bond, &mut notes);
        let face = principal.outstanding(settlement);
        if face <= Decimal::ZERO {
            return Err(Error::new("nothing-outstanding", "settlement"));
        }
        let mut resolved = Self {
            settlement,
            rule,
            face,
            maturity: principal.maturity().unwrap_or(settlement.plus_months(120)),
            principal,
            periods: Vec::new(),
            accrued: None,
            frequency: bond.frequency.unwrap_or_else(|| coupons::frequency(&bond.coupons)),
            is_discount: bond.coupons.is_empty(),
            is_perpetual: bond.redemptions.is_empty() && bond.mortgage.is_none(),
            year: match bond.discounting {
                _ if request.is_kase() => 365.0,
                Some(Discounting::Act360) => 360.0,
                Some(Discounting::Act365) => 365.0,
                None => day_count.discount_year(),
            },
            part_interest: bond.part_interest.unwrap_or_default(),
            forecast_note: None,
            notes,
        };
        let last_paid = resolved.read_coupons(bond);
        let independent = resolved.accrued_without_coupon(request)?;
        resolved.forecast(request, last_paid, independent.as_ref())?;
        if let Some(pool) = &bond.mortgage {
            resolved.model_pool(pool, bond.issue_date);
        }
        resolved.accrued = independent.or_else(|| resolved.interest_to(settlement));
        resolved.note_accrual(bond, independent.is_some());
        Ok(resolved)
    }

    /// The period in which interest is running on `date`, or the next to start.
    pub fn period_on(&self, date: Date) -> Option<&Period> {
        self.periods.get(self.periods.partition_point(|period| period.end <= date))
    }

    /// Interest from the last coupon date to `date`.
    pub fn interest_to(&self, date: Date) -> Option<Accrued> {
        match self.period_on(date) {
            Some(period) => self.rule.interest(period, self.principal.outstanding(date), date),
            None => Some(Accrued::none()),
        }
    }

    /// Accrued interest that does not depend on the current coupon being known.
    fn accrued_without_coupon(&mut self, request: &Request) -> Result<Option<Accrued>> {
        let bond = &request.bond;
        if bond.trading == Some(Trading::WithoutAccrued) {
            return Ok(Some(Accrued::none()));
        }
        if let Some(given) = bond.issuer_accrued.iter().find(|given| given.date == self.settlement) {
            self.notes.push(Note::new("accrued-from-issuer"));
            return Ok(Some(Accrued::from_issuer(given, self.face)));
        }
        if !bond.issuer_accrued.is_empty() {
            self.notes.push(Note::warning("issuer-accrued-missing").with(self.settlement));
        }
        let Some(period) = self.periods.first().filter(|_| self.rule.follows_ruonia()) else { return Ok(None) };
        let no_market = Market::default();
        let market = request.market.as_ref().unwrap_or(&no_market);
        let span = Span { face: self.face, start: period.start, date: self.settlement };
        self.rule.ruonia(market, span, &mut self.notes).map(Some)
    }

    fn note_accrual(&mut self, bond: &Bond, is_independent: bool) {
        match self.periods.first() {
            Some(period) if period.start > self.settlement => {
                self.notes.push(Note::new("accrual-not-started").with(period.start))
            }
            Some(period) if period.forecast && !is_independent && period.start < self.settlement => {
                self.notes.push(Note::warning("accrued-forecast"));
            }
            _ => {}
        }
        if bond.inferred == Some(true) {
            self.notes.push(Note::warning("schedule-inferred"));
        }
    }
}
