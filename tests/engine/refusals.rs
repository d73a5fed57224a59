//! A bad request gets an error with its code and its field.

use serde_json::json;

use crate::support::*;

#[test]
fn a_bad_request_names_its_cause_and_field() {
    let period = |start, end| json!({ "start": start, "end": end, "rate": 10 });
    let coupons = |list| json!({ "bond": { "coupons": list } });
    let many = vec![period("2025-01-15", "2026-01-15"); 20_001];
    for (change, code, field) in [
        (json!({ "settlement": "2027-01-15" }), "matured", "settlement"),
        (json!({ "settlement": "2026-02-30" }), "bad-date", "settlement"),
        (json!({ "settlement": "2020-01-01" }), "before-first-period", "settlement"),
        (json!({ "settlement": null }), "required", "settlement"),
        (json!({ "quote": { "cleanPrice": 0 } }), "price-not-positive", "quote.cleanPrice"),
        (json!({ "quote": { "cleanPrice": "99" } }), "wrong-type", "quote.cleanPrice"),
        (json!({ "quote": { "yield": 10 } }), "exactly-one", "quote"),
        (json!({ "quote": { "cleanPrice": null, "yield": -100 } }), "yield-floor", "quote.yield"),
        (json!({ "quote": { "cleanPrice": null, "dirtyAmount": 5 } }), "dirty-below-accrued", "quote.dirtyAmount"),
        (json!({ "quote": { "cleanPrice": null, "zSpread": 5 } }), "no-curve", "market.curve"),
        (json!({ "horizon": "offer" }), "no-put", "horizon"),
        (json!({ "horizon": "soon" }), "unknown-value", "horizon"),
        (json!({ "horizon": { "date": "2030-01-01" } }), "date-outside-life", "horizon.date"),
        (json!({ "bond": { "colour": "red" } }), "unknown-field", "bond.colour"),
        (json!({ "bond": { "face": 0 } }), "out-of-range", "bond.face"),
        (json!({ "bond": { "face": 900 } }), "redemptions-not-face", "bond.redemptions"),
        (json!({ "position": { "quantity": 1.5 } }), "not-whole", "position.quantity"),
        (coupons(json!([period("2025-01-15", "2026-01-15")])), "coupons-stop-early", "bond.coupons"),
        (coupons(json!([period("2025-01-15", "2025-01-15")])), "period-backwards", "bond.coupons[0].end"),
        (
            coupons(json!([period("2025-01-15", "2026-01-15"), period("2025-12-15", "2027-01-15")])),
            "periods-overlap",
            "bond.coupons[1].start",
        ),
        (
            coupons(json!([period("2025-01-15", "2025-07-15"), period("2026-01-15", "2027-01-15")])),
            "period-missing",
            "bond.coupons[1].start",
        ),
        (coupons(json!(many)), "too-many", "bond.coupons"),
    ] {
        refused(&with(priced(annual(2027), "2025-03-29", 99.0), change), code, field);
    }
}
