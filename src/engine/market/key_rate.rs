//! The key rate's history: the request's own, and the built-in one for the days before it.

use std::sync::LazyLock;

use super::Series;
use crate::engine::{
    base::{Date, Note, NoteKind, money::float},
    wire::{DatedRate, Market},
};

/// The key rate's mean over RUONIA in the two years to February 2026, in points. That window is fitted.
pub const OVER_RUONIA: f64 = 0.2;

/// The highest key rate so far, in force from October 2024 to June 2025.
const HIGHEST_EVER: f64 = 21.0;

const FILE: &str = include_str!("key_rate.txt");

/// The changes of the key rate that `key_rate.txt` lists.
static BUILT_IN: LazyLock<Series> = LazyLock::new(|| {
    let change = |line: &str| {
        let (date, rate) = line.split_once(' ')?;
        Some((date.parse().ok()?, float(rate.parse().ok()?)))
    };
    Series::new(FILE.lines().filter_map(change).collect())
});

/// The last day on which the built-in history is known to hold.
static BUILT_IN_AS_OF: LazyLock<Option<Date>> =
    LazyLock::new(|| FILE.lines().find_map(|line| line.strip_prefix("as-of ")?.parse().ok()));

/// The built-in history of the Bank of Russia's key rate, as market data with its `key_rate_as_of`.
///
/// ```
/// let market = bondcalc::key_rate_history();
/// assert!(market.key_rate.contains(&bondcalc::DatedRate::new("2024-10-28".parse()?, 21.0)));
/// # Ok::<(), bondcalc::Error>(())
/// ```
pub fn key_rate_history() -> Market {
    let key_rate = BUILT_IN.days().iter().map(|(date, rate)| DatedRate::new(*date, *rate)).collect();
    Market { key_rate, key_rate_as_of: *BUILT_IN_AS_OF, ..Market::default() }
}

/// The highest built-in rate of the date's year, up to that date.
pub fn highest_key_rate(date: Date) -> f64 {
    let year_start = Date::new(date.year(), 1, 1).unwrap_or(date);
    let changes = BUILT_IN.days().iter().filter(|(day, _)| (year_start..=date).contains(day));
    changes.map(|(_, rate)| *rate).fold(BUILT_IN.latest(year_start).unwrap_or(0.0), f64::max)
}

/// The key rate as a request gives it, and the last day on which that is known to hold.
#[derive(Default)]
pub struct KeyRate {
    pub given: Series,
    pub as_of: Option<Date>,
}

impl KeyRate {
    /// The rate on a date, by the request's history or else the built-in one. For a date before both, it is the
    /// highest rate there has been.
    pub fn at_most_on(&self, date: Date) -> f64 {
        self.given.latest(date).or(BUILT_IN.latest(date)).unwrap_or(HIGHEST_EVER)
    }

    /// The built-in history up to the request's first date, and the request's own from then on.
    pub fn history(&self) -> Series {
        match self.given.days() {
            [] => BUILT_IN.clone(),
            given @ [(first_day, _), ..] => BUILT_IN.continued(first_day.plus_days(-1), given.iter().copied()),
        }
    }

    /// Warns if the rate is not known on some day from `first` to `last`.
    pub fn outdated_warning(&self, first: Date, last: Date) -> Option<Note> {
        let known = self.known_until(first, last)?;
        (last > known).then(|| NoteKind::KeyRateOutdated { known }.warning())
    }

    /// The last day up to which the rate is known without a break, for a figure that needs it from `first` to `last`.
    fn known_until(&self, first: Date, last: Date) -> Option<Date> {
        let built_in_until = (*BUILT_IN_AS_OF)?;
        let given = self.given.days();
        let (Some(&(given_from, first_rate)), Some(&(last_change, _))) = (given.first(), given.last()) else {
            return Some(built_in_until);
        };
        let changed_between_histories =
            built_in_until.days_to(given_from) > 1 && BUILT_IN.latest(given_from) != Some(first_rate);
        if first < given_from && changed_between_histories {
            return Some(built_in_until);
        }
        let given_until = self.as_of.unwrap_or(last_change);
        let agrees_with_built_in = BUILT_IN.latest(last) == self.given.latest(last);
        Some(given_until.max(if agrees_with_built_in { built_in_until } else { last_change }))
    }
}

#[test]
fn every_line_of_the_file_is_read() {
    let changes: Vec<_> = FILE.lines().filter(|line| line.starts_with(|first: char| first.is_ascii_digit())).collect();
    assert!(changes.iter().all(|line| line.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 2)));
    assert_eq!(BUILT_IN.days().len(), changes.len());
    assert!(BUILT_IN.days().iter().all(|(date, _)| Some(*date) <= *BUILT_IN_AS_OF));
}
