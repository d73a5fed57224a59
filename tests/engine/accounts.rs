//! Holdings in several accounts, brokers' reports of them, and exchange rates by date. Each figure is worked by hand.

use serde_json::{Value, json};

use crate::{
    holdings::{attempt_on, owned, trade},
    support::*,
};

/// A bond with no coupon, repaid in January 2028.
fn bill() -> Value {
    json!({ "face": 1000, "redemptions": [{ "date": "2028-01-15", "amount": 1000 }] })
}

fn at(account: &str, date: &str, quantity: i32, price: f64) -> Value {
    with(trade(date, quantity, price), json!({ "account": account }))
}

fn calculated(holding: Value, accounts: Value) -> Value {
    attempt_on("2026-06-01", &[holding], json!({ "accounts": accounts })).unwrap()
}

fn two_brokers() -> Value {
    json!([{ "name": "A" }, { "name": "B" }])
}

/// A gain of 1,000 in A and a loss of 600 in B, both in 2025.
fn gain_and_loss() -> Value {
    let in_a = [at("A", "2025-02-03", 10, 70.0), at("A", "2025-09-01", -10, 80.0)];
    let in_b = [at("B", "2025-03-03", 10, 81.0), at("B", "2025-08-01", -10, 75.0)];
    owned(bill(), &[in_a, in_b].concat())
}

fn year(from: &str) -> Value {
    json!({ "from": format!("{from}-01-01"), "to": format!("{from}-12-31") })
}

fn balance(account: &str, period: &str, opening: i32, closing: i32) -> Value {
    json!({ "account": account, "period": year(period), "opening": opening, "closing": closing })
}

fn causes(result: &Value) -> Vec<&str> {
    let differences = result["holdings"][0]["differences"].as_array().into_iter().flatten();
    differences.map(|difference| difference["cause"].as_str().unwrap()).collect()
}

#[test]
fn lots_are_first_in_first_out_within_an_account() {
    let trades = [at("A", "2025-02-03", 10, 70.0), at("B", "2025-03-03", 10, 80.0), at("B", "2025-09-01", -4, 85.0)];
    let result = calculated(owned(bill(), &trades), two_brokers());
    exact(&result["totals"][0]["years"][0]["gain"], 4.0 * 50.0);
    let oversold = owned(bill(), &[at("A", "2025-02-03", 10, 70.0), at("B", "2025-09-01", -1, 85.0)]);
    let error = attempt_on("2026-06-01", &[oversold], json!({ "accounts": two_brokers() })).unwrap_err();
    assert_eq!((error.code(), error.field()), ("oversold", "holdings[0].trades[1].quantity"));
    assert_eq!(attempt_on("2026-06-01", &[gain_and_loss()], json!({})).unwrap_err().code(), "unknown-account");
}

#[test]
fn a_declaration_nets_between_brokers_what_one_broker_nets_itself() {
    let apart = calculated(gain_and_loss(), two_brokers());
    let brokers = json!([{ "broker": "A", "tax": 130.0 }, { "broker": "B", "tax": 0.0 }]);
    assert_eq!(apart["totals"][0]["withholding"], json!([{ "year": 2025, "brokers": brokers, "declaration": 78.0 }]));
    exact(&apart["totals"][0]["years"][0]["tax"], 52.0);

    let together = calculated(gain_and_loss(), json!([{ "name": "A", "broker": "X" }, { "name": "B", "broker": "X" }]));
    let year = json!({ "year": 2025, "brokers": [{ "broker": "X", "tax": 52.0 }], "declaration": 0.0 });
    assert_eq!(together["totals"][0]["withholding"], json!([year]));
}

#[test]
fn the_higher_rate_across_brokers_is_billed_later() {
    // Each broker sees 2 million, under the threshold. Together 1.6 million is over it, which costs 2% more.
    let trades = ["A", "B"].map(|name| [at(name, "2025-02-03", 20_000, 70.0), at(name, "2025-09-01", -20_000, 80.0)]);
    let result = calculated(owned(bill(), &trades.concat()), two_brokers());
    exact(&result["totals"][0]["withholding"][0]["declaration"], -32_000.0);
}

#[test]
fn an_iis_is_taxed_apart_by_its_kind() {
    let tax = |a: &str, b: &str| {
        let result = calculated(gain_and_loss(), json!([{ "name": "A", "kind": a }, { "name": "B", "kind": b }]));
        result["totals"][0]["years"][0]["tax"].as_f64().unwrap()
    };
    assert_eq!(tax("ordinary", "iis-3"), 130.0);
    assert_eq!(tax("iis-3", "ordinary"), 0.0);
    assert_eq!(tax("iis-a", "ordinary"), 130.0);
    assert_eq!(tax("iis-b", "ordinary"), 0.0);
}

#[test]
fn a_transfer_keeps_cost_and_date() {
    let trades = [at("A", "2025-02-03", 10, 70.0), at("B", "2025-03-03", 10, 80.0), at("B", "2025-09-01", -6, 85.0)];
    let transfers = json!([{ "date": "2025-06-02", "quantity": 4, "from": "A", "to": "B" }]);
    let result = calculated(with(owned(bill(), &trades), json!({ "transfers": transfers })), two_brokers());
    // The four that came are the oldest in B, so they are sold first, and B withholds on them.
    exact(&result["totals"][0]["years"][0]["gain"], 4.0 * 150.0 + 2.0 * 50.0);
    assert_eq!(result["totals"][0]["withholding"][0]["brokers"], json!([{ "broker": "B", "tax": 91.0 }]));
    exact(&result["holdings"][0]["lots"][0]["cost"], 4_200.0);
    exact(&result["holdings"][0]["lots"][1]["cost"], 6_400.0);
}

