//! §2.3 and (5)–(7). One bond has accrued 1000 × 7.5% × 17 / 360 = 3.541666…, and seven have 24.791666….

use serde_json::{Value, json};

use crate::support::*;

fn deal(currency: &str, deal: Value) -> Value {
    let bond = regular(
        json!({ "rate": 7.5, "periodMonths": 6, "from": "2026-01-01", "maturity": "2030-01-01", "dayCount": "30e/360" }),
    );
    let bond = with(bond, json!({ "accrual": "coupon-rate", "currency": currency }));
    answer(&with(priced(bond, "2026-01-18", 98.5), json!({ "deal": with(json!({ "quantity": 7 }), deal) })))["deal"]
        .take()
}

#[test]
fn a_sovereign_eurobond_is_rounded_after_the_quantity() {
    exact(&deal("USD", json!({}))["accrued"], 24.78);
    exact(&deal("USD", json!({ "sovereign": true }))["accrued"], 24.79);
}

#[test]
fn the_rounding_orders_give_different_kopecks() {
    // (5): 24.791666… × 80.1234 = 1986.3926. (6): 24.79 × 80.1234 = 1986.2591.
    exact(&deal("USD", json!({ "sovereign": true, "fxRate": 80.1234 }))["accrued"], 1986.39);
    let converted = deal("USD", json!({ "fxRate": 80.1234 }));
    exact(&converted["accrued"], 1986.26);
    // 6895 × 80.1234 = 552450.843.
    exact(&converted["total"], 552_450.84 + 1986.26);
}

#[test]
fn a_rouble_bond_in_currency_keeps_four_decimals_first() {
    // 24.7917 / 0.005 = 4958.34, where no rounding gives 4958.33 and two decimals give 4958.00.
    let converted = deal("RUB", json!({ "fxRate": 0.005 }));
    exact(&converted["accrued"], 4958.34);
    assert_eq!(converted["source"], "(7)");
}
