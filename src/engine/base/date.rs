//! Calendar dates.

use std::{fmt, str::FromStr};

use chrono::{Datelike, Months, NaiveDate, TimeDelta};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Error, ErrorKind, excerpt, limits};

/// A date from 1900 to 2399, written `YYYY-MM-DD`.
///
/// ```
/// use bondcalc::Date;
///
/// assert_eq!("2041-05-15".parse::<Date>()?.to_string(), "2041-05-15");
/// assert!("2026-02-30".parse::<Date>().is_err());
/// # Ok::<(), bondcalc::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(NaiveDate);

impl Date {
    const FIRST: Self = Self(NaiveDate::from_ymd_opt(*limits::YEARS.start(), 1, 1).unwrap());
    const LAST: Self = Self(NaiveDate::from_ymd_opt(*limits::YEARS.end(), 12, 31).unwrap());
    /// 1 January 1970.
    #[cfg(feature = "page")]
    pub(crate) const EPOCH: Self = Self(chrono::DateTime::UNIX_EPOCH.naive_utc().date());

    /// The date, if it exists and lies in the supported years.
    pub fn new(year: i32, month: u32, day: u32) -> Option<Self> {
        Self::supported(NaiveDate::from_ymd_opt(year, month, day))
    }

    /// The year.
    pub fn year(self) -> i32 {
        self.0.year()
    }

    /// The month, from 1.
    pub fn month(self) -> u32 {
        self.0.month()
    }

    /// The day of the month, from 1.
    pub fn day(self) -> u32 {
        self.0.day()
    }

    /// Calendar days from this date to `later`.
    pub(crate) fn days_to(self, later: Self) -> i32 {
        later.0.num_days_from_ce() - self.0.num_days_from_ce()
    }

    fn supported(date: Option<NaiveDate>) -> Option<Self> {
        date.filter(|date| limits::YEARS.contains(&date.year())).map(Self)
    }

    /// The date so many days later, if it lies in the supported years.
    pub(crate) fn checked_plus_days(self, days: i32) -> Option<Self> {
        Self::supported(self.0.checked_add_signed(TimeDelta::days(days.into())))
    }

    /// The same day of a later month, or the last day of a shorter one, if it lies in the supported years.
    pub(crate) fn checked_plus_months(self, months: i32) -> Option<Self> {
        let step = Months::new(months.unsigned_abs());
        Self::supported(if months < 0 { self.0.checked_sub_months(step) } else { self.0.checked_add_months(step) })
    }

    /// The date so many days later. It stops at the first or last supported date, so it suits bounds and not dates on
    /// show.
    pub(crate) fn plus_days(self, days: i32) -> Self {
        self.checked_plus_days(days).unwrap_or(if days < 0 { Self::FIRST } else { Self::LAST })
    }

    /// The date so many months later. It stops at the first or last supported date.
    pub(crate) fn plus_months(self, months: i32) -> Self {
        self.checked_plus_months(months).unwrap_or(if months < 0 { Self::FIRST } else { Self::LAST })
    }

    pub(crate) fn month_start(self) -> Self {
        Self(self.0.with_day(1).unwrap_or(self.0))
    }

    pub(crate) fn month_end(self) -> Self {
        Self(self.0.with_day(self.0.num_days_in_month().into()).unwrap_or(self.0))
    }

    pub(crate) fn is_weekend(self) -> bool {
        self.0.weekday().num_days_from_monday() >= 5
    }

    pub(crate) fn days_in_year(self) -> i32 {
        365 + i32::from(self.0.leap_year())
    }

    /// Lends the date as `YYYY-MM-DD`. Results hold many dates, and this is several times quicker than `format!`.
    fn with_text<T>(self, use_text: impl FnOnce(&str) -> T) -> T {
        let mut text = *b"0000-00-00";
        for (digits, mut number) in [(0..4, self.year().unsigned_abs()), (5..7, self.month()), (8..10, self.day())] {
            for digit in text[digits].iter_mut().rev() {
                *digit += (number % 10) as u8;
                number /= 10;
            }
        }
        use_text(std::str::from_utf8(&text).unwrap_or_default())
    }

    fn from_iso(text: &str) -> Option<Self> {
        let number = |digits: &[u8]| {
            digits.iter().try_fold(0, |sum, d| d.is_ascii_digit().then(|| sum * 10 + u32::from(d - b'0')))
        };
        match *text.as_bytes() {
            [y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] => {
                Self::new(number(&[y1, y2, y3, y4])? as i32, number(&[m1, m2])?, number(&[d1, d2])?)
            }
            _ => None,
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_text(|text| f.write_str(text))
    }
}

impl fmt::Debug for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Date {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_iso(text).ok_or_else(|| ErrorKind::BadDate { text: excerpt(text) }.at(""))
    }
}

impl Serialize for Date {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.with_text(|text| serializer.serialize_str(text))
    }
}

impl<'de> Deserialize<'de> for Date {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Iso;
        impl de::Visitor<'_> for Iso {
            type Value = Date;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("YYYY-MM-DD")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Date, E> {
                Date::from_iso(text).ok_or_else(|| E::custom(format_args!("bad date: {text}")))
            }
        }
        deserializer.deserialize_str(Iso)
    }
}
