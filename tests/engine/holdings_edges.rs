//! Holdings of floaters and of bonds in default, and trades around a record date.

use bondcalc::Error;
use serde_json::{Value, json};

use crate::{
    holdings::{attempt_on, on, owned, trade},
    support::*,
};

/// Ten bonds that pay 100 each January until 2028, bought at 90 on the first day.
fn ten_bonds(more: Value) -> Value {
    with(owned(annual(2028), &[trade("2025-01-15", 10, 90.0)]), more)
}

fn refusal(holding: Value) -> Error {
    attempt_on("2026-06-01", &[holding], json!({})).unwrap_err()
}

#[test]
fn a_floaters_past_coupons_follow_the_key_rates_history() {
    let bond = regular(json!({ "periodDays": 30, "from": "2025-06-02", "maturity": "2025-10-30" }));
    let formula = json!({ "index": "key-rate", "margin": 2, "fixing": "daily", "lagDays": 0 });
    let holding = owned(with(bond, json!({ "floating": formula })), &[trade("2025-06-02", 10, 100.0)]);
    let rates = json!([{ "date": "2025-01-01", "rate": 20 }, { "date": "2025-07-13", "rate": 10 }]);
    let market = json!({ "market": { "keyRate": rates, "keyRateAsOf": "2025-09-01" } });
    let result = attempt_on("2025-09-01", &[holding], market).unwrap();
    // 30 days at 22%; 10 days at 22% and 20 at 12%; 30 days at 12%.
    exact(&result["holdings"][0]["earnings"]["received"], 10.0 * (18.08 + 12.60 + 9.86));
    assert!(!has_note(&result["holdings"][0], "past-payment-guessed"));
}

#[test]
fn a_coupon_on_bonds_sold_after_its_record_date_is_profit_and_no_yield_of_the_rest() {
    let mut bond = annual(2027);
    bond["coupons"][0]["recordDate"] = json!("2026-01-12");
    let holding = owned(bond, &[trade("2025-01-15", 100, 100.0), trade("2026-01-13", -99, 100.0)]);
    let earnings = &on("2026-01-14", &[holding])["holdings"][0]["earnings"];
    // The sale has 99.45 of accrued interest on each bond, and the bond that is left has 99.73.
    exact(&earnings["profit"], 99.0 * (99.45 + 100.0) + 99.73 - 20.0);
    let one_bond = [("2026-01-14", -1079.73), ("2026-01-15", 100.0), ("2027-01-15", 1100.0)];
    exact(&earnings["yieldFromNow"], xirr(&one_bond));
}

#[test]
fn a_purchase_after_a_record_date_gets_a_warning() {
    let mut bond = annual(2027);
    bond["coupons"][0]["recordDate"] = json!("2026-01-12");
    for (bought, is_late) in [("2026-01-12", false), ("2026-01-13", true), ("2026-01-15", false)] {
        let result = on("2026-06-01", &[owned(bond.clone(), &[trade(bought, 1, 100.0)])]);
        assert_eq!(has_warning(&result["holdings"][0], "record-date-passed"), is_late, "{bought}");
    }
}

#[test]
fn a_stated_schedule_outranks_a_trades_face() {
    let parts = json!([{ "date": "2026-01-15", "amount": 400 }, { "date": "2027-01-15", "amount": 600 }]);
    let bond = with(annual(2027), json!({ "redemptions": parts }));
    for (face, is_ignored) in [(1000, true), (600, false)] {
        let bought = with(trade("2026-01-15", 10, 100.0), json!({ "face": face }));
        let holding = &on("2026-03-02", &[owned(bond.clone(), &[bought])])["holdings"][0];
        exact(&holding["earnings"]["paid"], 6000.0);
        assert_eq!(has_warning(holding, "trade-face-ignored"), is_ignored);
    }
}

#[test]
fn a_holding_carries_its_bonds_warnings() {
    let offers = json!([{ "date": "2027-01-15", "kind": "put" }]);
    let flagged = ten_bonds(json!({ "bond": { "risks": ["high", "subordinated"], "offers": offers } }));
    let result = on("2026-06-01", &[flagged, ten_bonds(json!({ "price": 50 })), ten_bonds(json!({}))]);
    for code in ["risk-high", "risk-subordinated", "put-ahead"] {
        assert!(has_warning(&result["holdings"][0], code), "{code}");
    }
    assert!(has_warning(&result["holdings"][1], "risk-high-yield"));
    assert_eq!(result["holdings"][2]["notes"], json!([]));
}

