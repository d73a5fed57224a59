//! The index rules, each on a basket small enough to work out independently.

use bondcalc::{Error, IndexRun, calculate_index, from_json};
use serde_json::{Value, json};

use crate::support::*;

fn row(date: &str, bond: &str, price: f64, more: Value) -> Value {
    with(json!({ "date": date, "bond": bond, "price": price, "accrued": 0, "outstanding": 1 }), more)
}

fn attempt(method: &str, rows: &[Value], more: Value) -> Result<Value, Error> {
    Ok(json!(calculate_index(from_json(&with(json!({ "method": method, "rows": rows }), more).to_string())?)?))
}

fn index(method: &str, rows: &[Value], more: Value) -> Value {
    attempt(method, rows, more).unwrap()
}

fn two_days() -> Vec<Value> {
    vec![
        row("2026-03-02", "A", 900.0, json!({ "accrued": 40, "outstanding": 2 })),
        row("2026-03-02", "B", 1000.0, json!({ "accrued": 20 })),
        row(
            "2026-03-03",
            "A",
            950.0,
            json!({ "payment": 50, "outstanding": 6, "yield": 10, "simpleYield": 9, "durationDays": 100 }),
        ),
        row(
            "2026-03-03",
            "B",
            980.0,
            json!({ "accrued": 20, "yield": 20, "simpleYield": 19, "durationDays": 300, "offerYield": 30, "offerDurationDays": 57 }),
        ),
    ]
}

#[track_caller]
fn shown(got: &Value, exact_value: f64) {
    exact(got, (exact_value * 100.0).round() / 100.0);
}

#[test]
fn rgbi_weights_by_the_previous_days_bonds() {
    let day = index("rgbi", &two_days(), json!({}))["series"][1].take();
    shown(&day["price"], 100.0 * 2880.0 / 2800.0);
    shown(&day["gross"], 100.0 * 2900.0 / 2800.0);
    shown(&day["totalReturn"], 100.0 * 3000.0 / 2900.0);
    shown(&day["averageYield"], (10.0 * 1900.0 + 20.0 * 1000.0) / 2900.0);
    shown(&day["weightedYield"], (10.0 * 190_000.0 + 20.0 * 300_000.0) / 490_000.0);
}

#[test]
fn cbonds_weights_by_the_same_days_bonds_and_prefers_the_offer() {
    let day = index("cbonds", &two_days(), json!({}))["series"][1].take();
    shown(&day["price"], 100.0 * 6680.0 / 6400.0);
    shown(&day["totalReturn"], 100.0 * 7000.0 / 6660.0);
    shown(&day["durationDays"], (570_000.0 + 57_000.0) / 6700.0);
    shown(&day["weightedYield"], (10.0 * 10.0 + 30.0) / 11.0);
    shown(&day["simpleYield"], (9.0 * 10.0 + 19.0) / 11.0);
}

#[test]
fn the_chain_is_not_rounded() {
    let rows: Vec<_> =
        (0..20).map(|i| row(&format!("2026-03-{:02}", i + 1), "A", 1000.0 + 0.04 * f64::from(i), json!({}))).collect();
    exact(&index("rgbi", &rows, json!({}))["series"][19]["price"], 100.08);
}

#[test]
fn an_untraded_bond_keeps_its_price_and_leaves_the_yields() {
    let result = index("rgbi", &two_days()[..3], json!({}));
    shown(&result["series"][1]["price"], 100.0 * 2900.0 / 2800.0);
    exact(&result["series"][1]["averageYield"], 10.0);
    assert!(has_note(&result, "price-carried"));
}

#[test]
fn duplicate_rows_are_named() {
    let error =
        attempt("rgbi", &[two_days(), vec![row("2026-03-02", "B", 1.0, json!({}))]].concat(), json!({})).unwrap_err();
    assert_eq!(error.to_string(), "rows[4]: “B” has two rows for 2026-03-02: rows 2 and 5.");
}

fn reasons(base: &Value) -> Vec<String> {
    base["excluded"]
        .as_array()
        .unwrap()
        .iter()
        .map(|left| format!("{} {}", left["bond"], left["reason"]["code"]).replace('"', ""))
        .collect()
}

