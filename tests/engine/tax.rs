//! Issuers, reliefs and the timing of tax, worked out independently.

use serde_json::{Value, json};

use crate::support::*;

fn in_dollars(issuer: &str) -> Value {
    json!({ "face": 1000, "currency": "USD", "issuer": issuer, "redemptions": [{ "date": "2029-01-15", "amount": 1000 }] })
}

#[test]
fn the_issuer_decides_the_revaluation_and_the_relief() {
    let tax = |issuer, relief: bool| {
        let rules = json!({ "fxRate": 80, "laterFxRate": 100, "longTermRelief": relief });
        column(&held(in_dollars(issuer), "2025-01-15", 90.0, json!({ "quantity": 1, "tax": rules }))["years"], "tax")
    };
    // 13% of 100,000 − 72,000 roubles; or of $100 at the later rate.
    assert_eq!([tax("russian", false), tax("finance-ministry", false)], [[3640.0], [1300.0]]);
    assert_eq!([tax("russian", true), tax("foreign", true)], [[0.0], [3640.0]]);
}

#[test]
fn an_iis_is_taxed_at_closing_on_what_is_over_its_cap() {
    let kept = held(annual(2029), "2025-01-15", 100.0, json!({ "quantity": 110_000, "tax": { "iis": true } }));
    // Four coupons of 11 million leave 14 over the cap.
    assert_eq!(column(&kept["years"], "tax"), [0.0, 0.0, 0.0, 2_400_000.0 * 0.13 + 11_600_000.0 * 0.15]);
    assert_eq!(column(&kept["years"], "exempt"), [11e6, 11e6, 8e6, 0.0]);
}

#[test]
fn an_iis_opened_later_must_be_kept_longer() {
    for (opened, years) in [(2024, 5), (2026, 5), (2027, 6), (2031, 10), (2035, 10)] {
        let position = json!({ "position": { "quantity": 1, "tax": { "iis": true, "iisOpened": opened } } });
        let notes = answer(&with(priced(annual(2027), "2025-01-15", 100.0), position))["notes"].to_string();
        assert!(notes.contains(&format!("opened in {opened}, is kept for at least {years} years")), "{notes}");
    }
}

#[test]
fn the_iis_deduction_comes_back_in_the_next_year_and_has_a_cap() {
    let kept = |quantity: u32| {
        held(
            annual(2027),
            "2025-01-15",
            100.0,
            json!({ "quantity": quantity, "tax": { "iis": true, "iisDeduction": true } }),
        )
    };
    exact(&kept(500)["tax"], -52_000.0);
    let sums =
        [("2025-01-15", -100_000.0), ("2026-01-15", 10_000.0), ("2026-06-30", 13_000.0), ("2027-01-15", 110_000.0)];
    exact(&kept(100)["netYield"], xirr(&sums));
}

#[test]
fn a_loss_is_carried_forward_for_ten_years() {
    let taxes = |other_gains: u32| {
        let rules = json!({ "otherGains": other_gains, "carryLoss": true });
        column(&held(annual(2027), "2025-01-15", 115.0, json!({ "quantity": 100, "tax": rules }))["years"], "tax")
    };
    // The last year's loss of 5,000 goes against 2,000 a year.
    assert_eq!(taxes(2_000), [1300.0, -260.0, -260.0, -130.0]);
    assert_eq!(taxes(100), [&[1300.0][..], &[-13.0; 11]].concat());
    assert_eq!(taxes(0), [1300.0, 0.0]);
}

#[test]
fn tax_at_the_years_end_leaves_the_coupons_to_earn_for_longer() {
    let bond = regular(json!({ "amount": 50, "periodMonths": 6, "from": "2025-01-15", "maturity": "2026-07-15" }));
    let kept = held(bond, "2025-01-15", 100.0, json!({ "quantity": 100, "tax": { "atYearEnd": true } }));
    assert_eq!(column(&kept["payments"], "tax"), [0.0, 650.0, 0.0, 1300.0]);
    let sums = [
        ("2025-01-15", -1e5),
        ("2025-07-15", 5e3),
        ("2025-12-31", -650.0),
        ("2026-01-15", 5e3),
        ("2026-07-15", 103_700.0),
    ];
    exact(&kept["netYield"], xirr(&sums));
}

#[test]
fn a_monthly_coupon_gains_a_quarter_of_a_point_from_tax_at_the_years_end() {
    let bond = regular(json!({ "rate": 20, "periodMonths": 1, "from": "2024-12-31", "maturity": "2025-12-31" }));
    let net = |at_year_end: bool| {
        let position = json!({ "quantity": 100, "tax": { "atYearEnd": at_year_end } });
        held(bond.clone(), "2024-12-31", 100.0, position)["netYield"].take()
    };
    // 1.45% a month compounds to 18.86%. Twelve coupons of 1.667%, less 2.6% with the last, yield 19.10%.
    near(&net(false), 18.86, 0.01);
    near(&net(true), 19.10, 0.01);
}

