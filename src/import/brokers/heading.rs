//! What the top of a report says: whose it is, its period, and whether the account is an ИИС.

use super::{titles::Title, walk::distinct_cells};
use crate::{
    engine::Date,
    import::{
        dates::{self, DateOrder},
        grid::Sheet,
        letters::{fold, says},
    },
};

/// A report names its broker and its period within this many rows of a sheet's top, in this many sheets.
const TOP_ROWS: usize = 15;
const TOP_SHEETS: usize = 6;

/// The lines above a report's tables. They hold the client's name, so they are read and never kept.
pub struct Heading(Vec<String>);

impl Heading {
    pub fn of(sheets: &[Sheet]) -> Self {
        let mut lines = Vec::new();
        for sheet in sheets.iter().take(TOP_SHEETS) {
            lines.push(sheet.name.clone());
            lines.extend(sheet.preamble.iter().cloned());
            lines.extend(sheet.rows().take(TOP_ROWS).map(|row| distinct_cells(row).join(" ")));
        }
        Self(lines)
    }

    pub fn has(&self, patterns: &str) -> bool {
        self.0.iter().any(|line| Title::of(line).is(patterns))
    }

    /// The first and the last day. A report for one day may name it once.
    pub fn period(&self) -> Option<(Date, Date)> {
        self.0.iter().find_map(|line| {
            let line = fold(line);
            let (_, after) = ["период", "отчет брокера"].iter().find_map(|word| line.split_once(word))?;
            // The day on which the report was made, or the contract signed, may follow.
            let about_period =
                ["дата", " от "].iter().fold(after, |text, word| text.split(word).next().unwrap_or(text));
            let words = about_period.split(|sign: char| !sign.is_ascii_digit() && sign != '.');
            let mut days = words.filter_map(|word| dates::parse(word, Some(DateOrder::DayFirst)).ok());
            let first = days.next()?;
            Some((first, days.next().unwrap_or(first).max(first)))
        })
    }

    pub fn names_iis(&self) -> bool {
        self.0.iter().any(|line| says(&fold(line), "иис.|индивидуальн+инвестиционн+счет"))
    }
}
