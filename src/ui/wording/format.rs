//! Numbers as the page shows them.

use crate::{
    engine::{
        Date,
        base::money::{ROUBLE, shown},
    },
    text::Language,
};

const ABSENT: &str = "—";

/// A number rounded half away from zero to `places`, with its digits grouped.
pub fn number(language: Language, value: f64, places: usize) -> String {
    let (group, mark) = if language == Language::Ru { ('\u{a0}', ',') } else { (',', '.') };
    // The nudge lets a decimal half that binary holds just too low round up.
    let scaled = (value.abs() * 10f64.powi(places as i32) * (1.0 + 4e-16)).round();
    if !scaled.is_finite() {
        return ABSENT.into();
    }
    if scaled >= 1e18 {
        let power = value.abs().log10().floor() as i32;
        return format!("{}e{power}", number(language, value / 10f64.powi(power), 2));
    }
    let digits = format!("{:0width$}", scaled as u64, width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let mut text = String::from(if value < 0.0 && scaled > 0.0 { "−" } else { "" });
    for (i, digit) in whole.chars().enumerate() {
        if i > 0 && (whole.len() - i).is_multiple_of(3) {
            text.push(group);
        }
        text.push(digit);
    }
    if places > 0 {
        text.push(mark);
    }
    text + fraction
}

pub fn optional(language: Language, value: Option<f64>, places: usize) -> String {
    value.map_or(ABSENT.into(), |value| number(language, value, places))
}

/// A number for a field that the user may go on to edit. It has at most `places`, and no grouping.
pub fn editable(language: Language, value: f64, places: i32) -> String {
    if value.abs() >= 1e15 { number(language, value, 4) } else { language.plain_number(shown(value, places)) }
}

pub fn month(date: Date) -> String {
    format!("{:02}.{}", date.month(), date.year())
}

pub fn currency_sign(code: &str) -> &str {
    match code {
        ROUBLE => "₽",
        "USD" => "$",
        "EUR" => "€",
        "CNY" => "¥",
        "KZT" => "₸",
        other => other,
    }
}
