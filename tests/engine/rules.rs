//! Rules with no published figure, worked out independently.

use bondcalc::{DayCount, search_ofz, settlement_date};
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn the_three_30_360_counts_differ_at_the_31st() {
    let counts = |from, to| {
        [DayCount::Thirty360, DayCount::ThirtyE360, DayCount::ThirtyEPlus360]
            .map(|count| count.days(date(from), date(to)))
    };
    assert_eq!(counts("2026-01-15", "2026-03-31"), [76, 75, 76]);
    assert_eq!(counts("2026-01-31", "2026-03-31"), [60, 60, 61]);
    assert_eq!(counts("2026-01-30", "2026-12-31"), [330, 330, 331]);
    assert_eq!(counts("2026-02-28", "2026-03-01"), [3, 3, 3]);
    assert_eq!(DayCount::Act365.days(date("2002-03-10"), date("2002-03-20")), 10);
}

#[test]
fn an_exact_half_kopeck_rounds_up() {
    // 40.01 × 91 / 182 = 20.005, which binary holds as 20.00499….
    let bond = regular(json!({ "amount": 40.01, "periodDays": 182, "from": "2026-01-01", "maturity": "2026-07-02" }));
    exact(&answer(&priced(bond, "2026-04-02", 100.0))["accrued"], 20.01);
}

#[test]
fn formulas_2_and_3_can_differ_by_a_kopeck() {
    // Day 156: 35.40 × 156 / 182 = 30.3429, and 71 × 156 / 365 = 30.3452.
    let bond = regular(
        json!({ "amount": 35.4, "rate": 7.1, "periodDays": 182, "from": "2026-01-01", "maturity": "2026-07-02" }),
    );
    let accrued =
        |rule| answer(&priced(with(bond.clone(), json!({ "accrual": rule })), "2026-06-06", 100.0))["accrued"].clone();
    assert_eq!((accrued("coupon-amount"), accrued("coupon-rate")), (json!(30.34), json!(30.35)));
}

#[test]
fn the_issuers_accrued_replaces_the_rule_on_its_date_only() {
    let bond = with(annual(2027), json!({ "issuerAccrued": [{ "date": "2025-03-01", "percent": 1.5 }] }));
    exact(&answer(&priced(bond.clone(), "2025-03-01", 100.0))["accrued"], 15.0);
    let other = answer(&priced(bond, "2025-03-29", 100.0));
    exact(&other["accrued"], 20.0);
    assert!(has_note(&other, "issuer-accrued-missing"));
}

#[test]
fn a_payment_on_the_settlement_date_is_the_sellers() {
    let result = answer(&priced(annual(2028), "2026-01-15", 100.0));
    assert_eq!(column(&result["flows"], "days"), [365.0, 730.0]);
    exact(&result["accrued"], 0.0);
    exact(&result["yield"], 10.0);
}

#[test]
fn unknown_repayments_share_the_rest_and_shrink_the_forecast_coupons() {
    let mut bond = regular(json!({ "periodMonths": 12, "from": "2025-01-15", "maturity": "2028-01-15" }));
    bond["coupons"][0]["rate"] = json!(10);
    bond["redemptions"] =
        json!([{ "date": "2026-01-15", "amount": 200 }, { "date": "2027-01-15" }, { "date": "2028-01-15" }]);
    let result = answer(&priced(bond, "2025-01-15", 100.0));
    assert_eq!(column(&result["flows"], "principal"), [200.0, 400.0, 400.0]);
    assert_eq!(column(&result["flows"], "coupon"), [100.0, 80.0, 40.0]);
    assert!(has_note(&result, "amortisation-spread"));
}

#[test]
fn a_perpetual_is_valued_to_ten_years() {
    let result = answer(&priced(with(annual(2027), json!({ "redemptions": null })), "2025-01-15", 100.0));
    assert_eq!(result["horizonDate"], "2035-01-15");
    // 2,922 days from the last listed coupon at 10%: 1000 × 0.1 × 2922 / 365.
    assert_eq!(column(&result["flows"], "coupon"), [100.0, 100.0, 800.55]);
    exact(&result["flows"][2]["principal"], 1000.0);
}

#[test]
fn a_chosen_date_pays_its_price_and_the_interest_so_far() {
    let result = answer(&with(
        priced(annual(2030), "2025-01-15", 100.0),
        json!({ "horizon": { "date": "2025-03-29", "price": 102 } }),
    ));
    // 73 days are a fifth of a year: 1,020 and 20 of interest.
    exact(&result["yield"], (1.04f64.powi(5) - 1.0) * 100.0);
}

