//! The step from a trade date to its settlement date, and back.

mod days;

pub use days::Calendar;
use days::Standing;

use super::{Cause, Date, Note, Remark, Result, limits, model::*};

/// A settlement date, with what is uncertain about it.
#[apply(Output!)]
pub struct Settlement {
    /// The date on which money and bonds change hands.
    pub date: Date,
    /// Warnings: a year outside the known calendar, or a day on which the exchange's work is assumed.
    pub notes: Vec<Note>,
}

/// T+1. A weekend or holiday session belongs to the next trading day.
pub fn settles_on(trade: Date) -> Date {
    Calendar::Exchange.after(Calendar::Exchange.on_or_after(trade))
}

/// The last trade date that settles by `date`.
pub fn last_trade_for(date: Date) -> Date {
    Calendar::Exchange.before(Calendar::Exchange.on_or_before(date))
}

/// What is assumed of the days from `first` to `last`.
pub fn doubts(first: Date, last: Date) -> Vec<Note> {
    let known = days::known_years();
    let is_unknown = !known.contains(&first.year()) || !known.contains(&last.year());
    let unknown = is_unknown.then(|| Remark::CalendarUnknown { first: *known.start(), last: *known.end() }.warning());
    let assumed = (0..=first.days_to(last)).map(|n| first.plus_days(n)).filter_map(|day| match days::standing(day)? {
        Standing::Settled => None,
        Standing::Traded => Some(Remark::ExchangeMaySettle { day }.warning()),
        Standing::AssumedOpen => Some(Remark::CalendarAssumedOpen { day }.warning()),
        Standing::AssumedShut => Some(Remark::CalendarAssumedShut { day }.warning()),
    });
    unknown.into_iter().chain(assumed).collect()
}

/// The settlement date `days` of the Moscow Exchange's trading days after a trade: 0 for T+0, 1 for T+1.
/// A trade in a weekend or holiday session counts as made on the next trading day.
///
/// ```
/// let settled = bondcalc::settlement_date("2026-06-11".parse()?, 1)?;
/// assert_eq!(settled.date.to_string(), "2026-06-15");
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// `out-of-range` for more than 30 days, and `date-out-of-range` past the year 2399.
pub fn settlement_date(trade: Date, days: u32) -> Result<Settlement> {
    limits::within(days.into(), 0.0..=30.0, "days")?;
    let next = |date: Date, _| Some(settles_on(date)).filter(|next| *next > Calendar::Exchange.on_or_after(date));
    let date = (0..days).try_fold(trade, next).ok_or_else(|| Cause::DateOutOfRange.at("tradeDate"))?;
    Ok(Settlement { date, notes: if days == 0 { Vec::new() } else { doubts(trade, date) } })
}
