//! Builds a plain bond's coupon periods from its terms of issue.

use crate::engine::{
    base::{Date, ErrorKind, Result, limits, money::shown},
    wire::{Bond, Coupon, Redemption, ScheduleTerms},
};

#[derive(Clone, Copy)]
enum Interval {
    Days(i32),
    Months(i32),
    /// So many months, with each coupon on its month's last day.
    MonthEnds(i32),
}

impl Interval {
    fn check(terms: &ScheduleTerms) -> Result<Self> {
        let is_month_end = terms.maturity == terms.maturity.month_end() && terms.end_of_month.unwrap_or(true);
        match (terms.period_days, terms.period_months) {
            (Some(days), None) => {
                Ok(Self::Days(limits::within(days.into(), limits::PERIOD_DAYS, "periodDays")? as i32))
            }
            (None, Some(months)) => {
                let months = limits::within(months.into(), limits::PERIOD_MONTHS, "periodMonths")? as i32;
                Ok(if is_month_end { Self::MonthEnds(months) } else { Self::Months(months) })
            }
            _ => Err(ErrorKind::ExactlyOne { fields: "periodDays, periodMonths" }.at("periodDays")),
        }
    }

    /// The coupon date `periods` before maturity. Each is counted from maturity, so that a short
    /// month does not shift the dates before it.
    fn back_from(self, maturity: Date, periods: i32) -> Option<Date> {
        match self {
            Self::Days(days) => maturity.checked_plus_days(-periods * days),
            Self::Months(months) => maturity.checked_plus_months(-periods * months),
            Self::MonthEnds(months) => maturity.checked_plus_months(-periods * months).map(Date::month_end),
        }
    }
}

/// A first coupon comes after the placement, and not after maturity.
fn check_first_coupon(terms: &ScheduleTerms) -> Result<()> {
    let Some(first_coupon) = terms.first_coupon_date else { return Ok(()) };
    let issue = terms.issue_date.ok_or_else(|| ErrorKind::Required.at("issueDate"))?;
    if first_coupon <= issue || first_coupon > terms.maturity {
        return Err(ErrorKind::DateOutsideLife { after: issue, until: terms.maturity }.at("firstCouponDate"));
    }
    Ok(())
}

/// The bond that these terms describe.
///
/// ```
/// use bondcalc::{ScheduleTerms, build_schedule};
///
/// let mut terms = ScheduleTerms::new(1000.0, "2026-01-10".parse()?, "2026-08-31".parse()?);
/// terms.rate = Some(10.0);
/// terms.period_months = Some(6);
/// assert_eq!(build_schedule(&terms)?.coupons[0].end.to_string(), "2026-02-28");
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// A number is out of its range, the period is not given in exactly one way, the bond has matured
/// by `from`, or the schedule would pass 20,000 coupons or start before 1900.
pub fn build_schedule(terms: &ScheduleTerms) -> Result<Bond> {
    limits::within(terms.face, limits::FACE, "face")?;
    limits::optional(terms.rate, limits::RATE, "rate")?;
    limits::optional(terms.amount, limits::MONEY, "amount")?;
    let interval = Interval::check(terms)?;
    let first_day = terms.issue_date.map_or(terms.from, |issue| issue.max(terms.from));
    if first_day >= terms.maturity {
        return Err(ErrorKind::Matured { maturity: terms.maturity }.at("maturity"));
    }
    check_first_coupon(terms)?;
    let mut coupons = Vec::new();
    let mut end = terms.maturity;
    while end > first_day {
        limits::at_most(coupons.len() + 1, limits::ROWS, "maturity")?;
        let regular = interval.back_from(terms.maturity, coupons.len() as i32 + 1);
        let regular = regular.ok_or_else(|| ErrorKind::DateOutOfRange.at("from"))?;
        let start = match terms.issue_date {
            Some(issue) if terms.first_coupon_date == Some(end) => issue,
            Some(issue) => regular.max(issue),
            None => regular,
        };
        if terms.first_coupon_date.is_some_and(|first| start < first && first < end) {
            return Err(ErrorKind::NotACouponDate { before: start, after: end }.at("firstCouponDate"));
        }
        let share = f64::from(start.days_to(end)) / f64::from(regular.days_to(end));
        let amount = terms.amount.map(|amount| if start == regular { amount } else { shown(amount * share, 2) });
        coupons.push(Coupon { amount, rate: terms.rate, ..Coupon::new(start, end) });
        end = start;
    }
    coupons.reverse();
    Ok(Bond {
        coupons,
        redemptions: vec![Redemption::new(terms.maturity, terms.face)],
        day_count: terms.day_count,
        issue_date: terms.issue_date,
        ..Bond::new(terms.face)
    })
}
