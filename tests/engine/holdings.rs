//! Holdings, worked out independently.

use bondcalc::{Error, calculate_holdings, from_json};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

pub fn trade(date: &str, quantity: i32, price: f64) -> Value {
    json!({ "date": date, "side": if quantity > 0 { "buy" } else { "sell" }, "quantity": quantity.abs(), "price": price })
}

pub fn owned(bond: Value, trades: &[Value]) -> Value {
    json!({ "bond": bond, "trades": trades, "price": 98 })
}

pub fn attempt_on(date: &str, holdings: &[Value], more: Value) -> Result<Value, Error> {
    Ok(json!(calculate_holdings(&from_json(&with(json!({ "date": date, "holdings": holdings }), more).to_string())?)?))
}

#[track_caller]
pub fn on(date: &str, holdings: &[Value]) -> Value {
    attempt_on(date, holdings, json!({})).unwrap()
}

#[test]
fn two_lots_and_a_partial_sale() {
    // On 29 March, 73 days have accrued: 20 a bond. On 22 August, 60.
    let trades = [
        with(trade("2026-03-29", -15, 95.0), json!({ "fee": 15 })),
        with(trade("2025-01-15", 10, 90.0), json!({ "fee": 10 })),
        trade("2025-03-29", 10, 100.0),
    ];
    let result = on("2026-08-22", &[owned(annual(2028), &trades)]);
    let (holding, total) = (&result["holdings"][0], &result["totals"][0]);
    assert_eq!(holding["lots"], json!([{ "date": "2025-03-29", "quantity": 5.0, "cost": 5000.0 }]));
    // The sale takes all of the first lot and half of the second: 14,235 − 9,010 − 5,000.
    assert_eq!(column(&total["years"], "gain"), [225.0, 0.0, 0.0]);
    assert_eq!(column(&total["years"], "coupons"), [2000.0 - 200.0 + 300.0, 500.0, 500.0]);
    assert_eq!(column(&total["years"], "tax"), [302.0, 65.0, 65.0]);

    let past = [("2025-01-15", -9010.0), ("2025-03-29", -10_200.0), ("2026-01-15", 2000.0), ("2026-03-29", 14_535.0)];
    let net_past = [past[0], past[1], ("2026-01-15", 2000.0 - 234.0), ("2026-03-29", 14_535.0 - 68.0)];
    let ahead = [("2027-01-15", 500.0), ("2028-01-15", 5500.0)];
    let from_now = xirr(&[&[("2026-08-22", -5200.0)], &ahead[..]].concat());
    let first_share = 500.0 / (1.0 + from_now / 100.0).powf(0.4) / 5200.0;
    for (name, expected) in [
        ("paid", 19_210.0),
        ("received", 16_535.0),
        ("value", 5200.0),
        ("profit", 2525.0),
        ("netProfit", 2525.0 - 328.0),
        ("returnSoFar", xirr(&[&past[..], &[("2026-08-22", 5200.0)]].concat())),
        ("netReturnSoFar", xirr(&[&net_past[..], &[("2026-08-22", 5200.0 - 26.0)]].concat())),
        ("yield", xirr(&[&past[..], &ahead].concat())),
        ("netYield", xirr(&[&net_past[..], &[("2027-01-15", 435.0), ("2028-01-15", 5435.0)]].concat())),
        ("yieldFromNow", from_now),
        ("durationDays", (146.0 * first_share + 511.0 * (1.0 - first_share)).round()),
    ] {
        exact(&holding["earnings"][name], expected);
        exact(&total["earnings"][name], expected);
    }
    assert_eq!(column(&total["months"], "net"), [1766.0, 14_467.0, 435.0, 5435.0]);
}

#[test]
fn amortisation_releases_each_lots_cost_and_prices_are_of_the_face_that_is_left() {
    let parts = json!([{ "date": "2026-01-15", "amount": 400 }, { "date": "2027-01-15", "amount": 600 }]);
    let mut bond = with(annual(2027), json!({ "redemptions": parts }));
    bond["coupons"][1]["amount"] = json!(60);
    let result = on("2026-03-29", &[owned(bond, &[trade("2025-01-15", 10, 90.0), trade("2026-01-15", 10, 95.0)])]);
    let holding = &result["holdings"][0];
    // The second lot settles on the payment's day, so that payment is the seller's.
    assert_eq!(column(&holding["lots"], "cost"), [5400.0, 5700.0]);
    exact(&holding["earnings"]["received"], 5000.0);
    exact(&holding["earnings"]["value"], 20.0 * (588.0 + 12.0));
    assert_eq!(column(&result["totals"][0]["years"], "gain"), [400.0, 900.0]);
}