#[test]
fn the_monthly_base_and_a_change_of_base_that_moves_nothing() {
    // Against the means of A, B and C, which are 100 and 100, B has 0.1^0.2 × 1.3^0.8 = 0.78, or a sum of 1.06.
    let traded =
        [("A", 280, 160), ("B", 10, 130), ("C", 10, 10), ("short", 900, 900), ("float", 900, 900), ("repo", 900, 900)];
    let day = |date, a_price| {
        traded.map(|(bond, volume, trades)| {
            row(date, bond, if bond == "A" { a_price } else { 700.0 }, json!({ "volume": volume, "trades": trades }))
        })
    };
    let rows = [day("2026-03-31", 1000.0), day("2026-04-01", 1000.0), day("2026-04-02", 1100.0)].concat();
    let bonds = json!([
        { "bond": "A", "maturity": "2027-04-30" }, { "bond": "short", "maturity": "2027-04-29" },
        { "bond": "float", "floating": true }, { "bond": "repo", "buyBack": true },
    ]);
    let result = index("rgbi", &rows, json!({ "bonds": bonds, "base": { "rule": "liquidity" } }));
    let expected = [
        "B excluded-illiquid",
        "C excluded-illiquid",
        "short excluded-short",
        "float excluded-floating",
        "repo excluded-buy-back",
    ];
    assert_eq!(reasons(&result["bases"][1]), expected);
    assert_eq!(column(&result["series"], "price"), [100.0, 100.0, 110.0]);
    assert_eq!(column(&result["series"], "totalReturn"), [100.0, 100.0, 110.0]);
    let summed = index("rgbi", &rows, json!({ "bonds": bonds, "base": { "rule": "liquidity", "liquidity": "sum" } }));
    assert_eq!(summed["bases"][1]["bonds"], json!(["A", "B"]));
}

#[test]
fn the_benchmark_list_is_reviewed_quarterly_and_after_a_swing() {
    let days = ["2026-02-02", "2026-02-03", "2026-03-02", "2026-04-01"];
    let rows: Vec<_> =
        days.iter().flat_map(|date| ["A", "B", "C", "D"].map(|bond| row(date, bond, 1000.0, json!({})))).collect();
    let base = json!({ "rule": "benchmark", "benchmarks": ["A", "B", "C"], "swings": [{ "date": "2026-02-02", "bond": "B" }] });
    // C has 179 days left on 1 April.
    let result = index("cbonds", &rows, json!({ "bonds": [{ "bond": "C", "maturity": "2026-09-27" }], "base": base }));
    let bases: Vec<_> = result["bases"]
        .as_array()
        .unwrap()
        .iter()
        .map(|base| format!("{} {}", base["from"], base["bonds"]).replace('"', ""))
        .collect();
    assert_eq!(bases, ["2026-02-02 [A,B,C]", "2026-02-03 [A,C]", "2026-04-01 [A,B]"]);
}

#[test]
fn terms_supply_accrued_payments_yield_and_duration() {
    let mut terms = with(
        annual(2027),
        json!({ "redemptions": [{ "date": "2026-01-15", "amount": 500 }, { "date": "2027-01-15", "amount": 500 }] }),
    );
    terms["coupons"][1]["amount"] = json!(50);
    let rows =
        ["2025-11-03", "2026-01-15", "2027-01-18"].map(|date| json!({ "date": date, "bond": "A", "cleanPrice": 100 }));
    let series =
        index("cbonds", &rows, json!({ "bonds": [{ "bond": "A", "terms": terms, "outstanding": 5 }] }))["series"]
            .take();
    // 80 has accrued on the first day. The amortisation halves the price index, but not the total return.
    shown(&series[1]["totalReturn"], 100.0 * 1100.0 / 1080.0);
    shown(&series[2]["totalReturn"], 110.0 * 1100.0 / 1080.0);
    assert_eq!(column(&series, "price"), [100.0, 50.0, 50.0]);
    exact(&series[1]["weightedYield"], 10.0);
    exact(&series[1]["durationDays"], 365.0);
}

#[test]
fn a_price_in_money_that_looks_like_percent_is_warned_of() {
    let warned = |price| {
        has_note(
            &index(
                "rgbi",
                &[row("2026-03-02", "A", price, json!({}))],
                json!({ "bonds": [{ "bond": "A", "terms": annual(2027) }] }),
            ),
            "price-looks-like-percent",
        )
    };
    assert_eq!((warned(95.0), warned(950.0)), (true, false));
}

#[test]
fn a_new_price_updates_the_day_or_opens_the_next() {
    let mut run =
        IndexRun::new(from_json(&json!({ "method": "rgbi", "rows": two_days()[..2] }).to_string()).unwrap()).unwrap();
    let mut update = |bond, price| {
        run.update(from_json(&json!({ "date": "2026-03-03", "bond": bond, "price": price }).to_string()).unwrap())
            .unwrap()
            .price
    };
    assert_eq!([update("A", 914), update("B", 1028), update("A", 900)], [101.0, 102.0, 101.0]);
    assert_eq!(run.result().series.len(), 2);
}
