//! Holdings after a move in rates. Every bond is priced at par on a coupon date.

use serde_json::{Value, json};

use crate::{
    selling::{attempt, buy},
    support::{annual, column, near, with, xirr},
};

const TODAY: &str = "2027-01-15";

fn moves(bond: Value, more: Value) -> Value {
    let held = with(json!({ "bond": bond, "price": 100, "trades": [buy(TODAY, 100, 100.0)] }), more);
    attempt(&[held], json!({ "date": TODAY, "rateShifts": [-300, 0, 300] })).unwrap()["totals"][0]["ifRatesMove"].take()
}

/// 100 a year from the key rate of 8% and a margin of 2, with no coupon ahead set.
fn floater() -> Value {
    let mut bond = with(
        annual(2030),
        json!({ "floating": { "index": "key-rate", "margin": 2, "fixing": "daily", "lagDays": 0 } }),
    );
    for coupon in &mut bond["coupons"].as_array_mut().unwrap()[2..] {
        *coupon = json!({ "start": coupon["start"], "end": coupon["end"] });
    }
    bond
}

#[test]
fn a_fixed_bond_is_repriced_in_full_and_its_income_stays() {
    let moved = moves(annual(2029), json!({}));
    let value = |rate: f64| 10_000.0 / (1.0 + rate) + 110_000.0 / (1.0 + rate).powf(731.0 / 365.0);
    let now = xirr(&[(TODAY, -1_000.0), ("2028-01-15", 100.0), ("2029-01-15", 1_100.0)]) / 100.0;
    for (place, shift) in [-0.03, 0.0, 0.03].into_iter().enumerate() {
        near(&moved[place]["value"], value(now + shift), 0.005);
    }
    assert_eq!(column(&moved, "netIncome"), [8_700.0; 3]);
}

#[test]
fn a_bond_with_a_put_is_repriced_to_it() {
    let bond = with(annual(2040), json!({ "offers": [{ "date": "2028-01-15", "kind": "put", "price": 100 }] }));
    near(&moves(bond, json!({}))[2]["value"], 110_000.0 / 1.13, 0.005);
}

#[test]
fn a_floaters_income_follows_the_move_and_its_value_stays() {
    let by_key_rate = json!({ "market": { "keyRate": [{ "date": "2026-12-01", "rate": 8 }], "keyRateAsOf": TODAY } });
    let by_last_coupon = json!({ "forecast": { "method": "last-known" } });
    for forecast in [by_key_rate, by_last_coupon] {
        let moved = moves(floater(), forecast);
        assert_eq!(column(&moved, "coupons"), [7_000.0, 10_000.0, 13_000.0]);
        assert_eq!(column(&moved, "netIncome"), [6_090.0, 8_700.0, 11_310.0]);
        // A leap year's coupon is not quite the rate at which it is discounted.
        near(&moved[2]["value"], 100_000.0, 2.0);
    }
}

#[test]
fn with_no_price_there_is_income_but_no_value() {
    let moved = &moves(annual(2029), json!({ "price": null }))[0];
    assert_eq!((&moved["value"], &moved["netIncome"]), (&Value::Null, &json!(8_700.0)));
}
