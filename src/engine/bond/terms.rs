//! A bond's terms, checked.

use super::{Coupon, CouponRule, Credit, Principal, SLACK_DAYS, coupon, credit};
use crate::engine::{
    base::{
        Date, DayCount, ErrorKind, Note, NoteKind, Ordered, Result, excerpt, limits,
        money::{Decimal, ROUBLE, decimal},
    },
    wire::{self, Issuer, OfferKind},
};

#[derive(Clone)]
pub struct Terms {
    /// The face before any listed repayment.
    pub face: Decimal,
    pub currency: Currency,
    pub issuer: Issuer,
    pub credit: Credit,
    pub principal: Principal,
    pub coupon_rule: CouponRule,
    pub coupons: Vec<Coupon>,
    /// The puts and calls, in date order.
    pub offers: Vec<Offer>,
    /// The issuer's own figures for accrued interest. Each replaces the rule on its date.
    pub given_accrued: Vec<(Date, GivenAccrued)>,
    /// The day count, if the terms state one. Each methodology has its own default.
    pub day_count: Option<DayCount>,
    /// The number of coupons a year.
    pub frequency: f64,
    pub issue_date: Option<Date>,
    /// What every result for this bond must say.
    pub notes: Vec<Note>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Currency {
    Rouble,
    Other,
}

#[derive(Clone, Copy)]
pub struct Offer {
    pub date: Date,
    pub kind: OfferKind,
    /// The price in percent of the face then outstanding.
    pub price: f64,
    /// The first and the last day for presenting the bond.
    pub window: Option<(Date, Date)>,
}

/// The issuer's figure for a day's accrued interest.
#[derive(Clone, Copy)]
pub enum GivenAccrued {
    Amount(Decimal),
    PercentOfFace(Decimal),
}

impl Currency {
    fn check(code: &str) -> Result<Self> {
        match code {
            ROUBLE => Ok(Self::Rouble),
            _ if code.len() == 3 && code.bytes().all(|letter| letter.is_ascii_uppercase()) => Ok(Self::Other),
            _ => Err(ErrorKind::BadCurrency { text: excerpt(code) }.at("currency")),
        }
    }
}

impl Offer {
    fn check(given: &wire::Offer, maturity: Option<Date>) -> Result<Self> {
        let price = limits::optional(given.price, limits::PRICE, "price")?.unwrap_or(100.0);
        if let Some(maturity) = maturity
            && given.date > maturity
        {
            return Err(ErrorKind::AfterMaturity { maturity }.at("date"));
        }
        let window = given.present_until.map(|until| (given.present_from.unwrap_or(until), until));
        Ok(Self { date: given.date, kind: given.kind, price, window })
    }
}

impl GivenAccrued {
    fn check(given: &wire::IssuerAccrued, face: f64) -> Result<Self> {
        let amount = limits::optional(given.amount, 0.0..=face * 100.0, "amount")?;
        match (amount, limits::optional(given.percent, limits::RATE, "percent")?) {
            (Some(amount), None) => Ok(Self::Amount(decimal(amount))),
            (None, Some(percent)) => Ok(Self::PercentOfFace(decimal(percent))),
            _ => Err(ErrorKind::ExactlyOne { fields: "amount, percent" }.at("amount")),
        }
    }
}

/// Refuses coupons that do not end with the bond, or a few days before it.
fn check_last_coupon(coupons: &[Coupon], maturity: Option<Date>) -> Result<()> {
    match coupons.last().zip(maturity) {
        Some((last, maturity)) if last.end > maturity => {
            Err(ErrorKind::AfterMaturity { maturity }.at("end").in_item("coupons", coupons.len() - 1))
        }
        Some((last, maturity)) if last.end.days_to(maturity) > SLACK_DAYS => {
            Err(ErrorKind::CouponsStopEarly { last: last.end, maturity }.at("coupons"))
        }
        _ => Ok(()),
    }
}

impl Terms {
    pub fn check(bond: &wire::Bond) -> Result<Self> {
        let face = limits::within(bond.face, limits::FACE, "face")?;
        let frequency = limits::optional(bond.frequency, 0.01..=366.0, "frequency")?;
        let currency = Currency::check(bond.currency())?;
        if bond.coupons.is_empty() && (bond.redemptions.is_empty() || bond.mortgage.is_some()) {
            return Err(ErrorKind::NoPayments.at(if bond.mortgage.is_some() { "coupons" } else { "redemptions" }));
        }
        let mut notes = credit::warnings(bond);
        let coupons =
            limits::each(&bond.coupons, limits::ROWS, "coupons", |coupon, before| Coupon::check(coupon, before, face))?;
        let principal = Principal::check(bond, &mut notes)?;
        let maturity = principal.maturity();
        check_last_coupon(&coupons, maturity)?;
        let mut offers =
            limits::each(&bond.offers, limits::OFFERS, "offers", |offer, _| Offer::check(offer, maturity))?;
        offers.order_by_key(|offer| offer.date);
        let given_accrued = limits::each(&bond.issuer_accrued, limits::ROWS, "issuerAccrued", |given, _| {
            Ok((given.date, GivenAccrued::check(given, face)?))
        })?;
        let coupon_rule = CouponRule::check(bond, &mut notes)?;
        if bond.inferred == Some(true) {
            notes.push(NoteKind::ScheduleInferred.warning());
        }
        Ok(Self {
            face: decimal(face),
            currency,
            issuer: bond.issuer.unwrap_or_default(),
            credit: Credit::of(bond),
            principal,
            coupon_rule,
            frequency: frequency.unwrap_or_else(|| coupon::frequency(&coupons)),
            coupons,
            offers,
            given_accrued,
            day_count: bond.day_count,
            issue_date: bond.issue_date,
            notes,
        })
    }

    /// Refuses a settlement date on which the bond has matured, or after which a coupon period is missing.
    pub fn check_covers(&self, settlement: Date) -> Result<()> {
        let maturity = match self.principal {
            Principal::Pool(_) => self.coupons.last().map(|last| last.end),
            _ => self.principal.maturity(),
        };
        if let Some(maturity) = maturity
            && settlement >= maturity
        {
            return Err(ErrorKind::Matured { maturity }.at("settlement"));
        }
        let paid = self.coupons_paid_by(settlement);
        let mut reached = self.coupons[..paid].last().map_or(settlement, |coupon| coupon.end);
        for (index, coupon) in self.coupons.iter().enumerate().skip(paid) {
            let has_gap = coupon.start > settlement && reached.days_to(coupon.start) > SLACK_DAYS;
            if has_gap && index == 0 {
                return Err(ErrorKind::BeforeFirstPeriod { start: coupon.start }.at("settlement"));
            }
            if has_gap {
                let missing = ErrorKind::PeriodMissing { from: reached, to: coupon.start };
                return Err(missing.at("start").in_item("bond.coupons", index));
            }
            reached = coupon.end;
        }
        Ok(())
    }

    /// How many coupons are paid on or before `date`.
    pub fn coupons_paid_by(&self, date: Date) -> usize {
        self.coupons.partition_point(|coupon| coupon.end <= date)
    }

    pub fn offers_after(&self, kind: OfferKind, date: Date) -> impl Iterator<Item = &Offer> {
        self.offers.iter().filter(move |offer| offer.kind == kind && offer.date > date)
    }
}
