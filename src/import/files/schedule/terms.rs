//! The terms that may stand above a schedule's table, as the product's own export writes them.

use serde_json::{Map, Value};

use crate::{
    engine::Result,
    import::{
        dates::fold,
        files::{
            json,
            table::{Record, Table},
        },
        number,
    },
};

/// The terms that may stand above the table, one a row: the bond's field, then its English and Russian label.
pub const TERMS: [[&str; 3]; 7] = [
    ["name", "Name", "Название"],
    ["isin", "ISIN", "ISIN"],
    ["face", "Face", "Номинал"],
    ["currency", "Currency", "Валюта"],
    ["dayCount", "Day count", "Базис"],
    ["accrual", "Accrual rule", "Правило НКД"],
    ["frequency", "Coupons a year", "Купонов в год"],
];
/// The row that holds all other fields of the bond as JSON.
pub const OTHER_TERMS: [&str; 2] = ["Other terms", "Прочие условия"];

/// The terms written above the table.
pub fn read(table: &Table) -> Result<Map<String, Value>> {
    let mut terms = Map::new();
    for row in &table.preamble {
        let (label, value) = (fold(row.cells.get(0).unwrap_or_default()), row.cells.get(1).unwrap_or_default().trim());
        let is = |labels: &[&str]| {
            labels.iter().any(|known| fold(known) == label.trim_end_matches(':')) && !value.is_empty()
        };
        let blame = |error| Record { table, row }.blame(error);
        if is(&OTHER_TERMS) {
            terms.extend(json::from_json::<Value>(value).map_err(blame)?.as_object().cloned().unwrap_or_default());
        } else if let Some([field, ..]) = TERMS.iter().find(|labels| is(&labels[1..])) {
            let value: Value = match *field {
                "face" | "frequency" => number::parse(value, table.decimal).map_err(blame)?.into(),
                "currency" if value.len() != 3 => continue,
                "currency" => value.to_ascii_uppercase().into(),
                "dayCount" | "accrual" => fold(value).into(),
                // An export guards text that starts like a formula with an apostrophe.
                _ => value.strip_prefix('\'').unwrap_or(value).into(),
            };
            terms.insert((*field).into(), value);
        }
    }
    Ok(terms)
}
