//! A floating coupon's formula.

use crate::engine::{
    base::{ErrorKind, Note, NoteKind, Result, limits},
    wire::{self, FloatingIndex, FormulaOrigin},
};

const LONGEST_LAG_DAYS: f64 = 366.0;

/// Which of a coupon's figures its accrued interest follows.
#[derive(Clone, Copy)]
pub enum Basis {
    Amount,
    Rate,
}

/// A coupon rate as an index plus a margin, kept between a floor and a cap.
#[derive(Clone, Copy)]
pub struct RateFormula {
    pub index: FloatingIndex,
    /// The percentage points that are added to the index, if they are known.
    pub margin: Option<f64>,
    pub is_compounded: bool,
    pub(super) floor: f64,
    pub(super) cap: f64,
}

/// When a floating coupon becomes known. A lag is in calendar days.
#[derive(Clone, Copy)]
pub enum Fixing {
    /// The terms do not say. Only the listed coupons tell, and they accrue like fixed ones.
    Unstated(Basis),
    /// The index is read once, before the period starts.
    InAdvance { basis: Basis, lag: i32 },
    /// Each day earns the index of `lag` days before it.
    Daily { lag: i32 },
    /// Each day earns RUONIA by formula (8), as OFZ 29013–29025 do.
    DailyRuonia,
    /// The period earns the growth of the RUONIA index by formula (9), as the later OFZ do.
    RuoniaIndex,
}

impl Fixing {
    pub(super) fn of(given: &wire::Floating, basis: Basis) -> Self {
        let lag = given.lag_days.unwrap_or(0) as i32;
        match given.fixing {
            None => Self::Unstated(basis),
            Some(wire::Fixing::InAdvance) => Self::InAdvance { basis, lag },
            Some(wire::Fixing::Daily) => Self::Daily { lag },
        }
    }
}

impl RateFormula {
    pub(super) const PLAIN_RUONIA: Self = Self {
        index: FloatingIndex::Ruonia,
        margin: Some(0.0),
        is_compounded: false,
        floor: *limits::RATE.start(),
        cap: *limits::RATE.end(),
    };

    pub(super) fn check(given: &wire::Floating, notes: &mut Vec<Note>) -> Result<Self> {
        let margin = limits::optional(given.margin, limits::MARKET_RATE, "margin")?;
        limits::optional(given.lag_days.map(f64::from), 0.0..=LONGEST_LAG_DAYS, "lagDays")?;
        let floor = limits::optional(given.floor, limits::RATE, "floor")?.unwrap_or(Self::PLAIN_RUONIA.floor);
        let cap = limits::optional(given.cap, floor..=*limits::RATE.end(), "cap")?.unwrap_or(Self::PLAIN_RUONIA.cap);
        if given.fixing.is_some() && margin.is_none() {
            return Err(ErrorKind::Required.at("margin"));
        }
        if given.fixing.is_none() && given.lag_days.is_some() {
            return Err(ErrorKind::Required.at("fixing"));
        }
        notes.extend(given.origin.map(FormulaOrigin::note));
        Ok(Self { index: given.index, margin, is_compounded: given.compounded == Some(true), floor, cap })
    }

    /// The coupon rate at this level of the index, percent a year.
    pub fn rate_at(&self, index: f64) -> f64 {
        (index + self.margin.unwrap_or(0.0)).max(self.floor).min(self.cap)
    }
}

impl FormulaOrigin {
    pub(crate) fn note(self) -> Note {
        match self {
            Self::Inferred => NoteKind::FormulaInferred.note(),
            Self::Unknown => NoteKind::FormulaUnknown.warning(),
        }
    }
}
