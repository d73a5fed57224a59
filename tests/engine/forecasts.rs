//! Floaters: their own formula, each forecast, and their risk. Expected values are summed day by day here.

use bondcalc::{compare, from_json, key_rate_history};
use serde_json::{Value, json};

use crate::support::*;

const START: &str = "2026-01-20";

/// Four periods of 91 days at the key rate + 2.5, none of them set.
fn floater(more: Value) -> Value {
    let bond = regular(json!({ "periodDays": 91, "from": START, "maturity": plus_days(START, 364) }));
    with(
        bond,
        json!({ "accrual": "coupon-rate", "floating": with(json!({ "index": "key-rate", "margin": 2.5 }), more) }),
    )
}

fn daily() -> Value {
    floater(json!({ "fixing": "daily", "lagDays": 7 }))
}

fn steps(list: &[(&str, f64)]) -> Value {
    list.iter().map(|(date, rate)| json!({ "date": date, "rate": rate })).collect()
}

const HISTORY: [(&str, f64); 3] = [("2025-12-22", 16.0), ("2026-02-16", 15.5), ("2026-03-23", 15.0)];

/// Money on 1,000 for the days after `from` up to `to`, counted from `START`, each at the `coupon` for the index of
/// seven days before.
fn earned(list: &[(&str, f64)], from: i64, to: i64, coupon: impl Fn(f64) -> f64) -> f64 {
    let index = |day: String| list.iter().rfind(|(date, _)| **date <= *day).unwrap().1;
    (from + 1..=to).map(|day| coupon(index(plus_days(START, day - 7)))).sum::<f64>() / 36.5
}

fn kopecks(amount: f64) -> f64 {
    (amount * 100.0 + 1e-9).round() / 100.0
}

fn on_day(bond: Value, day: i64, market: Value) -> Value {
    with(priced(bond, &plus_days(START, day), 100.0), json!({ "market": market }))
}

fn flat(percent: f64) -> Value {
    json!({ "ruoniaCurve": { "points": [{ "days": 365, "rate": percent }] } })
}

#[test]
fn interest_accrues_daily_across_changes_of_the_key_rate() {
    let bounded = floater(json!({ "fixing": "daily", "lagDays": 7, "floor": 17.75, "cap": 18.25 }));
    for day in 1..91 {
        let result = answer(&on_day(daily(), day, json!({})));
        exact(&result["accrued"], kopecks(earned(&HISTORY, 0, day, |index| index + 2.5)));
        assert!(!has_note(&result, "accrued-forecast") && !has_note(&result, "key-rate-outdated"));
        let held = earned(&HISTORY, 0, day, |index| (index + 2.5).clamp(17.75, 18.25));
        exact(&answer(&on_day(bounded.clone(), day, json!({})))["accrued"], kopecks(held));
    }
    // A week before its end, the whole coupon is known.
    let first = &answer(&on_day(daily(), 84, json!({})))["flows"][0];
    assert_eq!(
        (&first["coupon"], &first["forecast"]),
        (&json!(kopecks(earned(&HISTORY, 0, 91, |index| index + 2.5))), &json!(false))
    );
}

#[test]
fn daily_ruonia_accrues_with_its_margin_and_is_a_forecast_without_rates() {
    let bond = floater(json!({ "index": "ruonia", "fixing": "daily", "lagDays": 7 }));
    let rates = [("2026-01-14", 15.0), ("2026-01-15", 15.2), ("2026-01-16", 15.9), ("2026-01-19", 15.1)];
    exact(
        &answer(&on_day(bond.clone(), 6, json!({ "ruonia": steps(&rates) })))["accrued"],
        kopecks(earned(&rates, 0, 6, |index| index + 2.5)),
    );
    assert!(has_note(&answer(&on_day(bond, 6, flat(15.0))), "accrued-forecast"));
}

#[test]
fn a_coupon_that_is_fixed_in_advance_follows_from_the_history() {
    // The second period starts on 21 April, and 30 days before that the rate was 15.5.
    let result = answer(&on_day(floater(json!({ "fixing": "in-advance", "lagDays": 30 })), 101, json!({})));
    exact(&result["accrued"], kopecks(18.0 * 10.0 / 36.5));
    assert_eq!(
        (&result["flows"][0]["coupon"], &result["flows"][0]["forecast"]),
        (&json!(kopecks(18.0 * 91.0 / 36.5)), &json!(false))
    );
}

#[test]
fn days_past_the_known_key_rate_bring_a_warning_until_it_is_extended() {
    let own = json!({ "keyRate": steps(&[("2026-01-01", 10.0)]), "keyRateAsOf": "2026-02-01" });
    assert!(!has_note(&answer(&on_day(daily(), 12, own.clone())), "key-rate-outdated"));
    assert!(has_note(&answer(&on_day(daily(), 13, own.clone())), "key-rate-outdated"));
    assert!(!has_note(
        &answer(&on_day(daily(), 13, with(own, json!({ "keyRateAsOf": "2026-02-02" })))),
        "key-rate-outdated"
    ));

    let known = key_rate_history().key_rate_as_of.unwrap().to_string();
    let late = regular(json!({ "periodDays": 91, "from": known, "maturity": plus_days(&known, 91) }));
    let late = with(late, json!({ "floating": daily()["floating"] }));
    for (days, warns) in [(7, false), (8, true)] {
        assert_eq!(
            has_note(&answer(&priced(late.clone(), &plus_days(&known, days), 100.0)), "key-rate-outdated"),
            warns
        );
    }
}

