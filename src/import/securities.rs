//! Tells bonds from shares and funds, and purchases from REPO deals, by the words that reports use.

use crate::{
    engine::Side,
    import::letters::{fold, says},
};

/// The starts of the words that name a bond, and of those that name anything else that a broker keeps.
const BOND_WORDS: &str = "обл.|облиг|еврооб|офз|bond";
const OTHER_WORDS: &str = "акция.|акции.|акций.|ао.|ап.|пай.|паи.|паев|пиф|бпиф|зпиф|опиф|etf.|адр.|гдр.|adr.|gdr.|\
                           расписк|валюта.|фьючерс|опцион|драг|металл|share|stock|fund|future";

/// Whether the name of a kind, such as «Облигация» or «Пай фонда облигаций», says "bond". Its first known word counts.
pub fn is_bond_kind(kind: &str) -> Option<bool> {
    fold(kind)
        .split(|sign: char| !sign.is_alphanumeric())
        .find_map(|word| if says(word, BOND_WORDS) { Some(true) } else { says(word, OTHER_WORDS).then_some(false) })
}

/// Whether a security's own name says "bond". «АО» starts many issuers' names, and means a share only at the end.
pub fn is_bond_name(name: &str) -> Option<bool> {
    let name = fold(name);
    let is_share = [" ао", " ап", "-ао", "-ап", "-п"].iter().any(|ending| name.ends_with(ending));
    let is_currency = name.ends_with("_tom") || name.ends_with("_tod");
    if is_share || is_currency || says(&name, "etf.|пиф.|бпиф.|зпиф.|адр.|гдр.") {
        return Some(false);
    }
    says(&name, "офз|обл.|облигац").then_some(true)
}

/// Whether a registration number or a ticker is that of a bond: `4B02-01-…`, `4-01-…`, `26238RMFS` or `RU34012MOO0`.
pub fn is_bond_code(code: &str) -> bool {
    // A bank's older bonds have numbers like `40101481B`, while a fund's is four digits.
    let is_of_bank = code.starts_with("40") && code.len() >= 9;
    is_of_bank || code.contains("RMFS") || ["4B", "4В", "4-", "RU2", "RU3"].iter().any(|start| code.starts_with(start))
}

/// Whether the text has an ISIN's shape: two letters, nine letters or digits, and a digit. An OFZ's ticker has that
/// shape too.
pub fn is_isin(text: &str) -> bool {
    let [b'A'..=b'Z', b'A'..=b'Z', middle @ .., b'0'..=b'9'] = text.as_bytes() else { return false };
    middle.len() == 9 && middle.iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
}

pub fn isin_in(text: &str) -> Option<&str> {
    text.split(|c: char| !c.is_alphanumeric()).find(|word| is_isin(word))
}

/// The ISIN in a text. An OFZ's ticker, which starts with `SU`, is none.
pub fn true_isin_in(text: &str) -> Option<&str> {
    text.split(|c: char| !c.is_alphanumeric()).find(|word| is_isin(word) && !word.starts_with("SU"))
}

/// Whether the words are those of a REPO deal, a swap or a loan of securities. None of them is a sale.
pub fn is_repo(text: &str) -> bool {
    says(&fold(text), "репо.|repo.|своп|swap.|заем.|займ.")
}

/// The side that a cell such as «Покупка» names.
pub fn side(cell: &str) -> Option<Side> {
    if cell.len() >= 60 {
        return None;
    }
    let text = fold(cell);
    let is_purchase = says(&text, "покуп|купл|купил|buy.|bought|purchase");
    let is_sale = says(&text, "прода|sell.|sold.|sale.");
    match (is_purchase, is_sale) {
        (true, false) => Some(Side::Buy),
        (false, true) => Some(Side::Sell),
        _ => None,
    }
}

/// Whether a trade's sum is its price times its quantity. The price is then in money, as a share's is.
pub fn is_priced_in_money(clean_sum: f64, quantity: f64, price: f64) -> bool {
    (clean_sum - quantity * price).abs() <= 0.01 + clean_sum * 1e-4
}

/// A tax number (ИНН) of 10 or 12 digits. A spreadsheet that takes it for a number drops its leading zeros.
pub fn inn(text: &str) -> Option<String> {
    let digits = text.strip_suffix(".0").or(text.strip_suffix(",0")).unwrap_or(text).replace([' ', '\u{a0}', '\''], "");
    let is_number = digits.bytes().all(|byte| byte.is_ascii_digit());
    match digits.len() {
        8..=10 if is_number => Some(format!("{digits:0>10}")),
        11..=12 if is_number => Some(format!("{digits:0>12}")),
        _ => None,
    }
}
