//! Accrued interest on OFZ that follow RUONIA, §2.4 of «Методика расчета НКД и доходности».
//!
//! Each formula also gives a warning if it had to carry the last value forward.

use super::interest::Accrued;
use crate::engine::{
    base::{
        Date, Error, Note, Remark, Result,
        money::{Decimal, Ratio, decimal, float, kopecks},
    },
    market::MarketData,
};

/// A day earns the rate of this many days before.
pub const LAG_DAYS: i32 = 7;

/// The face times the sum of each day's rate over its year's length, formula (8).
pub fn by_rates(market: &MarketData, face: Decimal, start: Date, end: Date) -> Result<(Accrued, Option<Note>)> {
    let blame = |error: Error| error.under("market.ruonia");
    let (first, last) = (start.plus_days(1 - LAG_DAYS), end.plus_days(-LAG_DAYS));
    let warning = market.ruonia.cover(first, last).map_err(blame)?;
    let (mut common, mut leap) = (Decimal::ZERO, Decimal::ZERO);
    for day in (0..start.days_to(end)).map(|n| first.plus_days(n)) {
        let sum = if day.days_in_year() == 366 { &mut leap } else { &mut common };
        *sum += kopecks(decimal(market.ruonia.on(day, last).map_err(blame)?.1));
    }
    let exact = Ratio::new(face * (common * Decimal::from(366) + leap * Decimal::from(365)), 36_500 * 366);
    let inputs = [float(face), float(common), float(leap)];
    Ok((Accrued::new(exact, "(8)", "{N} × ({ΣR₃₆₅} / 365 + {ΣR₃₆₆} / 366) / 100", &inputs), warning))
}

/// The face times the growth of the RUONIA index, formula (9).
pub fn by_index(market: &MarketData, face: Decimal, start: Date, end: Date) -> Result<(Accrued, Option<Note>)> {
    let (series, blame) = (&market.ruonia_index, |error: Error| error.under("market.ruoniaIndex"));
    let (first, last) = (start.plus_days(-LAG_DAYS), end.plus_days(-LAG_DAYS));
    let ended = series.cover(first, last).map_err(blame)?;
    let (opening, closing) = (series.on(first, last).map_err(blame)?, series.on(last, last).map_err(blame)?);
    // The index has a value for every calendar day, so any carried one changes the result.
    let carried = [(opening.0, first), (closing.0, last)].into_iter().find(|(used, needed)| used != needed);
    let warning = ended.or(carried.map(|(end, needed)| Remark::RatesEndEarly { end, needed }.warning()));
    let exact = Ratio::new(face * (decimal(closing.1) - decimal(opening.1)), decimal(opening.1));
    Ok((Accrued::new(exact, "(9)", "{N} × ({Iₜ} / {I₀} − 1)", &[float(face), closing.1, opening.1]), warning))
}
