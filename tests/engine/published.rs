//! Figures that the Moscow Exchange published, each to the digits that it shows.

use bondcalc::Curve;
use serde_json::{Value, json};

use crate::support::*;

fn ofz(amount: f64, settlement: &str, maturity: &str, price: f64) -> Value {
    priced(
        regular(json!({ "amount": amount, "periodDays": 182, "from": settlement, "maturity": maturity })),
        settlement,
        price,
    )
}

#[test]
fn ofz_26238_on_the_board_of_2026_06_24() {
    let g = [0.049362, 0.678947, 0.129863, -2.920334, 3.347373, 4.310632, -1.328817, 0.0, 0.0];
    let curve = Curve::new(1521.439389, -171.755139, -574.458809, 0.860877, g);
    let result = answer(&with(ofz(35.4, "2026-06-25", "2041-05-15", 54.199), json!({ "market": { "curve": curve } })));
    exact(&result["accrued"], 4.28);
    near(&result["yield"], 15.3365, 0.00005);
    near(&result["durationDays"], 2669.0, 1.0);
    // The curve was saved fifteen minutes after the quote.
    near(&result["zSpread"], -25.0, 2.0);
    near(&result["gSpread"], -15.0, 2.0);
}

#[test]
fn ofz_26219_before_and_in_its_last_period() {
    let before = answer(&ofz(38.64, "2026-03-12", "2026-09-16", 97.216));
    exact(&before["accrued"], 37.37);
    near(&before["yield"], 13.9735, 0.00005);
    exact(&before["durationDays"], 181.0);
    let last = answer(&ofz(38.64, "2026-03-19", "2026-09-16", 97.563));
    near(&last["lastPeriodYield"], 12.9776, 0.00005);
    near(&last["effectiveYield"], 13.4023, 0.00005);
    assert_eq!(last["effectiveYield"], last["yield"]);
}

#[test]
fn every_measure_of_the_exchanges_calculator_for_ru000a1054w1() {
    let bond = regular(
        json!({ "amount": 18.95, "rate": 3.8, "periodDays": 182, "from": "2026-11-19", "maturity": "2027-08-24" }),
    );
    let result = answer(&priced(with(bond, json!({ "accrual": "coupon-rate" })), "2026-11-19", 98.0101));
    let shown = json!({
        "accrued": 8.95, "effectiveYield": 6.6171, "nominalYield": 6.5111, "simpleYield": 6.4846, "currentYield": 3.8772,
        "adjustedCurrentYield": 6.4898, "durationDays": 274, "modifiedDuration": 0.7266, "pvbp": 0.0072, "convexity": 1.1636,
    });
    for (measure, figure) in shown.as_object().unwrap() {
        near(&result[measure], figure.as_f64().unwrap(), 0.0001);
    }
}

#[test]
fn a_discount_bond_has_a_simple_yield() {
    let bond = json!({ "face": 1000, "redemptions": [{ "date": "2025-02-28", "amount": 1000 }] });
    let result = answer(&priced(bond, "2024-02-16", 86.34));
    near(&result["yield"], 15.2771, 0.00005);
    assert_eq!(result["nominalYield"], result["yield"]);
    exact(&result["durationDays"], 378.0);
}

#[test]
fn an_offer_between_coupons_has_two_published_yields() {
    let result = answer(&with(bond_with_offer(), json!({ "horizon": "offer" })));
    near(&result["effectiveYield"], 19.97, 0.005);
    near(&result["offerYield"], 16.2329, 0.00005);
    assert!(has_note(&result, "offer-between-coupons") && has_note(&result, "one-coupon-formula"));
}

#[test]
fn a_30_360_bond_is_discounted_on_calendar_days_over_360() {
    let bond = regular(
        json!({ "rate": 7.288, "periodMonths": 6, "from": "2026-10-15", "maturity": "2037-08-16", "dayCount": "30e/360" }),
    );
    let bond = with(bond, json!({ "accrual": "coupon-rate", "currency": "USD" }));
    exact(&answer(&priced(bond.clone(), "2026-10-15", 85.1512))["accrued"], 11.94);
    near(&answer(&priced(bond, "2026-10-16", 85.1512))["yield"], 9.59, 0.005);
}

