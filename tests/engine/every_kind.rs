//! What must hold for every kind of bond × methodology × edition × horizon × quote. Each request is built to be valid.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

const PERIODS: i64 = 8;
const PRINCIPALS: [&str; 5] = ["bullet", "amortising", "perpetual", "pool", "pass-through"];
const COUPONS: [&str; 7] = ["none", "amount", "rate", "floating", "ruonia-rate", "ruonia-index", "indexed"];

/// The numbers that vary from run to run of the grid.
#[derive(Debug, Clone)]
struct Draw {
    start: String,
    period: i64,
    elapsed: i64,
    rate: f64,
    price: f64,
    day_count: &'static str,
}

prop_compose! {
    fn draws()(
        offset in 0i64..1_200,
        period in prop::sample::select(vec![91i64, 182]),
        elapsed in 0i64..80,
        rate in 100u32..2_500,
        price in 8_000u32..11_500,
        day_count in prop::sample::select(vec!["act/365", "act/364", "30/360", "30e/360", "30e+/360"]),
    ) -> Draw {
        let (rate, price) = (f64::from(rate) / 100.0, f64::from(price) / 100.0);
        Draw { start: plus_days("2024-06-01", offset), period, elapsed, rate, price, day_count }
    }
}

impl Draw {
    fn day(&self, days: i64) -> String {
        plus_days(&self.start, days)
    }

    fn coupons(&self, rule: &str) -> Value {
        let coupon = |i: i64| {
            let size = match rule {
                "amount" => json!({ "amount": (self.rate * self.period as f64 / 0.365).round() / 100.0 }),
                "floating" if i > 0 => json!({}),
                "ruonia-rate" | "ruonia-index" => json!({}),
                _ => json!({ "rate": self.rate }),
            };
            with(json!({ "start": self.day(i * self.period), "end": self.day((i + 1) * self.period) }), size)
        };
        (0..if rule == "none" { 0 } else { PERIODS }).map(coupon).collect()
    }

    fn bond(&self, principal: &str, rule: &str) -> Value {
        let repaid = |days: i64, amount: u32| json!({ "date": self.day(days), "amount": amount });
        let pool = json!({ "wac": self.rate + 2.0, "wam": 240, "cpr": 10 });
        let principal = match principal {
            "bullet" => json!({ "redemptions": [repaid(PERIODS * self.period, 1000)] }),
            // One part falls inside the first period, one on a coupon date, and one inside a later period.
            "amortising" => json!({ "redemptions": [
                repaid(40, 100), repaid(2 * self.period, 200), repaid(5 * self.period + 17, 300), repaid(PERIODS * self.period, 400),
            ] }),
            "perpetual" => json!({}),
            "pool" => json!({ "mortgage": pool }),
            _ => json!({ "mortgage": with(pool, json!({ "passThrough": true, "fees": 1 })) }),
        };
        let accrual = match rule {
            "none" | "amount" => json!({}),
            "rate" => json!({ "accrual": "coupon-rate" }),
            "floating" => json!({ "accrual": "coupon-rate", "floating": { "index": "key-rate", "margin": 1.5 } }),
            "indexed" => json!({ "accrual": "indexed-face" }),
            ruonia => json!({ "accrual": ruonia }),
        };
        let offers = json!([
            { "date": self.day(4 * self.period + 5), "kind": "put" }, { "date": self.day(6 * self.period), "kind": "call" },
        ]);
        let bond = json!({ "face": 1000, "dayCount": self.day_count, "coupons": self.coupons(rule), "offers": offers });
        with(with(bond, principal), accrual)
    }

    /// Rates that wander, for every day that the first period needs.
    fn market(&self, rule: &str) -> Value {
        let days = || (-10..self.period).map(|n| (self.day(n), n as f64));
        let series = match rule {
            "ruonia-rate" => {
                json!({ "ruonia": days().map(|(date, n)| json!({ "date": date, "rate": self.rate + n % 3.0 / 4.0 })).collect::<Value>() })
            }
            "ruonia-index" => {
                let value = |n: f64| 4.0 * (1.0 + self.rate / 36_500.0).powf(n);
                json!({ "ruoniaIndex": days().map(|(date, n)| json!({ "date": date, "value": value(n) })).collect::<Value>() })
            }
            _ => json!({}),
        };
        with(json!({ "curve": flat_curve(12.0) }), series)
    }