#[test]
fn a_coupon_goes_to_whoever_held_the_bond_on_its_record_date() {
    let mut bond = annual(2027);
    bond["coupons"][0]["recordDate"] = json!("2026-01-12");
    // On 13 January, 363 days have accrued: 99.45.
    let late =
        on("2026-02-01", &[owned(bond.clone(), &[trade("2026-01-12", 1, 100.0), trade("2026-01-13", 10, 100.0)])]);
    exact(&late["holdings"][0]["earnings"]["received"], 100.0);
    // The late lot's accrued interest offsets the first coupon that it does get.
    assert_eq!(column(&late["totals"][0]["years"], "coupons"), [0.82, 105.5]);

    let sold = on("2026-01-14", &[owned(bond, &[trade("2025-01-15", 10, 100.0), trade("2026-01-13", -10, 100.0)])]);
    assert_eq!(column(&sold["upcoming"], "amount"), [1000.0]);
    exact(&sold["holdings"][0]["earnings"]["profit"], 1994.5);
}

#[test]
fn one_bonds_loss_offsets_anothers_coupons() {
    let dear = owned(annual(2026), &[trade("2025-01-15", 100, 115.0)]);
    let plain = owned(annual(2027), &[trade("2025-01-15", 80, 100.0)]);
    let result = on("2025-06-01", &[dear, plain]);
    // In 2026: 10,000 − 15,000 + 8,000.
    assert_eq!(column(&result["totals"][0]["years"], "tax"), [390.0, 1040.0]);
    exact(&result["holdings"][1]["earnings"]["netYield"], 8.7);
    let sums = [("2025-01-15", -195_000.0), ("2026-01-15", 118_000.0 - 390.0), ("2027-01-15", 88_000.0 - 1040.0)];
    exact(&result["totals"][0]["earnings"]["netYield"], xirr(&sums));
}

#[test]
fn each_lot_earns_the_long_term_relief_on_its_own_date() {
    let holding = owned(annual(2029), &[trade("2025-01-15", 10, 90.0), trade("2026-01-15", 10, 80.0)]);
    let result = attempt_on("2026-02-01", &[holding], json!({ "tax": { "longTermRelief": true } })).unwrap();
    let lots = &result["holdings"][0]["lots"];
    assert_eq!([&lots[0]["reliefFrom"], &lots[1]["reliefFrom"]], [&json!("2028-01-16"), &Value::Null]);
    assert_eq!(column(&result["totals"][0]["years"], "exempt"), [0.0, 0.0, 0.0, 1000.0]);
}

#[test]
fn the_long_term_relief_makes_no_loss_to_carry() {
    let zero = |repaid| json!({ "face": 1000, "redemptions": [{ "date": repaid, "amount": 1000 }] });
    let holdings = [
        owned(zero("2026-06-01"), &[trade("2022-06-01", 100, 90.0)]),
        owned(zero("2030-06-01"), &[trade("2026-01-20", 100, 70.0), trade("2026-07-01", -100, 64.0)]),
        owned(zero("2027-06-01"), &[trade("2026-08-03", 100, 90.0)]),
    ];
    let rules = json!({ "tax": { "longTermRelief": true, "carryLoss": true } });
    let years = &attempt_on("2026-12-21", &holdings, rules).unwrap()["totals"][0]["years"];
    // In 2026 a gain of 10,000 and a loss of 6,000 leave 4,000 to exempt, so the gain of 2027 is taxed in full.
    assert_eq!(column(years, "exempt"), [4000.0, 0.0]);
    assert_eq!(column(years, "tax"), [0.0, 1300.0]);
}