#[test]
fn an_amortising_bond_ru000a0jvm81() {
    let bond =
        regular(json!({ "face": 400, "rate": 14, "periodDays": 91, "from": "2024-02-16", "maturity": "2025-07-03" }));
    let redemptions = json!([{ "date": "2024-07-04", "amount": 200 }, { "date": "2025-07-03", "amount": 200 }]);
    let result = answer(&priced(
        with(bond, json!({ "accrual": "coupon-rate", "redemptions": redemptions })),
        "2024-02-16",
        100.43,
    ));
    exact(&result["accrued"], 6.6);
    near(&result["yield"], 14.1371, 0.00005);
    assert!(has_note(&result, "amortising"));
}

#[test]
fn floater_29007_is_forecast_at_its_last_known_rate() {
    let mut request = ofz(0.0, "2026-02-04", "2027-03-03", 102.408);
    request["bond"]["coupons"][0] =
        json!({ "start": "2025-09-03", "end": "2026-03-04", "amount": 106.51, "rate": 21.36 });
    let curve = Curve::new(
        1311.679011,
        -19.460432,
        290.24315,
        1.998879,
        [9.575139, 1.746846, -11.014543, -6.159887, 1.427856, 3.735005, -0.734729, 0.0, 0.0],
    );
    let result = answer(&with(
        request,
        json!({ "bond": { "floating": { "index": "ruonia", "margin": 1.3 } }, "market": { "curve": curve } }),
    ));
    exact(&result["accrued"], 90.12);
    near(&result["yield"], 19.5946, 0.00005);
    near(&result["impliedRuonia"], 14.64, 0.01);
    assert!(has_note(&result, "forecast-last-known"));
}

#[test]
fn inflation_linked_52002() {
    let bond = regular(
        json!({ "face": 1689.71, "rate": 2.5, "periodDays": 182, "from": "2026-02-05", "maturity": "2028-02-02" }),
    );
    let request = priced(with(bond, json!({ "accrual": "indexed-face" })), "2026-02-05", 87.164);
    let curve = Curve::new(
        1283.985401,
        -0.984592,
        403.587414,
        2.0,
        [2.492025, 2.924243, -2.73605, -4.976779, -1.101594, 5.322865, -0.512057, 0.0, 0.0],
    );
    let result = answer(&with(request, json!({ "market": { "curve": curve } })));
    exact(&result["accrued"], 0.12);
    near(&result["yield"], 9.983, 0.00005);
    near(&result["impliedInflation"], 4.41, 0.01);
    assert_eq!(result["yieldKind"], "real");
}

#[test]
fn ofz_29028_accrues_by_the_ruonia_index() {
    let bond = regular(json!({ "periodMonths": 3, "from": "2026-02-04", "maturity": "2026-04-22" }));
    let index = json!([{ "date": "2026-01-15", "value": 4.07983171116669 }, { "date": "2026-01-28", "value": 4.10274569617583 }]);
    let request = priced(with(bond, json!({ "accrual": "ruonia-index" })), "2026-02-04", 94.879);
    exact(&answer(&with(request, json!({ "market": { "ruoniaIndex": index } })))["accrued"], 5.62);
}

#[test]
fn ofz_29025_is_forecast_from_its_last_paid_amount_not_its_rounded_rate() {
    let mut bond = regular(json!({ "periodDays": 91, "from": "2026-03-01", "maturity": "2037-08-12" }));
    bond["coupons"][0] = json!({ "start": "2026-02-25", "end": "2026-05-27", "amount": 36.71, "rate": 14.72 });
    let bond =
        with(bond, json!({ "accrual": "ruonia-rate", "issuerAccrued": [{ "date": "2026-06-25", "amount": 11.19 }] }));
    near(&answer(&priced(bond, "2026-06-25", 94.981))["yield"], 16.6403, 0.00005);
}

#[test]
fn the_curve_of_2026_10_20() {
    let g = [1.545059, 0.533233, 0.598358, 3.099951, -0.937466, -1.517064, -1.081325, 0.0, 0.0];
    let curve = Curve::new(1507.358593, -395.517455, 518.500392, 1.863467, g);
    for (years, published) in [(0.25, 12.4286), (1.0, 13.8977), (5.0, 16.3480), (20.0, 16.3905)] {
        near(&json!(curve.rate(years)), published, 0.00005);
    }
    near(&json!(curve.rate(0.0)), curve.rate(1e-5), 1e-4);
}
