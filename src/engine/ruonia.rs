//! Accrued interest on OFZ that follow RUONIA, §2.4 of «Методика расчета НКД и доходности».

use super::{
    Date, Error, Market, Note, Result,
    calendar::Calendar,
    money::{Decimal, Ratio, decimal, float, kopecks},
    sheet::Step,
};

const LAG_DAYS: i32 = 7;
/// The longest New Year break is shorter than this, so a longer silence is missing data.
const LONGEST_BREAK: i32 = 14;

/// A face that accrues from a period's `start` to `date`.
#[derive(Clone, Copy)]
pub struct Span {
    pub face: Decimal,
    pub start: Date,
    pub date: Date,
}

/// Published values by date, each carried forward until the next.
struct Series {
    days: Vec<(Date, f64)>,
    field: &'static str,
}

impl Series {
    fn new(mut days: Vec<(Date, f64)>, field: &'static str) -> Result<Self> {
        super::sort_by_date(&mut days, |day| day.0);
        match days.windows(2).find(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
            Some(pair) => Err(Error::new("rate-twice", field).with(pair[0].0)),
            None => Ok(Self { days, field }),
        }
    }

    /// The value for `date`, with the date that it was published for. `until` is the last date needed.
    fn on(&self, date: Date, until: Date) -> Result<(Date, f64)> {
        let (known, later) = self.days.split_at(self.days.partition_point(|day| day.0 <= date));
        let missing_from = match (known.last(), later.first()) {
            (Some(&last), _) if last.0 == date => return Ok(last),
            (Some(&last), Some(next)) if last.0.days_to(next.0) <= LONGEST_BREAK => return Ok(last),
            (Some(&last), _) if Calendar::Official.after(last.0) > date => return Ok(last),
            (Some(&last), None) => return Ok(last),
            _ => date,
        };
        let missing_to = later.first().map_or(until, |next| next.0.plus_days(-1).min(until));
        Err(Error::new("rates-missing", self.field).with(missing_from).with(missing_to))
    }

    /// Refuses values that stopped before the period began, and notes those that stop inside it.
    fn check_end(&self, first: Date, last: Date, notes: &mut Vec<Note>) -> Result<()> {
        let Some(&(end, _)) = self.days.last() else { return Ok(()) };
        let next_due = Calendar::Official.after(end);
        if next_due < first {
            return Err(Error::new("rates-missing", self.field).with(first).with(last));
        }
        if next_due <= last {
            notes.push(Note::warning("rates-end-early").with(end).with(last));
        }
        Ok(())
    }
}

/// (8): the face times the sum of each day's rate over its year's length, seven days back.
pub fn by_rates(market: &Market, span: Span, notes: &mut Vec<Note>) -> Result<(Ratio, Step)> {
    let Span { face, start, date } = span;
    let series = Series::new(market.ruonia.iter().map(|day| (day.date, day.rate)).collect(), "market.ruonia")?;
    let (first, last) = (start.plus_days(1 - LAG_DAYS), date.plus_days(-LAG_DAYS));
    series.check_end(first, last, notes)?;
    let (mut common, mut leap) = (Decimal::ZERO, Decimal::ZERO);
    for day in (0..start.days_to(date)).map(|n| first.plus_days(n)) {
        let sum = if day.days_in_year() == 366 { &mut leap } else { &mut common };
        *sum += kopecks(decimal(series.on(day, last)?.1));
    }
    let accrued = Ratio::new(face * (common * Decimal::from(366) + leap * Decimal::from(365)), 36_500 * 366);
    let inputs = [float(face), float(common), float(leap)];
    Ok((accrued, Step::new(0.0, "(8)", "{N} × ({ΣR₃₆₅} / 365 + {ΣR₃₆₆} / 366) / 100", &inputs)))
}

/// (9): the face times the growth of the RUONIA index, seven days back.
pub fn by_index(market: &Market, span: Span, notes: &mut Vec<Note>) -> Result<(Ratio, Step)> {
    let Span { face, start, date } = span;
    let days = market.ruonia_index.iter().map(|day| (day.date, day.value)).collect();
    let series = Series::new(days, "market.ruoniaIndex")?;
    let (first, last) = (start.plus_days(-LAG_DAYS), date.plus_days(-LAG_DAYS));
    series.check_end(first, last, notes)?;
    let (opening, closing) = (series.on(first, last)?, series.on(last, last)?);
    // The index has a value for every calendar day, so any carried one changes the result.
    for (needed, (used, _)) in [(first, opening), (last, closing)] {
        if used != needed && notes.iter().all(|note| note.code != "rates-end-early") {
            notes.push(Note::warning("rates-end-early").with(used).with(needed));
        }
    }
    let accrued = Ratio::new(face * (decimal(closing.1) - decimal(opening.1)), decimal(opening.1));
    Ok((accrued, Step::new(0.0, "(9)", "{N} × ({Iₜ} / {I₀} − 1)", &[float(face), closing.1, opening.1])))
}
