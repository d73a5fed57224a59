//! Selling or keeping, and a switch. Each expected figure is worked out beside its test.

use bondcalc::{Error, calculate_holdings, from_json};
use serde_json::{Value, json};

use crate::support::{annual, column, exact, flat_curve, near, with, xirr};

pub const TODAY: &str = "2026-07-15";

pub fn attempt(holdings: &[Value], more: Value) -> Result<Value, Error> {
    let request = with(json!({ "date": TODAY, "holdings": holdings }), more);
    Ok(json!(calculate_holdings(&from_json(&request.to_string())?)?))
}

#[track_caller]
fn if_sold(holdings: &[Value], more: Value) -> Value {
    attempt(holdings, with(json!({ "ifSold": true }), more)).unwrap()["holdings"][0]["ifSold"].take()
}

pub fn discount_bond(maturity: &str) -> Value {
    json!({ "face": 1000, "redemptions": [{ "date": maturity, "amount": 1000 }] })
}

pub fn buy(date: &str, quantity: u32, price: f64) -> Value {
    json!({ "date": date, "side": "buy", "quantity": quantity, "price": price })
}

/// A bond that has been repaid in 2026 with a gain of so many hundred roubles.
pub fn gain_of_hundreds(hundreds: u32, account: Option<&str>) -> Value {
    json!({ "bond": discount_bond("2026-06-01"), "trades": [with(buy("2026-02-02", hundreds, 90.0), json!({ "account": account }))] })
}

/// 100 bonds that repay in two years of 365.5 days, bought at 60 and now at 80.
fn holding(more: Value) -> Value {
    with(json!({ "bond": discount_bond("2028-07-15"), "price": 80, "trades": [buy("2025-01-15", 100, 60.0)] }), more)
}

#[test]
fn a_sale_is_at_the_bid_after_the_fee_and_the_tax_that_it_adds() {
    let held = json!({ "bond": annual(2029), "price": 95, "bid": 94, "trades": [buy("2025-01-15", 100, 90.0)] });
    let sold = if_sold(&[held], json!({ "feePercent": 0.1 }));
    // 181 days of a coupon of 100 are 49.59. The year's coupon of 10,000 is taxed 1,300, and with the sale 18,865 is.
    exact(&sold["proceeds"], 94_000.0 + 4_959.0 - 94.0);
    assert_eq!(sold["taxWorking"], json!({ "income": 8_865.0, "withoutSale": 1_300.0, "withSale": 2_452.0 }));
    exact(&sold["tax"], 1_152.0);
    let kept =
        [(TODAY, 1_152.0 - 98_865.0), ("2027-01-15", 8_700.0), ("2028-01-15", 8_700.0), ("2029-01-15", 107_400.0)];
    exact(&sold["keepYield"], xirr(&kept));
}

#[test]
fn a_part_is_the_oldest_bonds_and_waiting_for_the_relief_saves_their_tax() {
    let trades = [buy("2023-03-01", 10, 50.0), buy("2023-09-01", 20, 55.0), buy("2026-03-02", 70, 70.0)];
    let held = holding(json!({ "trades": trades, "sale": { "quantity": 40 } }));
    let sold = if_sold(&[held], json!({ "tax": { "longTermRelief": true } }));
    assert_eq!(column(&sold["lots"], "gain"), [3_000.0, 5_000.0, 1_000.0]);
    // The first lot has the relief already. The last never gets it, and is taxed on 3,000 at maturity.
    exact(&sold["tax"], 780.0);
    assert_eq!(sold["relief"], json!({ "date": "2026-09-02", "quantity": 20.0, "saving": 650.0 }));
    exact(&sold["keepYield"], xirr(&[(TODAY, 780.0 - 32_000.0), ("2028-07-15", 40_000.0 - 390.0)]));
}

#[test]
fn a_sale_can_cross_into_the_higher_band() {
    // The other gain leaves 10,000 under the threshold of 2.4 million.
    exact(&if_sold(&[holding(json!({})), gain_of_hundreds(23_900, None)], json!({}))["tax"], 1_300.0 + 1_500.0);
}

#[test]
fn a_loss_saves_only_the_tax_there_is_and_the_rest_may_be_carried() {
    let holdings = [holding(json!({ "price": 50 })), gain_of_hundreds(40, None)];
    let sold = if_sold(&holdings, json!({}));
    exact(&sold["tax"], -520.0);

    // The 6,000 that is left offsets a gain of 2027, and keeping gives up that refund of 780.
    let later_gain = json!({ "bond": discount_bond("2027-06-01"), "trades": [buy("2026-02-02", 100, 90.0)] });
    let carried = if_sold(&[&holdings[..], &[later_gain]].concat(), json!({ "tax": { "carryLoss": true } }));
    exact(&carried["keepYield"], xirr(&[(TODAY, -50_520.0), ("2028-06-30", -780.0), ("2028-07-15", 94_800.0)]));
}

#[test]
fn a_sale_in_an_iis_adds_no_tax_and_does_not_net_with_other_accounts() {
    let in_iis =
        holding(json!({ "price": 50, "trades": [with(buy("2025-01-15", 100, 60.0), json!({ "account": "iis" }))] }));
    let sold =
        if_sold(&[in_iis, gain_of_hundreds(40, None)], json!({ "accounts": [{ "name": "iis", "kind": "iis-3" }] }));
    exact(&sold["tax"], 0.0);
    exact(&sold["keepYield"], xirr(&[(TODAY, -50_000.0), ("2028-07-15", 100_000.0)]));
}

