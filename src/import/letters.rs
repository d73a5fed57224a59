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

/// Whether a folded text holds one of the `|`-separated patterns. A pattern's parts, joined by `+`, must each begin a
/// word of the text; a part that ends in `.` must be the whole word.
#[cfg(feature = "files")]
pub fn says(text: &str, patterns: &str) -> bool {
    let words = || text.split(|c: char| !c.is_alphanumeric());
    // Most parts are nowhere in the text, and `contains` tells that without cutting it into words.
    let has = |part: &str| match part.strip_suffix('.') {
        Some(whole) => text.contains(whole) && words().any(|word| word == whole),
        None if part.starts_with(char::is_alphanumeric) => {
            text.contains(part) && words().any(|word| word.starts_with(part))
        }
        None => text.contains(part),
    };
    patterns.split('|').any(|pattern| pattern.split('+').all(has))
}
