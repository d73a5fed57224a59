//! The form: every input exactly as it was typed. Plain data, with no browser in it.
//!
//! Its keys are the link format, version 1. A key may be added, but never renamed or given a new meaning.

mod examples;
mod kind;
pub mod link;
mod outcome;
mod read;
mod read_bond;
mod reader;
mod write;
#[cfg(feature = "tools")]
mod write_data;

use std::collections::BTreeMap;

pub use examples::EXAMPLES;
pub use outcome::Outcome;
pub use reader::{Named, Reader};

use crate::{import::dates, text::Language};

pub type Rows = Vec<Vec<String>>;

/// Keys with these beginnings are the user's own settings, and outlive a change of bond.
const LASTING: [&str; 8] = ["settlement", "edition", "curve", "open.", "position.", "index.", "view", "compare"];
/// Keys whose text is never a number or a date.
const PROSE: [&str; 7] =
    ["name", "isin", "published.time", "index.text", "index.files", "index.benchmarks", "index.bond"];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form {
    fields: BTreeMap<String, String>,
    tables: BTreeMap<String, Rows>,
}

/// A table's cell has the key `TABLE[ROW].COLUMN`, with the column's name from [`columns`].
fn cell_of(key: &str) -> Option<(&str, usize, usize)> {
    let (table, rest) = key.split_once('[')?;
    let (row, column) = rest.split_once("].")?;
    Some((table, row.parse().ok()?, columns(table).iter().position(|name| *name == column)?))
}

pub fn cell_key(table: &str, row: usize, column: &str) -> String {
    format!("{table}[{row}].{column}")
}

pub fn columns(table: &str) -> &'static [&'static str] {
    match table {
        "coupons" => &["start", "end", "amount", "rate", "recordDate"],
        "redemptions" => &["date", "amount"],
        "offers" => &["date", "kind", "price", "presentFrom", "presentUntil"],
        "issuerAccrued" => &["date", "amount", "percent"],
        "index.swings" => &["date", "bond"],
        _ => &[],
    }
}

impl Form {
    /// The tables that keep what was said of a bond's data, as a code and its arguments; and whether each holds warnings.
    pub const NOTES: [(&str, bool); 2] = [("notes", true), ("remarks", false)];

    pub fn get(&self, key: &str) -> &str {
        let text = match cell_of(key) {
            Some((table, row, column)) => self.rows(table).get(row).and_then(|cells| cells.get(column)),
            None => self.fields.get(key),
        };
        text.map_or("", String::as_str)
    }

    pub fn is(&self, key: &str, value: &str) -> bool {
        self.get(key) == value
    }

    pub fn is_set(&self, key: &str) -> bool {
        !self.get(key).trim().is_empty()
    }

    pub fn set(&mut self, key: &str, value: &str) {
        match cell_of(key) {
            Some((table, row, column)) => {
                let Some(cells) = self.rows_mut(table).get_mut(row) else { return };
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = value.into();
            }
            None => drop(self.fields.insert(key.into(), value.into())),
        }
    }

    pub fn rows(&self, table: &str) -> &[Vec<String>] {
        self.tables.get(table).map_or(&[], Vec::as_slice)
    }

    pub fn rows_mut(&mut self, table: &str) -> &mut Rows {
        self.tables.entry(table.into()).or_default()
    }

    /// Sets a field as the user does, with what follows from it.
    pub fn enter(&mut self, key: &str, value: &str) {
        match key {
            "cleanPrice" | "dirtyPrice" | "cleanAmount" | "dirtyAmount" | "yield" | "gSpread" | "zSpread" => {
                self.quote(key, value)
            }
            "rate" | "amount" => {
                self.set("couponBy", key);
                self.set("coupon", value);
            }
            _ => self.set(key, value),
        }
        if key == "kaseInstrument" {
            self.apply_instrument();
        }
        if key.starts_with("curve.") {
            self.set("curveDate", "");
        }
        // A plain bond with other terms is no longer the issue that it was named after.
        if matches!(key, "rate" | "amount" | "maturity" | "period" | "kind" | "kaseInstrument")
            && self.is_set("builtIn")
        {
            ["name", "isin", "builtIn"].into_iter().for_each(|key| self.set(key, ""));
        }
    }

    /// Makes `field` the known side of price ⇄ yield.
    pub fn quote(&mut self, field: &str, text: &str) {
        self.set("quoteBy", field);
        self.set("quote", text);
        self.set("examplePrice", "");
    }

    /// What a linked input shows if it is the one that was typed in.
    pub fn typed(&self, key: &str) -> Option<&str> {
        let (by, text) = if matches!(key, "rate" | "amount") { ("couponBy", "coupon") } else { ("quoteBy", "quote") };
        self.is(by, key).then(|| self.get(text))
    }

    pub fn clear_bond(&mut self) {
        let is_lasting = |key: &String| LASTING.iter().any(|start| key.starts_with(start));
        self.fields.iter_mut().filter(|(key, _)| !is_lasting(key)).for_each(|(_, value)| value.clear());
        self.tables.iter_mut().filter(|(key, _)| !is_lasting(key)).for_each(|(_, rows)| rows.clear());
        self.set("quoteBy", "cleanPrice");
        self.set("couponBy", "rate");
    }

    /// The calculation alone, as it is saved or compared.
    #[cfg(feature = "tools")]
    pub fn calculation(&self) -> Self {
        let mut form = self.clone();
        let is_own = |key: &String| !["open.", "index.", "view", "compare"].iter().any(|start| key.starts_with(start));
        form.fields.retain(|key, _| is_own(key));
        form.tables.retain(|key, _| is_own(key));
        form
    }

    /// Takes another form's calculation, and keeps this one's panels, comparison and index.
    #[cfg(feature = "tools")]
    pub fn take_calculation(&mut self, other: &Self) {
        let (own, other) = (self.calculation(), other.calculation());
        self.fields.retain(|key, _| !own.fields.contains_key(key));
        self.tables.retain(|key, _| !own.tables.contains_key(key));
        self.fields.extend(other.fields);
        self.tables.extend(other.tables);
    }

    /// Whether anything on show is in the second bundle.
    #[cfg(not(feature = "tools"))]
    pub fn needs_tools(&self) -> bool {
        let is_open = self.fields.iter().any(|(key, value)| key.starts_with("open.tool.") && !value.is_empty());
        is_open || self.is_set("view") || Self::NOTES.iter().any(|(table, _)| !self.rows(table).is_empty())
    }

    /// Rewrites plain numbers and dates in another language's way.
    pub fn translate(&mut self, language: Language) {
        let (from, to) = if language == Language::Ru { ('.', ",") } else { (',', ".") };
        let rewrite = |text: &mut String| {
            let is_plain = |(whole, fraction): (&str, &str)| {
                fraction.len() != 3 && [whole, fraction].concat().bytes().all(|b| b.is_ascii_digit())
            };
            if let Ok(date) = dates::parse(text, None).map(|date| (text.len() == 10).then_some(date)) {
                date.into_iter().for_each(|date| *text = language.date(date));
            } else if text.split_once(from).is_some_and(is_plain) {
                *text = text.replace(from, to);
            }
        };
        self.fields.iter_mut().filter(|(key, _)| !PROSE.contains(&key.as_str())).for_each(|(_, text)| rewrite(text));
        self.tables
            .iter_mut()
            .filter(|(key, _)| !columns(key).is_empty())
            .flat_map(|(_, rows)| rows)
            .flatten()
            .for_each(rewrite);
    }
}
