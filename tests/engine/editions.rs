//! Each rule that the exchange changed on 8 December 2025, on both sides of the change.

use bondcalc::{Pricer, from_json};
use serde_json::{Value, json};

use crate::support::*;

const EVE: &str = "2025-12-05";
const FIRST_DAY: &str = "2025-12-08";

fn earlier(request: &Value) -> Value {
    with(request.clone(), json!({ "edition": "before-2025-12-08" }))
}

fn ofz_26219() -> Value {
    let bond = regular(json!({ "amount": 38.64, "periodDays": 182, "from": "2026-08-20", "maturity": "2026-09-16" }));
    priced(bond, "2026-08-20", 99.57)
}

fn discount(settlement: &str) -> Value {
    priced(json!({ "face": 1000, "redemptions": [{ "date": "2027-12-08", "amount": 1000 }] }), settlement, 64.0)
}

fn perpetual(settlement: &str) -> Value {
    let bond = regular(json!({ "rate": 14.25, "periodDays": 182, "from": "2025-09-24", "maturity": "2037-03-11" }));
    priced(with(bond, json!({ "redemptions": null, "accrual": "coupon-rate" })), settlement, 87.5)
}

#[test]
fn the_board_showed_the_last_period_of_ofz_26219_as_effective() {
    let now = answer(&ofz_26219());
    near(&now["yield"], 14.02, 0.005);
    near(&now["lastPeriodYield"], 13.18, 0.005);
    assert_eq!((&now["yieldKind"], &now["edition"]), (&json!("effective"), &json!("from-2025-12-08")));
    assert!(has_note(&now, "earlier-edition"));
    let before = answer(&earlier(&ofz_26219()));
    near(&before["yield"], 13.18, 0.005);
    assert_eq!(before["yieldKind"], "last-period");
}

#[test]
fn the_last_period_changes_on_the_day() {
    let bond = regular(json!({ "amount": 73, "periodDays": 146, "from": EVE, "maturity": "2026-02-19" }));
    // 76 and 73 days are left, and 35 and 36.50 have accrued.
    exact(&answer(&priced(bond.clone(), EVE, 100.0))["yield"], (1073.0 / 1035.0 - 1.0) * 36_500.0 / 76.0);
    exact(&answer(&priced(bond, FIRST_DAY, 100.0))["yield"], ((1073.0f64 / 1036.5).powi(5) - 1.0) * 100.0);
}

#[test]
fn a_discount_bond_is_simple_before_and_effective_since() {
    exact(&answer(&discount(EVE))["yield"], 36.0 / 64.0 * 36_500.0 / 733.0);
    exact(&answer(&earlier(&discount(FIRST_DAY)))["yield"], 28.125);
    let since = answer(&discount(FIRST_DAY));
    exact(&since["yield"], 25.0);
    exact(&since["nominalYield"], 28.125);
    let asked = answer(&with(discount(EVE), json!({ "edition": "from-2025-12-08" })));
    exact(&asked["yield"], (1.5625f64.powf(365.0 / 733.0) - 1.0) * 100.0);
}

#[test]
fn a_perpetual_has_ten_years_before_and_its_current_yield_since() {
    // The board's figure for РСХБ 08Т1.
    let since = answer(&perpetual("2026-02-17"));
    near(&since["yield"], 16.29, 0.005);
    assert_eq!(since["yieldKind"], "current");
    assert_eq!(answer(&earlier(&perpetual("2026-02-17")))["yield"], since["effectiveYield"]);
    let before = answer(&perpetual(EVE));
    assert_eq!((&before["yield"], &before["horizonDate"]), (&before["effectiveYield"], &json!("2035-12-05")));
}

#[test]
fn a_perpetual_is_effective_to_an_offer_or_a_chosen_date() {
    // On a coupon date, with one period of 182 days and its 71.05 to go.
    let expected = ((1071.05f64 / 875.0).powf(365.0 / 182.0) - 1.0) * 100.0;
    let offers = json!({ "offers": [{ "date": "2026-09-23", "kind": "call" }] });
    for horizon in [json!("call"), json!({ "date": "2026-09-23" })] {
        exact(
            &answer(&with(perpetual("2026-03-25"), json!({ "bond": offers, "horizon": horizon })))["yield"],
            expected,
        );
    }
}

#[test]
fn a_typed_yield_inverts_the_same_headline() {
    for request in [ofz_26219(), discount(FIRST_DAY), perpetual("2026-02-17")] {
        for request in [earlier(&request), request] {
            let (price, shown) = (request["quote"]["cleanPrice"].as_f64().unwrap(), answer(&request)["yield"].take());
            let pricer = Pricer::new(&from_json(&request.to_string()).unwrap()).unwrap();
            exact(&shown, pricer.yield_from_clean_price(price).unwrap());
            exact(
                &answer(&with(request, json!({ "quote": { "cleanPrice": null, "yield": shown } })))["cleanPrice"],
                price,
            );
        }
    }
    let nothing = json!({ "quote": { "cleanPrice": null, "yield": 0 } });
    refused(&with(perpetual("2026-02-17"), nothing), "no-such-price", "quote.yield");
}

#[test]
fn another_screens_figure_is_traced_to_its_edition() {
    for (seen, edition) in [(13.18, "before-2025-12-08"), (14.02, "from-2025-12-08")] {
        let result = answer(&with(ofz_26219(), json!({ "observed": { "yield": seen } })));
        assert_eq!(result["explanation"]["matches"][0]["headlineIn"], json!([edition]));
    }
}

#[test]
fn kase_has_no_editions() {
    refused(&with(earlier(&ofz_26219()), json!({ "methodology": "kase" })), "other-exchange", "edition");
}

#[test]
fn formula_17_is_in_doubt_unless_one_coupon_comes_before_the_offer() {
    let to = |date| {
        let bond = with(annual(2030), json!({ "offers": [{ "date": date, "kind": "put" }] }));
        has_note(&answer(&with(priced(bond, "2026-03-01", 100.0), json!({ "horizon": "offer" }))), "one-coupon-formula")
    };
    assert_eq!([to("2027-01-15"), to("2028-01-15")], [false, true]);
}