#[test]
fn an_opening_position_counts_in_value_and_income_but_not_in_profit_or_tax() {
    // Five were held before. Ten are bought on a coupon's day, and the five and one more are sold on the next one.
    let trades = [at("A", "2025-01-15", 10, 90.0), at("A", "2026-01-15", -6, 95.0)];
    let bond = regular(json!({ "amount": 100, "periodMonths": 12, "from": "2024-01-15", "maturity": "2028-01-15" }));
    let holding = with(owned(bond, &trades), json!({ "balances": [balance("A", "2025", 5, 15)], "price": 95 }));
    let accounts = json!({ "accounts": [{ "name": "A", "reports": [year("2025")] }] });
    let result = attempt_on("2026-01-15", &[holding], accounts).unwrap();
    let earnings = &result["totals"][0]["earnings"];
    exact(&earnings["received"], 500.0 + 1_500.0 + 5_700.0);
    exact(&earnings["value"], 9.0 * 950.0);
    exact(&earnings["profit"], 1_000.0 + 10.0 * 50.0);
    exact(&earnings["netProfit"], 1_500.0 * 0.87);
    assert_eq!(causes(&result), ["held-before"]);
    assert!(has_note(&result["totals"][0], "total-leaves-out-unknown-cost"));
}

#[test]
fn each_difference_from_a_report_has_its_cause() {
    let reported = |periods: &[&str], trades: &[Value], balances: Value| {
        let reports: Vec<Value> = periods.iter().map(|period| year(period)).collect();
        let accounts = json!([{ "name": "A", "reports": reports }, { "name": "B", "reports": reports }]);
        calculated(with(owned(bill(), trades), json!({ "balances": balances })), accounts)
    };
    let bought = [at("A", "2023-02-03", 10, 60.0)];
    assert_eq!(causes(&reported(&["2023"], &bought, json!([balance("A", "2023", 0, 10)]))), [""; 0]);
    // A difference that stands through later reports is listed once.
    assert_eq!(causes(&reported(&["2023", "2024"], &bought, json!([]))), ["left"]);
    let after_gap =
        reported(&["2023", "2025"], &bought, json!([balance("A", "2023", 0, 10), balance("A", "2025", 12, 12)]));
    assert_eq!(causes(&after_gap), ["missing-report"]);
    exact(&after_gap["holdings"][0]["quantityWithoutCost"], 2.0);
    assert_eq!(causes(&reported(&["2023"], &bought, json!([balance("B", "2023", 0, 10)]))), ["transfer"; 2]);
    assert_eq!(causes(&reported(&["2023"], &[at("A", "2023-05-03", -3, 60.0)], json!([]))), ["arrived"]);
    // A trade of the period's last day is in its closing position, and not in the next opening one.
    let unsettled = [with(at("A", "2024-01-03", 10, 60.0), json!({ "traded": "2023-12-29" }))];
    let balances = json!([balance("A", "2023", 0, 10), balance("A", "2024", 0, 10)]);
    assert_eq!(causes(&reported(&["2023", "2024"], &unsettled, balances)), [""; 0]);
}

#[test]
fn each_past_sum_takes_the_rate_of_its_own_day() {
    let fee = json!({ "fee": 500, "feeCurrency": "RUB", "accrued": 99_999, "accruedCurrency": "RUB" });
    let bond = with(annual(2028), json!({ "currency": "USD" }));
    let holding = with(owned(bond, &[with(trade("2025-01-15", 1, 90.0), fee)]), json!({ "price": 90 }));
    let day = |date, value| json!({ "date": date, "value": value });
    let with_rates = |history: Value| {
        let rates = json!({ "fxRates": { "USD": 70 }, "fxHistory": { "USD": history } });
        attempt_on("2026-06-01", std::slice::from_ref(&holding), rates).unwrap()
    };
    let result = with_rates(json!([day("2025-01-15", 100), day("2026-01-14", 80), day("2026-01-16", 81)]));
    exact(&result["holdings"][0]["earnings"]["paid"], 905.0);
    exact(&result["totals"][0]["earnings"]["paid"], 90_500.0);
    exact(&result["totals"][0]["earnings"]["received"], 8_000.0);
    assert!(!has_note(&result["totals"][0], "total-rate-assumed"));

    let in_part = with_rates(json!([day("2025-01-15", 100)]));
    exact(&in_part["totals"][0]["earnings"]["received"], 7_000.0);
    assert!(has_note(&in_part["holdings"][0], "payment-rate-assumed"));
    assert!(!has_note(&in_part["holdings"][0], "trade-rate-assumed"));
    assert!(has_note(&attempt_on("2026-06-01", &[holding], json!({})).unwrap()["holdings"][0], "fee-left-out"));
}

#[test]
fn the_value_is_divided_by_issuer_coupon_and_year() {
    let parts = json!([{ "date": "2027-01-15", "amount": 250 }, { "date": "2028-01-15", "amount": 750 }]);
    let held = |bond, quantity, issuer| {
        with(owned(bond, &[trade("2025-01-15", quantity, 70.0)]), json!({ "price": 80, "issuerName": issuer }))
    };
    let holdings = [held(bill(), 1, "Порт"), held(json!({ "face": 1000, "redemptions": parts }), 4, "Завод")];
    let shares = &attempt_on("2026-06-01", &holdings, json!({})).unwrap()["totals"][0]["shares"];
    let share = |name, value: f64| json!({ "name": name, "value": value, "percent": value / 40.0 });
    assert_eq!(shares["issuers"], json!([share("Завод", 3_200.0), share("Порт", 800.0)]));
    assert_eq!(shares["coupons"], json!([share("none", 4_000.0)]));
    assert_eq!(shares["years"], json!([share("2027", 800.0), share("2028", 3_200.0)]));
}
