//! Recognises a table by its header row, in Russian or English.

use super::{index_rows, iss::Block, rates::RateKind, schedule};

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Iss(Block),
    Schedule,
    Rates(RateKind),
    IndexRows,
}

impl Layout {
    /// `header` is folded to lower case.
    pub fn of(header: &[String]) -> Option<Self> {
        let index_rows = || index_rows::is_header(header).then_some(Self::IndexRows);
        let rates = || RateKind::of(header).map(Self::Rates);
        let schedule = || schedule::is_header(header).then_some(Self::Schedule);
        Block::of(header).map(Self::Iss).or_else(index_rows).or_else(rates).or_else(schedule)
    }
}

/// Whether a title holds one of the `|`-separated patterns. A pattern's parts, joined by `+`, must
/// each begin a word of the title; a part that ends in `.` must be the whole word.
pub fn says(title: &str, patterns: &str) -> bool {
    let words = || title.split(|c: char| !c.is_alphanumeric());
    let has = |part: &str| match part.strip_suffix('.') {
        Some(whole) => words().any(|word| word == whole),
        None if part.starts_with(char::is_alphanumeric) => words().any(|word| word.starts_with(part)),
        None => title.contains(part),
    };
    patterns.split('|').any(|pattern| pattern.split('+').all(has))
}

/// The role of each column: the first of `rules` whose patterns its title holds.
pub struct Roles<R>(Vec<Option<R>>);

impl<R: Copy + PartialEq> Roles<R> {
    pub fn new(header: &[String], rules: &[(R, &str)]) -> Self {
        Self(
            header
                .iter()
                .map(|title| rules.iter().find(|(_, patterns)| says(title, patterns)).map(|(role, _)| *role))
                .collect(),
        )
    }

    pub fn all(&self, role: R) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |place| self.0[*place] == Some(role))
    }

    pub fn first(&self, role: R) -> Option<usize> {
        self.all(role).next()
    }
}
