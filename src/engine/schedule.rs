//! Builds a plain bond's coupon periods from its terms of issue.

use super::{Bond, Coupon, Date, DayCount, Error, Redemption, Result, limits, model::*};

/// The terms of a bond with regular coupons and one repayment.
#[apply(Input!)]
pub struct ScheduleTerms {
    /// The face.
    pub face: f64,
    /// The coupon rate, percent a year.
    pub rate: Option<f64>,
    /// One full period's coupon. With neither it nor a rate, the coupons are not yet set.
    pub amount: Option<f64>,
    /// The maturity date, from which periods are counted back.
    pub maturity: Date,
    /// The period in days. Give this or `periodMonths`.
    pub period_days: Option<u32>,
    /// The period in months.
    pub period_months: Option<u32>,
    /// With months: pay on each month's last day. When absent, true if maturity is a month's last day.
    pub end_of_month: Option<bool>,
    /// The schedule starts with the period that holds this date, usually the settlement date.
    pub from: Date,
    /// The placement date, where the first period is short.
    pub issue_date: Option<Date>,
    /// The day count; `act/365` when absent.
    pub day_count: Option<DayCount>,
}

impl ScheduleTerms {
    /// Terms that still need a period and a rate or an amount.
    pub fn new(face: f64, from: Date, maturity: Date) -> Self {
        Self {
            face,
            rate: None,
            amount: None,
            maturity,
            period_days: None,
            period_months: None,
            end_of_month: None,
            from,
            issue_date: None,
            day_count: None,
        }
    }

    /// The coupon date `periods` before maturity. Each is counted from maturity, so that a short
    /// month does not shift the dates before it.
    fn date_back(&self, periods: i32) -> Date {
        let Some(months) = self.period_months else {
            return self.maturity.plus_days(-periods * self.period_days.unwrap_or(1) as i32);
        };
        let date = self.maturity.plus_months(-periods * months as i32);
        let at_month_end = self.maturity == self.maturity.month_end();
        if at_month_end && self.end_of_month.unwrap_or(true) { date.month_end() } else { date }
    }

    fn check(&self) -> Result<()> {
        limits::within(self.face, limits::FACE, "face")?;
        limits::optional(self.rate, limits::RATE, "rate")?;
        limits::optional(self.amount, limits::MONEY, "amount")?;
        match (self.period_days, self.period_months) {
            (Some(days), None) => limits::within(days.into(), 1.0..=36_600.0, "periodDays")?,
            (None, Some(months)) => limits::within(months.into(), 1.0..=1_200.0, "periodMonths")?,
            _ => return Err(Error::new("exactly-one", "periodDays").with("periodDays, periodMonths")),
        };
        if self.from.max(self.issue_date.unwrap_or(self.from)) >= self.maturity {
            return Err(Error::new("matured", "maturity").with(self.maturity));
        }
        Ok(())
    }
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
pub fn build_schedule(terms: &ScheduleTerms) -> Result<Bond> {
    terms.check()?;
    let mut coupons = Vec::new();
    let mut end = terms.maturity;
    while end > terms.from && terms.issue_date.is_none_or(|issue| end > issue) {
        limits::at_most(coupons.len() + 1, limits::ROWS, "maturity")?;
        let regular = terms.date_back(coupons.len() as i32 + 1);
        let start = terms.issue_date.map_or(regular, |issue| regular.max(issue));
        let share = f64::from(start.days_to(end)) / f64::from(regular.days_to(end));
        let amount =
            terms.amount.map(|amount| if start == regular { amount } else { (amount * share * 100.0).round() / 100.0 });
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