#[test]
fn of_several_rates_of_return_the_nearest_to_zero_is_given() {
    let bond = json!({ "face": 1000, "redemptions": [{ "date": "2026-01-15", "amount": 1000 }] });
    let trades = [trade("2023-01-16", 1, 60.0), trade("2023-01-17", -1, 90.0), trade("2025-01-15", 15, 52.0)];
    let result = on("2026-03-02", &[owned(bond, &trades)]);
    // The day's gain of 50% also fits, at about 10⁶⁶%.
    let value = |percent: f64| {
        let factor = |days: f64| (1.0 + percent / 100.0).powf(-days / 365.0);
        -600.0 + 900.0 * factor(1.0) - 7800.0 * factor(730.0) + 15_000.0 * factor(1095.0)
    };
    let first_past_the_root = (0..10_000).map(|tenths| f64::from(tenths) / 10.0).find(|percent| value(*percent) < 0.0);
    near(&result["holdings"][0]["earnings"]["yield"], first_past_the_root.unwrap() - 0.05, 0.05);
}

#[test]
fn currencies_are_added_only_at_a_rate() {
    let bought = with(trade("2025-01-15", 1, 100.0), json!({ "fxRate": 80 }));
    let holdings = [
        owned(with(annual(2026), json!({ "currency": "USD" })), &[bought]),
        owned(annual(2026), &[trade("2025-01-15", 10, 100.0)]),
    ];
    let paid = |result: &Value| {
        result["totals"]
            .as_array()
            .unwrap()
            .iter()
            .map(|total| json!([total["currency"], total["earnings"]["paid"]]))
            .collect::<Vec<_>>()
    };
    assert_eq!(paid(&on("2025-06-01", &holdings)), [json!(["RUB", 10_000.0]), json!(["USD", 1000.0])]);
    let converted = attempt_on("2025-06-01", &holdings, json!({ "fxRates": { "USD": 100 } })).unwrap();
    assert_eq!(paid(&converted), [json!(["RUB", 90_000.0])]);
    assert_eq!(column(&converted["totals"][0]["years"], "tax"), [4030.0]);
}

#[test]
fn with_no_price_there_is_no_value_and_a_repaid_bond_needs_none() {
    let unpriced = [with(owned(annual(2027), &[trade("2025-01-15", 1, 100.0)]), json!({ "price": null }))];
    let total = &on("2026-06-01", &unpriced)["totals"][0];
    assert!(
        total["earnings"]["value"].is_null()
            && total["earnings"]["profit"].is_null()
            && has_note(total, "no-current-price")
    );
    let repaid = on("2027-01-15", &unpriced);
    assert_eq!(
        (&repaid["holdings"][0]["quantity"], &repaid["totals"][0]["earnings"]["profit"]),
        (&json!(0.0), &json!(200.0))
    );
}

#[test]
fn what_is_coming_has_the_last_day_for_an_offer_and_marks_forecasts() {
    let offer =
        json!({ "date": "2026-01-20", "kind": "put", "presentFrom": "2026-01-05", "presentUntil": "2026-01-12" });
    let mut bond = with(annual(2027), json!({ "offers": [offer] }));
    bond["coupons"][1].as_object_mut().unwrap().remove("amount");
    let result = on("2025-06-01", &[owned(bond, &[trade("2025-01-15", 3, 100.0)])]);
    let events: Vec<_> = result["upcoming"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| json!([own["date"], own["kind"], own["amount"], own["forecast"]]))
        .collect();
    let expected = json!([
        ["2026-01-12", "present-by", null, false],
        ["2026-01-15", "coupon", 300.0, false],
        ["2026-01-20", "put", null, false],
        ["2027-01-15", "coupon", 300.0, true],
        ["2027-01-15", "repayment", 3000.0, false],
    ]);
    assert_eq!(json!(events), expected);
}