#[test]
fn a_call_at_a_premium_formula_17_and_the_worst_date() {
    let bond = with(annual(2028), json!({ "offers": [{ "date": "2026-01-15", "kind": "call", "price": 101 }] }));
    let result = answer(&with(priced(bond.clone(), "2025-01-15", 105.0), json!({ "horizon": "call" })));
    for measure in ["yield", "offerYield", "simpleOfferYield", "yieldToWorst"] {
        exact(&result[measure], (1110.0 / 1050.0 - 1.0) * 100.0);
    }
    assert_eq!(result["worstDate"], "2026-01-15");
    assert_eq!(answer(&priced(bond, "2025-01-15", 95.0))["worstDate"], "2028-01-15");
}

#[test]
fn a_yield_below_minus_100_is_shown_as_minus_100() {
    let result = answer(&with(priced(annual(2026), "2026-01-05", 150.0), json!({ "edition": "before-2025-12-08" })));
    exact(&result["yield"], -100.0);
    assert!(has_note(&result, "yield-floored") && has_note(&result, "few-days"));
}

#[test]
fn a_measure_that_overflows_is_absent_and_the_rest_stand() {
    let bond = json!({ "face": 1000, "redemptions": [{ "date": "2026-01-02", "amount": 1000 }] });
    let result = answer(&with(priced(bond, "2026-01-01", 1.0), json!({ "edition": "before-2025-12-08" })));
    near(&result["yield"], 99.0 * 365.0 * 100.0, 1e-6);
    assert_eq!(reason(&result, "effectiveYield"), "too-large");
    assert_eq!(reason(&result, "modifiedDuration"), "too-large");
    exact(&result["durationDays"], 1.0);
}

#[test]
fn every_form_of_quote_gives_the_same_price() {
    // At par on a coupon date the bond yields 10%, which is 200 points over a flat 8%.
    let request = with(
        priced(annual(2028), "2026-01-15", 100.0),
        json!({ "quote": null, "market": { "curve": flat_curve(8.0) } }),
    );
    for quote in [
        json!({ "dirtyPrice": 100 }),
        json!({ "cleanAmount": 1000 }),
        json!({ "yield": 10 }),
        json!({ "gSpread": 200 }),
        json!({ "zSpread": 200 }),
    ] {
        let result = answer(&with(request.clone(), json!({ "quote": quote })));
        exact(&result["cleanPrice"], 100.0);
        near(&result["zSpread"], 200.0, 1e-6);
    }
    exact(
        &answer(&with(request, json!({ "settlement": "2026-03-29", "quote": { "dirtyAmount": 1010 } })))["cleanPrice"],
        99.0,
    );
}

fn ends(bond: &Value) -> Vec<&str> {
    bond["coupons"].as_array().unwrap().iter().map(|coupon| coupon["end"].as_str().unwrap()).collect()
}

#[test]
fn schedules_keep_their_day_across_short_months() {
    let quarterly = |more| regular(with(json!({ "rate": 10, "periodMonths": 3, "from": "2027-10-01" }), more));
    assert_eq!(ends(&quarterly(json!({ "maturity": "2028-05-30" }))), ["2027-11-30", "2028-02-29", "2028-05-30"]);
    assert_eq!(ends(&quarterly(json!({ "maturity": "2028-06-30" }))), ["2027-12-31", "2028-03-31", "2028-06-30"]);
    assert_eq!(ends(&quarterly(json!({ "maturity": "2028-06-30", "endOfMonth": false })))[0], "2027-12-30");
}

#[test]
fn a_short_first_period_pays_for_its_days() {
    let bond = regular(
        json!({ "amount": 50, "periodDays": 100, "from": "2026-01-01", "issueDate": "2026-01-01", "maturity": "2026-05-21" }),
    );
    assert_eq!(column(&bond["coupons"], "amount"), [20.0, 50.0]);
}

#[test]
fn settlement_skips_days_off_and_says_what_it_does_not_know() {
    let next = |trade| {
        let settled = settlement_date(date(trade), 1).unwrap();
        (settled.date.to_string(), settled.notes.iter().map(|note| note.code()).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(next("2026-02-20"), ("2026-02-24".into(), String::new()));
    assert_eq!(next("2025-10-31"), ("2025-11-01".into(), String::new()));
    assert_eq!(next("2026-03-06"), ("2026-03-09".into(), String::new()));
    assert_eq!(next("2031-04-30"), ("2031-05-02".into(), "calendar-unknown".into()));
    assert_eq!(settlement_date(date("2026-02-21"), 0).unwrap().date, date("2026-02-21"));
}

#[test]
fn the_built_in_list_finds_live_issues_however_they_are_typed() {
    for query in ["26238", "офз 26238", "ОФЗ26238", "ru000a1038v6", "SU26238RMFS4"] {
        let found = search_ofz(query, date("2026-12-20"));
        assert_eq!((found.len(), found[0].coupons[0].amount), (1, Some(35.4)), "{query}");
    }
    assert!(search_ofz("26238", date("2041-05-15")).is_empty());
}
