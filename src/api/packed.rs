//! The bulk of a request and of its result as plain numbers, which `www/engine/packed.js` writes and reads.
//! Printing and parsing them as JSON would take longer than the whole calculation.
//!
//! NaN is "absent", and a date is its digits, such as 20410515.

use crate::{
    engine::{Calculation, Coupon, Date, Measure, base::Absence},
    text::{ENGINE, Language},
};

fn present(number: f64) -> Option<f64> {
    Some(number).filter(|number| !number.is_nan())
}

fn date(digits: f64) -> Option<Date> {
    let digits = digits as u32;
    Date::new((digits / 10_000) as i32, digits / 100 % 100, digits % 100)
}

fn digits(date: Date) -> f64 {
    f64::from(date.year() * 10_000) + f64::from(date.month() * 100 + date.day())
}

/// Reads five numbers for each coupon. `None` means that a date does not exist.
pub fn coupons(numbers: &[f64]) -> Option<Vec<Coupon>> {
    let coupon = |&[start, end, amount, rate, recorded]: &[f64; 5]| {
        let record_date = if recorded.is_nan() { None } else { Some(date(recorded)?) };
        Some(Coupon { start: date(start)?, end: date(end)?, amount: present(amount), rate: present(rate), record_date })
    };
    numbers.as_chunks().0.iter().map(coupon).collect()
}

/// The measures' names, and each reason for an absence as its code and message, in the order that the numbers follow.
pub fn names() -> (Vec<&'static str>, Vec<(&'static str, Option<String>)>) {
    let reasons = Absence::SIGNATURES.iter().map(|(code, _)| (*code, Language::En.word(&ENGINE, code, &[])));
    (Measure::ALL.iter().map(|measure| measure.name()).collect(), reasons.collect())
}

/// Takes the bulk out of a result, and returns it as numbers in this order:
///
/// 1. every measure;
/// 2. the count of cash flows, and eight numbers for each;
/// 3. each note that explains absent measures: its place, its reason, its flag, and a count and a list of measures.
pub fn take_numbers(result: &mut Calculation) -> Vec<f64> {
    let mut numbers = Vec::with_capacity(3 * Measure::ALL.len() + 8 * result.flows.len());
    numbers.extend(Measure::ALL.iter().map(|measure| result.take(*measure).unwrap_or(f64::NAN)));
    numbers.push(result.flows.len() as f64);
    for flow in result.flows.drain(..) {
        let [factor, value] = [flow.discount_factor, flow.present_value].map(|number| number.unwrap_or(f64::NAN));
        numbers.extend([
            digits(flow.date),
            flow.days.into(),
            flow.coupon,
            flow.principal,
            flow.face,
            flow.forecast.into(),
            factor,
            value,
        ]);
    }
    let mut place = -1.0;
    result.notes.retain(|note| {
        place += 1.0;
        let Some(reason) = note.absence() else { return true };
        numbers.extend([place, (reason as u8).into(), note.warning.into(), note.measures.len() as f64]);
        numbers.extend(note.measures().map(|name| Measure::named(name).map_or(0.0, |measure| (measure as u8).into())));
        false
    });
    numbers
}
