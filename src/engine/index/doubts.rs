//! What had to be assumed about one bond while it was in the base.

use super::series::{Standing, Tip};
use crate::engine::base::{Date, Note, Remark};

/// The first day on which each assumption was made.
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
        if tip.day.standing == Standing::Carried {
            self.days_carried += 1;
            self.carried.get_or_insert(date);
        }
        if tip.is_estimate {
            self.estimated.get_or_insert(date);
        }
        if tip.is_repayment_inferred {
            self.repayment_inferred.get_or_insert(date);
        }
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
