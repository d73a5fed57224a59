//! Day counts (базисы), §1 of «Методика расчета НКД и доходности».

use super::{Date, model::*};

/// How the days between two dates are counted, and how many make a year.
#[apply(Choice!)]
#[derive(Default)]
pub enum DayCount {
    /// Calendar days over 365: the exchange's main basis.
    #[default]
    #[serde(rename = "act/365")]
    Act365,
    /// Calendar days over 364 (KASE §24, §26).
    #[serde(rename = "act/364")]
    Act364,
    /// Formula (1). A first 31st becomes the 30th; a second one only after a 30th or 31st.
    #[serde(rename = "30/360")]
    Thirty360,
    /// Formula (1). Every 31st becomes the 30th (also KASE §28).
    #[serde(rename = "30e/360")]
    ThirtyE360,
    /// Formula (1). A first 31st becomes the 30th; a second one the 1st of the next month.
    #[serde(rename = "30e+/360")]
    ThirtyEPlus360,
}

impl DayCount {
    /// The days from one date to another.
    pub fn days(self, from: Date, to: Date) -> i32 {
        let first = from.day().min(30);
        let second = match self {
            Self::Act365 | Self::Act364 => return from.days_to(to),
            _ if from == to => return 0,
            Self::Thirty360 if first < 30 => to.day(),
            Self::Thirty360 | Self::ThirtyE360 => to.day().min(30),
            // The 1st of the next month is this month's day 31.
            Self::ThirtyEPlus360 => to.day(),
        };
        let years = to.year() - from.year();
        let months = to.month() as i32 - from.month() as i32;
        360 * years + 30 * months + second as i32 - first as i32
    }

    /// The days in a year.
    pub fn year(self) -> i32 {
        match self {
            Self::Act365 => 365,
            Self::Act364 => 364,
            Self::Thirty360 | Self::ThirtyE360 | Self::ThirtyEPlus360 => 360,
        }
    }

    /// The day count's name in a request.
    #[cfg(feature = "files")]
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Act365 => "act/365",
            Self::Act364 => "act/364",
            Self::Thirty360 => "30/360",
            Self::ThirtyE360 => "30e/360",
            Self::ThirtyEPlus360 => "30e+/360",
        }
    }
}
