//! Accrued interest on OFZ that follow RUONIA, §2.4 of «Методика расчета НКД и доходности».
//!
//! Each formula also gives a warning if it had to carry the last value forward.

use super::interest::Accrued;
use crate::engine::{
    base::{
        Date, Error, Note, NoteKind, Result,
        money::{Decimal, Ratio, decimal, float, kopecks},
    },
    market::MarketData,
};

/// A day earns the rate of this many days before.
pub const LAG_DAYS: i32 = 7;

/// The face times the sum of each day's rate over its year's length, formula (8).
pub fn by_rates(market: &MarketData, face: Decimal, start: Date, end: Date) -> Result<(Accrued, Option<Note>)> {
    let with_location = |error: Error| error.under("market.ruonia");
    let first = start.plus_days(1 - LAG_DAYS);
    let last = end.plus_days(-LAG_DAYS);
    let warning = market.ruonia.check_covers(first, last).map_err(with_location)?;
    // The rates of leap years are summed apart, because they are divided by 366.
    let mut common = Decimal::ZERO;
    let mut leap = Decimal::ZERO;
    for day in (0..start.days_to(end)).map(|n| first.plus_days(n)) {
        let (_, rate) = market.ruonia.on(day, last).map_err(with_location)?;
        let sum = if day.days_in_year() == 366 { &mut leap } else { &mut common };
        *sum += kopecks(decimal(rate));
    }
    let exact = Ratio::new(face * (common * Decimal::from(366) + leap * Decimal::from(365)), 36_500 * 366);
    let inputs = [float(face), float(common), float(leap)];
    Ok((Accrued::new(exact, "(8)", "{N} × ({ΣR₃₆₅} / 365 + {ΣR₃₆₆} / 366) / 100", &inputs), warning))
}

/// The face times the growth of the RUONIA index, formula (9).
pub fn by_index(market: &MarketData, face: Decimal, start: Date, end: Date) -> Result<(Accrued, Option<Note>)> {
    let with_location = |error: Error| error.under("market.ruoniaIndex");
    let first = start.plus_days(-LAG_DAYS);
    let last = end.plus_days(-LAG_DAYS);
    let mut warning = market.ruonia_index.check_covers(first, last).map_err(with_location)?;
    let (opening_day, opening) = market.ruonia_index.on(first, last).map_err(with_location)?;
    let (closing_day, closing) = market.ruonia_index.on(last, last).map_err(with_location)?;
    // The index has a value for every calendar day, so any carried one changes the result.
    for (used, needed) in [(opening_day, first), (closing_day, last)] {
        if used != needed && warning.is_none() {
            warning = Some(NoteKind::RatesEndEarly { end: used, needed }.warning());
        }
    }
    let exact = Ratio::new(face * (decimal(closing) - decimal(opening)), decimal(opening));
    Ok((Accrued::new(exact, "(9)", "{N} × ({Iₜ} / {I₀} − 1)", &[float(face), closing, opening]), warning))
}
