//! A small made-up basket: four bonds over three months.

use crate::engine::Date;

/// Name, maturity, coupon rate, opening price in money, millions of bonds, and trades a day.
const BONDS: [(&str, &str, f64, f64, f64, f64); 4] = [
    ("A", "2029-03-14", 9.0, 905.0, 350.0, 900.0),
    ("B", "2033-06-08", 11.5, 880.0, 500.0, 1_400.0),
    ("C", "2040-05-16", 7.0, 585.0, 300.0, 120.0),
    ("D", "2026-11-18", 8.0, 955.0, 250.0, 700.0),
];

pub fn table() -> String {
    let mut table =
        String::from("date,bond,price,accrued,payment,outstanding,yield,durationDays,volume,trades,maturity\n");
    let Some(start) = Date::new(2026, 2, 2) else { return table };
    for day in (0..88).filter(|day| !start.plus_days(*day).is_weekend()) {
        let mood = (f64::from(day) / 9.0).sin() * 0.25 + f64::from(day) * 0.006;
        for (i, (name, maturity, rate, price, millions, trades)) in (0..).zip(BONDS) {
            // Each pays on a Wednesday, every 182 days.
            let elapsed = (day + 180 - 49 * i) % 182;
            let (accrued, payment) = (
                rate * 10.0 * f64::from(elapsed) / 365.0,
                if elapsed == 0 { rate * 10.0 * 182.0 / 365.0 } else { 0.0 },
            );
            let years = [2.6, 4.7, 7.4, 0.7][i as usize];
            let (date, price, level) = (start.plus_days(day), price * (1.0 + mood * years / 100.0), 14.5 - mood);
            let (outstanding, days, volume) = (millions * 1e6, years * 365.0, trades * 1e6);
            table += &format!(
                "{date},{name},{price:.2},{accrued:.2},{payment:.2},{outstanding},{level:.2},{days:.0},{volume},{trades},{maturity}\n"
            );
        }
    }
    table
}
