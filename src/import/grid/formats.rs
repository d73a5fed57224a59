//! How a workbook shows a number: as a date, a percent, money or just a number.

use std::collections::BTreeMap;

use super::currency;
use crate::import::dates;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum NumberFormat {
    #[default]
    Number,
    Date,
    Percent,
    Money(&'static str),
}

/// The parts of a format's code that a reader of the cell would see.
#[derive(Default)]
struct Parts {
    /// What is neither quoted, bracketed nor escaped, such as `dd.mm.yyyy` or `0.00%`.
    pattern: String,
    /// Everything that may be printed as it stands, such as a currency's sign.
    literal: String,
}

impl Parts {
    fn of(code: &str) -> Self {
        let mut parts = Self::default();
        let mut letters = code.chars();
        while let Some(letter) = letters.next() {
            match letter {
                // These pad a cell by the width of the next character, or fill it. Excel's Comma style pads with `_₽`.
                '_' | '*' => {
                    letters.next();
                    parts.literal.push(' ');
                }
                '\\' => parts.literal.extend(letters.next()),
                '"' => parts.literal.extend(letters.by_ref().take_while(|quoted| *quoted != '"')),
                '[' => {
                    // Brackets hold a colour, a condition, or after a dollar sign a currency and a locale: `[$€-407]`.
                    let inside: String = letters.by_ref().take_while(|bracketed| *bracketed != ']').collect();
                    let sign = inside.strip_prefix('$').and_then(|rest| rest.split('-').next());
                    parts.literal += &format!(" {} ", sign.unwrap_or_default());
                }
                _ => {
                    parts.pattern.push(letter);
                    parts.literal.push(letter);
                }
            }
        }
        parts
    }
}

impl NumberFormat {
    /// Reads a format's code, such as `dd.mm.yyyy`.
    pub fn by_code(code: &str) -> Self {
        let Parts { pattern, literal } = Parts::of(code);
        let letters = pattern.to_ascii_lowercase();
        if letters.contains("yy") || letters.contains('d') && letters.contains('m') {
            Self::Date
        } else if letters.contains('%') {
            Self::Percent
        } else {
            currency::mentioned(&literal).map_or(Self::Number, Self::Money)
        }
    }

    /// The cell's text. An exponent says that the point is the decimal mark, and 15 digits drop binary noise.
    pub fn text(self, number: f64, counts_from_1904: bool) -> String {
        let plain = |number: f64| {
            if number.fract() == 0.0 && number.abs() < 1e15 { number.to_string() } else { format!("{number:.14e}") }
        };
        match self {
            Self::Date => dates::from_serial(number as i32, counts_from_1904)
                .map_or_else(|| plain(number), |date| date.to_string()),
            Self::Percent => plain(number * 100.0) + "%",
            Self::Money(code) => format!("{} {code}", plain(number)),
            Self::Number => plain(number),
        }
    }
}

/// The formats of an Excel workbook, old or new.
#[derive(Default)]
pub struct Formats {
    pub custom: BTreeMap<u32, NumberFormat>,
    /// The format of each cell style.
    pub styles: Vec<u32>,
    /// Workbooks from old Macs count their days from 1904.
    pub counts_from_1904: bool,
}

impl Formats {
    pub fn text(&self, number: f64, style: usize) -> String {
        let format = self.styles.get(style).copied().unwrap_or_default();
        let built_in = match format {
            14..=17 | 22 => NumberFormat::Date,
            9 | 10 => NumberFormat::Percent,
            _ => NumberFormat::Number,
        };
        self.custom.get(&format).copied().unwrap_or(built_in).text(number, self.counts_from_1904)
    }
}