#[test]
fn a_curve_gives_each_coupon_its_forward_rate() {
    let curve = json!({ "ruoniaCurve": { "points": [{ "days": 152, "rate": 15 }, { "days": 243, "rate": 14 }] } });
    let (near, far) = (1.15f64.ln() * 152.0 / 365.0, 1.14f64.ln() * 243.0 / 365.0);
    let coupons = |bond| column(&answer(&on_day(bond, 30, curve.clone()))["flows"], "coupon");
    // The key rate is 0.2 above RUONIA. The last forward goes on past the last point.
    let (accrued, later) = (earned(&HISTORY, 0, 30, |index| index + 2.5), 1000.0 * (far - near) + 2.7 * 91.0 / 36.5);
    let expected = [
        accrued + 1000.0 * near * 61.0 / 152.0 + 2.7 * 61.0 / 36.5,
        1000.0 * near * 91.0 / 152.0 + 2.7 * 91.0 / 36.5,
        later,
        later,
    ];
    assert_eq!(coupons(daily()), expected.map(kopecks));
    let compounded = coupons(floater(json!({ "index": "ruonia", "compounded": true })));
    assert_eq!(compounded[2], kopecks(1000.0 * (far - near).exp_m1() + 2.5 * 91.0 / 36.5));
}

#[test]
fn each_fallback_warns_and_a_request_or_the_earlier_edition_has_its_own_way() {
    let mut bond = floater(json!({}));
    bond["coupons"][0]["rate"] = json!(20);
    let key_rate = json!({ "keyRate": steps(&[("2026-01-01", 12.0)]) });
    let both = with(flat(10.0), key_rate.clone());
    let stale = with(both.clone(), json!({ "ruoniaCurve": { "date": "2026-01-05" } }));
    let by_curve = 100.0 * 1.1f64.ln() + 2.7;
    for (market, more, rate, codes) in [
        (&both, json!({}), by_curve, &["forecast-given-curve"][..]),
        (&key_rate, json!({}), 14.5, &["forecast-key-rate", "forecast-no-curve"]),
        (&stale, json!({}), 14.5, &["forecast-key-rate", "ruonia-curve-stale"]),
        (&json!({}), json!({}), 20.0, &["forecast-last-known", "forecast-no-market"]),
        (&both, json!({ "forecast": { "indexRate": 5 } }), 7.5, &["forecast-index"]),
        (&both, json!({ "forecast": { "method": "key-rate" } }), 14.5, &["forecast-key-rate"]),
        (&both, json!({ "edition": "before-2025-12-08" }), 20.0, &["forecast-last-known"]),
        (&both, json!({ "bond": { "currency": "CNY" } }), 20.0, &["forecast-last-known"]),
    ] {
        let result = answer(&with(on_day(bond.clone(), 30, market.clone()), more));
        exact(&result["flows"][2]["coupon"], kopecks(rate * 91.0 / 36.5));
        assert!(codes.iter().all(|code| has_note(&result, code)), "{codes:?}");
    }
}

#[test]
fn an_own_path_gives_the_coupons_and_both_yields() {
    let path = [("2026-06-01", 13.0), ("2026-09-14", 11.0)];
    let asked = json!({ "forecast": { "keyRatePath": steps(&path) }, "position": { "quantity": 1000 } });
    let result = answer(&with(on_day(daily(), 30, flat(20.0)), asked));
    // The change of 23 March comes after settlement, so the path does not know it.
    let all = [&HISTORY[..2], &path].concat();
    let coupons = [0, 91, 182, 273].map(|from| kopecks(earned(&all, from, from + 91, |index| index + 2.5)));
    assert_eq!(column(&result["flows"], "coupon"), coupons);
    let accrued = kopecks(earned(&HISTORY, 0, 30, |index| index + 2.5));
    for (percent, kept) in [(&result["yield"], 1.0), (&result["position"]["netYield"], 0.87)] {
        let factor = |days: i32| (1.0 + percent.as_f64().unwrap() / 100.0).powf(-f64::from(days) / 365.0);
        let income: f64 =
            coupons.iter().zip([61, 152, 243, 334]).map(|(coupon, days)| coupon * kept * factor(days)).sum();
        near(&json!(income + accrued * (1.0 - kept) * factor(61) + 1000.0 * factor(334)), 1000.0 + accrued, 0.002);
    }
}

