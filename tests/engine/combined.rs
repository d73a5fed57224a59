//! Features that meet, each worked out independently.

use bondcalc::{ScheduleTerms, build_schedule, settlement_date};
use serde_json::{Value, json};

use crate::support::*;

fn halves(bond: Value, first: &str, last: &str) -> Value {
    with(bond, json!({ "redemptions": [{ "date": first, "amount": 500 }, { "date": last, "amount": 500 }] }))
}

fn first_coupon(request: &Value) -> Value {
    answer(request)["flows"][0]["coupon"].take()
}

#[test]
fn a_forecast_keeps_the_days_whose_rate_is_fixed() {
    let bond = regular(json!({ "periodDays": 73, "from": "2026-03-02", "maturity": "2026-07-26" }));
    let rates: Vec<_> = (-7..73).map(|n| json!({ "date": plus_days("2026-03-02", n), "rate": 20 })).collect();
    let on = |day| {
        let request =
            priced(with(bond.clone(), json!({ "accrual": "ruonia-rate" })), &plus_days("2026-03-02", day), 100.0);
        column(
            &answer(&with(request, json!({ "market": { "ruonia": rates }, "forecast": { "indexRate": 10 } })))["flows"],
            "coupon",
        )
    };
    // With the week's lag, 37 days of 73 are fixed at 20%; later all are, and 4 of the next period.
    assert_eq!(on(30), [30.14, 20.0]);
    assert_eq!(on(70), [40.0, 21.1]);
    // The issuer's figure fixes the days up to settlement.
    let given = json!({ "floating": { "index": "key-rate", "margin": 0 }, "issuerAccrued": [{ "date": "2026-04-01", "amount": 16 }] });
    let request = with(priced(with(bond, given), "2026-04-01", 100.0), json!({ "forecast": { "indexRate": 7.3 } }));
    exact(&first_coupon(&request), 16.0 + 43.0 * 0.2);
    exact(&first_coupon(&with(request, json!({ "horizon": { "date": "2026-04-11" } }))), 18.0);
}

#[test]
fn the_issuers_accrued_holds_at_a_horizon_and_at_a_sale() {
    let request = priced(
        with(annual(2027), json!({ "issuerAccrued": [{ "date": "2025-03-29", "amount": 33 }] })),
        "2025-01-15",
        100.0,
    );
    for rule in ["accrued", "pro-rata"] {
        exact(
            &first_coupon(&with(
                request.clone(),
                json!({ "bond": { "partInterest": rule }, "horizon": { "date": "2025-03-29" } }),
            )),
            33.0,
        );
    }
    let sold = answer(&with(request, json!({ "scenario": { "saleDate": "2025-03-29", "salePrice": 100 } })));
    exact(&sold["scenario"]["sale"]["profit"], 33.0);
}

#[test]
fn face_that_is_repaid_inside_a_period_has_earned_for_its_days() {
    let bond = regular(json!({ "rate": 10, "periodMonths": 12, "from": "2025-01-15", "maturity": "2026-01-15" }));
    let bond = halves(with(bond, json!({ "accrual": "coupon-rate" })), "2025-03-29", "2026-01-15");
    // 1,000 for 73 days and 500 for another 73.
    for methodology in ["moex", "kase"] {
        let request = with(
            priced(bond.clone(), "2025-06-10", 100.0),
            json!({ "methodology": methodology, "deal": { "quantity": 1 } }),
        );
        exact(&answer(&request)["accrued"], 30.0);
        exact(&answer(&request)["deal"]["total"], 530.0);
        exact(&first_coupon(&request), 60.0);
    }
}

#[test]
fn a_price_on_the_maturity_date_is_what_the_last_face_fetches() {
    let to = |bond| {
        answer(&with(priced(bond, "2025-01-15", 70.0), json!({ "horizon": { "date": "2027-01-15", "price": 60 } })))
    };
    assert_eq!(column(&to(annual(2027))["flows"], "principal"), [0.0, 600.0]);
    assert_eq!(column(&to(halves(annual(2027), "2026-01-15", "2027-01-15"))["flows"], "principal"), [500.0, 300.0]);
}

#[test]
fn the_fee_on_selling_is_not_taken_from_a_repayment() {
    let request = priced(halves(annual(2027), "2026-01-15", "2027-01-15"), "2025-01-15", 100.0);
    let sale =
        json!({ "horizon": { "date": "2026-01-15", "price": 90 }, "position": { "quantity": 10, "feePercent": 1 } });
    exact(&answer(&with(request, sale))["position"]["exitFee"], 45.0);
}

#[test]
fn a_holders_own_returns_are_in_calendar_years() {
    let request = priced(with(annual(2027), json!({ "dayCount": "30e/360" })), "2025-01-15", 100.0);
    let asked = json!({ "position": { "quantity": 1, "taxPercent": 0 }, "scenario": { "saleDate": "2026-01-15", "salePrice": 100 } });
    let result = answer(&with(request, asked));
    exact(&result["position"]["netYield"], 10.0);
    exact(&result["position"]["netYieldWithoutReinvestment"], (1.2f64.sqrt() - 1.0) * 100.0);
    exact(&result["scenario"]["sale"]["annualReturn"], 10.0);
}

