//! A bond on its way from listed days to terms, with what had to be assumed.

use super::{days::Day, proposals::Cost};
use crate::{
    engine::{
        Error, Note,
        base::money::{decimal, float},
    },
    import::messages::Finding,
};

/// The face of nearly every Russian bond.
pub const USUAL_FACE: f64 = 1_000.0;
/// Two sums that were each rounded to a kopeck are this close.
pub const KOPECK: f64 = 0.011;

pub struct Draft<'a> {
    pub days: Vec<Day<'a>>,
    /// Once it is known.
    pub face: Option<f64>,
    pub is_first_start_inferred: bool,
    pub notes: Vec<Note>,
    pub cost: Cost,
    /// Why the bond cannot be right. Only the user's own roles let it through, with a warning.
    pub doubt: Option<Error>,
}

impl Draft<'_> {
    pub fn assume(&mut self, finding: Finding, cost: Cost) {
        self.notes.push(finding.warning());
        self.cost += cost;
    }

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
        let before = |left: &mut f64, day: &Day| Some(std::mem::replace(left, *left - day.repaid.unwrap_or(0.0)));
        self.days.iter().scan(face, before).collect()
    }
}

/// The multiple of `step` that `value` is, within `slack`.
pub fn snapped(value: f64, step: f64, slack: f64) -> Option<f64> {
    Some(((value / step).round() * step * 1e6).round() / 1e6).filter(|round| (round - value).abs() <= slack)
}

/// The power of ten at or below a value.
pub fn magnitude(value: f64) -> f64 {
    10f64.powi((value.max(0.01) * 1.000_001).log10().floor() as i32)
}

/// How unlike a face a sum is: 0 for 100, 500 or 3,000; 1 for 750 or 1,200; 5 for 1,059.84.
pub fn oddness(face: f64) -> Cost {
    let is_multiple = |step: f64| snapped(face, step, 1e-6).is_some();
    let unit = magnitude(face);
    match face >= 100.0 && (face == unit || face == 5.0 * unit || is_multiple(USUAL_FACE)) {
        true => 0,
        false if is_multiple(unit / 20.0) => 1,
        false => 5,
    }
}
