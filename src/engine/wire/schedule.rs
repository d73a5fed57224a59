//! The terms of issue from which a regular schedule is built.

use crate::engine::base::{Date, DayCount, model::*};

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
    /// The placement date, on which the first period starts.
    pub issue_date: Option<Date>,
    /// The first coupon's date, where the first period is longer than the others. It needs `issueDate`.
    pub first_coupon_date: Option<Date>,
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
            first_coupon_date: None,
            day_count: None,
        }
    }
}
