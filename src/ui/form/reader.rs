//! Reads a form's fields as their types, collecting an error for each bad one. A field that does not apply reads as
//! blank.

use std::cell::RefCell;

use super::{Field, Form, Spec, Table, Value};
use crate::engine::{
    Error, Result,
    base::{ErrorKind, limits},
};

/// A value, or errors that each have an input's name for their field.
pub type Read<T> = std::result::Result<T, Vec<Error>>;

pub struct Reader<'a> {
    form: &'a Form,
    /// This is told the key of everything that is read.
    watch: &'a dyn Fn(&'static str),
    errors: RefCell<Vec<Error>>,
}

/// One row of a table.
pub struct Row<'a> {
    reader: &'a Reader<'a>,
    table: &'a Table,
    place: usize,
    cells: &'a [String],
}

fn filled(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

impl Form {
    pub fn reader(&self) -> Reader<'_> {
        Reader::watching(self, &|_| ())
    }
}

impl<'a> Reader<'a> {
    pub fn watching(form: &'a Form, watch: &'a dyn Fn(&'static str)) -> Self {
        Self { form, watch, errors: RefCell::default() }
    }

    fn stored(&self, key: &'static str) -> &'a str {
        (self.watch)(key);
        self.form.text(key)
    }

    pub fn shows(&self, field: &Spec) -> bool {
        (field.applies)(self)
    }

    /// A field's text as typed. It is `None` if the field does not apply, or follows from another that shares its slot.
    pub fn text(&self, field: &Spec) -> Option<&'a str> {
        match field.slot {
            _ if !self.shows(field) => None,
            Some(slot) => {
                (filled(self.stored(slot.by)).unwrap_or(slot.first) == field.key).then(|| self.stored(slot.text))
            }
            None => Some(self.stored(field.key)),
        }
    }

    /// Notes an error, and goes on reading so that the other fields' errors are found too.
    pub fn refuse(&self, error: Error) {
        self.errors.borrow_mut().push(error);
    }

    /// The result's value, or `None` with its error noted.
    pub fn accept<T>(&self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.refuse(error)).ok()
    }

    /// The same for what another reader has read, which may have several errors.
    pub fn accept_all<T>(&self, read: Read<T>) -> Option<T> {
        read.map_err(|errors| self.errors.borrow_mut().extend(errors)).ok()
    }

    /// A field's value. A blank or bad field gives `None`, and no error.
    pub fn peek<T: Value>(&self, field: &Field<T>) -> Option<T> {
        T::parse(filled(self.text(field)?)?, field.unit).ok()
    }

    /// An optional field's value. A bad field is an error.
    pub fn get<T: Value>(&self, field: &Field<T>) -> Option<T> {
        self.accept(T::parse(filled(self.text(field)?)?, field.unit).map_err(|error| error.under(field.key)))
    }

    /// A required field's value. A blank field is an error too, if it applies.
    pub fn need<T: Value>(&self, field: &Field<T>) -> Option<T> {
        if filled(self.text(field)?).is_none() {
            self.refuse(ErrorKind::Required.at(field.key));
        }
        self.get(field)
    }

    /// A choice's value, or its default.
    pub fn chosen<T: Value + Default>(&self, field: &Field<T>) -> T {
        self.peek(field).unwrap_or_default()
    }

    pub fn is_on(&self, field: &Field<bool>) -> bool {
        self.chosen(field)
    }

    /// The table's cells as typed; none if it does not apply.
    pub fn cells(&self, table: &Table) -> &'a [Vec<String>] {
        (self.watch)(table.key);
        if (table.applies)(self) { self.form.rows(table) } else { &[] }
    }

    /// Whether a table holds rows, even while it does not apply.
    pub fn keeps_rows(&self, table: &Table) -> bool {
        (self.watch)(table.key);
        !self.form.rows(table).is_empty()
    }

    pub fn rows<T>(&self, table: &Table, read: impl Fn(&Row) -> Option<T>) -> Vec<T> {
        let rows = self.cells(table);
        let rows = self.accept(limits::at_most(rows.len(), limits::ROWS, table.key)).map_or(&[][..], |()| rows);
        rows.iter().enumerate().filter_map(|(place, cells)| read(&Row { reader: self, table, place, cells })).collect()
    }

    /// Gives `None` if anything has been refused so far, so that `?` stops the reading.
    pub fn ensure_sound(&self) -> Option<()> {
        self.errors.borrow().is_empty().then_some(())
    }

    /// What was read, unless anything was refused on the way.
    pub fn finish<T>(&self, value: Option<T>) -> Read<T> {
        let errors = self.errors.take();
        match value {
            Some(value) if errors.is_empty() => Ok(value),
            _ => Err(errors),
        }
    }
}

impl Row<'_> {
    fn text(&self, column: &Spec) -> Option<&str> {
        filled(self.cells.get(self.table.columns.iter().position(|listed| listed.key == column.key)?)?)
    }

    pub fn get<T: Value>(&self, column: &Field<T>) -> Option<T> {
        let value = T::parse(self.text(column)?, column.unit);
        self.reader.accept(value.map_err(|error| error.under(&self.table.cell_key(self.place, column))))
    }

    pub fn need<T: Value>(&self, column: &Field<T>) -> Option<T> {
        if self.text(column).is_none() {
            self.reader.refuse(ErrorKind::Required.at(&self.table.cell_key(self.place, column)));
        }
        self.get(column)
    }
}
