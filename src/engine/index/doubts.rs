//! What had to be assumed about one bond while it was in the base.

use super::series::{LatestDay, Standing};
use crate::engine::base::{Date, Note, NoteKind};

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
    pub fn add(&mut self, tip: &LatestDay, date: Date) {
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
            self.carried.map(|first| NoteKind::PriceCarried { bond: name.into(), days: self.days_carried, first }),
            self.estimated.map(|date| NoteKind::TermsEstimated { bond: name.into(), date }),
            self.repayment_inferred.map(|date| NoteKind::RepaymentInferred { bond: name.into(), date }),
            self.yield_carried.map(|date| NoteKind::YieldCarried { bond: name.into(), date }),
        ];
        remarks.into_iter().flatten().map(NoteKind::warning)
    }
}
