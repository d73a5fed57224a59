//! What must hold for any fixed-coupon bond.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

prop_compose! {
    fn bonds()(
        rate in 1u32..3000,
        period in prop::sample::select(vec![30, 91, 182, 364]),
        (year, month, day) in (2027..2060, 1..13, 1..29),
        day_count in prop::sample::select(vec!["act/365", "act/364", "30/360", "30e/360", "30e+/360"]),
        accrual in prop::sample::select(vec!["coupon-amount", "coupon-rate"]),
        (settled_month, settled_day) in (1..13, 1..29),
        thousandths in 20_000u32..200_000,
    ) -> Value {
        let (settlement, maturity) = (format!("2026-{settled_month:02}-{settled_day:02}"), format!("{year}-{month:02}-{day:02}"));
        let terms = json!({ "rate": f64::from(rate) / 100.0, "periodDays": period, "from": settlement, "maturity": maturity, "dayCount": day_count });
        priced(with(regular(terms), json!({ "accrual": accrual })), &settlement, f64::from(thousandths) / 1000.0)
    }
}

fn at_yield(request: &Value, percent: f64) -> Result<f64, bondcalc::Error> {
    Ok(attempt(&with(request.clone(), json!({ "quote": { "cleanPrice": null, "yield": percent } })))?["cleanPrice"]
        .as_f64()
        .unwrap())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn price_to_yield_to_price(request in bonds(), methodology in prop::sample::select(vec!["moex", "kase"])) {
        let request = with(request, json!({ "methodology": methodology }));
        let found = answer(&request)["yield"].as_f64().unwrap();
        prop_assume!(found > -99.0);
        near(&request["quote"]["cleanPrice"], at_yield(&request, found).unwrap(), 1e-7);
    }

    #[test]
    fn price_falls_as_yield_rises(request in bonds(), low in -10.0..40.0, step in 0.01..20.0) {
        prop_assert!(at_yield(&request, low + step).unwrap() < at_yield(&request, low).unwrap());
    }

    #[test]
    fn accrued_stays_within_the_coupon_and_present_values_sum_to_the_price(request in bonds()) {
        let result = answer(&request);
        prop_assert!((0.0..=column(&result["flows"], "coupon")[0]).contains(&result["accrued"].as_f64().unwrap()));
        near(&result["dirtyAmount"], column(&result["flows"], "presentValue").iter().sum(), 1e-7);
    }

    #[test]
    fn with_no_tax_and_no_fee_the_net_yield_is_the_gross_one(request in bonds(), quantity in 1..10_000) {
        // The exchange's year for a 30/360 bond is 360 days, and the holder's is 365.
        let year = if request["bond"]["dayCount"].as_str().unwrap().ends_with("360") { 360.0 } else { 365.0 };
        let result = answer(&with(request, json!({ "position": { "quantity": quantity, "taxPercent": 0 } })));
        let gross = ((1.0 + result["effectiveYield"].as_f64().unwrap() / 100.0).powf(365.0 / year) - 1.0) * 100.0;
        near(&result["position"]["netYield"], gross, 1e-8 * (1.0 + gross.abs()));
    }

    #[test]
    fn every_measure_is_present_or_has_a_reason(request in bonds()) {
        let result = answer(&request);
        for measure in ["lastPeriodYield", "offerYield", "gSpread", "zSpread", "impliedInflation", "impliedKeyRate", "convexity"] {
            prop_assert!(result[measure].is_number() || !reason(&result, measure).is_empty());
        }
    }
}
