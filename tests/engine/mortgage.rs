//! Mortgage bonds: a pool's prepayments, defaults and clean-up call.

use serde_json::{Value, json};

use crate::support::*;

fn pool(mortgage: Value) -> Value {
    let bond = regular(json!({ "rate": 10, "periodMonths": 12, "from": "2025-01-15", "maturity": "2028-01-15" }));
    answer(&priced(with(bond, json!({ "redemptions": null, "mortgage": mortgage })), "2025-01-15", 100.0))
}

#[test]
fn the_conventions_worked_senior_tranche() {
    let bond = regular(
        json!({ "face": 462_704_018.4, "rate": 9, "periodMonths": 3, "from": "2020-02-03", "maturity": "2031-02-07" }),
    );
    let mortgage = json!({ "wac": 13.1, "wam": 134, "cpr": 15, "cdr": 1, "poolBalance": 1_106_215_271.73 });
    let bond = with(bond, json!({ "accrual": "coupon-rate", "redemptions": null, "mortgage": mortgage }));
    near(&answer(&priced(bond, "2020-02-03", 102.95989544))["yield"], 6.069842, 0.00001);
}

#[test]
fn principal_is_scheduled_prepaid_and_defaulted() {
    // A two-year annuity at 10% repays 476.19 first; 20% and 5% of the other 523.81 are 130.95.
    let result = pool(json!({ "wac": 10, "wam": 24, "cpr": 20, "cdr": 5 }));
    assert_eq!(column(&result["flows"], "principal"), [607.14, 392.86]);
    assert_eq!(column(&result["flows"], "coupon"), [100.0, 39.29]);
    // Its modified duration divides by 1 + Y.
    let (days, found) = (result["durationDays"].as_f64().unwrap(), result["yield"].as_f64().unwrap());
    exact(&result["modifiedDuration"], days / 365.0 / (1.0 + found / 100.0));
}

#[test]
fn a_pass_through_coupon_is_the_pools_interest_less_fees() {
    let result = pool(json!({ "wac": 12, "wam": 36, "cpr": 0, "passThrough": true, "fees": 1.5 }));
    // The annuity is 416.35, so 703.65 is left for the second year.
    assert_eq!(column(&result["flows"], "coupon")[..2], [105.0, 73.88]);
}

#[test]
fn the_clean_up_call_moves_maturity() {
    let terms = json!({ "wac": 0, "wam": 36, "cpr": 0 });
    assert_eq!(pool(terms.clone())["horizonDate"], "2028-01-15");
    let called = pool(with(terms, json!({ "cleanUpPercent": 20, "originalFace": 4000 })));
    assert_eq!(column(&called["flows"], "principal"), [333.33, 666.67]);
    assert_eq!(called["horizonDate"], "2027-01-15");
}