#[test]
fn a_deposits_allowance_follows_the_years_highest_key_rate() {
    // In 2025 that was 21%, so 210,000 roubles of interest are free: 4.2% of five million.
    let kept = |quantity: u32| {
        let position = json!({ "quantity": quantity, "taxPercent": 20, "tax": { "depositAllowance": true } });
        held(annual(2027), "2025-01-15", 100.0, position)["taxedDepositRate"].take()
    };
    let net = 1200.0 * (1.08f64.powf(1.0 / 12.0) - 1.0);
    exact(&kept(100), net);
    exact(&kept(5_000), 4.2 + (net - 4.2) / 0.8);
}

#[test]
fn an_indexed_bond_in_future_roubles_is_taxed_on_the_growth_of_its_face() {
    let bond = regular(json!({ "rate": 2, "periodMonths": 12, "from": "2025-01-15", "maturity": "2027-01-15" }));
    let bond = with(bond, json!({ "accrual": "indexed-face" }));
    let kept = held(bond, "2025-01-15", 100.0, json!({ "quantity": 100, "inflation": 10 }));
    assert_eq!(column(&kept["payments"], "gross"), [2200.0, 123_420.0]);
    assert_eq!(column(&kept["years"], "gain"), [0.0, 21_000.0]);
    assert_eq!(column(&kept["years"], "tax"), [286.0, 3045.0]);
}

/// A discount bond bought at 90 on a date, and repaid on another.
fn discount_bond(bought: &str, repaid: &str, position: Value) -> Value {
    let bond = json!({ "face": 1000, "redemptions": [{ "date": repaid, "amount": 1000 }] });
    answer(&with(priced(bond, bought, 90.0), json!({ "position": position })))
}

#[test]
fn each_year_has_its_own_scale() {
    // The gain is six million.
    let tax = |year: i32| {
        let (bought, repaid) = (format!("{year}-01-16"), format!("{year}-12-01"));
        discount_bond(&bought, &repaid, json!({ "quantity": 60_000 }))["position"]["tax"].take()
    };
    exact(&tax(2020), 780_000.0);
    exact(&tax(2021), 650_000.0 + 150_000.0);
    exact(&tax(2024), 650_000.0 + 150_000.0);
    exact(&tax(2025), 312_000.0 + 540_000.0);
}

#[test]
fn years_before_2021_get_a_warning_and_future_years_a_note() {
    let notes = |repaid| {
        let result = discount_bond("2020-01-16", repaid, json!({ "quantity": 1 }));
        [has_warning(&result, "tax-early-years"), has_note(&result, "tax-future-years")]
    };
    assert_eq!(notes("2020-12-31"), [true, false]);
    assert_eq!(notes("2021-01-01"), [false, false]);
    assert_eq!(notes("2027-01-01"), [false, true]);
}

#[test]
fn the_long_term_relief_starts_with_purchases_of_2014() {
    let position = json!({ "quantity": 1000, "tax": { "longTermRelief": true } });
    let tax = |bought| discount_bond(bought, "2028-01-19", position.clone())["position"]["tax"].take();
    exact(&tax("2013-12-31"), 13_000.0);
    exact(&tax("2014-01-01"), 0.0);
}

#[test]
fn the_iis_deduction_is_at_the_holders_own_rate() {
    let refund = |more: Value| {
        let tax = with(json!({ "iis": true, "iisDeduction": true }), more);
        -held(annual(2027), "2025-01-15", 100.0, json!({ "quantity": 500, "tax": tax }))["tax"].as_f64().unwrap()
    };
    assert_eq!(refund(json!({ "iisDeductionPercent": 22 })), 88_000.0);
    assert_eq!(refund(json!({ "otherIncome": 3_000_000 })), 60_000.0);
    // Only 100,000 of this income is taxed at 15%.
    assert_eq!(refund(json!({ "otherIncome": 2_500_000 })), 15_000.0 + 39_000.0);
}

#[test]
fn an_iis_warns_of_a_foreign_issuer() {
    let warns = |issuer| {
        let position = json!({ "position": { "quantity": 1, "tax": { "iis": true } } });
        has_warning(&answer(&with(priced(in_dollars(issuer), "2025-01-15", 90.0), position)), "tax-iis-foreign")
    };
    assert_eq!([warns("foreign"), warns("russian")], [true, false]);
}
