//! Cost, tax and profit, worked out independently.

use serde_json::json;

use crate::support::*;

#[test]
fn accrued_interest_and_the_fee_reduce_the_tax() {
    let kept = held(annual(2027), "2025-03-29", 90.0, json!({ "quantity": 100, "feePercent": 1 }));
    exact(&kept["totalCost"], 90_000.0 + 2_000.0 + 900.0);
    // 13% of 10,000 − 2,000; then of 10,000 + 100,000 − 90,900.
    assert_eq!(column(&kept["years"], "tax"), [1040.0, 2483.0]);
    exact(&kept["profit"], 120_000.0 - 92_900.0 - 3523.0);
}

#[test]
fn a_premium_bonds_loss_offsets_only_its_own_year() {
    let taxes =
        |tax| column(&held(annual(2027), "2025-01-15", 115.0, json!({ "quantity": 100, "tax": tax }))["years"], "tax");
    assert_eq!(taxes(json!({})), [1300.0, 0.0]);
    // The last year's net loss of 5,000 saves tax on other securities, but not on dividends.
    assert_eq!(taxes(json!({ "otherGains": 50_000 })), [1300.0, -650.0]);
    assert_eq!(taxes(json!({ "otherIncome": 50_000 })), [1300.0, 0.0]);
}

#[test]
fn amortisation_releases_cost_pro_rata() {
    let mut bond = with(
        annual(2027),
        json!({ "redemptions": [{ "date": "2026-01-15", "amount": 400 }, { "date": "2027-01-15", "amount": 600 }] }),
    );
    bond["coupons"][1]["amount"] = json!(60);
    let kept = held(bond, "2025-01-15", 90.0, json!({ "quantity": 100 }));
    assert_eq!(column(&kept["years"], "gain"), [4000.0, 6000.0]);
    assert_eq!(column(&kept["years"], "tax"), [1820.0, 1560.0]);
}

#[test]
fn income_above_the_threshold_pays_15_percent() {
    let kept =
        held(annual(2026), "2025-01-15", 100.0, json!({ "quantity": 10_000, "tax": { "otherIncome": 2_000_000 } }));
    exact(&kept["tax"], 400_000.0 * 0.13 + 600_000.0 * 0.15);
}

#[test]
fn the_relief_needs_more_than_three_years_and_has_a_cap() {
    let zero = json!({ "face": 1000, "redemptions": [{ "date": "2028-01-15", "amount": 1000 }] });
    let tax = |bought, quantity: u32| {
        held(zero.clone(), bought, 60.0, json!({ "quantity": quantity, "tax": { "longTermRelief": true } }))["tax"]
            .take()
    };
    exact(&tax("2025-01-15", 100), 5200.0);
    exact(&tax("2025-01-14", 100), 0.0);
    // A gain of 10 million against a cap of 9.
    exact(&tax("2025-01-14", 25_000), 130_000.0);
    let coupons = held(annual(2029), "2025-01-15", 90.0, json!({ "quantity": 100, "tax": { "longTermRelief": true } }));
    assert_eq!(column(&coupons["years"], "tax"), [1300.0; 4]);
}

#[test]
fn an_iis_pays_no_tax_and_a_currency_bond_pays_on_roubles() {
    exact(&held(annual(2027), "2025-01-15", 90.0, json!({ "quantity": 100, "tax": { "iis": true } }))["tax"], 0.0);
    let dollars = with(annual(2026), json!({ "currency": "USD" }));
    let kept =
        held(dollars, "2025-01-15", 100.0, json!({ "quantity": 1, "tax": { "fxRate": 80, "laterFxRate": 100 } }));
    // 13% of 110,000 − 80,000 roubles, paid at 100.
    exact(&kept["tax"], 39.0);
}

#[test]
fn net_yields_and_the_matching_deposit() {
    let kept = held(annual(2027), "2025-01-15", 100.0, json!({ "quantity": 100, "taxPercent": 20 }));
    exact(&kept["netYield"], 8.0);
    exact(&kept["netYieldWithoutReinvestment"], (1.16f64.sqrt() - 1.0) * 100.0);
    exact(&kept["depositRate"], 1200.0 * (1.08f64.powf(1.0 / 12.0) - 1.0));
    exact(&kept["taxedDepositRate"], 1500.0 * (1.08f64.powf(1.0 / 12.0) - 1.0));
}

#[test]
fn a_budget_buys_whole_bonds_with_the_fee() {
    let bought = |budget| {
        held(annual(2027), "2025-03-29", 90.0, json!({ "budget": budget, "feePercent": 1 }))["quantity"].take()
    };
    assert_eq!((bought(9290.0), bought(9289.99)), (json!(10.0), json!(9.0)));
    refused(
        &with(priced(annual(2027), "2025-03-29", 90.0), json!({ "position": { "budget": 900 } })),
        "budget-too-small",
        "position.budget",
    );
}

#[test]
fn a_budget_is_limited_only_by_the_value_of_a_deal() {
    let bond = json!({ "face": 1e7, "redemptions": [{ "date": "2026-01-15", "amount": 1e7 }] });
    assert_eq!(held(bond.clone(), "2025-01-15", 100.0, json!({ "budget": 2e12 }))["quantity"], 200_000.0);
    let past_the_limit = json!({ "position": { "budget": 1.000_001e15 } });
    refused(&with(priced(bond, "2025-01-15", 100.0), past_the_limit), "out-of-range", "position.budget");
}

#[test]
fn a_sale_is_rounded_in_its_total_like_a_purchase() {
    // One bond comes to 231.825.
    let bond = json!({ "face": 250, "redemptions": [{ "date": "2027-07-15", "amount": 250 }] });
    let sale = json!({ "horizon": { "date": "2026-04-02", "price": 92.73 }, "position": { "quantity": 1000 } });
    let position = &answer(&with(priced(bond, "2026-03-02", 92.73), sale))["position"];
    exact(&position["totalReceived"], 231_825.0);
    exact(&position["profit"], 0.0);
}

#[test]
fn a_sale_after_the_record_date_keeps_the_coupon() {
    let mut bond = annual(2027);
    bond["coupons"][0]["recordDate"] = json!("2026-01-12");
    let sold_on = |date: &str| {
        let sale = json!({ "horizon": { "date": date }, "position": { "quantity": 10, "taxPercent": 0 } });
        column(&answer(&with(priced(bond.clone(), "2025-01-15", 100.0), sale))["position"]["payments"], "gross")
    };
    // 362 days have accrued 99.18, and 363 have accrued 99.45.
    assert_eq!(sold_on("2026-01-12"), [10_991.8]);
    assert_eq!(sold_on("2026-01-13"), [10_994.5, 1000.0]);

    let scenario = json!({ "scenario": { "saleDate": "2026-01-13", "salePrice": 100 } });
    let sale = &answer(&with(priced(bond, "2025-01-15", 100.0), scenario))["scenario"]["sale"];
    exact(&sale["profit"], 199.45);
}
