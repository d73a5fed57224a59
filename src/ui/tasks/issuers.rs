//! Issuers' names, which ISS and the brokers spell differently.

use crate::{
    engine::OwnedBond,
    import::letters::fold,
    ui::{state::App, wording::t},
};

/// The legal forms that ISS spells out, each with the short form that reports use. A longer one comes first.
const LEGAL_FORMS: [(&str, &str); 5] = [
    ("непубличное акционерное общество", "АО"),
    ("общество с ограниченной ответственностью", "ООО"),
    ("публичное акционерное общество", "ПАО"),
    ("открытое акционерное общество", "ОАО"),
    ("акционерное общество", "АО"),
];

/// A name with its legal form shortened, wherever in the name that stands.
pub fn short_name(name: &str) -> String {
    let name = name.trim().replace('\u{a0}', " ");
    // Folding keeps the length of every other letter, so a place in one text is that in the other.
    let folded = fold(&name);
    let shortened = LEGAL_FORMS.iter().find_map(|(long, short)| {
        let start = folded.find(long)?;
        Some(format!("{}{short}{}", name.get(..start)?, name.get(start + long.len()..)?))
    });
    shortened.unwrap_or(name)
}

/// The name of a holding's issuer in one spelling, wherever it came from.
pub fn of_holding(app: App, holding: &OwnedBond) -> Option<String> {
    if holding.bond.name.as_ref().is_some_and(|name| name.starts_with("ОФЗ")) {
        return Some(app.text(t::OFZ_ISSUER).into());
    }
    holding.issuer_name.as_deref().map(short_name)
}
