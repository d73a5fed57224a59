//! From the engine's values to the form's text.

mod bond;
mod market;
mod request;

use super::{Field, Form, Table, Value};
use crate::text::Language;

/// Writes values into a form in one language's way.
pub struct Writer<'a> {
    pub form: &'a mut Form,
    pub language: Language,
}

impl Form {
    pub fn writer(&mut self, language: Language) -> Writer<'_> {
        Writer { form: self, language }
    }
}

impl Writer<'_> {
    fn text<T: Value>(&self, value: Option<T>) -> String {
        value.map_or(String::new(), |value| value.write(self.language))
    }

    pub fn set<T: Value>(&mut self, field: &Field<T>, value: impl Into<Option<T>>) {
        let text = self.text(value.into());
        self.form.set_text(field, &text);
    }

    /// Replaces a table's rows, leaving off each one's blank last cells.
    fn rows<T, const N: usize>(&mut self, table: &Table, items: &[T], cells: impl Fn(&Self, &T) -> [String; N]) {
        let mut written: Vec<Vec<_>> = items.iter().map(|item| cells(self, item).into()).collect();
        for row in &mut written {
            while row.pop_if(|last| last.is_empty()).is_some() {}
        }
        self.form.edit_rows(table, |rows| *rows = written);
    }
}