#[test]
fn a_bad_trade_is_named() {
    let first = trade("2025-02-01", 10, 100.0);
    for (second, code, field) in [
        (trade("2025-03-01", -11, 100.0), "oversold", "quantity"),
        (trade("2025-01-20", -1, 100.0), "oversold", "quantity"),
        (trade("2024-01-01", 1, 100.0), "before-first-period", "date"),
        (trade("2026-02-01", 1, 100.0), "matured", "date"),
        (trade("2026-06-02", 1, 100.0), "trade-ahead", "date"),
        (trade("2025-03-01", 1, 0.0), "out-of-range", "price"),
    ] {
        let error = attempt_on("2026-06-01", &[owned(annual(2026), &[first.clone(), second])], json!({})).unwrap_err();
        assert_eq!((error.code(), error.field()), (code, &*format!("holdings[0].trades[1].{field}")));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn extreme_trades_are_answered_or_refused(
        faces in prop::array::uniform2(prop::sample::select(vec![0.01, 1000.0, 1e12])),
        prices in prop::array::uniform3(prop::sample::select(vec![0.0001, 100.0, 1e6])),
        rates in prop::array::uniform2(prop::sample::select(vec![1e-6, 80.0, 1e6])),
        (quantity, fee) in (prop::sample::select(vec![2, 1_000_000_000]), prop::sample::select(vec![0.0, 1e12])),
        (coupon, inflation) in (prop::sample::select(vec![0.0, 10.0, 1e4]), prop::sample::select(vec![-99.0, 1000.0])),
        (end, today) in (prop::sample::select(vec!["2027-01-15", "2399-01-15"]), prop::sample::select(vec!["2025-06-01", "2390-01-01"])),
        [is_indexed, relief, iis] in any::<[bool; 3]>(),
    ) {
        let bond = regular(json!({ "face": faces[0], "rate": coupon, "periodMonths": 24, "from": "2025-01-15", "maturity": end }));
        let bond = with(bond, json!({ "currency": "USD", "accrual": is_indexed.then_some("indexed-face") }));
        let bought = with(trade("2025-02-01", quantity, prices[0]), json!({ "fee": fee, "face": faces[1], "fxRate": rates[0] }));
        let sold = with(trade("2025-03-01", -1, prices[1]), json!({ "fee": fee }));
        let holding = with(owned(bond, &[bought, sold]), json!({ "price": prices[2] }));
        let tax = json!({ "longTermRelief": relief, "iis": iis, "iisDeduction": true, "carryLoss": true, "otherGains": 1e12 });
        match attempt_on(today, &[holding], json!({ "fxRates": { "USD": rates[1] }, "inflation": inflation, "tax": tax })) {
            // JSON has no place for a number that is not finite, and writes it as null.
            Ok(result) => prop_assert!(!result.to_string().contains("null")),
            Err(error) => prop_assert_eq!(error.code(), "deal-too-large"),
        }
    }

    #[test]
    fn a_holding_of_one_trade_equals_a_position(
        (rate, period, years) in (1..30u32, prop::sample::select(vec![30, 91, 182]), 1..8i64),
        (bought, price, quantity, fee) in (0..300i64, 50.0..130.0f64, 1..100_000u32, 0.0..1.0f64),
        (is_amortising, record_days, later) in (any::<bool>(), 0..20i64, 0..3_000i64),
        [relief, year_end, carry, iis, deduction] in any::<[bool; 5]>(),
    ) {
        let (maturity, bought) = (plus_days("2025-01-15", 365 * years), plus_days("2025-01-15", bought));
        let mut bond = regular(json!({ "rate": rate, "periodDays": period, "from": "2025-01-15", "maturity": maturity }));
        for coupon in bond["coupons"].as_array_mut().unwrap() {
            coupon["recordDate"] = json!(plus_days(coupon["end"].as_str().unwrap(), -record_days));
        }
        if is_amortising {
            bond["redemptions"] = json!([{ "date": plus_days(&maturity, -period), "amount": 350 }, { "date": maturity, "amount": 650 }]);
        }
        let tax = json!({ "longTermRelief": relief, "atYearEnd": year_end, "carryLoss": carry, "otherGains": 5000, "iis": iis, "iisDeduction": deduction });
        let position = held(bond.clone(), &bought, price, json!({ "quantity": quantity, "feePercent": fee, "tax": tax }));

        let only = with(trade(&bought, quantity as i32, price), json!({ "fee": position["fee"] }));
        let result = attempt_on(&plus_days(&bought, later), &[owned(bond, &[only])], json!({ "tax": tax })).unwrap();
        let (total, earnings) = (&result["totals"][0], &result["holdings"][0]["earnings"]);
        prop_assert_eq!((&total["years"], &earnings["paid"]), (&position["years"], &position["totalCost"]));
        near(&earnings["netYield"], position["netYield"].as_f64().unwrap(), 1e-9);
        let kept: f64 = column(&total["months"], "net").iter().sum();
        near(&position["profit"], kept - position["totalCost"].as_f64().unwrap(), 0.001);
    }
}
