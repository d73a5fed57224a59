//! Dates as people type and save them: `15.05.2041`, `5/15/41`, `15 мая 2041 г.`, `2041-05-15 00:00`.

use super::letters::fold;
use crate::engine::{
    Date, Result,
    base::{ErrorKind, excerpt, model::*},
};

/// Which number of a date like `03/04/2026` is the day.
#[apply(Choice!)]
pub enum DateOrder {
    /// 3 April.
    DayFirst,
    /// 4 March.
    MonthFirst,
}

/// A date, or the two readings of one like `03/04/2026`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// The text has one reading. It comes with the order of day and month, if the text shows that.
    Certain(Date, Option<DateOrder>),
    /// The text has two readings. A date with dots is day-first unless the file shows otherwise.
    Either { day_first: Date, month_first: Date, is_dotted: bool },
}

/// How each month's name starts, in Russian and in English.
const MONTHS: [&str; 12] = [
    "янв jan",
    "фев feb",
    "мар mar",
    "апр apr",
    "май мая may",
    "июн jun",
    "июл jul",
    "авг aug",
    "сен sep",
    "окт oct",
    "ноя nov",
    "дек dec",
];

fn month_named(word: &str) -> Option<u32> {
    let word = fold(word);
    (1..).zip(MONTHS).find(|(_, names)| names.split(' ').any(|name| word.starts_with(name))).map(|(month, _)| month)
}

/// Two-digit years run from 1980 to 2079.
fn full_year(digits: &str) -> Option<i32> {
    let year: i32 = digits.parse().ok()?;
    match digits.len() {
        2 => Some(year + if year < 80 { 2000 } else { 1900 }),
        4 => Some(year),
        _ => None,
    }
}

/// The date of a spreadsheet's day number. Workbooks from old Macs count from 1904.
pub fn from_serial(days: i32, counts_from_1904: bool) -> Option<Date> {
    let days = days.checked_add(if counts_from_1904 { 1462 } else { 0 })?;
    // Excel counts from 1, and takes 1900 for a leap year. Its dates are right only from March 1900.
    Date::new(1900, 1, 1)?.checked_plus_days(days.checked_sub(2).filter(|days| *days >= 60)?)
}

fn without_time(text: &str) -> &str {
    let Some(colon) = text.find(':') else { return text };
    text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches([' ', 'T'])
}

/// A program in Moscow saves a date as its midnight in UTC, which is 21:00 of the day before.
fn is_midnight_in_moscow(text: &str) -> bool {
    let zone = text.split_once("T21:00:00").map(|(_, rest)| rest.trim_start_matches(['.', '0']).trim_end());
    matches!(zone, Some("Z" | "+00:00" | "+0000"))
}

/// Every reading of a text as a date. `None` means that it is no date.
pub fn read(text: &str) -> Option<Reading> {
    let days_behind = i32::from(is_midnight_in_moscow(text));

    let text = without_time(text.trim());
    if text.len() > 64 {
        return None;
    }
    let words =
        || text.split(|c: char| !matches!(c, 'a'..='z' | 'A'..='Z' | 'А'..='я')).filter(|word| !word.is_empty());
    let month = words().find_map(month_named);
    if month.is_none() && words().any(|word| !matches!(word, "г" | "Г" | "года")) {
        return None;
    }
    let mut runs = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    let with_month = |year: &str, month: u32, day: &str| Date::new(full_year(year)?, month, day.parse().ok()?);
    let digits = |year: &str, month: &str, day: &str| with_month(year, month.parse().ok()?, day);
    let date = match (month, runs.next()?, runs.next(), runs.next(), runs.next()) {
        (Some(month), year, Some(day), None, _) if year.len() == 4 => with_month(year, month, day),
        (Some(month), day, Some(year), None, _) => with_month(year, month, day),
        (None, run, None, ..) if run.len() == 8 => {
            digits(&run[..4], &run[4..6], &run[6..]).or_else(|| digits(&run[4..], &run[2..4], &run[..2]))
        }
        (None, year, Some(month), Some(day), None) if year.len() == 4 => digits(year, month, day),
        (None, first, Some(second), Some(year), None) => {
            return match (digits(year, second, first), digits(year, first, second)) {
                (Some(one), Some(other)) if one == other => Some(Reading::Certain(one, None)),
                (Some(day_first), Some(month_first)) => {
                    Some(Reading::Either { day_first, month_first, is_dotted: text.contains('.') })
                }
                (Some(date), None) => Some(Reading::Certain(date, Some(DateOrder::DayFirst))),
                (None, date) => Some(Reading::Certain(date?, Some(DateOrder::MonthFirst))),
            };
        }
        _ => None,
    };
    Some(Reading::Certain(date?.checked_plus_days(days_behind)?, None))
}

/// Reads a date in the given order. With no order, an ambiguous date is an error.
pub fn parse(text: &str, order: Option<DateOrder>) -> Result<Date> {
    let bad = || ErrorKind::BadDate { text: excerpt(text) }.at("");
    match (read(text).ok_or_else(bad)?, order) {
        (Reading::Certain(_, Some(shown)), Some(order)) if shown != order => {
            Err(ErrorKind::MixedDates { text: excerpt(text) }.at(""))
        }
        (Reading::Certain(_, Some(DateOrder::MonthFirst)), None) if text.contains('.') => Err(bad()),
        (Reading::Certain(date, _), _) => Ok(date),
        (Reading::Either { month_first, .. }, Some(DateOrder::MonthFirst)) => Ok(month_first),
        (Reading::Either { day_first, is_dotted, .. }, _) if is_dotted || order.is_some() => Ok(day_first),
        (Reading::Either { day_first, month_first, .. }, _) => {
            Err(ErrorKind::AmbiguousDate { text: excerpt(text), one: day_first, other: month_first }.at(""))
        }
    }
}
