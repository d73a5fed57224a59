//! The named instruments of chapter 5, §21–§29.

use crate::engine::{
    base::{DayCount, Note, Remark},
    bond::Terms,
    wire::KaseInstrument,
};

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

    pub(crate) fn is_discount(self) -> bool {
        matches!(self, Self::NationalBankNote | Self::Mekkam)
    }

    /// The bond's day count, with a warning for each of its terms that the instrument rules out.
    pub(super) fn day_count(self, terms: &Terms, notes: &mut Vec<Note>) -> DayCount {
        let used = self.fixed_day_count().or(terms.day_count).unwrap_or(DayCount::ThirtyE360);
        if terms.day_count.is_some_and(|given| given != used) {
            notes.push(Remark::KaseDayCount { days: used.year() }.warning());
        }
        if self.fixed_day_count().is_some() && self.is_discount() != terms.coupons.is_empty() {
            notes.push(Remark::KaseInstrumentMismatch.warning());
        }
        used
    }
}
