//! The step from a trade date to its settlement date, and back.

mod days;

pub use days::Calendar;
use days::Standing;

use super::{Date, ErrorKind, Note, NoteKind, Result, limits, model::*};

/// A settlement date, with what is uncertain about it.
#[apply(Output!)]
pub struct Settlement {
    /// The date on which money and bonds change hands.
    pub date: Date,
    /// Warnings: a year outside the known calendar, or a day on which the exchange's work is assumed.
    pub notes: Vec<Note>,
}

/// The day on which a trade settles, T+1. A weekend or holiday session belongs to the next trading day.
pub fn settles_on(trade: Date) -> Date {
    Calendar::Exchange.after(Calendar::Exchange.on_or_after(trade))
}

/// The last trade date that settles by `date`.
pub fn last_trade_for(date: Date) -> Date {
    Calendar::Exchange.before(Calendar::Exchange.on_or_before(date))
}

/// Warns of each day from `first` to `last` on which the exchange's work is assumed and not known.
pub fn doubts(first: Date, last: Date) -> Vec<Note> {
    let mut warnings = Vec::new();
    let known = days::known_years();
    if !known.contains(&first.year()) || !known.contains(&last.year()) {
        warnings.push(NoteKind::CalendarUnknown { first: *known.start(), last: *known.end() }.warning());
    }
    for day in (0..=first.days_to(last)).map(|days| first.plus_days(days)) {
        match days::standing(day) {
            None | Some(Standing::Settled) => {}
            Some(Standing::Traded) => warnings.push(NoteKind::ExchangeMaySettle { day }.warning()),
            Some(Standing::AssumedOpen) => warnings.push(NoteKind::CalendarAssumedOpen { day }.warning()),
            Some(Standing::AssumedShut) => warnings.push(NoteKind::CalendarAssumedShut { day }.warning()),
        }
    }
    warnings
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
    let mut date = trade;
    for _ in 0..days {
        let next = settles_on(date);
        // Dates stop at the end of the supported years.
        if next <= Calendar::Exchange.on_or_after(date) {
            return Err(ErrorKind::DateOutOfRange.at("tradeDate"));
        }
        date = next;
    }
    Ok(Settlement { date, notes: if days == 0 { Vec::new() } else { doubts(trade, date) } })
}
