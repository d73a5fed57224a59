//! A small made-up basket: four bonds over three months.

use crate::engine::Date;

struct Example {
    name: &'static str,
    maturity: &'static str,
    /// The coupon rate, in percent a year.
    rate: f64,
    /// The opening price, in money.
    price: f64,
    /// The bonds outstanding, in millions.
    millions: f64,
    /// The trades in a day.
    trades: f64,
    /// The duration, in years.
    years: f64,
}

const BONDS: [Example; 4] = [
    Example { name: "A", maturity: "2029-03-14", rate: 9.0, price: 905.0, millions: 350.0, trades: 900.0, years: 2.6 },
    Example {
        name: "B",
        maturity: "2033-06-08",
        rate: 11.5,
        price: 880.0,
        millions: 500.0,
        trades: 1_400.0,
        years: 4.7,
    },
    Example { name: "C", maturity: "2040-05-16", rate: 7.0, price: 585.0, millions: 300.0, trades: 120.0, years: 7.4 },
    Example { name: "D", maturity: "2026-11-18", rate: 8.0, price: 955.0, millions: 250.0, trades: 700.0, years: 0.7 },
];

pub fn table() -> String {
    let mut table =
        String::from("date,bond,price,accrued,payment,outstanding,yield,durationDays,volume,trades,maturity\n");
    let Some(start) = Date::new(2026, 2, 2) else { return table };
    for day in (0..88).filter(|day| !start.plus_days(*day).is_weekend()) {
        let mood = (f64::from(day) / 9.0).sin() * 0.25 + f64::from(day) * 0.006;
        for (i, Example { name, maturity, rate, price, millions, trades, years }) in (0..).zip(BONDS) {
            // Each pays on a Wednesday, every 182 days.
            let elapsed = (day + 180 - 49 * i) % 182;
            let accrued = rate * 10.0 * f64::from(elapsed) / 365.0;
            let payment = if elapsed == 0 { rate * 10.0 * 182.0 / 365.0 } else { 0.0 };

            let date = start.plus_days(day);
            let price = price * (1.0 + mood * years / 100.0);
            let level = 14.5 - mood;
            let outstanding = millions * 1e6;
            let days = years * 365.0;
            let volume = trades * 1e6;
            table += &format!("{date},{name},{price:.2},{accrued:.2},{payment:.2},{outstanding},");
            table += &format!("{level:.2},{days:.0},{volume},{trades},{maturity}\n");
        }
    }
    table
}
