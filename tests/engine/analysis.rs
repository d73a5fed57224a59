//! Selling early, explaining another screen's yield, and comparing.

use bondcalc::{Request, compare, from_json};
use serde_json::{Value, json};

use crate::support::*;

fn scenario(asked: Value) -> Value {
    answer(&with(priced(annual(2027), "2025-01-15", 100.0), json!({ "scenario": asked })))["scenario"].take()
}

#[test]
fn shifts_reprice_in_full() {
    let table = scenario(json!({ "shifts": [0, 200], "holdingMonths": [0, 12, 24] }));
    assert_eq!(column(&table["holdings"], "months"), [0.0, 12.0]);
    exact(&table["holdings"][0]["returns"][1], (100.0 / 1.12 + 1100.0 / 1.2544) / 10.0 - 100.0);
    exact(&table["holdings"][1]["returns"][0], 10.0);
    exact(&table["holdings"][1]["returns"][1], (100.0 + 1100.0 / 1.12) / 10.0 - 100.0);
    // After one coupon the rest must be worth 900.
    near(&table["holdings"][1]["breakEvenShift"], (1100.0 / 900.0 - 1.1) * 10_000.0, 1e-6);
}

#[test]
fn a_sale_at_a_price_or_a_yield() {
    let by_price = scenario(json!({ "saleDate": "2025-03-29", "salePrice": 99 }))["sale"].take();
    exact(&by_price["profit"], 10.0);
    exact(&by_price["annualReturn"], (1.01f64.powi(5) - 1.0) * 100.0);
    exact(&scenario(json!({ "saleDate": "2026-01-15", "saleYield": 25 }))["sale"]["cleanPrice"], 88.0);
}

fn explained(seen: f64, more: Value) -> Vec<String> {
    let result = answer(&with(with(bond_with_offer(), json!({ "observed": { "yield": seen } })), more));
    let name = |found: &Value| {
        format!("{} {} {}", found["measure"], found["horizon"], found["settlementShift"]).replace('"', "")
    };
    result["explanation"]["matches"].as_array().unwrap().iter().map(name).collect()
}

#[test]
fn both_of_the_exchanges_yields_are_explained() {
    assert_eq!(explained(19.97, json!({}))[0], "effectiveYield offer 0");
    assert_eq!(explained(16.23, json!({})), ["offerYield offer 0"]);
    assert_eq!(explained(16.23, json!({ "settlement": "2026-10-20" })), ["offerYield offer 1"]);
    // 19.5 / 100.26.
    assert_eq!(explained(19.45, json!({})), ["currentYield maturity 0"]);
    assert!(explained(33.33, json!({})).is_empty());
}

#[test]
fn a_comparison_merges_payments_by_month() {
    let ten = with(priced(annual(2027), "2025-01-15", 100.0), json!({ "position": { "quantity": 10 } }));
    let merged = |other: Value| {
        json!(
            compare(&from_json::<Vec<Request>>(&json!([ten, priced(other, "2025-01-15", 99.0)]).to_string()).unwrap())
                .unwrap()
        )
    };
    assert_eq!(column(&merged(annual(2026))["months"], "total"), [2100.0, 11_000.0]);
    assert_eq!(merged(with(annual(2026), json!({ "currency": "SUR" })))["months"][0]["total"], 2100.0);
    assert!(merged(with(annual(2026), json!({ "currency": "USD" })))["months"][0]["total"].is_null());
}

#[test]
fn with_a_position_the_table_is_given_after_tax_and_fees_too() {
    let asked = json!({ "scenario": { "shifts": [0, 1500], "holdingMonths": [0, 12] }, "position": { "quantity": 100, "feePercent": 1 } });
    let table = answer(&with(priced(annual(2027), "2025-01-15", 100.0), asked))["scenario"]["holdings"].take();
    // Of 101,000 paid, two fees of 1,000 are lost at once. A year on, 13% is due on the coupon less those.
    exact(&table[0]["netReturns"][0], -2000.0 / 1010.0);
    exact(&table[1]["netReturns"][0], 8000.0 * 0.87 / 1010.0);
    // At 25% the bonds fetch 88,000 less a fee of 880, and the loss leaves nothing to tax.
    exact(&table[1]["netReturns"][1], (10_000.0 + 87_120.0 - 101_000.0) / 1010.0);
}
