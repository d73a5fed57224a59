//! Numbers as people type and save them: `97,5 %`, `1 000,50 ₽`, `$1,000.50`.

use crate::engine::{
    Result,
    base::{ErrorKind, excerpt, model::*},
};

/// The sign between a number's whole part and its fraction.
#[apply(Choice!)]
pub enum DecimalMark {
    /// `1,5`.
    Comma,
    /// `1.5`.
    Point,
}

/// A number, or the two readings of one like `1,250`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// The text has one reading. It comes with the decimal mark, if the text shows that.
    Certain(f64, Option<DecimalMark>),
    /// The text's one `mark` may start a fraction, or part the thousands.
    Either { mark: DecimalMark, as_fraction: f64, as_thousands: f64 },
}

const UNITS: [&str; 26] = [
    "%",
    "₽",
    "$",
    "€",
    "¥",
    "₸",
    "£",
    "рублей",
    "руб.",
    "руб",
    "Руб.",
    "РУБ.",
    "РУБ",
    "р.",
    "р",
    "RUB",
    "rub",
    "RUR",
    "SUR",
    "USD",
    "EUR",
    "CNY",
    "KZT",
    "тг",
    "шт.",
    "шт",
];

/// Whether a cell says "nothing here".
pub fn is_blank(text: &str) -> bool {
    matches!(text.trim(), "" | "-" | "–" | "—" | "?" | "null" | "NULL" | "n/a" | "N/A" | "н/д" | "Н/Д")
}

fn without_units(text: &str) -> &str {
    let text = text.trim().trim_start_matches('\'');
    let text = UNITS.iter().find_map(|unit| text.strip_suffix(unit)).unwrap_or(text).trim_end();
    UNITS.iter().find_map(|unit| text.strip_prefix(unit)).unwrap_or(text).trim_start()
}

/// Whether `whole` is digits in groups of three, or digits alone.
fn is_grouped(whole: &str) -> bool {
    let mut groups = whole.split(|c: char| !c.is_ascii_digit());
    let first = groups.next().unwrap_or_default();
    first.len() == whole.len()
        || (1..=3).contains(&first.len()) && !first.starts_with('0') && groups.all(|group| group.len() == 3)
}

/// The number with these digits, exact for up to 15 of them. Whatever parts the thousands of `whole` is skipped. The
/// standard parser would put the page over its budget of size.
fn value(whole: &str, fraction: &str, exponent: i32) -> Option<f64> {
    let mut digits = whole.bytes().filter(u8::is_ascii_digit).chain(fraction.bytes()).peekable();
    digits.peek()?;
    // The number is `significand` × 10^`power`. Digits that do not fit only raise the power.
    let mut significand = 0u64;
    let mut power = exponent - fraction.len() as i32;
    for digit in digits {
        if significand < 1 << 56 {
            significand = significand * 10 + u64::from(digit - b'0');
        } else {
            power += 1;
        }
    }
    while significand != 0 && significand.is_multiple_of(10) {
        significand /= 10;
        power += 1;
    }
    let scale = 10f64.powi(power.abs());
    let number = if power < 0 { significand as f64 / scale } else { significand as f64 * scale };
    number.is_finite().then_some(number)
}

/// A number like `1,5E+03`, as spreadsheets write large ones.
fn scientific(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['e', 'E'])?;
    let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    let is_digits = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    let exponent = exponent.parse().ok()?;
    if is_digits && (-400..400).contains(&exponent) { value(whole, fraction, exponent) } else { None }
}

/// Every reading of a text as a number. A number in brackets is negative, as in accounts.
pub fn read(text: &str) -> Option<Reading> {
    let is_bare = text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b','));
    let text = if is_bare { text } else { without_units(text) };
    let in_brackets = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    let (sign, text) = match in_brackets.or(text.strip_prefix(['-', '−', '–'])) {
        Some(rest) => (-1.0, without_units(rest)),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    if text.len() > 64 {
        return None;
    }
    let is_part = |c: char| c.is_ascii_digit() || c.is_whitespace() || matches!(c, '.' | ',' | '\'' | '’');
    if !text.chars().all(is_part) {
        return Some(Reading::Certain(sign * scientific(text)?, None));
    }
    let mark_of = |sign: u8| if sign == b',' { DecimalMark::Comma } else { DecimalMark::Point };
    let Some(at) = text.rfind(['.', ',']) else {
        return is_grouped(text).then_some(Reading::Certain(sign * value(text, "", 0)?, None));
    };
    let whole = &text[..at];
    let last = text.as_bytes()[at];
    let fraction = &text[at + 1..];
    // A mark that stands twice parts the thousands, so the other mark is the decimal one.
    if whole.as_bytes().contains(&last) {
        let other = mark_of(if last == b',' { b'.' } else { b',' });
        return is_grouped(text).then_some(Reading::Certain(sign * value(text, "", 0)?, Some(other)));
    }
    if !is_grouped(whole) || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let as_fraction = sign * value(whole, fraction, 0)?;
    if whole.len() <= 3 && fraction.len() == 3 && is_grouped(text) {
        return Some(Reading::Either { mark: mark_of(last), as_fraction, as_thousands: sign * value(text, "", 0)? });
    }
    Some(Reading::Certain(as_fraction, Some(mark_of(last))))
}

/// Reads a number, settling `1,250` by `decimal`. With no `decimal`, such a number is an error.
pub fn parse(text: &str, decimal: Option<DecimalMark>) -> Result<f64> {
    match read(text).ok_or_else(|| ErrorKind::BadNumber { text: excerpt(text) }.at(""))? {
        Reading::Certain(number, _) => Ok(number),
        Reading::Either { mark, as_fraction, as_thousands } => match decimal {
            Some(decimal) => Ok(if decimal == mark { as_fraction } else { as_thousands }),
            None => {
                Err(ErrorKind::AmbiguousNumber { text: excerpt(text), one: as_fraction, other: as_thousands }.at(""))
            }
        },
    }
}
