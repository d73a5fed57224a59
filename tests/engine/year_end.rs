//! The losses that would lower this year's tax. The bonds pay no coupons, so that each figure is a difference of prices.

use serde_json::{Value, json};

use crate::{
    selling::{attempt, buy, discount_bond, gain_of_hundreds},
    support::{column, exact, with},
};

fn year_end(holdings: &[Value], more: Value) -> Value {
    attempt(holdings, with(json!({ "yearEnd": true, "date": "2026-12-21" }), more)).unwrap()["yearEnd"].take()
}

fn at_70(trades: &[Value]) -> Value {
    json!({ "bond": discount_bond("2031-01-15"), "price": 70, "trades": trades })
}

#[test]
fn a_loss_puts_tax_off_costs_the_spread_and_two_fees_and_restarts_the_relief() {
    let held = with(at_70(&[buy("2025-01-15", 100, 80.0)]), json!({ "bid": 69.9, "ask": 70.1 }));
    let list = year_end(&[held, gain_of_hundreds(300, None)], json!({ "feePercent": 0.1 }));
    // The exchange is shut on 31 December.
    assert_eq!(list["lastTradeDate"], "2026-12-29");
    exact(&list["brokers"][0]["tax"], 3_900.0);
    let sale = &list["brokers"][0]["sales"][0];
    // The loss is 80,000 − 69,830.10. The later gain grows from 20,000 to 100,000 − 70,170.10.
    assert_eq!(
        ["saving", "laterTax", "fees", "spread"].map(|sum| sale[sum].as_f64().unwrap()),
        [1_322.0, 1_278.0, 140.0, 200.0]
    );
    assert_eq!((&sale["lots"][0]["reliefFrom"], &sale["newReliefFrom"]), (&json!("2028-01-16"), &json!("2029-12-22")));
}

#[test]
fn an_older_gain_must_be_sold_first_and_a_later_one_stays() {
    let trades = [buy("2025-01-15", 10, 60.0), buy("2025-06-02", 10, 100.0), buy("2026-01-15", 10, 50.0)];
    let list = year_end(&[at_70(&trades), gain_of_hundreds(300, None)], json!({}));
    let sale = &list["brokers"][0]["sales"][0];
    assert_eq!(column(&sale["lots"], "gain"), [1_000.0, -3_000.0]);
    exact(&sale["saving"], 260.0);
    assert!(sale["spread"].is_null());
}

#[test]
fn losses_together_save_no_more_than_the_years_tax() {
    let loser = at_70(&[buy("2025-01-15", 30, 80.0)]);
    let list = year_end(&[loser.clone(), loser, gain_of_hundreds(40, None)], json!({}));
    assert_eq!(column(&list["brokers"][0]["sales"], "saving"), [390.0, 390.0]);
    exact(&list["brokers"][0]["saving"], 520.0);
}

#[test]
fn a_loss_at_another_broker_takes_a_declaration_and_an_iis_has_no_list() {
    let loser = |account| at_70(&[with(buy("2025-01-15", 30, 80.0), json!({ "account": account }))]);
    let accounts = json!([{ "name": "A" }, { "name": "B" }, { "name": "I", "broker": "A", "kind": "iis-3" }]);
    let list = year_end(&[loser("B"), loser("I"), gain_of_hundreds(40, Some("A"))], json!({ "accounts": accounts }));
    let [broker] = &list["brokers"].as_array().unwrap()[..] else { panic!("{list}") };
    assert_eq!(broker["broker"], "B");
    assert_eq!(
        (column(&broker["sales"], "saving"), column(&broker["sales"], "savingAtBroker")),
        (vec![390.0], vec![0.0])
    );
}

#[test]
fn with_no_tax_to_lower_nothing_is_listed() {
    assert_eq!(year_end(&[at_70(&[buy("2025-01-15", 30, 80.0)])], json!({}))["brokers"], json!([]));
}