    /// Every kind under every methodology and edition, to maturity, at a clean price.
    fn requests(&self) -> Vec<Value> {
        let methods = [
            json!({ "edition": "before-2025-12-08" }),
            json!({ "edition": "from-2025-12-08" }),
            json!({ "methodology": "kase" }),
        ];
        let kinds = PRINCIPALS.iter().flat_map(|principal| COUPONS.map(|rule| (*principal, rule)));
        let kinds = kinds.filter(|(principal, rule)| *rule != "none" || ["bullet", "amortising"].contains(principal));
        let requests = kinds.flat_map(|(principal, rule)| {
            let forecast =
                (rule == "floating" || rule.starts_with("ruonia")).then(|| json!({ "indexRate": self.rate * 0.8 }));
            let request = priced(self.bond(principal, rule), &self.day(self.elapsed), self.price);
            let request = with(request, json!({ "market": self.market(rule), "forecast": forecast }));
            methods.clone().map(|method| with(request.clone(), method))
        });
        requests.collect()
    }
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn sum(result: &Value, field: &str) -> f64 {
    column(&result["flows"], field).iter().sum()
}

/// The one kind in the grid for which a methodology gives no yield.
fn has_no_yield(request: &Value) -> bool {
    let bond = &request["bond"];
    let amortises = bond["redemptions"][1].is_object() || bond["mortgage"].is_object();
    bond["accrual"] == "indexed-face" && amortises && request["methodology"] != "kase"
}

/// Each other form of the result's own price must lead back to it.
fn assert_quotes_agree(request: &Value, result: &Value) {
    let spreads = if request["methodology"] == "kase" { &[][..] } else { &["gSpread", "zSpread"] };
    for form in ["dirtyPrice", "cleanAmount", "dirtyAmount", "yield"].iter().chain(spreads) {
        let again =
            answer(&with(request.clone(), json!({ "quote": { "cleanPrice": null, *form: number(&result[form]) } })));
        near(&again["cleanPrice"], number(&result["cleanPrice"]), 1e-6);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(2) })]

    #[test]
    fn payments_add_up_and_every_quote_agrees_at_every_horizon(draw in draws()) {
        for request in draw.requests() {
            for horizon in [json!("maturity"), json!("offer"), json!("call"), json!({ "date": draw.day(3 * draw.period - 9) })] {
                let request = with(request.clone(), json!({ "horizon": horizon }));
                let result = answer(&request);
                near(&result["face"], sum(&result, "principal"), 1e-8);
                if has_no_yield(&request) {
                    prop_assert_eq!(reason(&result, "yield"), "indexed-amortising");
                    continue;
                }
                // Formula (16) takes accrued interest before it is rounded to the kopeck.
                let rounding = if request["bond"]["accrual"] == "indexed-face" { 0.005 } else { 0.0 };
                near(&result["dirtyAmount"], sum(&result, "presentValue"), rounding + 1e-7);
                assert_quotes_agree(&request, &result);
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(8) })]

    #[test]
    fn accrued_grows_to_the_coupon_that_is_then_paid(draw in draws()) {
        for request in draw.requests().into_iter().filter(|request| request["bond"]["coupons"][0].is_object()) {
            let on = |day| answer(&with(request.clone(), json!({ "settlement": draw.day(day) })));
            let results = [0, 39, 40, 41, draw.period - 1].map(on);
            let accrued = results.each_ref().map(|result| number(&result["accrued"]));
            prop_assert!(accrued[0] == 0.0 && accrued.is_sorted(), "{accrued:?} {request}");
            // On 30/360 the last calendar day can count for three, or for none.
            let (coupon, days) = (number(&results[4]["flows"][0]["coupon"]), if draw.day_count.ends_with("360") { 3.0 } else { 1.0 });
            let left = coupon - accrued[4];
            prop_assert!((0.0..=days * (draw.rate + 2.0) / 36.0 + 0.01).contains(&(left + 1e-9)), "{left} {request}");
        }
    }

    #[test]
    fn a_horizon_on_the_maturity_date_agrees_with_the_day_before(draw in draws(), price in 60.0..120.0) {
        for request in draw.requests().into_iter().filter(|request| !has_no_yield(request)) {
            let maturity = answer(&request)["horizonDate"].as_str().unwrap().to_owned();
            let to = |date| answer(&with(request.clone(), json!({ "horizon": { "date": date, "price": price } })));
            let (last, eve) = (to(maturity.clone()), to(plus_days(&maturity, -1)));
            near(&json!(sum(&last, "principal")), sum(&eve, "principal"), 1e-8);
            // A day in a life of at least 648 moves a yield of under 65% by less than this.
            near(&last["effectiveYield"], number(&eve["effectiveYield"]), 0.1);
        }
    }

    #[test]
    fn an_untaxed_position_receives_the_listed_payments(draw in draws()) {
        for request in draw.requests() {
            let result = answer(&with(request, json!({ "position": { "quantity": 1, "taxPercent": 0 } })));
            let rounding = 0.005 * result["flows"].as_array().unwrap().len() as f64;
            near(&result["position"]["totalReceived"], sum(&result, "coupon") + sum(&result, "principal"), rounding);
            near(&result["position"]["totalCost"], number(&result["dirtyAmount"]), 0.01);
        }
    }
}
