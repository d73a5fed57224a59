//! A bond's coupons, and the rule behind them.

use super::{Basis, Fixing, RateFormula};
use crate::engine::{
    base::{
        Date, ErrorKind, Note, NoteKind, Result, limits,
        money::{Decimal, decimal},
    },
    wire::{self, Accrual, FloatingIndex},
};

/// How the coupon is set.
#[derive(Clone, Copy)]
pub enum CouponRule {
    /// The bond has no coupons: it is a discount bond.
    None,
    Fixed(Basis),
    Floating(RateFormula, Fixing),
    /// The face follows inflation, and any coupon is a real rate on it.
    Indexed,
}

impl CouponRule {
    /// Settles the rule from the bond's terms, and warns of each term that means nothing beside the others.
    pub(super) fn check(bond: &wire::Bond, notes: &mut Vec<Note>) -> Result<Self> {
        let formula = match &bond.floating {
            Some(floating) => Some(RateFormula::check(floating, notes).map_err(|error| error.under("floating"))?),
            None => None,
        };
        let rule = Self::of(bond, formula);
        rule.warn_of_ignored_terms(bond, notes);
        Ok(rule)
    }

    fn of(bond: &wire::Bond, formula: Option<RateFormula>) -> Self {
        let on_basis = |basis| match (formula, &bond.floating) {
            (Some(formula), Some(floating)) => Self::Floating(formula, Fixing::of(floating, basis)),
            _ => Self::Fixed(basis),
        };
        let on_ruonia = |fixing| {
            let is_compounded = matches!(fixing, Fixing::RuoniaIndex);
            let stated = formula.unwrap_or(RateFormula::PLAIN_RUONIA);
            Self::Floating(RateFormula { index: FloatingIndex::Ruonia, is_compounded, ..stated }, fixing)
        };
        let passes_through = bond.mortgage.as_ref().is_some_and(|pool| pool.pass_through == Some(true));
        match bond.accrual.unwrap_or_default() {
            Accrual::IndexedFace => Self::Indexed,
            _ if bond.coupons.is_empty() => Self::None,
            Accrual::CouponAmount => on_basis(Basis::Amount),
            Accrual::CouponRate => on_basis(Basis::Rate),
            // What a pool passes through is its own interest, whatever RUONIA does.
            _ if passes_through => on_ruonia(Fixing::Unstated(Basis::Rate)),
            Accrual::RuoniaRate => on_ruonia(Fixing::DailyRuonia),
            Accrual::RuoniaIndex => on_ruonia(Fixing::RuoniaIndex),
        }
    }

    fn warn_of_ignored_terms(self, bond: &wire::Bond, notes: &mut Vec<Note>) {
        let ignored = |field| NoteKind::TermIgnored { field }.warning();
        let asks_for_ruonia = matches!(bond.accrual, Some(Accrual::RuoniaRate | Accrual::RuoniaIndex));
        if asks_for_ruonia && !self.accrues_as_ruonia_ofz() {
            notes.push(ignored("accrual"));
        }
        let Some(floating) = &bond.floating else { return };
        match self.formula() {
            None => notes.push(ignored("floating")),
            Some(used) if used.index != floating.index => notes.push(ignored("floating.index")),
            Some(_) => {}
        }
        if asks_for_ruonia && floating.fixing.is_some() {
            notes.push(ignored("floating.fixing"));
        }
        if self.accrues_as_ruonia_ofz() && floating.margin.is_some_and(|margin| margin != 0.0) {
            notes.push(NoteKind::MarginNotAccrued.warning());
        }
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
    /// The coupon is not set either, but is written as an amount of 0, as ISS does.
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
            return Err(ErrorKind::PeriodBackwards { start }.at("end"));
        }
        if let Some(before) = before
            && start < before.end
        {
            return Err(ErrorKind::PeriodsOverlap { end: before.end }.at("start"));
        }
        if record_date.is_some_and(|date| date > end) {
            return Err(ErrorKind::RecordAfterPayment { payment: end }.at("recordDate"));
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

/// The number of coupons a year. It goes by the periods in the middle, since the first and the last are often odd.
pub(super) fn frequency(coupons: &[Coupon]) -> f64 {
    let length = |index: usize| coupons.get(index).map_or(365, |coupon| coupon.start.days_to(coupon.end));
    let middle = coupons.len() / 2;
    let days = if coupons.len() < 3 {
        length(middle)
    } else {
        median_of_three(length(middle - 1), length(middle), length(middle + 1))
    };
    if (28..=31).contains(&days) { 12.0 } else { (365.0 / f64::from(days)).round().max(1.0) }
}

fn median_of_three(first: i32, second: i32, third: i32) -> i32 {
    third.clamp(first.min(second), first.max(second))
}

#[cfg(test)]
mod tests {
    use super::median_of_three;

    #[test]
    fn the_median_of_three_lengths_is_the_second_in_order() {
        let lengths = [30, 91, 182];
        for first in lengths {
            for second in lengths {
                for third in lengths {
                    let mut sorted = [first, second, third];
                    sorted.sort_unstable();
                    assert_eq!(median_of_three(first, second, third), sorted[1]);
                }
            }
        }
    }
}