#[test]
fn a_currency_bonds_tax_is_on_its_result_in_roubles() {
    let trade = with(buy("2025-01-15", 1, 80.0), json!({ "fxRate": 10 }));
    let held = holding(json!({ "bond": { "currency": "CNY" }, "trades": [trade] }));
    // 800 yuan cost 8,000 roubles and fetch 10,000. The tax of 260 roubles is 20.80 yuan.
    exact(&if_sold(&[held], json!({ "fxRates": { "CNY": 12.5 } }))["tax"], 20.8);
}

#[test]
fn a_coupon_whose_record_date_has_passed_is_no_reason_to_keep() {
    let mut bond = annual(2028);
    bond["coupons"][1]["recordDate"] = json!("2027-01-12");
    let held = json!({ "bond": bond, "price": 100, "trades": [buy("2025-01-15", 10, 100.0)] });
    assert_eq!(column(&if_sold(&[held], json!({ "date": "2027-01-13" }))["ifKept"], "gross"), [11_000.0]);
}

#[test]
fn nothing_is_said_that_the_data_cannot_bear() {
    assert!(if_sold(&[holding(json!({ "price": null }))], json!({})).is_null());

    let in_default = if_sold(&[holding(json!({ "price": 10, "paymentsStopped": "2026-01-01" }))], json!({}));
    assert_eq!((&in_default["proceeds"], &in_default["keepYield"]), (&json!(10_000.0), &Value::Null));

    let period = json!({ "from": "2026-01-01", "to": "2026-06-30" });
    let balance = json!({ "account": "a", "period": period, "opening": 5, "closing": 5 });
    let reported = holding(json!({ "trades": [], "balances": [balance] }));
    let unknown_cost = if_sold(&[reported], json!({ "accounts": [{ "name": "a", "reports": [period] }] }));
    assert_eq!((&unknown_cost["proceeds"], &unknown_cost["tax"]), (&json!(4_000.0), &Value::Null));
}

#[test]
fn a_switch_buys_whole_bonds_and_counts_both_sides_to_the_later_end() {
    let replacement = json!({ "bond": discount_bond("2027-07-15"), "price": 85 });
    let held = holding(json!({ "sale": { "replacements": [replacement], "reinvestPercent": 10 } }));
    let switch = &if_sold(&[held], json!({ "feePercent": 0.1 }))["switches"][0];
    // The sale leaves 80,000 − 80 − 2,590 of tax. A new bond costs 850.85, and 90 of them gain 13,423.50.
    exact(&switch["quantity"], 90.0);
    exact(&switch["cash"], 77_330.0 - 76_576.5);
    assert_eq!(switch["date"], "2028-07-15");
    let switched = 753.5 * 1.1_f64.powf(731.0 / 365.0) + (90_000.0 - 1_745.0) * 1.1_f64.powf(366.0 / 365.0);
    near(&switch["gain"], switched - 94_800.0, 0.005);
    near(&switch["gainToday"], (switched - 94_800.0) / 1.1_f64.powf(731.0 / 365.0), 0.01);
}

#[test]
fn a_higher_yield_can_lose_by_the_relief_that_it_gives_up() {
    // The same payment at a lower price: 98 bonds for the 77,400 that tax leaves, and their gain is taxed again.
    let replacement = json!({ "bond": discount_bond("2028-07-15"), "price": 78.9 });
    let held = holding(json!({ "sale": { "replacements": [replacement], "reinvestPercent": 0 } }));
    let switch = &if_sold(&[held], json!({ "tax": { "longTermRelief": true } }))["switches"][0];
    exact(&switch["gain"], 78.0 + 98_000.0 - 2_688.0 - 100_000.0);
}

#[test]
fn a_gain_from_a_wider_spread_is_named() {
    let replacement = json!({ "bond": discount_bond("2028-07-15"), "price": 64 });
    let held = holding(json!({ "sale": { "replacements": [replacement], "reinvestPercent": 0 } }));
    let switch = &if_sold(&[held], json!({ "taxPercent": 0, "market": { "curve": flat_curve(10.0) } }))["switches"][0];
    // At the old spread the new bond would cost 80 too, so all the gain is pay for risk.
    exact(&switch["gain"], 25_000.0);
    exact(&switch["spread"]["gain"], 25_000.0);
    near(&switch["spread"]["to"], 100.0 * (xirr(&[(TODAY, -64.0), ("2028-07-15", 100.0)]) - 10.0), 1e-6);
}

#[test]
fn a_faulty_plan_is_refused_at_its_field() {
    let refused = |sale: Value| {
        let error = attempt(&[holding(json!({ "sale": sale }))], json!({})).unwrap_err();
        format!("{} {}", error.code(), error.field())
    };
    let into =
        |more| json!({ "replacements": [with(json!({ "bond": discount_bond("2028-07-15"), "price": 80 }), more)] });
    assert_eq!(refused(json!({ "quantity": 101 })), "oversold holdings[0].sale.quantity");
    assert_eq!(refused(json!({ "account": "other" })), "unknown-account holdings[0].sale.account");
    assert_eq!(refused(into(json!({ "price": 9_000 }))), "budget-too-small holdings[0].sale.replacements[0].price");
    assert_eq!(
        refused(into(json!({ "bond": { "currency": "CNY" } }))),
        "unknown-value holdings[0].sale.replacements[0].bond.currency"
    );
    assert_eq!(
        refused(into(json!({ "bond": discount_bond("2026-01-15") }))),
        "matured holdings[0].sale.replacements[0].bond"
    );
}