#[test]
fn the_spread_to_the_ruonia_curve_goes_both_ways_for_rouble_bonds() {
    let request = with(priced(annual(2028), "2026-01-15", 100.0), json!({ "market": flat(8.0) }));
    near(&answer(&request)["ruoniaSpread"], 200.0, 1e-6);
    let quoted = with(request.clone(), json!({ "quote": { "cleanPrice": null, "ruoniaSpread": 1200 } }));
    exact(&answer(&quoted)["cleanPrice"], 10.0 / 1.2 + 110.0 / 1.44);
    assert_eq!(reason(&answer(&with(request, json!({ "bond": { "currency": "USD" } }))), "ruoniaSpread"), "not-rouble");
    refused(&with(quoted, json!({ "market": null })), "no-ruonia-curve", "quote.ruoniaSpread");
}

/// At par on its first day, with a first coupon of the key rate, 16, plus its margin.
fn at_par() -> Value {
    let bond = with(
        floater(json!({ "fixing": "in-advance" })),
        json!({ "face": 1e6, "redemptions": [{ "date": plus_days(START, 364) }] }),
    );
    on_day(bond, 0, json!({ "keyRate": steps(&HISTORY[..1]) }))
}

#[test]
fn a_floater_at_par_earns_its_margin_and_answers_the_spread_but_hardly_the_rate() {
    let result = answer(&with(at_par(), json!({ "scenario": { "shifts": [0, 300], "holdingMonths": [0] } })));
    let (years, growth) = (91.0 / 365.0, 1.0 + 0.185 * 91.0 / 365.0);
    near(&result["discountMargin"], 250.0, 0.001);
    near(&result["spreadDuration"], (1..=4).map(|n| years / f64::powi(growth, n)).sum(), 1e-5);
    near(&result["rateDuration"], years / growth, 1e-5);
    // Only the running coupon is fixed: the bond is worth par again when that is paid.
    let returns = &result["scenario"]["holdings"][0]["returns"];
    near(&returns[0], 0.0, 1e-6);
    near(&returns[1], 100.0 * (growth / (growth + 0.03 * years) - 1.0), 1e-5);
    assert_eq!(reason(&answer(&priced(annual(2028), "2026-01-15", 100.0)), "discountMargin"), "not-floating");
}

#[test]
fn compare_gives_the_key_rate_at_which_a_floater_matches_a_fixed_bond() {
    let requests = json!([
        priced(annual(2028), "2026-01-15", 100.0),
        on_day(floater(json!({ "fixing": "daily" })), 0, flat(15.0))
    ]);
    let found = json!(compare(&from_json::<Vec<_>>(&requests.to_string()).unwrap()).unwrap())["breakEvens"].take();
    assert_eq!((found.as_array().unwrap().len(), &found[0]["floater"], &found[0]["fixed"]), (1, &json!(1), &json!(0)));
    // A coupon every 91 days that compounds to 10% a year, less the margin. Coupons are rounded to kopecks.
    near(&found[0]["keyRate"], (1.1f64.powf(91.0 / 365.0) - 1.0) * 36_500.0 / 91.0 - 2.5, 0.003);
}

#[test]
fn a_bad_formula_curve_or_path_names_its_field() {
    let path = |list| json!({ "forecast": { "method": "path", "keyRatePath": steps(list) } });
    let curve = |points| json!({ "market": { "ruoniaCurve": { "points": points } } });
    for (more, code, field) in [
        (json!({ "bond": { "floating": { "margin": null } } }), "required", "bond.floating.margin"),
        (json!({ "bond": { "floating": { "fixing": null } } }), "required", "bond.floating.fixing"),
        (json!({ "bond": { "floating": { "floor": 10, "cap": 9 } } }), "out-of-range", "bond.floating.cap"),
        (path(&[]), "required", "forecast.keyRatePath"),
        (path(&[("2026-06-01", 13.0), ("2026-06-01", 12.0)]), "rate-twice", "forecast.keyRatePath"),
        (curve(json!([])), "required", "market.ruoniaCurve.points"),
        (
            curve(json!([{ "days": 9, "rate": 9 }, { "days": 9, "rate": 8 }])),
            "out-of-range",
            "market.ruoniaCurve.points[1].days",
        ),
    ] {
        refused(&with(on_day(daily(), 30, json!({})), more), code, field);
    }
}

#[test]
fn a_few_days_of_forecast_interest_before_an_offer_are_no_warning() {
    let warns = |settlement: &str, offer: &str| {
        let mut bond = with(annual(2027), json!({ "offers": [{ "date": offer, "kind": "put" }] }));
        bond["coupons"][1]["amount"] = json!(0);
        let result = answer(&with(priced(bond, settlement, 100.0), json!({ "horizon": "offer" })));
        ["forecast-last-known", "zero-is-unknown"].map(|code| has_warning(&result, code))
    };
    assert_eq!(warns("2025-09-15", "2026-01-15"), [false; 2]);
    assert_eq!(warns("2025-09-15", "2026-01-18"), [false; 2]);
    // The same three days are a quarter of the term, and then the offer is two months into the unset period.
    assert_eq!(warns("2026-01-06", "2026-01-18"), [true; 2]);
    assert_eq!(warns("2025-01-15", "2026-03-15"), [true; 2]);
}
