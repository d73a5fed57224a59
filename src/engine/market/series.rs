//! A published rate or index by date.

use crate::engine::base::{Date, ErrorKind, Note, NoteKind, Ordered, Result, calendar::Calendar};

/// The longest New Year break is shorter than this, so a longer silence is missing data.
const LONGEST_BREAK: i32 = 14;

type Dated = (Date, f64);

/// The last of these rates, in any order, that is dated `date` or earlier.
#[cfg(feature = "files")]
pub fn rate_on(days: &[crate::engine::wire::DatedRate], date: Date) -> Option<f64> {
    days.iter().filter(|day| day.date <= date).max_by_key(|day| day.date).map(|day| day.rate)
}

/// Values in date order, each carried forward until the next.
#[derive(Clone, Default)]
pub struct Series {
    days: Vec<Dated>,
}

impl Series {
    pub fn new(mut days: Vec<Dated>) -> Self {
        days.order_by_key(|(date, _)| *date);
        Self { days }
    }

    fn split_after(&self, date: Date) -> (&[Dated], &[Dated]) {
        self.days.split_at(self.days.partition_point(|day| day.0 <= date))
    }

    /// The last value published for `date` or earlier.
    pub fn latest(&self, date: Date) -> Option<f64> {
        self.split_after(date).0.last().map(|day| day.1)
    }

    pub fn days(&self) -> &[Dated] {
        &self.days
    }

    /// This series up to `date`, and then these steps in date order. No step takes effect before the next day.
    pub fn continued(&self, date: Date, steps: impl Iterator<Item = Dated>) -> Self {
        let later = steps.map(|(day, value)| (day.max(date.plus_days(1)), value));
        Self { days: self.split_after(date).0.iter().copied().chain(later).collect() }
    }

    /// Each value in force on the days after `from` up to `to`, with its number of days. The first value also stands
    /// for any days before it.
    pub fn runs(&self, from: Date, to: Date) -> impl Iterator<Item = (f64, i32)> {
        let in_force = self.split_after(from).0.len().saturating_sub(1);
        let mut reached = from;
        (in_force..self.days.len()).map_while(move |index| {
            if reached >= to {
                return None;
            }
            let (_, value) = self.days[index];
            let last_day = self.days.get(index + 1).map_or(to, |(next_change, _)| next_change.plus_days(-1));
            let run_end = last_day.clamp(reached, to);
            let days = reached.days_to(run_end);
            reached = run_end;
            Some((value, days))
        })
    }

    /// A daily series' value for `date`, with the date that it was published for. An error names the days that are
    /// missing, up to `until`.
    pub fn on(&self, date: Date, until: Date) -> Result<Dated> {
        let (known, later) = self.split_after(date);
        let next_day = later.first().map(|(day, _)| *day);
        if let Some(&(published, value)) = known.last() {
            let is_short_break = next_day.is_none_or(|next| published.days_to(next) <= LONGEST_BREAK);
            if is_short_break || Calendar::Official.after(published) > date {
                return Ok((published, value));
            }
        }
        let to = next_day.map_or(until, |next| next.plus_days(-1).min(until));
        Err(ErrorKind::RatesMissing { from: date, to }.at(""))
    }

    /// Refuses a daily series that cannot serve from `first` to `last`. One that stops in between gives a warning.
    pub fn check_covers(&self, first: Date, last: Date) -> Result<Option<Note>> {
        if let Some(pair) = self.days.windows(2).find(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
            return Err(ErrorKind::RateTwice { date: pair[0].0 }.at(""));
        }
        let Some(&(end, _)) = self.days.last() else { return Ok(None) };
        let next_due = Calendar::Official.after(end);
        if next_due < first {
            return Err(ErrorKind::RatesMissing { from: first, to: last }.at(""));
        }
        Ok((next_due <= last).then(|| NoteKind::RatesEndEarly { end, needed: last }.warning()))
    }
}
