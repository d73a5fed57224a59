//! Credit ratings on the Russian national scale, which each agency spells in its own way.

/// The scale, best first.
const SCALE: [&str; 21] = [
    "AAA", "AA+", "AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-", "BB+", "BB", "BB-", "B+", "B", "B-", "CCC",
    "CC", "C", "RD", "D",
];

/// What each agency writes before the letters and after them. Structured finance adds `.sf`.
const SPELLINGS: [(&str, &str, &str); 4] =
    [("", "(RU)", "АКРА"), ("RU", "", "Эксперт РА"), ("", ".RU", "НКР"), ("", "|RU|", "НРА")];

/// A place on the scale. A better grade is less than a worse one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Grade(usize);

/// The text in capitals with no spaces. Agencies type Cyrillic letters that look Latin, and dashes for a minus.
fn plain(text: &str) -> String {
    let latin = |letter: char| match letter {
        'А' => 'A',
        'В' => 'B',
        'С' => 'C',
        '–' | '—' | '−' | '‑' => '-',
        other => other.to_ascii_uppercase(),
    };
    text.chars().filter(|letter| !letter.is_whitespace()).map(latin).collect()
}

impl Grade {
    /// A credit grade, with the agency that its spelling shows. A scale of anything but credit gives none.
    pub fn read(text: &str) -> Option<(Self, Option<&'static str>)> {
        let text = plain(text).replace(".SF", "");
        let of_letters = |letters: &str| {
            let letters = if letters == "SD" { "RD" } else { letters };
            SCALE.iter().position(|grade| *grade == letters).map(Self)
        };
        for (before, after, agency) in SPELLINGS {
            if let Some(letters) = text.strip_prefix(before).and_then(|rest| rest.strip_suffix(after)) {
                return Some((of_letters(letters)?, Some(agency)));
            }
        }
        Some((of_letters(&text)?, None))
    }

    pub fn of(text: &str) -> Option<Self> {
        Self::read(text).map(|(grade, _)| grade)
    }

    #[cfg(feature = "page")]
    pub fn steps_below_best(self) -> u32 {
        self.0 as u32
    }

    pub fn is_default(self) -> bool {
        SCALE[self.0].ends_with('D')
    }
}
