//! A mortgage bond's repayments and coupons from its pool: §4.1, by version 1.1 of the pricing
//! convention for mortgage securities (Ценовая конвенция для ИЦБ).

use super::{Resolved, coupons::implied_rate};
use crate::engine::{
    Date, Mortgage, Note,
    money::{Decimal, decimal, float, kopecks},
};

impl Mortgage {
    /// The convention takes 14% for a pool with no history.
    pub(crate) fn cpr(&self) -> f64 {
        self.cpr.unwrap_or(14.0)
    }
}

/// The principal that the pool returns in a period of `years`: scheduled, prepaid and defaulted.
fn returned(pool: &Mortgage, balance: f64, years: f64, periods_left: f64) -> f64 {
    let rate = pool.wac / 100.0 * years;
    let scheduled = if rate > 1e-9 {
        balance * rate / (1.0 - (1.0 + rate).powf(-periods_left)) - balance * rate
    } else {
        balance / periods_left
    };
    let share = |percent: f64| 1.0 - (1.0 - percent / 100.0).powf(years);
    let early = share(pool.cpr()) + share(pool.cdr.unwrap_or(0.0));
    scheduled + (balance - scheduled) * early
}

impl Resolved {
    pub(super) fn model_pool(&mut self, pool: &Mortgage, issue_date: Option<Date>) {
        let months = (12.0 / self.frequency).round().max(1.0);
        let threshold = pool.clean_up_percent.zip(pool.original_face).map_or(0.0, |(share, face)| share / 100.0 * face);
        let is_pass_through = pool.pass_through == Some(true);
        let mut balance = pool.pool_balance.unwrap_or(float(self.face));
        let mut periods_left = (pool.wam / months).ceil();
        let mut face = self.face;
        let listed = self.periods.len();
        for (i, period) in self.periods.iter_mut().enumerate() {
            let years = if issue_date == Some(period.start) {
                f64::from(period.start.days_to(period.end)) / 365.0
            } else {
                months / 12.0
            };
            let is_given = i == 0 && period.rate_from_amount;
            period.face = face;
            if is_pass_through && !is_given {
                let interest = (balance * pool.wac - float(face) * pool.fees.unwrap_or(0.0)) / 100.0 * years;
                let amount = kopecks(decimal(interest.max(0.0)));
                period.rate = Some(implied_rate(amount, face, period.days, self.rule));
                (period.amount, period.rate_from_amount, period.forecast) = (Some(amount), true, true);
            } else if let Some(rate) = period.rate.filter(|_| i > 0) {
                period.set_rate(rate, self.rule);
            }
            let mut repaid = kopecks(decimal(returned(pool, balance, years, periods_left.max(1.0)))).min(face);
            if repaid < face && (float(face) < threshold || i + 1 == listed) {
                let code = if float(face) < threshold { "clean-up-call" } else { "pool-outlives-schedule" };
                self.notes.push(Note::warning(code).with(period.end));
                repaid = face;
            }
            self.principal.repay(period.end, repaid, true);
            self.maturity = period.end;
            (face, balance, periods_left) = (face - repaid, balance - float(repaid), periods_left - 1.0);
            if face == Decimal::ZERO {
                break;
            }
        }
        self.periods.truncate(self.principal.repayments.len());
        self.notes.push(Note::warning("mortgage-model").with(pool.cpr()).with(pool.cdr.unwrap_or(0.0)));
        if is_pass_through {
            self.forecast_note = None;
            self.notes.push(Note::new("pass-through-assumed"));
        }
    }
}
