//! Issuers' names, which ISS and the brokers spell differently.

use crate::{
    engine::OwnedBond,
    import::letters::fold,
    ui::{state::App, wording::t},
};

/// The legal forms that ISS spells out, each with the short form that reports use. A longer one comes first.
const LEGAL_FORMS: [(&str, &str); 4] = [
    ("общество с ограниченной ответственностью", "ООО"),
    ("публичное акционерное общество", "ПАО"),
    ("открытое акционерное общество", "ОАО"),
    ("акционерное общество", "АО"),
];

/// The issuer's name in one spelling, wherever it came from.
pub fn issuer_name(app: App, holding: &OwnedBond) -> Option<String> {
    if holding.bond.name.as_ref().is_some_and(|name| name.starts_with("ОФЗ")) {
        return Some(app.text(t::OFZ_ISSUER).into());
    }
    let name = holding.issuer_name.as_ref()?;
    let shortened = LEGAL_FORMS.iter().find_map(|(long, short)| {
        let (start, rest) = name.split_at_checked(long.len())?;
        (fold(start) == *long).then(|| format!("{short}{rest}"))
    });
    Some(shortened.unwrap_or(name.clone()))
}
