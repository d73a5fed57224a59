//! The rules that turn a price into a headline yield, and back.

use super::discount::{self, TimedAmount};
use crate::engine::{
    base::{ErrorKind, Result, limits, money::float},
    flows::{Flows, Schedule},
    wire::YieldKind,
};

/// The rule for the yield that a methodology shows first. A `source` is the rule's number in the methodology.
pub enum Headline {
    /// The yield is compounded once a year.
    Effective(YieldKind),
    /// There is one payment of `total`, and the yield is not compounded.
    Simple { kind: YieldKind, source: &'static str, total: f64, days: f64, year: f64 },
    /// The yield is the annual coupon rate over the clean price.
    Current { rate: f64 },
    /// The yield is compounded with every coupon.
    Periodic { payments: Vec<Compounded>, source: &'static str, year: f64 },
}

impl Headline {
    pub fn kind(&self) -> YieldKind {
        match self {
            Self::Effective(kind) | Self::Simple { kind, .. } => *kind,
            Self::Current { .. } => YieldKind::Current,
            Self::Periodic { .. } => YieldKind::KaseCoupon,
        }
    }
}

/// A payment that is discounted `per_year` times a year.
pub struct Compounded {
    pub amount: f64,
    pub years: f64,
    pub per_year: f64,
}

impl Compounded {
    /// The payment's discount factor at a yield in percent.
    pub fn factor(&self, percent: f64) -> f64 {
        (-self.per_year * self.years * discount::continuous(percent / self.per_year)).exp()
    }

    fn value(payments: &[Self], percent: f64) -> f64 {
        payments.iter().map(|payment| payment.amount * payment.factor(percent)).sum()
    }

    fn solve(payments: &[Self], dirty: f64) -> Option<f64> {
        let floor = -payments.iter().map(|payment| payment.per_year).fold(f64::INFINITY, f64::min);
        let excess = |fraction: f64| (Self::value(payments, fraction * 100.0) / dirty).ln();
        discount::falling_root(&excess, 0.1, floor).map(|fraction| fraction * 100.0)
    }
}

/// Cash flows as plain numbers, with the rule for their yield.
pub struct PaymentStream {
    pub timed: Vec<TimedAmount>,
    /// The days in a year of `timed`.
    pub year: f64,
    pub headline: Headline,
    /// The face outstanding.
    pub face: f64,
    /// Accrued interest as it enters the yield equation.
    pub accrued: f64,
}

impl Flows {
    pub fn timed(&self, year: f64) -> Vec<TimedAmount> {
        self.list.iter().map(|flow| TimedAmount { years: f64::from(flow.days) / year, amount: flow.amount() }).collect()
    }
}

impl PaymentStream {
    pub fn new(schedule: &Schedule, flows: &Flows, headline: Headline) -> Self {
        let year = schedule.conventions.year;
        let accrued = schedule.accrued_in_yield().unwrap_or(0.0);
        Self { timed: flows.timed(year), year, headline, face: float(schedule.face), accrued }
    }

    /// The dirty price in money, for a clean price in percent.
    pub fn dirty_from_clean(&self, clean: f64) -> f64 {
        clean * self.face / 100.0 + self.accrued
    }

    /// The clean price in percent for a dirty price in money, if it is one that a quote could state.
    pub fn clean_from_dirty(&self, dirty: f64, field: &str) -> Result<f64> {
        let clean = (dirty - self.accrued) / self.face * 100.0;
        if limits::PRICE.contains(&clean) { Ok(clean) } else { Err(ErrorKind::NoSuchPrice.at(field)) }
    }

    /// The headline yield, not yet floored at −100.
    pub fn yield_from_clean(&self, clean: f64) -> Option<f64> {
        let dirty = self.dirty_from_clean(clean);
        match &self.headline {
            Headline::Effective(_) => {
                discount::rate_from_value(&self.timed, dirty).map(|rate| self.effective(dirty, rate))
            }
            Headline::Simple { total, days, year, .. } => Some((total / dirty - 1.0) * year / days * 100.0),
            Headline::Current { rate } => Some(100.0 * rate / clean),
            Headline::Periodic { payments, .. } => Compounded::solve(payments, dirty),
        }
    }

    /// The effective yield in percent at a continuous `rate`. One payment needs no search, so its yield keeps its last
    /// digit.
    pub fn effective(&self, dirty: f64, rate: f64) -> f64 {
        match self.timed[..] {
            [only] => ((only.amount / dirty).powf(1.0 / only.years) - 1.0) * 100.0,
            _ => discount::annual(rate),
        }
    }

    /// The dirty price in money at a headline yield in percent.
    pub fn dirty_from_yield(&self, percent: f64) -> f64 {
        match &self.headline {
            Headline::Effective(_) => discount::present_value(&self.timed, discount::continuous(percent)),
            Headline::Simple { total, days, year, .. } => total / (1.0 + percent / 100.0 * days / year),
            Headline::Current { rate } => self.dirty_from_clean(100.0 * rate / percent),
            Headline::Periodic { payments, .. } => Compounded::value(payments, percent),
        }
    }
}
