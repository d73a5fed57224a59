//! Which days are official working days, and which are the exchange's trading days.

use std::{ops::RangeInclusive, sync::LazyLock};

use crate::engine::base::Date;

/// What is known of the exchange on a day that the official calendar does not settle.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    /// It is an official day off on which trades were seen to settle.
    Settled,
    /// It is an official day off on which the exchange traded. Settlement on it is assumed.
    Traded,
    AssumedOpen,
    AssumedShut,
}

/// Whether each listed day is a working day.
static OFFICIAL: LazyLock<Vec<(Date, bool)>> =
    LazyLock::new(|| read(include_str!("official.txt"), &[("off", false), ("work", true)]).flatten().collect());

static EXCHANGE: LazyLock<Vec<(Date, Standing)>> =
    LazyLock::new(|| read(include_str!("exchange.txt"), STANDINGS).flatten().collect());

const STANDINGS: &[(&str, Standing)] = &[
    ("settled", Standing::Settled),
    ("traded", Standing::Traded),
    ("assumed-open", Standing::AssumedOpen),
    ("assumed-shut", Standing::AssumedShut),
];

/// Reads lines of the form `YEAR WORD MM-DD…`, and gives each day with its word's meaning. A miswritten day gives
/// `None`.
fn read<T: Copy>(file: &str, words: &[(&str, T)]) -> impl Iterator<Item = Option<(Date, T)>> {
    file.lines().filter(|line| !line.starts_with('#')).flat_map(move |line| {
        let mut parts = line.split_whitespace();
        let year = parts.next().unwrap_or_default();
        let word = parts.next();
        let meaning = words.iter().find(|(known, _)| Some(*known) == word).map(|(_, meaning)| *meaning);
        parts.map(move |day| format!("{year}-{day}").parse().ok().zip(meaning))
    })
}

/// The years that the exchange's calendar covers.
pub fn known_years() -> RangeInclusive<i32> {
    let years = || EXCHANGE.iter().map(|(day, _)| day.year());
    years().min().unwrap_or(0)..=years().max().unwrap_or(0)
}

fn listed<T: Copy>(days: &[(Date, T)], date: Date) -> Option<T> {
    days.iter().find(|(day, _)| *day == date).map(|(_, meaning)| *meaning)
}

pub fn standing(date: Date) -> Option<Standing> {
    listed(&EXCHANGE, date)
}

/// The holidays of article 112 of the Labour Code.
fn is_fixed_holiday(date: Date) -> bool {
    matches!((date.month(), date.day()), (1, 1..=8) | (2, 23) | (3, 8) | (5, 1 | 9) | (6, 12) | (11, 4))
}

#[derive(Clone, Copy)]
pub enum Calendar {
    /// Official working days, on which RUONIA is set.
    Official,
    /// The exchange's trading days, on which trades settle. Weekend and holiday sessions are not among them.
    Exchange,
}

impl Calendar {
    pub fn is_open(self, date: Date) -> bool {
        match self {
            Self::Official => listed(&OFFICIAL, date).unwrap_or(!date.is_weekend() && !is_fixed_holiday(date)),
            Self::Exchange => standing(date).map_or(Self::Official.is_open(date), |day| day != Standing::AssumedShut),
        }
    }

    /// The nearest open day after `date` if `step` is 1, or before it if `step` is −1.
    fn nearest(self, date: Date, step: i32) -> Date {
        (1..30).map(|n| date.plus_days(n * step)).find(|day| self.is_open(*day)).unwrap_or(date.plus_days(step))
    }

    /// The first open day after `date`.
    pub fn after(self, date: Date) -> Date {
        self.nearest(date, 1)
    }

    /// The last open day before `date`.
    pub fn before(self, date: Date) -> Date {
        self.nearest(date, -1)
    }

    pub fn on_or_after(self, date: Date) -> Date {
        if self.is_open(date) { date } else { self.after(date) }
    }

    pub fn on_or_before(self, date: Date) -> Date {
        if self.is_open(date) { date } else { self.before(date) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_day_in_the_files_is_read_and_both_cover_the_same_years() {
        assert!(read(include_str!("official.txt"), &[("off", ()), ("work", ())]).all(|day| day.is_some()));
        assert!(read(include_str!("exchange.txt"), STANDINGS).all(|day| day.is_some()));
        for year in known_years() {
            assert!(
                OFFICIAL.iter().any(|(day, _)| day.year() == year)
                    && EXCHANGE.iter().any(|(day, _)| day.year() == year)
            );
        }
        assert!(OFFICIAL.iter().all(|(day, _)| known_years().contains(&day.year())));
    }
}
