//! The named instruments of chapter 5, §21–§29.

use crate::engine::{Bond, DayCount, Note, model::*};

/// An instrument for which the methodology fixes the day count or the way of quoting.
#[apply(Choice!)]
pub enum KaseInstrument {
    /// Short notes of the National Bank: discount, act/364 (§24).
    NationalBankNote,
    /// МЕККАМ: discount, act/365 (§25).
    Mekkam,
    /// МЕОКАМ issued before 2001-04-02: act/364 (§26).
    #[serde(rename = "meokam-before-2001")]
    MeokamBefore2001,
    /// МЕОКАМ issued later: act/365, with half-years of 182 and 183 days in turn (§27).
    Meokam,
    /// МЕУКАМ: coupon (§21), by default 30E/360 (§28) like all that follow.
    Meukam,
    /// Bonds of local executive bodies (§21).
    Municipal,
    /// International bonds of the Republic, of its companies and of financial organisations (§21).
    International,
    /// Other companies' bonds, with floating and indexed ones (§22, §23).
    Corporate,
    /// МАОКО: traded at dirty prices with no yield (§29), like all that follow.
    Maoko,
    /// МЕИКАМ.
    Meikam,
    /// МОИКАМ.
    Moikam,
    /// МУИКАМ.
    Muikam,
    /// МЕУЖКАМ.
    Meuzhkam,
}

impl KaseInstrument {
    /// The day count that §24–§27 impose whatever the terms say.
    pub(crate) fn fixed_day_count(self) -> Option<DayCount> {
        match self {
            Self::NationalBankNote | Self::MeokamBefore2001 => Some(DayCount::Act364),
            Self::Mekkam | Self::Meokam => Some(DayCount::Act365),
            _ => None,
        }
    }

    pub(crate) fn trades_dirty(self) -> bool {
        matches!(self, Self::Maoko | Self::Meikam | Self::Moikam | Self::Muikam | Self::Meuzhkam)
    }
}

pub fn day_count(bond: &Bond, notes: &mut Vec<Note>) -> DayCount {
    let Some(instrument) = bond.kase_instrument else { return bond.day_count.unwrap_or_default() };
    let used = instrument.fixed_day_count().or(bond.day_count).unwrap_or(DayCount::ThirtyE360);
    if bond.day_count.is_some_and(|given| given != used) {
        notes.push(Note::warning("kase-day-count").with(used.year()));
    }
    used
}

/// §27: odd half-years count 182 days and even ones 183. Without a placement date they are
/// numbered back from maturity, since a МЕОКАМ runs for whole years.
pub fn period_days(bond: &Bond, index: usize, counted: i32) -> i32 {
    if bond.kase_instrument != Some(KaseInstrument::Meokam) || !(178..=187).contains(&counted) {
        return counted;
    }
    let is_odd = match bond.issue_date {
        Some(issue) => (f64::from(issue.days_to(bond.coupons[index].end)) / 182.5).round() as i32 % 2 == 1,
        None => (bond.coupons.len() - index).is_multiple_of(2),
    };
    if is_odd { 182 } else { 183 }
}

/// §29.
pub fn refusal(bond: &Bond) -> Option<&'static str> {
    bond.kase_instrument.filter(|instrument| instrument.trades_dirty()).map(|_| "kase-dirty-only")
}
