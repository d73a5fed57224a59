//! Text made fit to compare.

/// Lower case for Latin and Cyrillic, with ё as е: enough for names of months, columns and bonds.
pub fn fold(text: &str) -> String {
    let lower = |c: char| match c {
        'А'..='Я' => char::from_u32(c as u32 + 32).unwrap_or(c),
        'Ё' | 'ё' => 'е',
        '\u{a0}' | '\n' => ' ',
        _ => c.to_ascii_lowercase(),
    };
    text.trim().chars().map(lower).collect()
}

/// Whether two names differ only in case and spaces.
#[cfg(feature = "page")]
pub fn is_same_name(one: &str, other: &str) -> bool {
    let plain = |name| fold(name).replace(' ', "");
    plain(one) == plain(other)
}
