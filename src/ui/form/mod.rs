//! The form: every input exactly as it was typed, reached only through its field's definition.
//! Plain data, with no browser in it.

mod ambiguity;
mod choices;
pub mod doubt;
mod enter;
pub mod examples;
mod field;
pub mod fields;
pub mod link;
pub mod notes;
mod read;
mod reader;
#[cfg(test)]
mod tests;
mod value;
mod write;

use std::{collections::BTreeMap, sync::Arc};

pub use choices::*;
pub use field::{Control, Field, Scope, Slot, Spec, Table, Unit};
pub use read::key_rate_with;
pub use reader::{Read, Reader};
pub use value::{Choice, Series, Value};
pub use write::Writer;

use crate::{engine::Date, text::Language};

pub type Rows = Vec<Vec<String>>;

/// The text of every field and table. Neither map holds anything empty. A copy shares the tables until one is changed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form {
    texts: BTreeMap<&'static str, String>,
    tables: BTreeMap<&'static str, Arc<Rows>>,
}

impl Spec {
    /// Where its text is kept: its own key, or its slot's two.
    fn keys(&self) -> impl Iterator<Item = &'static str> {
        [Some(self.slot.map_or(self.key, |slot| slot.text)), self.slot.map(|slot| slot.by)].into_iter().flatten()
    }
}

impl Form {
    fn text(&self, key: &str) -> &str {
        self.texts.get(key).map_or("", String::as_str)
    }

    fn put(&mut self, key: &'static str, text: &str) {
        if text.is_empty() {
            self.texts.remove(key);
        } else {
            self.texts.insert(key, text.into());
        }
    }

    /// Sets a field's text, and nothing else.
    pub fn set_text(&mut self, field: &Spec, text: &str) {
        match field.slot {
            Some(slot) => {
                self.put(slot.text, text);
                self.put(slot.by, field.key);
            }
            None => self.put(field.key, text),
        }
    }

    fn rows(&self, table: &Table) -> &[Vec<String>] {
        self.tables.get(table.key).map_or(&[], |rows| rows)
    }

    pub fn edit_rows(&mut self, table: &Table, change: impl FnOnce(&mut Rows)) {
        let mut rows = self.tables.remove(table.key).map(Arc::unwrap_or_clone).unwrap_or_default();
        change(&mut rows);
        if !rows.is_empty() {
            self.tables.insert(table.key, Arc::new(rows));
        }
    }

    /// The keys of the fields and tables in which the two forms differ, some of them twice.
    pub fn differences(&self, other: &Self) -> Vec<&'static str> {
        let keys = [self, other].into_iter().flat_map(|form| form.texts.keys().chain(form.tables.keys()));
        keys.copied()
            .filter(|key| self.texts.get(key) != other.texts.get(key) || self.tables.get(key) != other.tables.get(key))
            .collect()
    }

    /// Takes from `other` everything up to `scope`.
    fn take(&mut self, other: &Self, scope: Scope) {
        for key in fields::all().filter(|field| field.scope <= scope).flat_map(Spec::keys) {
            self.put(key, other.text(key));
        }
        for table in fields::TABLES.iter().filter(|table| table.scope <= scope) {
            self.edit_rows(table, |rows| *rows = other.rows(table).to_vec());
        }
    }

    pub fn clear_bond(&mut self) {
        self.take(&Self::default(), Scope::Bond);
    }

    /// The calculation alone, as it is saved or compared.
    pub fn calculation(&self) -> Self {
        let mut form = Self::default();
        form.take_calculation(self);
        form
    }

    /// Takes another form's calculation, and keeps this one's tab, comparison and index.
    pub fn take_calculation(&mut self, other: &Self) {
        self.take(other, Scope::Calculation);
    }

    /// Rewrites plain numbers and dates in another language's way.
    pub fn translate(&mut self, language: Language) {
        for field in fields::all() {
            let key = field.slot.map_or(field.key, |slot| slot.text);
            if let Some(text) = translated(self.text(key), field.control, language) {
                self.put(key, &text);
            }
        }
        for table in fields::TABLES {
            self.edit_rows(table, |rows| {
                for (cell, column) in rows.iter_mut().flat_map(|cells| cells.iter_mut().zip(table.columns)) {
                    if let Some(text) = translated(cell, column.control, language) {
                        *cell = text;
                    }
                }
            });
        }
    }
}

/// A whole date, or a number with one meaning, as the language writes it. Any other text gives `None`.
fn translated(text: &str, control: Control, language: Language) -> Option<String> {
    let (from, to) = if language == Language::Ru { ('.', ",") } else { (',', ".") };
    let is_plain = |(whole, fraction): &(&str, &str)| {
        fraction.len() != 3 && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
    };
    match control {
        Control::Date if text.len() == 10 => Date::parse(text, Unit::None).ok().map(|date| date.write(language)),
        Control::Number => {
            text.split_once(from).filter(is_plain).map(|(whole, fraction)| format!("{whole}{to}{fraction}"))
        }
        _ => None,
    }
}