#[test]
fn a_default_is_named_even_after_the_bond_should_have_been_repaid() {
    let result = on("2028-06-01", &[ten_bonds(json!({ "bond": { "risks": ["default"] } }))]);
    assert!(has_warning(&result["holdings"][0], "risk-default"));
    assert!(has_warning(&result["holdings"][0], "past-payments-assumed"));
    assert!(has_warning(&result["totals"][0], "total-assumes-payment"));
}

#[test]
fn a_bond_on_the_default_board_has_no_future_and_leaves_the_yield_of_the_rest_alone() {
    let defaulted = ten_bonds(json!({ "bond": { "trading": "default-board" }, "price": 5 }));
    let result = on("2026-06-01", &[defaulted, ten_bonds(json!({}))]);
    let [defaulted, sound] = [&result["holdings"][0], &result["holdings"][1]];
    assert!(has_warning(defaulted, "default-board"));
    exact(&defaulted["earnings"]["value"], 500.0);
    assert!(defaulted["earnings"]["netYield"].is_null() && defaulted["earnings"]["yieldFromNow"].is_null());
    assert_eq!(column(&result["upcoming"], "holding"), [1.0; 3]);

    let total = &result["totals"][0];
    assert!(has_warning(total, "total-leaves-out-defaults"));
    assert_eq!(total["earnings"]["yieldFromNow"], sound["earnings"]["yieldFromNow"]);
}

#[test]
fn after_payments_stop_the_face_stays_unpaid_and_can_still_be_sold() {
    let mut holding = ten_bonds(json!({ "paymentsStopped": "2027-01-15", "price": 10 }));
    holding["trades"].as_array_mut().unwrap().push(trade("2028-03-01", -4, 15.0));
    let result = on("2028-06-01", &[holding]);
    let holding = &result["holdings"][0];
    // Only the coupon of 2026 was paid. The sale brings 150 a bond, with no accrued interest.
    exact(&holding["earnings"]["received"], 1000.0 + 600.0);
    exact(&holding["earnings"]["value"], 600.0);
    exact(&holding["quantity"], 6.0);
    assert_eq!(column(&result["totals"][0]["years"], "gain"), [0.0, 600.0 - 3600.0]);
    assert!(has_warning(holding, "payments-stopped") && !has_note(holding, "past-payments-assumed"));
}

#[test]
fn a_bond_can_be_bought_after_its_payments_stopped() {
    let bought = owned(annual(2026), &[trade("2026-03-02", 10, 20.0)]);
    let result = on("2026-06-01", &[with(bought, json!({ "paymentsStopped": "2026-01-15", "price": 25 }))]);
    exact(&result["holdings"][0]["earnings"]["profit"], 500.0);
}

#[test]
fn a_write_off_is_a_loss_but_not_for_tax() {
    let result = on("2027-06-01", &[ten_bonds(json!({ "writtenOff": "2026-09-01" }))]);
    let holding = &result["holdings"][0];
    exact(&holding["quantity"], 0.0);
    exact(&holding["earnings"]["profit"], 1000.0 - 9000.0);
    exact(&holding["earnings"]["netProfit"], 1000.0 - 9000.0 - 130.0);
    exact(&holding["earnings"]["yield"], 100.0 * (1000.0 / 9000.0 - 1.0));
    assert_eq!(result["upcoming"], json!([]));
}

#[test]
fn an_impossible_date_of_default_is_named() {
    for (field, date, code) in [
        ("paymentsStopped", "2026-06-02", "date-ahead"),
        ("writtenOff", "2026-06-02", "date-ahead"),
        ("writtenOff", "2025-01-14", "trade-after-write-off"),
    ] {
        let error = refusal(ten_bonds(json!({ field: date })));
        assert_eq!((error.code(), error.field()), (code, &*format!("holdings[0].{field}")));
    }
}
