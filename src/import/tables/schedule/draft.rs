//! A bond on its way from listed days to terms, with what had to be assumed.

use super::{days::Day, proposals::Cost};
use crate::{
    engine::{
        Error, Note,
        base::money::{decimal, float},
    },
    import::messages::ImportNoteKind,
};

pub struct Draft<'a> {
    pub days: Vec<Day<'a>>,
    /// The face, once it is known.
    pub face: Option<f64>,
    pub is_first_start_inferred: bool,
    pub notes: Vec<Note>,
    pub cost: Cost,
    /// Why the bond cannot be right. Only the user's own roles let it through, with a warning.
    pub doubt: Option<Error>,
}

impl Draft<'_> {
    /// Warns of an assumption, which makes this reading less likely by `cost`.
    pub fn assume(&mut self, finding: ImportNoteKind, cost: Cost) {
        self.notes.push(finding.warning());
        self.cost += cost;
    }

    /// Keeps the first reason why the bond cannot be right.
    pub fn doubt(&mut self, error: Error) {
        self.doubt.get_or_insert(error);
    }

    pub fn has_repayments(&self) -> bool {
        self.days.iter().any(Day::repays)
    }

    pub fn repaid(&self) -> f64 {
        float(self.days.iter().filter_map(|day| day.repaid).map(decimal).sum())
    }

    /// The last day on which something is paid.
    pub fn last(&self) -> usize {
        self.days.iter().rposition(|day| day.is_coupon || day.repays()).unwrap_or(0)
    }

    /// The face outstanding through each day's period.
    pub fn outstanding(&self, face: f64) -> Vec<f64> {
        let mut left = face;
        let mut outstanding = Vec::with_capacity(self.days.len());
        for day in &self.days {
            outstanding.push(left);
            left -= day.repaid.unwrap_or(0.0);
        }
        outstanding
    }
}
