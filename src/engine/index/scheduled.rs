//! What a bond's terms say of one day.

use crate::engine::{
    base::{Date, Result, money::float},
    bond::{Forecast, Principal, Terms},
    flows::{AccrualRule, Conventions, Schedule},
    market::MarketData,
    methods,
    wire::{Bond, Methodology},
};

/// A bond's terms, ready to be followed from day to day.
pub struct Model {
    terms: Terms,
    conventions: Conventions,
    /// Whether even its known coupons give its accrued interest or repayments only roughly.
    is_approximate: bool,
}

/// A payment by the terms.
#[derive(Clone, Copy, Default)]
pub struct Due {
    pub amount: f64,
    /// Whether some face is repaid.
    pub repays: bool,
    pub is_estimate: bool,
}

impl Model {
    pub fn check(bond: &Bond, first_day: Date) -> Result<Self> {
        let terms = Terms::check(bond)?;
        let method = methods::choose(Methodology::Moex, None, first_day, bond, &mut Vec::new())?;
        let mut conventions = method.conventions(&terms, &mut Vec::new());
        // An index is given no RUONIA, so such a coupon is taken to accrue evenly.
        let is_approximate = conventions.accrual.follows_ruonia() || matches!(terms.principal, Principal::Pool(_));
        if conventions.accrual.follows_ruonia() {
            conventions.accrual = AccrualRule::ShareOfCoupon;
        }
        let mut model = Self { terms, conventions, is_approximate };
        // A pool is modelled once, or it would repay its whole face anew from every day.
        if let (Principal::Pool(_), Some(schedule)) = (&model.terms.principal, model.on(first_day)) {
            model.terms = schedule.as_amortising();
        }
        Ok(model)
    }

    pub fn maturity(&self) -> Option<Date> {
        self.terms.principal.maturity()
    }

    /// Whether some coupon rate is not fixed.
    pub fn floats(&self) -> bool {
        self.terms.coupon_rule.formula().is_some() || !self.terms.coupons.iter().all(|coupon| coupon.is_set())
    }

    /// Whether a price in money is so far below the face that it was more likely meant as percent.
    pub fn looks_like_percent(&self, price: f64) -> bool {
        matches!(self.terms.principal, Principal::Bullet(_)) && price < float(self.terms.face) * 0.15
    }

    /// The bond's schedule on a day, if the terms cover that day.
    pub fn on(&self, date: Date) -> Option<Schedule<'_>> {
        Schedule::on(date, date, &self.terms, self.conventions, &MarketData::default(), &Forecast::Usual).ok()
    }

    /// Whether the accrued interest that `schedule` gives is only an estimate.
    pub fn estimates_accrued(&self, schedule: &Schedule) -> bool {
        self.is_approximate || schedule.periods.first().is_some_and(|running| running.is_forecast)
    }

    /// All that is paid up to `date`, starting with the payment `next`.
    pub fn paid_until(&self, mut next: Option<(Date, Due)>, date: Date) -> Due {
        let mut paid = Due::default();
        while let Some((day, due)) = next
            && day <= date
        {
            paid = paid.and(due);
            next = if day < date { self.on(day).and_then(|schedule| next_payment(&schedule)) } else { None };
        }
        paid
    }
}

impl Due {
    fn and(self, other: Self) -> Self {
        Self {
            amount: self.amount + other.amount,
            repays: self.repays || other.repays,
            is_estimate: self.is_estimate || other.is_estimate,
        }
    }
}

/// The schedule's first payment: its coupon, its repayment, or both if they fall on one day.
pub fn next_payment(schedule: &Schedule) -> Option<(Date, Due)> {
    let coupon = schedule.periods.first().map(|period| {
        let is_estimate = period.is_forecast || period.amount.is_none();
        (period.end, Due { amount: period.amount.map_or(0.0, float), repays: false, is_estimate })
    });
    let repaid = schedule.repayments.after(schedule.settlement).first();
    let repaid =
        repaid.map(|part| (part.date, Due { amount: float(part.amount), repays: true, is_estimate: part.is_forecast }));
    let date = coupon.iter().chain(&repaid).map(|(date, _)| *date).min()?;
    let on_date = coupon.into_iter().chain(repaid).filter(|(day, _)| *day == date);
    Some((date, on_date.fold(Due::default(), |sum, (_, due)| sum.and(due))))
}
