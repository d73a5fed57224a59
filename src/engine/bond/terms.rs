//! A bond's terms, checked.

use super::{Coupon, CouponRule, Credit, Principal, SLACK_DAYS, coupon, credit};
use crate::engine::{
    base::{
        Cause, Date, DayCount, Note, Remark, Result, excerpt, limits,
        money::{Decimal, ROUBLE, decimal},
    },
    wire::{self, Issuer, OfferKind},
};

#[derive(Clone)]
pub struct Terms {
    /// Before any listed repayment.
    pub face: Decimal,
    pub currency: Currency,
    pub issuer: Issuer,
    pub credit: Credit,
    pub principal: Principal,
    pub coupon_rule: CouponRule,
    pub coupons: Vec<Coupon>,
    /// In date order.
    pub offers: Vec<Offer>,
    pub given_accrued: Vec<(Date, GivenAccrued)>,
    /// As stated. A methodology has its own default, and may impose another.
    pub day_count: Option<DayCount>,
    /// Coupons a year.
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
    /// Percent of the face then outstanding.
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
            _ => Err(Cause::BadCurrency { text: excerpt(code) }.at("currency")),
        }
    }
}

impl Offer {
    fn check(given: &wire::Offer, maturity: Option<Date>) -> Result<Self> {
        let price = limits::optional(given.price, limits::PRICE, "price")?.unwrap_or(100.0);
        if let Some(maturity) = maturity.filter(|maturity| given.date > *maturity) {
            return Err(Cause::AfterMaturity { maturity }.at("date"));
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
            _ => Err(Cause::ExactlyOne { fields: "amount, percent" }.at("amount")),
        }
    }
}

/// The coupons end with the bond, or a few days before it.
fn check_last_coupon(coupons: &[Coupon], maturity: Option<Date>) -> Result<()> {
    match coupons.last().zip(maturity) {
        Some((last, maturity)) if last.end > maturity => {
            Err(Cause::AfterMaturity { maturity }.at("end").in_item("coupons", coupons.len() - 1))
        }
        Some((last, maturity)) if last.end.days_to(maturity) > SLACK_DAYS => {
            Err(Cause::CouponsStopEarly { last: last.end, maturity }.at("coupons"))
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
            return Err(Cause::NoPayments.at(if bond.mortgage.is_some() { "coupons" } else { "redemptions" }));
        }
        let mut notes = credit::warnings(bond);
        let coupons =
            limits::each(&bond.coupons, limits::ROWS, "coupons", |own, before| Coupon::check(own, before, face))?;
        let principal = Principal::check(bond, &mut notes)?;
        let maturity = principal.maturity();
        check_last_coupon(&coupons, maturity)?;
        let mut offers =
            limits::each(&bond.offers, limits::OFFERS, "offers", |offer, _| Offer::check(offer, maturity))?;
        offers.sort_by_key(|offer| offer.date);
        let given_accrued = limits::each(&bond.issuer_accrued, limits::ROWS, "issuerAccrued", |given, _| {
            Ok((given.date, GivenAccrued::check(given, face)?))
        })?;
        let coupon_rule = CouponRule::check(bond, &mut notes)?;
        notes.extend((bond.inferred == Some(true)).then(|| Remark::ScheduleInferred.warning()));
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

    /// The bond is alive on the settlement date, and no period from then on is missing.
    pub fn cover(&self, settlement: Date) -> Result<()> {
        let end = match self.principal {
            Principal::Pool(_) => self.coupons.last().map(|last| last.end),
            _ => self.principal.maturity(),
        };
        if let Some(maturity) = end.filter(|end| settlement >= *end) {
            return Err(Cause::Matured { maturity }.at("settlement"));
        }
        let first = self.coupons_paid_by(settlement);
        let mut reached = self.coupons[..first].last().map_or(settlement, |coupon| coupon.end);
        for (i, coupon) in self.coupons.iter().enumerate().skip(first) {
            if coupon.start > settlement && reached.days_to(coupon.start) > SLACK_DAYS {
                return Err(match i {
                    0 => Cause::BeforeFirstPeriod { start: coupon.start }.at("settlement"),
                    _ => {
                        Cause::PeriodMissing { from: reached, to: coupon.start }.at("start").in_item("bond.coupons", i)
                    }
                });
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
