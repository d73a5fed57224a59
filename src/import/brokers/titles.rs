//! Titles of sections and columns, compared by their letters alone.
//!
//! Reports break lines inside words, number their sections, and hang footnote marks on titles. None of that counts.

use crate::import::letters::fold;

/// Letters that count as others: the Latin ones that reports mix into Russian words, and «й», which may be saved as
/// «и» with a separate mark.
const LOOKALIKES: [(char, char); 7] =
    [('a', 'а'), ('c', 'с'), ('e', 'е'), ('o', 'о'), ('p', 'р'), ('x', 'х'), ('й', 'и')];
/// No title is longer. What follows is not compared.
const LONGEST_TITLE: usize = 200;

/// A text's letters in lower case, with the signs `%` and `№`.
#[derive(Clone, PartialEq)]
pub struct Title(String);

impl Title {
    pub fn of(text: &str) -> Self {
        let start: String = text.chars().take(LONGEST_TITLE).collect();
        let cyrillic = |letter: char| LOOKALIKES.iter().find(|pair| pair.0 == letter).map_or(letter, |pair| pair.1);
        let counts = |sign: &char| sign.is_alphabetic() || matches!(sign, '%' | '№');
        Self(fold(&start).chars().filter(counts).map(cyrillic).collect())
    }

    /// Whether this is one of the `patterns`, which are parted by `|`. A `…` at either end stands for any text.
    pub fn is(&self, patterns: &str) -> bool {
        patterns.split('|').any(|pattern| {
            let Self(letters) = Self::of(pattern);
            match (pattern.starts_with('…'), pattern.ends_with('…')) {
                (true, true) => self.0.contains(&letters),
                (true, false) => self.0.ends_with(&letters),
                (false, true) => self.0.starts_with(&letters),
                (false, false) => self.0 == letters,
            }
        })
    }
}
