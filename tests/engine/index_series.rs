//! An index whose bonds' value does not change stays level, however their rows tell of coupons, repayments and gaps.

use bondcalc::{IndexRun, calculate_index, from_json};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

const START: &str = "2026-03-02";

fn index(request: Value) -> Value {
    json!(calculate_index(from_json(&request.to_string()).unwrap()).unwrap())
}

/// 10% on 1,000 in periods of 73 days, so 20 a period. 400 is repaid on day 73, and the rest on day 146.
fn terms() -> Value {
    let bond = regular(json!({ "rate": 10, "periodDays": 73, "from": START, "maturity": plus_days(START, 146) }));
    let repaid = |day, amount| json!({ "date": plus_days(START, day), "amount": amount });
    with(bond, json!({ "accrual": "coupon-rate", "redemptions": [repaid(73, 400), repaid(146, 600)] }))
}

/// The face and the accrued interest on a day, and all that has been paid by then.
fn state(day: i64) -> (f64, f64, f64) {
    let earned = |face: f64, days: i64| (face * days as f64 / 36.5).round() / 100.0;
    match day {
        ..73 => (1000.0, earned(1000.0, day), 0.0),
        73..146 => (600.0, earned(600.0, day - 73), 420.0),
        _ => (0.0, 0.0, 1032.0),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Told {
    /// Face, accrued interest and payment, as in the exchange's results.
    Fully,
    WithoutFace,
    ByTermsAlone,
    ByRowsAndTerms,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Presence {
    Traded,
    Untraded,
    NoRow,
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The bond is always worth par plus accrued, so its total return is its interest and no more.
    #[test]
    fn total_return_grows_by_interest_alone(
        told in prop::sample::select(vec![Told::Fully, Told::WithoutFace, Told::ByTermsAlone, Told::ByRowsAndTerms]),
        method in prop::sample::select(vec!["rgbi", "cbonds"]),
        presence in prop::collection::vec(prop::sample::select(vec![Presence::Traded, Presence::Untraded, Presence::NoRow]), 8),
    ) {
        let has_terms = matches!(told, Told::ByTermsAlone | Told::ByRowsAndTerms);
        let days = [70, 71, 72, 73, 74, 75, 145, 146, 147, 148];
        let presence = [vec![Presence::Traded], presence, vec![Presence::Untraded]].concat();
        // A bond of no weight keeps every day in the index.
        let mut rows: Vec<_> = days.iter().map(|day| json!({ "date": plus_days(START, *day), "bond": "day", "price": 1, "outstanding": 0 })).collect();
        let (mut expected, mut level, mut seen, mut reported) = (Vec::new(), 100.0, state(days[0]), 0.0);
        for (day, presence) in days.into_iter().zip(presence) {
            let now @ (face, accrued, paid) = state(day);
            if presence != Presence::NoRow {
                let price = (presence == Presence::Traded && face > 0.0).then_some(face);
                let row = json!({ "date": plus_days(START, day), "bond": "A", "price": price, "outstanding": 7 });
                let own = json!({ "accrued": accrued, "payment": paid - reported, "face": (told != Told::WithoutFace).then_some(face) });
                rows.push(with(row, if told == Told::ByTermsAlone { json!({}) } else { own }));
                reported = paid;
            }
            // With no row and no terms, nothing is known until the next row.
            if (has_terms || presence != Presence::NoRow) && seen.0 > 0.0 {
                level *= (face + accrued + paid - seen.2) / (seen.0 + seen.1);
                seen = now;
            }
            expected.push(level);
        }
        let bonds = has_terms.then(|| json!([{ "bond": "A", "terms": terms() }]));
        let result = index(with(json!({ "method": method, "rows": rows }), json!({ "bonds": bonds })));
        // With neither a face nor terms, the last days' interest in a payment passes for repayment.
        let slack = if told == Told::WithoutFace { 0.15 } else { 0.005 };
        for (point, expected) in result["series"].as_array().unwrap().iter().zip(expected) {
            near(&point["totalReturn"], expected, slack + 1e-9);
        }
    }

    /// Coupons here are paid out of accrued interest that is already there, so nothing is ever earned.
    #[test]
    fn a_bond_whose_value_does_not_change_keeps_the_index_at_100(
        events in prop::collection::vec((0u32..5, 0u32..100, any::<bool>(), any::<bool>()), 1..9),
        method in prop::sample::select(vec!["rgbi", "cbonds"]),
    ) {
        let (mut face, mut accrued, mut unreported) = (1000.0, 50.0, 0.0);
        let row = |day: usize, bond: &str, figures: Value| with(json!({ "date": plus_days(START, day as i64), "bond": bond }), figures);
        let mut rows = vec![row(0, "A", json!({ "cleanPrice": 100, "face": face, "accrued": accrued }))];
        rows.extend((0..events.len() + 3).map(|day| row(day, "B", json!({ "price": 900, "accrued": 0 }))));
        for (i, (coupon, repaid, has_row, is_traded)) in events.iter().enumerate() {
            (face, accrued) = (face - f64::from(*repaid), accrued - f64::from(*coupon));
            unreported += f64::from(coupon + repaid);
            if *has_row {
                let payment = std::mem::take(&mut unreported);
                rows.push(row(i + 1, "A", json!({ "cleanPrice": is_traded.then_some(100), "face": face, "accrued": accrued, "payment": payment })));
            }
        }
        rows.push(row(events.len() + 1, "A", json!({ "price": 0, "accrued": 0, "payment": face + accrued + unreported })));
        let levels = column(&index(json!({ "method": method, "rows": rows }))["series"], "totalReturn");
        prop_assert_eq!(levels, vec![100.0; events.len() + 3]);
    }
}

fn two_days(figures: Value) -> Vec<Value> {
    [0, 1]
        .map(|day| {
            with(
                json!({ "date": plus_days(START, day), "bond": "A", "price": 1000, "volume": 1, "trades": 1 }),
                figures.clone(),
            )
        })
        .into()
}

#[test]
fn a_floater_is_left_out_of_rgbi_and_does_not_fail_it() {
    let long =
        |more| with(regular(json!({ "rate": 10, "periodDays": 91, "from": START, "maturity": "2030-01-15" })), more);
    let mut unset = long(json!({}));
    unset["coupons"][3] = with(unset["coupons"][3].take(), json!({ "rate": null, "amount": 0 }));
    let on_ruonia = with(
        regular(json!({ "periodDays": 91, "from": START, "maturity": "2030-01-15" })),
        json!({ "accrual": "ruonia-rate" }),
    );
    for floater in [unset, on_ruonia] {
        let rows = [two_days(json!({})), two_days(json!({ "bond": "F" }))].concat();
        let bonds = json!([{ "bond": "A", "terms": long(json!({})) }, { "bond": "F", "terms": floater }]);
        let result = index(json!({ "method": "rgbi", "rows": rows, "bonds": bonds, "base": { "rule": "liquidity" } }));
        assert_eq!(result["bases"][0]["excluded"][0]["reason"]["code"], "excluded-floating");
        assert_eq!(result["bases"][0]["bonds"], json!(["A"]));
    }
}

#[test]
fn cbonds_takes_the_yield_and_the_duration_to_one_horizon() {
    let first = |figures, bonds| {
        index(with(json!({ "method": "cbonds", "rows": two_days(figures) }), json!({ "bonds": bonds })))["series"][0]
            .take()
    };
    let bond = regular(json!({ "amount": 100, "periodMonths": 12, "from": START, "maturity": "2036-03-02" }));
    let with_put = json!([{ "bond": "A", "terms": with(bond, json!({ "offers": [{ "date": "2027-03-02", "kind": "put", "price": 102 }] })) }]);
    let to_put = first(json!({ "yield": 10 }), with_put);
    assert_eq!([&to_put["weightedYield"], &to_put["durationDays"]], [12.0, 365.0]);
    let half_given = first(json!({ "yield": 10, "durationDays": 2467, "offerYield": 12 }), Value::Null);
    assert_eq!([&half_given["weightedYield"], &half_given["durationDays"]], [10.0, 2467.0]);
}

#[test]
fn an_update_keeps_the_days_yields_and_says_so() {
    let request = json!({ "method": "rgbi", "rows": two_days(json!({ "yield": 14, "durationDays": 900 })) });
    let mut run = IndexRun::new(from_json(&request.to_string()).unwrap()).unwrap();
    let mut update = |more| {
        let row = with(json!({ "date": plus_days(START, 1), "bond": "A", "price": 990 }), more);
        (
            run.update(from_json(&row.to_string()).unwrap()).unwrap().weighted_yield,
            has_note(&json!(run.result()), "yield-carried"),
        )
    };
    assert_eq!(update(json!({})), (Some(14.0), true));
    assert_eq!(update(json!({ "yield": 14.5, "durationDays": 898 })), (Some(14.5), false));
}

#[test]
fn a_mortgage_bonds_repayments_leave_its_face() {
    let bond = regular(json!({ "rate": 0, "periodMonths": 3, "from": START, "maturity": "2036-03-02" }));
    let terms = with(bond, json!({ "redemptions": null, "mortgage": { "wac": 0, "wam": 120 } }));
    let rows = [0, 100, 200].map(|day| json!({ "date": plus_days(START, day), "bond": "A", "cleanPrice": 100 }));
    let result = index(json!({ "method": "rgbi", "rows": rows, "bonds": [{ "bond": "A", "terms": terms }] }));
    assert_eq!(column(&result["series"], "totalReturn"), [100.0; 3]);
    assert!(has_note(&result, "terms-estimated"));
}
