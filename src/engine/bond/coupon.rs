//! A bond's coupons, and the rule behind them.

use super::{Basis, Fixing, RateFormula};
use crate::engine::{
    base::{
        Cause, Date, Note, Remark, Result, limits,
        money::{Decimal, decimal},
    },
    wire::{self, Accrual, FloatingIndex},
};

/// How the coupon is set.
#[derive(Clone, Copy)]
pub enum CouponRule {
    /// A discount bond.
    None,
    Fixed(Basis),
    Floating(RateFormula, Fixing),
    /// A real rate, if any, on a face that follows inflation.
    Indexed,
}

impl CouponRule {
    /// Notes each term that means nothing beside the others.
    pub(super) fn check(bond: &wire::Bond, notes: &mut Vec<Note>) -> Result<Self> {
        let given = bond.floating.as_ref();
        let check = |given| RateFormula::check(given, notes).map_err(|e| e.under("floating"));
        let formula = given.map(check).transpose()?;
        let margin = formula.map_or(Some(0.0), |formula| formula.margin);
        let on_basis = |basis| {
            formula.zip(given).map_or(Self::Fixed(basis), |(own, given)| Self::Floating(own, Fixing::of(given, basis)))
        };
        let on_ruonia = |fixing| {
            let is_compounded = matches!(fixing, Fixing::RuoniaIndex);
            let own = formula.unwrap_or(RateFormula::PLAIN_RUONIA);
            Self::Floating(RateFormula { index: FloatingIndex::Ruonia, is_compounded, ..own }, fixing)
        };
        let accrual = bond.accrual.unwrap_or_default();
        let rule = match accrual {
            Accrual::IndexedFace => Self::Indexed,
            _ if bond.coupons.is_empty() => Self::None,
            Accrual::CouponAmount => on_basis(Basis::Amount),
            Accrual::CouponRate => on_basis(Basis::Rate),
            // What a pool passes through is its own interest, whatever RUONIA does.
            _ if bond.mortgage.as_ref().is_some_and(|pool| pool.pass_through == Some(true)) => {
                on_ruonia(Fixing::Unstated(Basis::Rate))
            }
            Accrual::RuoniaRate => on_ruonia(Fixing::DailyRuonia),
            Accrual::RuoniaIndex => on_ruonia(Fixing::RuoniaIndex),
        };
        let asks_ruonia = matches!(accrual, Accrual::RuoniaRate | Accrual::RuoniaIndex);
        if asks_ruonia && !rule.accrues_as_ruonia_ofz() {
            notes.push(Remark::TermIgnored { field: "accrual" }.warning());
        }
        if formula.is_some_and(|given| rule.formula().is_none_or(|used| used.index != given.index)) {
            let field = if rule.formula().is_some() { "floating.index" } else { "floating" };
            notes.push(Remark::TermIgnored { field }.warning());
        }
        if asks_ruonia && given.is_some_and(|given| given.fixing.is_some()) {
            notes.push(Remark::TermIgnored { field: "floating.fixing" }.warning());
        }
        if rule.accrues_as_ruonia_ofz() && margin.is_some_and(|margin| margin != 0.0) {
            notes.push(Remark::MarginNotAccrued.warning());
        }
        Ok(rule)
    }

    pub fn formula(self) -> Option<RateFormula> {
        match self {
            Self::Floating(formula, _) => Some(formula),
            Self::None | Self::Fixed(_) | Self::Indexed => None,
        }
    }

    pub fn accrues_as_ruonia_ofz(self) -> bool {
        matches!(self, Self::Floating(_, Fixing::DailyRuonia | Fixing::RuoniaIndex))
    }
}

/// What the terms state of one coupon.
#[derive(Clone, Copy, PartialEq)]
pub enum Size {
    Unset,
    /// Not set either, but written as an amount of 0, as ISS does.
    Zero,
    Amount(Decimal),
    Rate(Decimal),
    Both {
        amount: Decimal,
        rate: Decimal,
    },
}

/// A listed coupon period.
#[derive(Clone, Copy)]
pub struct Coupon {
    pub start: Date,
    pub end: Date,
    pub size: Size,
    pub record_date: Option<Date>,
}

impl Coupon {
    pub(super) fn check(given: &wire::Coupon, before: Option<&wire::Coupon>, face: f64) -> Result<Self> {
        let wire::Coupon { start, end, amount, rate, record_date } = *given;
        if end <= start {
            return Err(Cause::PeriodBackwards { start }.at("end"));
        }
        if let Some(before) = before.filter(|before| start < before.end) {
            return Err(Cause::PeriodsOverlap { end: before.end }.at("start"));
        }
        if record_date.is_some_and(|date| date > end) {
            return Err(Cause::RecordAfterPayment { payment: end }.at("recordDate"));
        }
        limits::optional(rate, limits::RATE, "rate")?;
        limits::optional(amount, 0.0..=face * 100.0, "amount")?;
        let size = match (amount.filter(|amount| *amount > 0.0).map(decimal), rate) {
            (Some(amount), Some(rate)) if rate > 0.0 => Size::Both { amount, rate: decimal(rate) },
            (Some(amount), _) => Size::Amount(amount),
            (None, Some(rate)) => Size::Rate(decimal(rate)),
            (None, None) if amount.is_some() => Size::Zero,
            (None, None) => Size::Unset,
        };
        Ok(Self { start, end, size, record_date })
    }

    pub fn is_set(&self) -> bool {
        !matches!(self.size, Size::Unset | Size::Zero)
    }
}

/// Coupons a year, from a period in the middle, since the first and the last are often odd.
pub(super) fn frequency(coupons: &[Coupon]) -> f64 {
    let length = |i: usize| coupons.get(i).map_or(365, |coupon| coupon.start.days_to(coupon.end));
    let middle = coupons.len() / 2;
    let days = match coupons.len() {
        0..=2 => length(middle),
        _ => {
            let (a, b, c) = (length(middle - 1), length(middle), length(middle + 1));
            a.max(b).min(a.min(b).max(c))
        }
    };
    if (28..=31).contains(&days) { 12.0 } else { (365.0 / f64::from(days)).round().max(1.0) }
}
