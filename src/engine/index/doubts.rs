//! What had to be assumed about one bond while it was in the base.

use super::series::{Standing, Tip};
use crate::engine::base::{Date, Note, Remark};

/// Each doubt's first day.
#[derive(Clone, Copy, Default)]
pub struct Doubts {
    carried: Option<Date>,
    days_carried: usize,
    estimated: Option<Date>,
    repayment_inferred: Option<Date>,
    pub yield_carried: Option<Date>,
}

impl Doubts {
    pub fn add(&mut self, tip: &Tip, date: Date) {
        let is_carried = tip.day.standing == Standing::Carried;
        self.days_carried += usize::from(is_carried);
        self.carried = self.carried.or(is_carried.then_some(date));
        self.estimated = self.estimated.or(tip.is_estimate.then_some(date));
        self.repayment_inferred = self.repayment_inferred.or(tip.is_repayment_inferred.then_some(date));
    }

    pub fn notes(&self, name: &str) -> impl Iterator<Item = Note> {
        let remarks = [
            self.carried.map(|first| Remark::PriceCarried { bond: name.into(), days: self.days_carried, first }),
            self.estimated.map(|date| Remark::TermsEstimated { bond: name.into(), date }),
            self.repayment_inferred.map(|date| Remark::RepaymentInferred { bond: name.into(), date }),
            self.yield_carried.map(|date| Remark::YieldCarried { bond: name.into(), date }),
        ];
        remarks.into_iter().flatten().map(Remark::warning)
    }
}
