//! Currencies, as cells and titles name them.

use crate::{engine::base::money::ROUBLE, import::letters::fold};

/// Each code with its other spellings, folded. One that ends in `*` is the start of a word.
const NAMES: [(&str, &str); 12] = [
    (ROUBLE, "₽ р rur sur руб* roubl* rubl*"),
    ("USD", "$ us$ долл* dollar*"),
    ("EUR", "€ евро euro euros"),
    ("CNY", "¥ cn¥ cnh rmb юан* yuan"),
    ("KZT", "₸ тг тенге tenge"),
    ("GBP", "£"),
    ("CHF", ""),
    ("HKD", "hk$"),
    ("JPY", ""),
    ("AED", ""),
    ("BYN", ""),
    ("UAH", "₴ грн"),
];

/// The code of the currency that the whole text names.
pub fn named(text: &str) -> Option<&'static str> {
    let word = fold(text.trim().trim_end_matches('.'));
    let is_it = |name: &str| name.strip_suffix('*').map_or(word == name, |stem| word.starts_with(stem));
    let names_it =
        |(code, names): &&(&str, &str)| word.eq_ignore_ascii_case(code) || names.split_whitespace().any(is_it);
    NAMES.iter().find(names_it).map(|(code, _)| *code)
}

/// The code of the first currency that a word of the text names.
pub fn mentioned(text: &str) -> Option<&'static str> {
    let is_break = |c: char| !c.is_alphabetic() && !"₽$€¥₸£₴".contains(c);
    text.split(is_break).filter(|word| !word.is_empty()).find_map(named)
}
