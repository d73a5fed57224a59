//! Reads typed text as numbers, dates and choices, collecting an error for each bad field.

use super::{Form, cell_key, columns};
use crate::{
    engine::{
        Accrual, Date, DayCount, Discounting, Edition, Error, FloatingIndex, ForecastMethod, KaseInstrument, OfferKind,
        PartInterest, Trading,
        base::{Cause, excerpt, limits},
    },
    import::{
        dates,
        number::{self, Reading},
    },
};

/// An enum as the values of a `<select>`. They are the API's names.
pub trait Named: Copy + PartialEq + 'static {
    const ALL: &'static [(&'static str, Self)];

    fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|(name, _)| *name).collect()
    }

    #[cfg(feature = "tools")]
    fn name(self) -> &'static str {
        Self::ALL.iter().find(|(_, value)| *value == self).map_or("", |(name, _)| name)
    }

    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|(known, _)| *known == name).map(|(_, value)| *value)
    }
}

macro_rules! named {
    ($($kind:ty { $($name:literal $variant:ident),* })*) => {
        $(impl Named for $kind {
            const ALL: &'static [(&'static str, Self)] = &[$(($name, Self::$variant)),*];
        })*
    };
}

named! {
    DayCount { "act/365" Act365, "act/364" Act364, "30/360" Thirty360, "30e/360" ThirtyE360, "30e+/360" ThirtyEPlus360 }
    Accrual { "coupon-amount" CouponAmount, "coupon-rate" CouponRate, "ruonia-rate" RuoniaRate, "ruonia-index" RuoniaIndex, "indexed-face" IndexedFace }
    Edition { "from-2025-12-08" From2025_12_08, "before-2025-12-08" Before2025_12_08 }
    Discounting { "act/365" Act365, "act/360" Act360 }
    PartInterest { "accrued" Accrued, "pro-rata" ProRata }
    OfferKind { "put" Put, "call" Call }
    FloatingIndex { "ruonia" Ruonia, "key-rate" KeyRate }
    ForecastMethod { "last-known" LastKnown, "accrued" Accrued, "index" Index }
    Trading { "default-board" DefaultBoard, "without-accrued" WithoutAccrued }
    KaseInstrument {
        "national-bank-note" NationalBankNote, "mekkam" Mekkam, "meokam-before-2001" MeokamBefore2001, "meokam" Meokam,
        "meukam" Meukam, "municipal" Municipal, "international" International, "corporate" Corporate, "maoko" Maoko,
        "meikam" Meikam, "moikam" Moikam, "muikam" Muikam, "meuzhkam" Meuzhkam
    }
}

#[cfg(feature = "tools")]
named! {
    crate::engine::TengeIssue { "foreign-law" ForeignLaw, "government" Government, "corporate" Corporate, "cross" Cross, "euro-zone" EuroZone }
}

/// How the keys of money and counts end. There `1,250` may well mean thousands; elsewhere it is a fraction, like `97,216`.
const LARGE_SUMS: [&str; 9] =
    ["face", "Face", "Balance", "amount", "Amount", "quantity", "budget", "Income", "tax.threshold"];

pub struct Reader<'a> {
    pub form: &'a Form,
    /// Each has the key of its input for a field.
    pub errors: Vec<Error>,
}

impl<'a> Reader<'a> {
    pub fn new(form: &'a Form) -> Self {
        Self { form, errors: Vec::new() }
    }

    fn keep<T>(&mut self, key: &str, read: Result<T, Error>) -> Option<T> {
        read.map_err(|error| self.errors.push(error.under(key))).ok()
    }

    fn filled(&self, key: &str) -> Option<&'a str> {
        let form = self.form;
        Some(form.typed(key).unwrap_or(form.get(key)).trim()).filter(|text| !text.is_empty())
    }

    pub fn text(&self, key: &str) -> Option<String> {
        self.filled(key).map(String::from)
    }

    pub fn flag(&self, key: &str) -> Option<bool> {
        self.filled(key).map(|_| true)
    }

    pub fn choice<T: Named>(&self, key: &str) -> Option<T> {
        T::named(self.form.get(key))
    }

    pub fn number(&mut self, key: &str) -> Option<f64> {
        let text = self.filled(key)?;
        match number::read(text) {
            Some(Reading::Either { as_fraction, .. }) if !LARGE_SUMS.iter().any(|end| key.ends_with(end)) => {
                Some(as_fraction)
            }
            _ => self.keep(key, number::parse(text, None)),
        }
    }

    pub fn date(&mut self, key: &str) -> Option<Date> {
        let text = self.filled(key)?;
        self.keep(key, dates::parse(text, None))
    }

    /// Adds an error if the field is blank.
    pub fn need(&mut self, key: &str) -> &mut Self {
        if self.filled(key).is_none() {
            self.errors.push(Cause::Required.at(key));
        }
        self
    }

    /// Reads each row of a table, given the keys of its cells.
    pub fn table<T>(&mut self, table: &str, read: impl Fn(&mut Self, &[String]) -> Option<T>) -> Vec<T> {
        let count = self.form.rows(table).len();
        let count = self.keep(table, limits::at_most(count, limits::ROWS, "")).map_or(0, |()| count);
        let keys = |row| columns(table).iter().map(|column| cell_key(table, row, column)).collect::<Vec<_>>();
        (0..count).filter_map(|row| read(self, &keys(row))).collect()
    }

    /// A date and a number on each line.
    pub fn series(&mut self, key: &str) -> Vec<(Date, f64)> {
        let line = |(i, line): (usize, &str)| {
            let (date, value) = line.trim().split_once([';', '\t', ' ']).unwrap_or((line, ""));
            let value = match number::read(value.trim_start_matches([';', '\t', ' '])) {
                Some(Reading::Certain(value, _) | Reading::Either { as_fraction: value, .. }) => Ok(value),
                None => Err(Cause::BadNumber { text: excerpt(value) }.at("")),
            };
            dates::parse(date, None)
                .and_then(|date| Ok((date, value?)))
                .map_err(|error| Error { row: Some(i + 1), ..error })
        };
        let lines = self.form.get(key).lines().enumerate().filter(|(_, line)| !line.trim().is_empty());
        let read = lines.map(line).collect();
        self.keep(key, read).unwrap_or_default()
    }
}
