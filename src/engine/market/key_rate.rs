//! The key rate's history: the request's own, and the built-in one for the days before it.

use std::sync::LazyLock;

use super::Series;
use crate::engine::{
    base::{Date, Note, Remark},
    wire::{DatedRate, Market},
};

/// The key rate's mean over RUONIA in the two years to February 2026, in points. That window is fitted.
pub const OVER_RUONIA: f64 = 0.2;

/// The highest key rate so far, in force from October 2024 to June 2025.
const HIGHEST_EVER: f64 = 21.0;

const FILE: &str = include_str!("key_rate.txt");

static BUILT_IN: LazyLock<(Series, Option<Date>)> = LazyLock::new(|| {
    let change = |line: &str| {
        let (date, rate) = line.split_once(' ')?;
        Some((date.parse().ok()?, f64::from(rate.replace('.', "").parse::<u32>().ok()?) / 100.0))
    };
    let as_of = FILE.lines().find_map(|line| line.strip_prefix("as-of ")?.parse().ok());
    (Series::new(FILE.lines().filter_map(change).collect()), as_of)
});

/// The built-in history of the Bank of Russia's key rate, as market data with its `key_rate_as_of`.
///
/// ```
/// let market = bondcalc::key_rate_history();
/// assert!(market.key_rate.contains(&bondcalc::DatedRate::new("2024-10-28".parse()?, 21.0)));
/// # Ok::<(), bondcalc::Error>(())
/// ```
pub fn key_rate_history() -> Market {
    let (changes, as_of) = &*BUILT_IN;
    let key_rate = changes.days().iter().map(|(date, rate)| DatedRate::new(*date, *rate)).collect();
    Market { key_rate, key_rate_as_of: *as_of, ..Market::default() }
}

/// The highest built-in rate of the date's year, up to that date.
pub fn highest_key_rate(date: Date) -> f64 {
    let year_start = Date::new(date.year(), 1, 1).unwrap_or(date);
    let changes = BUILT_IN.0.days().iter().filter(|(day, _)| (year_start..=date).contains(day));
    changes.map(|(_, rate)| *rate).fold(BUILT_IN.0.latest(year_start).unwrap_or(0.0), f64::max)
}

#[derive(Default)]
pub struct KeyRate {
    pub given: Series,
    pub as_of: Option<Date>,
}

impl KeyRate {
    /// The rate on a date, by the request's history or else the built-in one. For a date before both, it is the
    /// highest rate there has been.
    pub fn at_most_on(&self, date: Date) -> f64 {
        self.given.latest(date).or(BUILT_IN.0.latest(date)).unwrap_or(HIGHEST_EVER)
    }

    pub fn history(&self) -> Series {
        let (built_in, given) = (&BUILT_IN.0, self.given.days());
        given
            .first()
            .map_or_else(|| built_in.clone(), |first| built_in.continued(first.0.plus_days(-1), given.iter().copied()))
    }

    /// A warning, if the rate is not known on some day from `first` to `last`.
    pub fn doubt(&self, first: Date, last: Date) -> Option<Note> {
        let (built_in, built_until) = (&BUILT_IN.0, BUILT_IN.1?);
        let known = match self.given.days() {
            [] => built_until,
            // Some day between the two histories the rate changed.
            [(start, rate), ..]
                if first < *start && built_until.days_to(*start) > 1 && built_in.latest(*start) != Some(*rate) =>
            {
                built_until
            }
            [.., (end, _)] => {
                let agrees = built_in.latest(last) == self.given.latest(last);
                self.as_of.unwrap_or(*end).max(if agrees { built_until } else { *end })
            }
        };
        (last > known).then(|| Remark::KeyRateOutdated { known }.warning())
    }
}

#[test]
fn every_line_of_the_file_is_read() {
    let changes: Vec<_> = FILE.lines().filter(|line| line.starts_with(|first: char| first.is_ascii_digit())).collect();
    assert!(changes.iter().all(|line| line.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 2)));
    assert_eq!(BUILT_IN.0.days().len(), changes.len());
    assert!(BUILT_IN.0.days().iter().all(|(date, _)| Some(*date) <= BUILT_IN.1));
}