#[test]
fn a_large_budget_buys_by_the_accrued_that_is_really_paid() {
    // A day's 0.2739… is paid as 0.27, so a bond costs 1,000.27.
    let request = priced(with(annual(2027), json!({ "accrual": "indexed-face" })), "2025-01-16", 100.0);
    let bought = |budget: f64| {
        answer(&with(request.clone(), json!({ "position": { "budget": budget } })))["position"]["quantity"].take()
    };
    assert_eq!([bought(5_001_350_000.0), bought(5_001_349_999.99)], [5_000_000.0, 4_999_999.0]);
}

#[test]
fn a_pass_through_bond_keeps_an_announced_coupon() {
    let mut bond = regular(json!({ "periodMonths": 12, "from": "2025-01-15", "maturity": "2027-01-15" }));
    bond["coupons"][0] = with(bond["coupons"][0].take(), json!({ "amount": 80, "rate": 8 }));
    let bond = with(bond, json!({ "redemptions": null, "mortgage": { "wac": 12, "wam": 120, "passThrough": true } }));
    exact(&first_coupon(&priced(bond, "2025-06-01", 100.0)), 80.0);
}

#[test]
fn a_bond_with_no_yield_keeps_its_payments_position_and_warnings() {
    for (trading, accrued) in [("without-accrued", 0.0), ("default-board", 20.0)] {
        let bond =
            with(annual(2027), json!({ "trading": trading, "offers": [{ "date": "2026-01-15", "kind": "put" }] }));
        let result =
            answer(&with(priced(bond, "2025-03-29", 50.0), json!({ "position": { "quantity": 1, "taxPercent": 0 } })));
        assert_eq!((reason(&result, "yield"), column(&result["flows"], "coupon")), (trading, vec![100.0, 100.0]));
        assert!(result["flows"][0]["presentValue"].is_null() && has_note(&result, "put-ahead"));
        exact(&result["position"]["profit"], 700.0 - accrued);
    }
}

#[test]
fn a_yield_to_worst_that_rests_on_a_forecast_says_so() {
    let mut bond = with(annual(2028), json!({ "offers": [{ "date": "2026-01-15", "kind": "put" }] }));
    let to_offer =
        |bond: &Value| answer(&with(priced(bond.clone(), "2025-01-15", 100.0), json!({ "horizon": "offer" })));
    assert!(!has_note(&to_offer(&bond), "worst-is-forecast"));
    bond["coupons"][2]["amount"].take();
    assert!(has_note(&to_offer(&bond), "worst-is-forecast") && has_note(&to_offer(&bond), "forecast-last-known"));
}

#[test]
fn a_term_that_means_nothing_is_noted_and_changes_no_figure() {
    let discount = json!({ "face": 1000, "redemptions": [{ "date": "2027-01-15", "amount": 1000 }] });
    let indexed = with(annual(2027), json!({ "accrual": "indexed-face" }));
    let floating = json!({ "floating": { "index": "key-rate", "margin": 1 } });
    for (methodology, bond, term, code) in [
        ("kase", annual(2027), json!({ "trading": "without-accrued" }), "other-exchange-term"),
        ("kase", annual(2027), json!({ "discounting": "act/360" }), "other-exchange-term"),
        ("kase", annual(2027), json!({ "accrual": "ruonia-rate" }), "other-exchange-term"),
        ("moex", annual(2027), json!({ "kaseInstrument": "maoko" }), "other-exchange-term"),
        ("moex", discount.clone(), json!({ "accrual": "ruonia-index" }), "term-ignored"),
        ("moex", discount, floating.clone(), "term-ignored"),
        ("moex", indexed, floating, "term-ignored"),
    ] {
        let plain = with(priced(bond, "2025-03-29", 95.0), json!({ "methodology": methodology }));
        let (expected, result) = (answer(&plain), answer(&with(plain, json!({ "bond": term }))));
        assert!(has_note(&result, code) && !has_note(&expected, code), "{term}");
        exact(&result["accrued"], expected["accrued"].as_f64().unwrap());
        exact(&result["yield"], expected["yield"].as_f64().unwrap());
    }
}

#[test]
fn no_date_leaves_the_supported_years() {
    assert_eq!(settlement_date(date("2399-12-31"), 1).unwrap_err().code(), "date-out-of-range");
    let mut terms = ScheduleTerms::new(1000.0, date("1900-01-01"), date("1900-03-01"));
    terms.period_months = Some(6);
    assert_eq!(build_schedule(&terms).unwrap_err().code(), "date-out-of-range");
    let last = regular(json!({ "rate": 5, "periodMonths": 6, "from": "2399-01-01", "maturity": "2399-12-31" }));
    assert_eq!(last["coupons"][0]["end"], "2399-06-30");
    refused(
        &priced(with(last, json!({ "redemptions": null })), "2399-01-01", 100.0),
        "date-out-of-range",
        "settlement",
    );
}
