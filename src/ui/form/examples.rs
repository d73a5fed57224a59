//! One ready example of each kind of bond. All but the first are made up, and are named so.

use super::Form;
use crate::{engine::Date, text::Language, ui::app::text};

pub const EXAMPLES: [&str; 11] = [
    "ofz",
    "discount",
    "offer",
    "floating",
    "ruonia-rate",
    "ruonia-index",
    "indexed-face",
    "currency",
    "mortgage",
    "perpetual",
    "kase",
];

/// `KEY=TEXT` pairs, where `+N` is the date N days from settlement.
fn fields(example: &str) -> &'static str {
    match example {
        "discount" => "kind=discount maturity=+270 quote=90.4",
        "offer" => "coupon=17 period=91 maturity=+1040 accrual=coupon-rate horizon=offer quote=101.2",
        "floating" => "kind=floating coupon=16.5 period=182 maturity=+1920 floating.margin=1.5 quote=103.5",
        "ruonia-rate" => "kind=ruonia-rate coupon=15 period=91 maturity=+1860 quote=97.5",
        "ruonia-index" => "kind=ruonia-index coupon=15.2 period=3 periodUnit=months maturity=+3700 quote=95",
        "indexed-face" => {
            "kind=indexed-face face=1450.25 coupon=2.5 period=182 maturity=+1900 inflation=6 baseYield=15 quote=79"
        }
        "currency" => {
            "currency=USD coupon=7.25 period=6 periodUnit=months maturity=+2300 dayCount=30e/360 accrual=coupon-rate quote=96"
        }
        "mortgage" => {
            "kind=mortgage face=820 coupon=11 period=3 periodUnit=months maturity=+7340 accrual=coupon-rate mortgage.wac=12.5 \
             mortgage.wam=190 mortgage.cpr=14 mortgage.cdr=0.5 mortgage.cleanUpPercent=10 mortgage.originalFace=1000 quote=91"
        }
        "perpetual" => "kind=perpetual coupon=12 period=182 couponDate=+60 accrual=coupon-rate quote=82",
        "kase" => {
            "methodology=kase kaseInstrument=meukam currency=KZT dayCount=30e/360 coupon=12.5 period=12 periodUnit=months maturity=+2400 quote=92"
        }
        _ => "name=ОФЗ\u{a0}26238 isin=RU000A1038V6 builtIn=1 coupon=7.1 period=182 maturity=2041-05-15 quote=54.2",
    }
}

impl Form {
    pub fn example(example: &str, language: Language, today: Date) -> Self {
        let mut form = Self::default();
        form.load_example(example, language, today);
        form
    }

    pub fn load_example(&mut self, example: &str, language: Language, today: Date) {
        self.clear_bond();
        self.set("name", text(language, "example-name").unwrap_or_default());
        for (key, value) in ["face=1000 examplePrice=1 settlement=+0", fields(example)]
            .iter()
            .flat_map(|pairs| pairs.split(' '))
            .filter_map(|pair| pair.split_once('='))
        {
            let date = value
                .strip_prefix('+')
                .and_then(|days| days.parse().ok())
                .map(|days| today.plus_days(days).to_string());
            self.set(key, &date.unwrap_or(value.replace('\u{a0}', " ")));
        }
        let day = |days: i32| today.plus_days(days).to_string();
        let series = |value: &dyn Fn(i32) -> f64| {
            (-110..0)
                .map(|n| format!("{}; {}\n", language.date(today.plus_days(n)), language.plain_number(value(n))))
                .collect::<String>()
        };
        match example {
            "offer" => {
                self.open_table(language);
                *self.rows_mut("redemptions") = [676, 858, 1040]
                    .map(|days| vec![day(days), if days == 1040 { "500" } else { "250" }.into()])
                    .into();
                *self.rows_mut("offers") = vec![vec![day(317), "put".into(), "100".into(), day(305), day(311)]];
                self.rows_mut("coupons").iter_mut().skip(4).for_each(|cells| cells.truncate(2));
            }
            "ruonia-rate" => self.set("ruonia", &series(&|_| 14.75)),
            "ruonia-index" => self.set("ruoniaIndex", &series(&|n| (4.5e6 * 1.000_4f64.powi(n)).round() / 1e6)),
            _ => {}
        }
        self.translate(language);
    }
}
