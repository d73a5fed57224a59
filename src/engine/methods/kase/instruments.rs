//! The named instruments of chapter 5, §21–§29.

use crate::engine::{
    base::{DayCount, Note, NoteKind},
    bond::Terms,
    wire::KaseInstrument,
};

impl KaseInstrument {
    /// The day count that §24–§27 set for the instrument, if they set one.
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

    /// The day count that was given, or else the instrument's own. Notes each term that does not suit the instrument.
    pub(super) fn day_count(self, terms: &Terms, notes: &mut Vec<Note>) -> DayCount {
        let used = terms.day_count.or(self.fixed_day_count()).unwrap_or(DayCount::ThirtyE360);
        if let Some(by_text) = self.fixed_day_count().filter(|by_text| *by_text != used) {
            // The National Bank's later notes were placed on actual/365, so that choice is no cause for doubt.
            let is_published = self == Self::NationalBankNote && used == DayCount::Act365;
            notes.push(Note { warning: !is_published, ..NoteKind::KaseDayCount { days: by_text.year() }.note() });
        }
        if self.fixed_day_count().is_some() && self.is_discount() != terms.coupons.is_empty() {
            notes.push(NoteKind::KaseInstrumentMismatch.warning());
        }
        used
    }
}
