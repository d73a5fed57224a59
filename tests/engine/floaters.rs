//! RUONIA, forecasts, inflation and implied rates, worked out independently.

use serde_json::{Value, json};

use crate::support::*;

fn ruonia_bond(rates: &[(&str, f64)], settlement: &str) -> Value {
    let bond = regular(json!({ "face": 1_000_000, "periodDays": 91, "from": "2024-01-05", "maturity": "2024-07-05" }));
    let rates: Vec<_> = rates.iter().map(|(date, rate)| json!({ "date": date, "rate": rate })).collect();
    with(
        priced(with(bond, json!({ "accrual": "ruonia-rate" })), settlement, 100.0),
        json!({ "market": { "ruonia": rates } }),
    )
}

#[test]
fn daily_rates_lag_a_week_carry_over_holidays_and_follow_the_years_length() {
    // The period starts on 5 January, so 30 December to 9 January count on the 16th.
    let result = answer(&ruonia_bond(&[("2024-01-09", 20.0), ("2023-12-29", 10.0)], "2024-01-16"));
    let sum: f64 = 2.0 * 0.1 / 365.0 + 8.0 * 0.1 / 366.0 + 0.2 / 366.0;
    exact(&result["accrued"], (sum * 1e8).round() / 100.0);
    assert!(!has_note(&result, "rates-end-early"));
}

#[test]
fn missing_rates_are_named_and_rates_that_end_early_are_noted() {
    let late = refused(&ruonia_bond(&[("2024-01-09", 20.0)], "2024-01-16"), "rates-missing", "market.ruonia");
    assert!(late.contains("2023-12-30 to 2024-01-08"), "{late}");
    refused(&ruonia_bond(&[], "2024-01-16"), "rates-missing", "market.ruonia");
    refused(&ruonia_bond(&[("2023-06-01", 7.0)], "2024-01-16"), "rates-missing", "market.ruonia");
    refused(
        &ruonia_bond(&[("2023-12-29", 10.0), ("2024-02-20", 10.0)], "2024-03-01"),
        "rates-missing",
        "market.ruonia",
    );
    assert!(has_note(&answer(&ruonia_bond(&[("2023-12-29", 10.0)], "2024-01-26")), "rates-end-early"));
}

fn unknown_coupons() -> Value {
    regular(json!({ "periodMonths": 12, "from": "2025-01-15", "maturity": "2027-01-15" }))
}

#[test]
fn coupons_are_forecast_from_accrued_interest_when_none_is_known() {
    // (14): 24 over 73 days is 12% a year.
    let bond = with(unknown_coupons(), json!({ "issuerAccrued": [{ "date": "2025-03-29", "amount": 24 }] }));
    let result = answer(&priced(bond, "2025-03-29", 100.0));
    assert_eq!(column(&result["flows"], "coupon"), [120.0, 120.0]);
    assert!(has_note(&result, "forecast-accrued"));
}

#[test]
fn coupons_follow_the_users_view_plus_the_margin() {
    let mut bond = with(unknown_coupons(), json!({ "floating": { "index": "key-rate", "margin": 2 } }));
    bond["coupons"][0]["rate"] = json!(20);
    let request = priced(bond, "2025-01-15", 100.0);
    let coupons = |more| column(&answer(&with(request.clone(), more))["flows"], "coupon");
    assert_eq!(coupons(json!({})), [200.0, 200.0]);
    assert_eq!(coupons(json!({ "forecast": { "indexRate": 11 } })), [200.0, 130.0]);
    let published = json!({ "keyRate": [{ "date": "2025-01-01", "rate": 15 }, { "date": "2025-06-01", "rate": 9 }] });
    assert_eq!(coupons(json!({ "forecast": { "method": "index" }, "market": published })), [200.0, 170.0]);
}

#[test]
fn each_case_with_no_yield_gives_its_reason() {
    let why = |bond| reason(&answer(&priced(bond, "2025-03-29", 100.0)), "yield").to_owned();
    assert_eq!(why(unknown_coupons()), "no-known-coupon");
    assert_eq!(why(with(annual(2027), json!({ "trading": "default-board" }))), "default-board");
    assert_eq!(why(with(annual(2027), json!({ "trading": "without-accrued" }))), "without-accrued");
    let halves = json!([{ "date": "2026-01-15", "amount": 500 }, { "date": "2027-01-15", "amount": 500 }]);
    assert_eq!(
        why(with(annual(2027), json!({ "accrual": "indexed-face", "redemptions": halves }))),
        "indexed-amortising"
    );
    refused(
        &with(priced(unknown_coupons(), "2025-03-29", 1.0), json!({ "quote": { "cleanPrice": null, "yield": 10 } })),
        "no-known-coupon",
        "quote.yield",
    );
}

fn half_yearly(rate: f64, more: Value) -> Value {
    with(regular(json!({ "rate": rate, "periodMonths": 6, "from": "2025-01-15", "maturity": "2026-01-15" })), more)
}

#[test]
fn break_even_inflation_and_the_nominal_yield() {
    // (20) with inflation of 5% against a base of 12%, over 181 and 365 days.
    let growth: f64 = 1.05 / 1.12;
    let price = 1.5 * growth.powf(181.0 / 365.0) + 101.5 * growth;
    let request = priced(half_yearly(3.0, json!({ "accrual": "indexed-face" })), "2025-01-15", price);
    let result = answer(&with(request, json!({ "market": { "baseYield": 12, "inflation": 8 } })));
    exact(&result["breakEvenInflation"], 5.0);
    exact(&result["yieldWithInflation"], (100.0 + result["yield"].as_f64().unwrap()) * 1.08 - 100.0);
    assert_eq!(reason(&result, "impliedRuonia"), "not-preset-ruonia");
}

#[test]
fn the_implied_key_rate_is_only_for_bonds_that_pay_it_flat() {
    // (22) with a known 16% and then 14%, on a flat 10% curve.
    let price = 16.0 * 181.0 / 365.0 / 1.1f64.powf(181.0 / 365.0) + (0.5 * 14.0 + 100.0) / 1.1;
    let with_margin = |margin| {
        let bond = half_yearly(16.0, json!({ "floating": { "index": "key-rate", "margin": margin } }));
        answer(&with(priced(bond, "2025-01-15", price), json!({ "market": { "curve": flat_curve(10.0) } })))
    };
    exact(&with_margin(0)["impliedKeyRate"], 14.0);
    assert_eq!(reason(&with_margin(1), "impliedKeyRate"), "not-key-rate");
    assert_eq!(reason(&with_margin(0), "impliedInflation"), "not-indexed");
}
