//! A coupon period, in which an amount follows from a rate and a rate from an amount.

use super::{Conventions, HalfYears, Precision, repayments::Repayments};
use crate::engine::{
    base::{
        Date, DayCount, limits,
        money::{Decimal, Ratio, decimal, kopecks},
    },
    bond::{Coupon, Size, Terms},
};

#[derive(Clone, Copy)]
pub struct Period {
    pub start: Date,
    pub end: Date,
    pub record_date: Option<Date>,
    /// The period's length for the coupon formula.
    pub days: i32,
    /// The face that earns the coupon: its mean, if some is repaid inside the period.
    pub face: Decimal,
    /// The coupon on one bond. It is absent while it is neither known nor forecast.
    pub amount: Option<Decimal>,
    /// The rate in percent a year. It is absent where it only follows from the amount.
    pub stated_rate: Option<Decimal>,
    pub is_forecast: bool,
    year: i32,
    precision: Precision,
}

/// The rate that earns `amount` on `face` in `days`, as in formula (14), kept within the limit on rates.
pub fn implied_rate(amount: Decimal, face: Decimal, days: i32, year: i32) -> Decimal {
    let base = (face * Decimal::from(days)).round_dp(8);
    Ratio::new(amount * Decimal::from(100 * year), base).value().min(decimal(*limits::RATE.end()))
}

/// The face that is outstanding on each day from `start` to `end`, summed over those days.
pub fn face_days(repayments: &Repayments, day_count: DayCount, start: Date, end: Date) -> Decimal {
    repayments.earning(start, end).map(|(face, until)| face * Decimal::from(day_count.days(start, until))).sum()
}

/// Odd half-years count 182 days and even ones 183. Without a placement date they are numbered
/// back from maturity, since such a bond runs for whole years.
fn alternating_days(terms: &Terms, index: usize) -> i32 {
    let is_odd = match terms.issue_date {
        Some(issue) => (f64::from(issue.days_to(terms.coupons[index].end)) / 182.5).round() as i32 % 2 == 1,
        None => (terms.coupons.len() - index).is_multiple_of(2),
    };
    if is_odd { 182 } else { 183 }
}

impl Period {
    /// A period whose coupon is not yet known.
    pub(super) fn blank(start: Date, end: Date, conventions: &Conventions, repayments: &Repayments) -> Self {
        let Conventions { day_count, precision, .. } = *conventions;
        let days = day_count.days(start, end);
        let face = if repayments.falls_between(start, end) {
            Ratio::new(face_days(repayments, day_count, start, end), days).value()
        } else {
            repayments.outstanding(start)
        };
        let year = day_count.year();
        Self {
            start,
            end,
            record_date: None,
            days,
            face,
            amount: None,
            stated_rate: None,
            is_forecast: false,
            year,
            precision,
        }
    }

    /// The period of the listed coupon with this index.
    pub(super) fn listed(terms: &Terms, index: usize, conventions: &Conventions, repayments: &Repayments) -> Self {
        let Coupon { start, end, size, record_date } = terms.coupons[index];
        let mut period = Self { record_date, ..Self::blank(start, end, conventions, repayments) };
        if conventions.half_years == HalfYears::Alternating && (178..=187).contains(&period.days) {
            period.days = alternating_days(terms, index);
        }
        match size {
            Size::Unset | Size::Zero => {}
            Size::Amount(amount) => period.set_amount(amount),
            Size::Rate(rate) => period.set_rate(rate),
            // A RUONIA coupon is set as an amount. The rate published beside it is only that amount, rounded.
            Size::Both { amount, .. } if conventions.accrual.follows_ruonia() => period.set_amount(amount),
            Size::Both { rate, .. } if conventions.precision != Precision::Kopecks => period.set_rate(rate),
            Size::Both { amount, rate } => {
                period.amount = Some(amount);
                period.stated_rate = Some(rate);
            }
        }
        period
    }

    /// The coupon rate in percent a year: as stated, or else as the amount implies.
    pub fn rate(&self) -> Option<Decimal> {
        self.stated_rate.or_else(|| Some(implied_rate(self.amount?, self.face, self.days, self.year)))
    }

    /// Face × rate × days / year, formula (13), not yet rounded.
    pub(super) fn interest(&self, rate: Decimal, days: i32) -> Decimal {
        self.face * rate * Decimal::from(days) / Decimal::from(100 * self.year)
    }

    pub(super) fn rounded(&self, amount: Decimal) -> Decimal {
        if self.precision == Precision::Kopecks { kopecks(amount) } else { amount }
    }

    pub(super) fn set_rate(&mut self, rate: Decimal) {
        self.amount = Some(self.rounded(self.interest(rate, self.days)));
        self.stated_rate = Some(rate);
    }

    pub(super) fn set_amount(&mut self, amount: Decimal) {
        self.amount = Some(amount);
        self.stated_rate = None;
    }
}
