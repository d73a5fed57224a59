//! A supposed sale and purchase give the same tax and payments as the same trades, entered.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::{
    selling::{TODAY, attempt, buy},
    support::{column, near, plus_days, regular, seeded, with},
};

/// A bond that has paid coupons since 2022. Half of them repay 400 of their face early.
fn bond() -> impl Strategy<Value = Value> {
    (5..25_u32, prop::sample::select(vec![30, 91, 182]), 200..2_000_i64, any::<bool>(), 0..9_i64).prop_map(
        |(rate, period, days_left, amortises, record_days)| {
            let maturity = plus_days(TODAY, days_left);
            let mut bond =
                regular(json!({ "rate": rate, "periodDays": period, "from": "2022-01-01", "maturity": maturity }));
            let coupons = bond["coupons"].as_array_mut().unwrap();
            for coupon in coupons.iter_mut() {
                coupon["recordDate"] = json!(plus_days(coupon["end"].as_str().unwrap(), -1 - record_days));
            }
            let early = coupons[coupons.len() * 2 / 3 - 1]["end"].clone();
            if amortises {
                bond["redemptions"] = json!([{ "date": early, "amount": 400 }, { "date": maturity, "amount": 600 }]);
            }
            bond
        },
    )
}

fn holding() -> impl Strategy<Value = Value> {
    let purchase = (1..1_500_i64, 50..9_000_u32, 60..120_u32).prop_map(|(days_ago, quantity, price)| {
        with(buy(&plus_days(TODAY, -days_ago), quantity, price.into()), json!({ "fee": 17.5 }))
    });
    let purchases = prop::collection::vec(purchase, 1..5);
    (bond(), purchases, 60..120_u32)
        .prop_map(|(bond, trades, price)| json!({ "bond": bond, "trades": trades, "price": price }))
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

/// All that the holdings ever bring after tax, less all that they cost.
fn net_result(result: &Value) -> f64 {
    let total = &result["totals"][0];
    column(&total["months"], "net").iter().sum::<f64>() - number(&total["earnings"]["paid"])
}

fn tax_of_2026(result: &Value) -> f64 {
    let years = result["totals"][0]["years"].as_array().unwrap();
    years.iter().find(|year| year["year"] == 2026).map_or(0.0, |year| number(&year["tax"]))
}

fn sum_of_net(payments: &Value) -> f64 {
    column(payments, "net").iter().sum()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn entering_the_trades_gives_the_same_tax_and_payments(
        mut holdings in prop::collection::vec(holding(), 1..4),
        (new_bond, new_price) in (bond(), 70..110_u32),
        share in 0.3..1.3_f64,
        (relief, carries, defers, other_gains) in (any::<bool>(), any::<bool>(), any::<bool>(), 0..2_u32),
    ) {
        let tax = json!({ "longTermRelief": relief, "carryLoss": carries, "atYearEnd": defers, "otherGains": 300_000 * other_gains });
        let rules = json!({ "tax": tax, "feePercent": 0.07 });
        let held: f64 = column(&holdings[0]["trades"], "quantity").iter().sum();
        let quantity = (held * share.min(1.0)).floor();
        holdings[0]["sale"] = json!({ "quantity": quantity, "replacements": [{ "bond": new_bond, "price": new_price }] });
        let kept = attempt(&holdings, rules.clone()).unwrap();
        let sold = &kept["holdings"][0]["ifSold"];
        let switch = &sold["switches"][0];

        holdings[0]["sale"].take();
        let sale = json!({ "date": TODAY, "side": "sell", "quantity": quantity, "price": sold["price"], "fee": sold["fee"] });
        holdings[0]["trades"].as_array_mut().unwrap().push(sale);
        let after_sale = attempt(&holdings, rules.clone()).unwrap();
        let received = |result: &Value| number(&result["holdings"][0]["earnings"]["received"]);
        near(&sold["proceeds"], received(&after_sale) - received(&kept), 0.005);
        near(&sold["taxWorking"]["withSale"], tax_of_2026(&after_sale), 0.005);
        let cash = number(&sold["proceeds"]) - number(&sold["tax"]);
        near(&json!(cash - sum_of_net(&sold["ifKept"])), net_result(&after_sale) - net_result(&kept), 0.005);

        let purchase = json!({ "date": TODAY, "side": "buy", "quantity": switch["quantity"], "price": new_price, "fee": switch["fee"] });
        holdings.push(json!({ "bond": new_bond, "trades": [purchase] }));
        let switched = attempt(&holdings, rules).unwrap();
        let new = holdings.len() - 1;
        near(&switch["cost"], number(&switched["holdings"][new]["earnings"]["paid"]), 0.005);
        near(&switch["cash"], cash - number(&switch["cost"]), 0.005);
        prop_assert!((0.0..number(&switch["cost"]) / number(&switch["quantity"])).contains(&number(&switch["cash"])));
        near(&json!(sum_of_net(&switch["payments"]) - number(&switch["cost"])), net_result(&switched) - net_result(&after_sale), 0.005);
        for payment in switch["payments"].as_array().unwrap() {
            let is_same = |event: &&Value| event["holding"] == new && event["date"] == payment["date"];
            let entered = switched["upcoming"].as_array().unwrap().iter().filter(is_same).map(|event| number(&event["amount"]));
            near(&payment["gross"], entered.sum(), 0.005);
        }
    }

    #[test]
    fn extreme_numbers_are_answered_or_refused(
        (mut held, new_bond) in (holding(), bond()),
        [bid, ask, new_price] in prop::array::uniform3(prop::sample::select(vec![0.0001, 1.0, 100.0, 1e6])),
        quantity in prop::sample::select(vec![1.0, 1e9]),
        rate in prop::sample::select(vec![1e-6, 1.0, 1e6]),
        (fee, reinvest) in prop::sample::select(vec![(0.0, -99.0), (100.0, 0.0), (1.0, 1_000.0)]),
    ) {
        held["trades"][0]["quantity"] = json!(quantity);
        let replacement = json!({ "bond": with(new_bond, json!({ "currency": "USD" })), "price": new_price });
        let sale = json!({ "replacements": [replacement], "reinvestPercent": reinvest });
        let held = with(held, json!({ "bond": { "currency": "USD" }, "bid": bid, "ask": ask, "sale": sale }));
        let questions = json!({ "feePercent": fee, "fxRates": { "USD": rate }, "yearEnd": true, "rateShifts": [-5_000, 5_000] });
        // A number that is not finite is written as null, and an absent one is not written.
        if let Ok(result) = attempt(&[held], questions) {
            prop_assert!(!result.to_string().contains("null"));
        }
    }
}
