//! The face outstanding over time.

use crate::engine::{
    base::{Date, money::Decimal},
    bond::{Instalment, Principal, Terms},
};

#[derive(Clone)]
pub struct Repayments {
    face: Decimal,
    parts: Vec<Instalment>,
    /// The face outstanding after each part.
    left: Vec<Decimal>,
}

impl Repayments {
    /// The repayments that the terms state. A pool's are added as it is modelled.
    pub fn stated(terms: &Terms) -> Self {
        let mut all = Self { face: terms.face, parts: Vec::new(), left: Vec::new() };
        match &terms.principal {
            Principal::Bullet(date) => all.push(Instalment { date: *date, amount: terms.face, is_forecast: false }),
            Principal::Amortising(parts) => {
                for part in parts {
                    all.push(*part);
                }
            }
            Principal::Perpetual | Principal::Pool(_) => {}
        }
        all
    }

    pub fn push(&mut self, part: Instalment) {
        self.left.push(self.left.last().unwrap_or(&self.face) - part.amount);
        self.parts.push(part);
    }

    fn paid_by(&self, date: Date) -> usize {
        self.parts.partition_point(|part| part.date <= date)
    }

    /// The repayments after `date`. One on that very date is the seller's.
    pub fn after(&self, date: Date) -> &[Instalment] {
        &self.parts[self.paid_by(date)..]
    }

    /// The face that is left after the repayments of `date`.
    pub fn outstanding(&self, date: Date) -> Decimal {
        *self.left[..self.paid_by(date)].last().unwrap_or(&self.face)
    }

    /// The parts of the face that earn interest from `start`, each with the day until which it earns:
    /// its repayment, or `end`.
    pub fn earning(&self, start: Date, end: Date) -> impl Iterator<Item = (Decimal, Date)> {
        let inside = self.after(start).iter().take_while(move |part| part.date < end);
        let kept = self.outstanding(start) - inside.clone().map(|part| part.amount).sum::<Decimal>();
        inside.map(|part| (part.amount, part.date)).chain([(kept, end)])
    }

    /// Whether some face is repaid after `start` and before `end`.
    pub fn falls_between(&self, start: Date, end: Date) -> bool {
        self.after(start).first().is_some_and(|part| part.date < end)
    }
}
