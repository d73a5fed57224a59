//! From the quote, in whatever form, to the price in every form.

use super::Prepared;
use crate::engine::{
    base::{
        Absence, ErrorKind, Result, WorkedValue, limits,
        money::{Decimal, decimal, float, percent_of},
    },
    bond::Quote,
    flows::Schedule,
    pricing::{MeasureSheet, Prices},
    wire::Measure,
};

/// The accrued interest that a buyer pays on one bond.
fn accrued(schedule: &Schedule) -> Option<WorkedValue> {
    schedule.accrued.map(|accrued| accrued.step(float(schedule.as_paid(accrued, Decimal::ONE))))
}

/// The clean and the dirty price in percent that a quote comes to.
pub fn from_quote(prepared: &Prepared, quote: Quote) -> Result<Prices> {
    let (field, _) = quote.field();
    let to_percent = 100.0 / float(prepared.schedule.face);
    let accrued = accrued(&prepared.schedule).map(|accrued| accrued.value * to_percent);
    let from_clean = |clean: f64| Prices { clean: Some(clean), dirty: accrued.map(|accrued| clean + accrued) };
    let from_dirty = |dirty: f64| match accrued.map(|accrued| dirty - accrued) {
        Some(clean) if clean < *limits::PRICE.start() => Err(ErrorKind::DirtyBelowAccrued.at(field)),
        clean => Ok(Prices { clean, dirty: Some(dirty) }),
    };
    let in_percent = |amount: f64| limits::within(amount * to_percent, limits::PRICE, field);
    match quote {
        Quote::CleanPrice(percent) => Ok(from_clean(percent)),
        Quote::CleanAmount(amount) => in_percent(amount).map(from_clean),
        Quote::DirtyPrice(percent) => from_dirty(percent),
        Quote::DirtyAmount(amount) => from_dirty(in_percent(amount)?),
        Quote::Yield(percent) => {
            let stream = prepared.stream(field)?;
            stream.clean_from_dirty(stream.dirty_from_yield(percent), field).map(from_clean)
        }
        Quote::Spread(spread) => {
            let stream = prepared.stream(field)?;
            let case = prepared.case;
            let flows = prepared.flows.as_ref().ok_or_else(|| Absence::NoKnownCoupon.at(field))?;
            let dirty = case.method.dirty_from_spread(spread, &prepared.schedule, flows, case.market, field)?;
            stream.clean_from_dirty(dirty, field).map(from_clean)
        }
    }
}

/// Records the accrued interest and the four forms of the price.
pub fn record(schedule: &Schedule, Prices { clean, dirty }: Prices, sheet: &mut MeasureSheet) {
    let accrued = accrued(schedule);
    let face = float(schedule.face);
    let paid = accrued.map_or(0.0, |step| step.value);
    let money = |percent: f64| {
        WorkedValue::new(float(percent_of(schedule.face, percent)), "", "{P} × {N} / 100", &[percent, face])
    };
    let clean_money = clean.map(money);
    let dirty_money = match clean_money.zip(accrued) {
        Some((WorkedValue { value, .. }, _)) => {
            Some(WorkedValue::new(float(decimal(value) + decimal(paid)), "", "{P} + {A}", &[value, paid]))
        }
        None => dirty.map(money),
    };
    let dirty_step =
        |dirty| WorkedValue::new(dirty, "", "{P} + {A} / {N} × 100", &[clean.unwrap_or(dirty), paid, face]);
    for (measure, step) in [
        (Measure::Accrued, accrued),
        (Measure::CleanPrice, clean.map(|clean| WorkedValue::new(clean, "", "{P}", &[clean]))),
        (Measure::DirtyPrice, dirty.map(dirty_step)),
        (Measure::CleanAmount, clean_money),
        (Measure::DirtyAmount, dirty_money),
    ] {
        sheet.put_or_explain(measure, step.ok_or(Absence::NoKnownCoupon));
    }
}
