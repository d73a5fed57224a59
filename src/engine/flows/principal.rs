//! How the face is repaid.

use crate::engine::{
    Bond, Date, Note,
    money::{Decimal, decimal, kopecks},
};

#[derive(Clone, Copy)]
pub struct Repayment {
    pub date: Date,
    pub amount: Decimal,
    /// The face outstanding afterwards.
    pub left: Decimal,
    pub forecast: bool,
}

pub struct Principal {
    face: Decimal,
    pub repayments: Vec<Repayment>,
}

impl Principal {
    /// Repayments of unknown size share the rest of the face equally, as (12) says.
    pub fn new(bond: &Bond, notes: &mut Vec<Note>) -> Self {
        let face = decimal(bond.face);
        let known: Decimal = bond.redemptions.iter().filter_map(|repaid| repaid.amount).map(decimal).sum();
        let mut unknown = bond.redemptions.iter().filter(|repaid| repaid.amount.is_none()).count();
        let mut rest = (face - known).max(Decimal::ZERO);
        let is_spread = unknown > 1;
        if is_spread {
            notes.push(Note::warning("amortisation-spread").with(unknown));
        }
        let mut principal = Self { face, repayments: Vec::with_capacity(bond.redemptions.len()) };
        for (i, repaid) in bond.redemptions.iter().enumerate() {
            let amount = repaid.amount.map(decimal).unwrap_or_else(|| {
                let share = kopecks(rest / Decimal::from(unknown));
                (rest, unknown) = (rest - share, unknown - 1);
                share
            });
            // Maturity repays whatever the rounding of earlier parts left.
            let amount = if i + 1 == bond.redemptions.len() { face } else { amount };
            principal.repay(repaid.date, amount, is_spread && repaid.amount.is_none());
        }
        principal
    }

    /// Adds a repayment, of at most the face that is left.
    pub fn repay(&mut self, date: Date, amount: Decimal, forecast: bool) {
        let before = self.repayments.last().map_or(self.face, |last| last.left);
        let amount = amount.min(before);
        self.repayments.push(Repayment { date, amount, left: before - amount, forecast });
    }

    pub fn maturity(&self) -> Option<Date> {
        self.repayments.last().map(|last| last.date)
    }

    /// The repayments after `date`. One on that very date is the seller's.
    pub fn after(&self, date: Date) -> &[Repayment] {
        &self.repayments[self.repayments.partition_point(|repaid| repaid.date <= date)..]
    }

    pub fn outstanding(&self, date: Date) -> Decimal {
        let paid = self.repayments.len() - self.after(date).len();
        self.repayments[..paid].last().map_or(self.face, |last| last.left)
    }

    /// The face that earns a period's coupon: a repayment inside the period counts for its days.
    pub fn earning(&self, start: Date, end: Date) -> Decimal {
        let inside = self.after(start).iter().take_while(|repaid| repaid.date < end);
        inside.fold(self.outstanding(start), |face, repaid| {
            face - repaid.amount * Decimal::from(repaid.date.days_to(end)) / Decimal::from(start.days_to(end))
        })
    }
}
