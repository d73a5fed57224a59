//! Requests written as JSON, and the comparisons that the tests share.

use bondcalc::{Date, Error, ScheduleTerms, build_schedule, calculate, from_json};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub fn date(text: &str) -> Date {
    text.parse().unwrap()
}

pub fn plus_days(from: &str, days: i64) -> String {
    (from.parse::<chrono::NaiveDate>().unwrap() + chrono::TimeDelta::days(days)).to_string()
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(26238), failure_persistence: None, ..Config::default() }
}

/// `base` with the fields of `more`, merged at every depth.
pub fn with(mut base: Value, more: Value) -> Value {
    for (key, value) in more.as_object().unwrap() {
        base[key] = if base[key].is_object() && value.is_object() {
            with(base[key].take(), value.clone())
        } else {
            value.clone()
        };
    }
    base.as_object_mut().unwrap().retain(|_, value| !value.is_null());
    base
}

/// A bond from `buildSchedule`'s terms, with a face of 1,000 unless they say otherwise.
pub fn regular(terms: Value) -> Value {
    let terms: ScheduleTerms = from_json(&with(json!({ "face": 1000 }), terms).to_string()).unwrap();
    json!(build_schedule(&terms).unwrap())
}

/// 100 on each 15 January, with the face on that of `last_year`.
pub fn annual(last_year: i32) -> Value {
    regular(
        json!({ "amount": 100, "periodMonths": 12, "from": "2025-01-15", "maturity": format!("{last_year}-01-15") }),
    )
}

pub fn priced(bond: Value, settlement: &str, price: f64) -> Value {
    json!({ "bond": bond, "settlement": settlement, "quote": { "cleanPrice": price } })
}

pub fn attempt(request: &Value) -> Result<Value, Error> {
    Ok(json!(calculate(&from_json(&request.to_string())?)?))
}

#[track_caller]
pub fn answer(request: &Value) -> Value {
    attempt(request).unwrap()
}

pub fn held(bond: Value, settlement: &str, price: f64, position: Value) -> Value {
    answer(&with(priced(bond, settlement, price), json!({ "position": position })))["position"].take()
}

/// The effective rate at which dated sums come to nothing, by bisection.
pub fn xirr(sums: &[(&str, f64)]) -> f64 {
    let day = |text: &str| text.parse::<chrono::NaiveDate>().unwrap();
    let years = |date| (day(date) - day(sums[0].0)).num_days() as f64 / 365.0;
    let value = |rate: f64| sums.iter().map(|(date, sum)| sum / (1.0 + rate).powf(years(date))).sum::<f64>();
    let (mut low, mut high) = (-0.9, 10.0);
    for _ in 0..100 {
        let middle = (low + high) / 2.0;
        *if value(middle) > 0.0 { &mut low } else { &mut high } = middle;
    }
    100.0 * low
}

#[track_caller]
pub fn refused(request: &Value, code: &str, field: &str) -> String {
    let error = attempt(request).unwrap_err();
    assert_eq!((error.code(), error.field()), (code, field));
    error.to_string()
}

#[track_caller]
pub fn near(got: &Value, expected: f64, tolerance: f64) {
    assert!(
        got.as_f64().is_some_and(|got| (got - expected).abs() <= tolerance),
        "{got} is not {expected} ± {tolerance}"
    );
}

#[track_caller]
pub fn exact(got: &Value, expected: f64) {
    near(got, expected, 1e-8);
}

pub fn has_note(result: &Value, code: &str) -> bool {
    result["notes"].as_array().unwrap().iter().any(|note| note["code"] == code)
}

pub fn has_warning(result: &Value, code: &str) -> bool {
    result["notes"].as_array().unwrap().iter().any(|note| note["code"] == code && note["warning"] == true)
}

/// The code of the note that explains a measure's absence.
#[track_caller]
pub fn reason<'a>(result: &'a Value, measure: &str) -> &'a str {
    assert!(result[measure].is_null(), "{measure} is present");
    let explains = |note: &&Value| note["measures"].as_array().unwrap().contains(&json!(measure));
    result["notes"].as_array().unwrap().iter().find(explains).unwrap()["code"].as_str().unwrap()
}

/// One field of every item of a list.
pub fn column(list: &Value, field: &str) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|item| item[field].as_f64().unwrap()).collect()
}

/// A curve that is `percent` at every term.
pub fn flat_curve(percent: f64) -> Value {
    json!({ "b1": 10_000.0 * (percent / 100.0).ln_1p(), "b2": 0, "b3": 0, "t1": 1, "g": [0, 0, 0, 0, 0, 0, 0, 0, 0] })
}

/// The exchange's БинФарм1П6 on 2026-10-21, with an offer between two coupons.
pub fn bond_with_offer() -> Value {
    let bond = regular(
        json!({ "amount": 16.03, "rate": 19.5, "periodDays": 30, "from": "2026-10-20", "maturity": "2028-06-22" }),
    );
    let bond = with(
        bond,
        json!({ "accrual": "coupon-rate", "offers": [{ "date": "2027-01-13", "kind": "put", "price": 100 }] }),
    );
    priced(bond, "2026-10-21", 100.26)
}
