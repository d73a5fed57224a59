//! Russian working days, and the step from a trade date to its settlement date.

use super::{Date, Error, Note, Result, model::*};

/// Public holidays on which the exchange is shut too, as `month * 100 + day`.
const SHUT: [u32; 10] = [101, 102, 107, 223, 308, 501, 509, 612, 1104, 1231];

/// One year of the production calendar (производственный календарь).
struct Year {
    year: i32,
    /// Weekdays off other than the Labour Code's fixed holidays.
    moved_off: &'static [u32],
    working_saturdays: &'static [u32],
}

const KNOWN: [Year; 4] = [
    Year { year: 2023, moved_off: &[224, 508, 1106], working_saturdays: &[] },
    Year { year: 2024, moved_off: &[429, 430, 510, 1230, 1231], working_saturdays: &[427, 1102, 1228] },
    Year { year: 2025, moved_off: &[502, 508, 613, 1103, 1231], working_saturdays: &[1101] },
    Year { year: 2026, moved_off: &[109, 309, 511, 1231], working_saturdays: &[] },
];

fn known_year(date: Date) -> Option<&'static Year> {
    KNOWN.iter().find(|known| known.year == date.year())
}

fn month_day(date: Date) -> u32 {
    date.month() * 100 + date.day()
}

/// The holidays of article 112 of the Labour Code.
fn is_fixed_holiday(date: Date) -> bool {
    matches!(month_day(date), 101..=108 | 223 | 308 | 501 | 509 | 612 | 1104)
}

pub fn is_working_day(date: Date) -> bool {
    let day = month_day(date);
    match known_year(date) {
        Some(year) if year.working_saturdays.contains(&day) => true,
        Some(year) if year.moved_off.contains(&day) => false,
        _ => !date.is_weekend() && !is_fixed_holiday(date),
    }
}

/// The nearest working day after `date` (`step` 1) or before it (`step` −1).
pub fn working_day_from(date: Date, step: i32) -> Date {
    (1..30).map(|n| date.plus_days(n * step)).find(|day| is_working_day(*day)).unwrap_or(date)
}

/// A settlement date, with what is uncertain about it.
#[apply(Output!)]
pub struct Settlement {
    /// The date on which money and bonds change hands.
    pub date: Date,
    /// Warnings: a year outside the known calendar, or a day off on which the exchange may work.
    pub notes: Vec<Note>,
}

/// The settlement date `days` Russian working days after a trade: 0 for T+0, 1 for T+1.
///
/// ```
/// let settled = bondcalc::settlement_date("2026-06-11".parse()?, 1)?;
/// assert_eq!(settled.date.to_string(), "2026-06-15");
/// # Ok::<(), bondcalc::Error>(())
/// ```
pub fn settlement_date(trade: Date, days: u32) -> Result<Settlement> {
    if days > 30 {
        return Err(Error::new("out-of-range", "days").with(0).with(30));
    }
    let date = (0..days).fold(trade, |date, _| working_day_from(date, 1));
    let mut notes = Vec::new();
    if days > 0 && (known_year(trade).is_none() || known_year(date).is_none()) {
        notes.push(Note::warning("calendar-unknown").with(KNOWN[0].year).with(KNOWN[KNOWN.len() - 1].year));
    }
    let may_be_open = |day: &Date| !is_working_day(*day) && !day.is_weekend() && !SHUT.contains(&month_day(*day));
    if let Some(day) = (1..trade.days_to(date)).map(|n| trade.plus_days(n)).find(may_be_open) {
        notes.push(Note::warning("exchange-may-settle").with(day));
    }
    Ok(Settlement { date, notes })
}
