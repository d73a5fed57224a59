//! Credit risk beside a yield.

use serde_json::{Value, json};

use crate::support::*;

fn risk_codes(result: &Value) -> Vec<&str> {
    let warnings = result["notes"].as_array().unwrap().iter().filter(|note| note["warning"] == true);
    warnings.map(|note| note["code"].as_str().unwrap()).filter(|code| code.starts_with("risk-")).collect()
}

#[test]
fn each_flag_gives_its_warning_and_moves_no_figure() {
    for (risks, codes) in [
        (json!([]), &[][..]),
        (json!(["default", "technical-default"]), &["risk-default"]),
        (json!(["technical-default"]), &["risk-default", "risk-technical-default"]),
        (json!(["qualified-only", "high"]), &["risk-high", "risk-qualified-only"]),
        (json!(["structured", "subordinated"]), &["risk-structured", "risk-subordinated"]),
    ] {
        let result = answer(&priced(with(annual(2027), json!({ "risks": risks })), "2025-01-15", 100.0));
        assert_eq!(risk_codes(&result), codes);
        exact(&result["yield"], 10.0);
    }
}

#[test]
fn a_yield_far_above_the_key_rate_is_suspect() {
    let is_suspect = |bond: &Value, settlement: &str, percent: f64| {
        let request = json!({ "bond": bond, "settlement": settlement, "quote": { "yield": percent } });
        has_warning(&answer(&request), "risk-high-yield")
    };
    let plain = annual(2029);
    // The key rate was 21% in February 2025, and 15.5% a year later.
    assert!(!is_suspect(&plain, "2025-02-20", 30.9) && is_suspect(&plain, "2025-02-20", 31.1));
    assert!(!is_suspect(&plain, "2026-02-20", 25.4) && is_suspect(&plain, "2026-02-20", 25.6));
    // Five days from maturity, 40% a year is a quarter of a point in the price.
    assert!(!is_suspect(&plain, "2029-01-10", 40.0) && is_suspect(&plain, "2029-01-10", 400.0));
    assert!(is_suspect(&with(plain.clone(), json!({ "risks": ["qualified-only"] })), "2026-02-20", 60.0));
    assert!(!is_suspect(&with(plain, json!({ "risks": ["default"] })), "2026-02-20", 60.0));
}

#[test]
fn a_bond_on_the_default_board_has_no_yield_after_tax() {
    let bond = with(annual(2027), json!({ "trading": "default-board" }));
    let result = answer(&with(priced(bond, "2025-01-15", 5.0), json!({ "position": { "quantity": 10 } })));
    assert_eq!(risk_codes(&result), ["risk-default"]);
    exact(&result["position"]["totalCost"], 500.0);
    for rate in ["netYield", "netYieldWithoutReinvestment", "depositRate", "taxedDepositRate"] {
        assert!(result["position"][rate].is_null(), "{rate}");
    }
}
