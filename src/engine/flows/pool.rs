//! A mortgage bond's repayments and coupons from its pool: §4.1, by version 1.1 of the pricing
//! convention for mortgage securities (Ценовая конвенция для ИЦБ).

use super::Schedule;
use crate::engine::{
    base::{
        NoteKind,
        money::{Decimal, decimal, float, kopecks},
    },
    bond::{Coupon, Instalment, Pool, PoolCoupon, Principal, Size, Terms},
};

/// The principal that the pool returns in a period of `years`: scheduled, prepaid and defaulted.
fn returned(pool: &Pool, balance: f64, years: f64, periods_left: f64) -> f64 {
    let rate = pool.loan_rate / 100.0 * years;
    let scheduled = if rate > 1e-9 {
        balance * rate / (1.0 - (1.0 + rate).powf(-periods_left)) - balance * rate
    } else {
        balance / periods_left
    };
    let share = |percent: f64| 1.0 - (1.0 - percent / 100.0).powf(years);
    let early = share(pool.prepayments) + share(pool.defaults);
    scheduled + (balance - scheduled) * early
}

impl Schedule<'_> {
    /// Works out each period's repayment from the pool, and its coupon on the face that is then left.
    pub(super) fn model_pool(&mut self, pool: &Pool) {
        let months = (12.0 / self.terms.frequency).round().max(1.0);
        let listed = &self.terms.coupons[self.terms.coupons_paid_by(self.settlement)..];
        let mut balance = pool.balance.unwrap_or(float(self.face));
        let mut periods_left = (pool.months_left / months).ceil();
        let mut face = self.face;
        for (i, (period, coupon)) in self.periods.iter_mut().zip(listed).enumerate() {
            let is_first_ever = self.terms.issue_date == Some(period.start);
            let years = if is_first_ever { f64::from(period.start.days_to(period.end)) / 365.0 } else { months / 12.0 };
            let rate = period.rate();
            period.face = face;
            match (pool.coupon, rate) {
                // An amount that is announced stands, but a rate says nothing of a coupon that passes through.
                (PoolCoupon::PassThrough { .. }, _) if matches!(coupon.size, Size::Amount(_) | Size::Both { .. }) => {}
                (PoolCoupon::PassThrough { fees }, _) => {
                    let interest = (balance * pool.loan_rate - float(face) * fees) / 100.0 * years;
                    period.set_amount(kopecks(decimal(interest.max(0.0))));
                    period.is_forecast = true;
                }
                (PoolCoupon::Stated, Some(rate)) if i > 0 => period.set_rate(rate),
                (PoolCoupon::Stated, _) => {}
            }
            let mut amount = kopecks(decimal(returned(pool, balance, years, periods_left.max(1.0)))).min(face);
            let date = period.end;
            let is_cleaned_up = float(face) < pool.clean_up_face;
            if amount < face && (is_cleaned_up || i + 1 == listed.len()) {
                let why = if is_cleaned_up {
                    NoteKind::CleanUpCall { date }
                } else {
                    NoteKind::PoolOutlivesSchedule { date }
                };
                self.notes.push(why.warning());
                amount = face;
            }
            self.repayments.push(Instalment { date, amount, is_forecast: true });
            self.maturity = date;
            face -= amount;
            balance -= float(amount);
            periods_left -= 1.0;
            if face == Decimal::ZERO {
                break;
            }
        }
        self.periods.retain(|period| period.end <= self.maturity);
        self.notes.push(NoteKind::MortgageModel { cpr: pool.prepayments, cdr: pool.defaults }.warning());
        if let PoolCoupon::PassThrough { .. } = pool.coupon {
            self.outlook = None;
            self.forecast_notes.clear();
            self.notes.push(NoteKind::PassThroughAssumed.note());
        }
    }

    /// A mortgage bond's terms with this model's payments written in, for following it past this date.
    pub fn as_amortising(&self) -> Terms {
        let coupons = self.periods.iter().map(|period| Coupon {
            start: period.start,
            end: period.end,
            size: period.amount.map_or(Size::Unset, Size::Amount),
            record_date: period.record_date,
        });
        let principal = Principal::Amortising(self.repayments.after(self.settlement).to_vec());
        Terms { principal, coupons: coupons.collect(), ..self.terms.clone() }
    }
}
