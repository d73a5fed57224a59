//! Reads the listed coupons: an amount follows from a rate, and a rate from an amount.

use super::{Period, Resolved};
use crate::engine::{
    Bond, Coupon, Note,
    accrued::Rule,
    kase, limits,
    money::{Decimal, Ratio, decimal, kopecks},
};

/// Coupons a year, from a period in the middle, since the first and the last are often odd.
pub fn frequency(coupons: &[Coupon]) -> f64 {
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

impl Period {
    /// Sets the rate, and the amount by (13): face × rate × days / year.
    pub fn set_rate(&mut self, rate: Decimal, rule: Rule) {
        let amount = self.face * rate * Decimal::from(self.days) / Decimal::from(100 * rule.day_count.year());
        self.amount = Some(if rule.is_unrounded() { amount } else { kopecks(amount) });
        self.rate = Some(rate);
    }
}

/// The rate that earns `amount` on `face` in `days`, as in (14), kept within the limit on rates.
pub fn implied_rate(amount: Decimal, face: Decimal, days: i32, rule: Rule) -> Decimal {
    let base = (face * Decimal::from(days)).round_dp(8);
    Ratio::new(amount * Decimal::from(100 * rule.day_count.year()), base).value().min(decimal(*limits::RATE.end()))
}

impl Resolved {
    /// Fills `periods`, and returns the last known period that is already paid.
    pub(super) fn read_coupons(&mut self, bond: &Bond) -> Option<Period> {
        let paid = bond.coupons.partition_point(|coupon| coupon.end <= self.settlement);
        self.periods = (paid..bond.coupons.len()).map(|i| self.period(bond, i)).collect();
        if bond.coupons[paid..].iter().any(|coupon| coupon.amount == Some(0.0) && coupon.rate.is_none()) {
            self.notes.push(Note::warning("zero-is-unknown"));
        }
        if self.is_perpetual {
            self.extend_perpetual(bond);
        }
        (0..paid).rev().map(|i| self.period(bond, i)).find(|period| period.rate.is_some())
    }

    fn period(&self, bond: &Bond, index: usize) -> Period {
        let coupon = &bond.coupons[index];
        let (start, end) = (coupon.start, coupon.end);
        let counted = self.rule.day_count.days(start, end);
        let days = if self.rule.kase { kase::period_days(bond, index, counted) } else { counted };
        let face = self.principal.earning(start, end);
        let mut period =
            Period { start, end, days, face, amount: None, rate: None, rate_from_amount: false, forecast: false };
        let amount = coupon.amount.filter(|amount| *amount > 0.0).map(decimal);
        // A RUONIA coupon is set as an amount. The rate published beside it is only that amount, rounded.
        let rate = coupon.rate.filter(|rate| amount.is_none() || *rate > 0.0 && !self.rule.follows_ruonia());
        match (amount, rate.map(decimal)) {
            (Some(_), Some(rate)) if self.rule.is_unrounded() => period.set_rate(rate, self.rule),
            (Some(_), rate @ Some(_)) => (period.amount, period.rate) = (amount, rate),
            (Some(known), None) => {
                period.rate = Some(implied_rate(known, face, days, self.rule));
                (period.amount, period.rate_from_amount) = (amount, true);
            }
            (None, Some(rate)) => period.set_rate(rate, self.rule),
            (None, None) => {}
        }
        period
    }

    /// §3.1: a perpetual is valued to ten years, and the time past its last listed coupon is one period.
    fn extend_perpetual(&mut self, bond: &Bond) {
        self.notes.push(Note::warning("perpetual").with(self.maturity));
        let Some(start) = bond.coupons.last().map(|last| last.end).filter(|end| *end < self.maturity) else { return };
        self.notes.push(Note::warning("perpetual-tail").with(start));
        let (end, face) = (self.maturity, self.face);
        let days = self.rule.day_count.days(start, end);
        self.periods.push(Period {
            start,
            end,
            days,
            face,
            amount: None,
            rate: None,
            rate_from_amount: false,
            forecast: false,
        });
    }
}
