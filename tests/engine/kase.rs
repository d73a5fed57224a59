//! KASE's method, against a figure that it published and independent calculations.

use serde_json::{Value, json};

use crate::support::*;

fn kase(bond: Value, settlement: &str, price: f64, more: Value) -> Value {
    with(with(priced(bond, settlement, price), json!({ "methodology": "kase" })), more)
}

fn csbnb12() -> Value {
    regular(
        json!({ "face": 100, "rate": 7.3, "periodMonths": 6, "from": "2019-06-20", "maturity": "2023-02-07", "dayCount": "30e/360" }),
    )
}

fn note(instrument: &str) -> Value {
    json!({ "face": 100, "kaseInstrument": instrument, "redemptions": [{ "date": "2026-04-02", "amount": 100 }] })
}

#[test]
fn csbnb12_as_kase_quoted_it_in_2019() {
    let result = answer(&kase(csbnb12(), "2019-06-20", 89.1466, json!({})));
    near(&result["yield"], 11.0, 0.00005);
    near(&result["dirtyPrice"], 91.8435, 0.00005);
    assert_eq!(reason(&result, "convexity"), "not-in-kase");
}

#[test]
fn notes_use_364_days_and_mekkam_365() {
    let found = |instrument| answer(&kase(note(instrument), "2026-01-01", 96.0, json!({})))["yield"].take();
    exact(&found("national-bank-note"), 4.0 / 96.0 * 364.0 / 91.0 * 100.0);
    exact(&found("mekkam"), 4.0 / 96.0 * 365.0 / 91.0 * 100.0);
}

#[test]
fn a_given_day_count_wins_over_the_instruments() {
    let bond = with(note("national-bank-note"), json!({ "dayCount": "act/365" }));
    let result = answer(&kase(bond, "2026-01-01", 96.0, json!({})));
    exact(&result["yield"], 4.0 / 96.0 * 365.0 / 91.0 * 100.0);
    assert!(has_note(&result, "kase-day-count") && !has_warning(&result, "kase-day-count"));
}

#[test]
fn meokam_half_years_count_182_then_183_days() {
    let bond = regular(json!({ "rate": 7.3, "periodMonths": 6, "from": "2025-01-15", "maturity": "2026-01-15" }));
    let at_ten = json!({ "quote": { "cleanPrice": null, "yield": 10 } });
    let result = answer(&kase(with(bond.clone(), json!({ "kaseInstrument": "meokam" })), "2025-01-15", 0.0, at_ten));
    assert_eq!(column(&result["flows"], "coupon"), [36.4, 36.6]);
    let discounted = |amount: f64, period: f64, days: f64| amount / (1.0 + 0.1 * period / 365.0).powf(days / period);
    exact(&result["cleanPrice"], discounted(3.64, 182.0, 181.0) + discounted(103.66, 183.0, 365.0));
    let early =
        answer(&kase(with(bond, json!({ "kaseInstrument": "meokam-before-2001" })), "2025-04-16", 100.0, json!({})));
    exact(&early["accrued"], 73.0 * 91.0 / 364.0);
}

#[test]
fn a_floating_coupon_takes_the_current_periods_rate() {
    let mut bond = with(csbnb12(), json!({ "floating": { "index": "key-rate" } }));
    bond["coupons"][1]["rate"] = json!(20);
    near(&answer(&kase(bond, "2019-06-20", 89.1466, json!({})))["yield"], 11.0, 0.00005);
}

#[test]
fn the_deal_sum_is_rounded_only_at_the_end() {
    let total = |deal| answer(&kase(csbnb12(), "2019-06-20", 89.1466, json!({ "deal": deal })))["deal"]["total"].take();
    // 133 days: 7 × (89.1466 + 2.696944…) = 642.9048. Rounding the parts first would give 642.91.
    exact(&total(json!({ "quantity": 7 })), 642.90);
    exact(&total(json!({ "quantity": 7, "indexedFace": 150 })), 964.36);
}

#[test]
fn a_discount_bond_accrues_only_with_a_discount_rate() {
    let total = |deal| {
        answer(&kase(note("national-bank-note"), "2026-01-01", 96.0, json!({ "deal": deal })))["deal"]["total"].take()
    };
    exact(&total(json!({ "quantity": 10 })), 960.0);
    exact(&total(json!({ "quantity": 10, "discountRate": 8 })), 980.0);
}

#[test]
fn each_kind_of_issue_has_its_rate_to_tenge() {
    let rates = json!({ "usdRate": 470.15, "officialRate": 471, "issueRate": 472, "usdPerUnit": 1.08765, "unitsPerEuro": 1.95583 });
    // 470.15 × 1.08765 = 511.3586475, and 511.3586 / 1.95583 = 261.45350….
    for (issue, rate) in [
        ("foreign-law", 470.15),
        ("government", 471.0),
        ("corporate", 472.0),
        ("cross", 511.3586),
        ("euro-zone", 261.4535),
    ] {
        let deal = json!({ "deal": { "quantity": 1000, "tenge": with(rates.clone(), json!({ "issue": issue })) } });
        let sums = answer(&kase(note("mekkam"), "2026-01-01", 100.0, deal))["deal"].take();
        exact(&sums["fxRate"], rate);
        near(&sums["total"], rate * 100_000.0, 1e-6);
    }
    let no_rate = json!({ "deal": { "quantity": 1, "tenge": { "issue": "cross", "usdRate": 470 } } });
    refused(&kase(note("mekkam"), "2026-01-01", 100.0, no_rate), "required", "deal.tenge.usdPerUnit");
}

#[test]
fn section_29_instruments_trade_dirty_and_have_no_yield() {
    for instrument in ["maoko", "meikam", "moikam", "muikam", "meuzhkam"] {
        let more = json!({ "quote": { "cleanPrice": null, "dirtyPrice": 103.5 }, "deal": { "quantity": 10 } });
        let result = answer(&kase(with(csbnb12(), json!({ "kaseInstrument": instrument })), "2019-06-20", 0.0, more));
        assert_eq!(reason(&result, "yield"), "kase-dirty-only");
        exact(&result["deal"]["total"], 1035.0);
    }
}
