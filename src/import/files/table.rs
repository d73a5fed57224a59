//! A table of text cells, whatever format it came from.

use csv::StringRecord;

use super::{ImportOptions, Pace, headers::Layout};
use crate::{
    engine::{Date, Error, Result},
    import::{
        dates::{self, DateOrder},
        files::Fault,
        number::{self, DecimalMark},
    },
};

pub const MAX_ROWS: usize = 1_000_000;
pub const MAX_COLUMNS: usize = 500;

pub struct Row {
    /// The row's number as the user's editor shows it.
    pub line: usize,
    pub cells: StringRecord,
}

pub struct Table {
    /// An ISS block's name, if the format gives one.
    pub name: String,
    pub layout: Layout,
    /// Folded to lower case.
    pub header: Vec<String>,
    /// The rows above the header.
    pub preamble: Vec<Row>,
    pub rows: Vec<Row>,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
}

pub fn check_shape(rows: usize, columns: usize) -> Result<()> {
    if rows > MAX_ROWS || columns > MAX_COLUMNS {
        return Err(Fault::TableTooLarge { rows: MAX_ROWS, columns: MAX_COLUMNS }.at("file"));
    }
    Ok(())
}

/// What the cells of a table have shown, if they agree.
fn agreed<T: PartialEq + Copy>(shown: &[T]) -> Option<T> {
    shown.first().copied().filter(|_| shown.len() == 1)
}

impl Table {
    pub fn new(name: String, layout: Layout, header: Vec<String>) -> Self {
        Self { name, layout, header, preamble: Vec::new(), rows: Vec::new(), date_order: None, decimal: None }
    }

    /// Learns the order of dates and the decimal mark from the cells that can be read only one way.
    pub async fn find_style(&mut self, options: &ImportOptions, pace: &Pace) {
        if self.decimal.is_some() {
            return;
        }
        let (mut orders, mut marks) = (Vec::new(), Vec::new());
        for (i, row) in self.rows.iter().enumerate() {
            for cell in &row.cells {
                if let Some(number::Reading::Certain(_, Some(mark))) = number::read(cell) {
                    marks.extend((!marks.contains(&mark)).then_some(mark));
                } else if let Some(dates::Reading::Certain(_, Some(order))) = dates::read(cell) {
                    orders.extend((!orders.contains(&order)).then_some(order));
                }
            }
            let has_short_dates =
                || row.cells.iter().any(|cell| matches!(dates::read(cell), Some(dates::Reading::Either { .. })));
            if i >= 2_000 && !marks.is_empty() && (!orders.is_empty() || i == 2_000 && !has_short_dates()) {
                break;
            }
            pace.at_row(i).await;
        }
        self.date_order = options.date_order.or(orders.first().copied());
        self.decimal = options.decimal_mark.or(agreed(&marks));
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.header.iter().position(|title| title == name)
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.rows.iter().map(|row| Record { table: self, row })
    }
}

/// A column, by its place or by its ISS name.
pub trait Column: Copy {
    fn place(self, table: &Table) -> Option<usize>;
}

impl Column for Option<usize> {
    fn place(self, _: &Table) -> Option<usize> {
        self
    }
}

impl Column for &str {
    fn place(self, table: &Table) -> Option<usize> {
        table.column(self)
    }
}

/// A row with its table's header and style. A missing column reads as a blank cell.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub table: &'a Table,
    pub row: &'a Row,
}

impl<'a> Record<'a> {
    pub fn raw(&self, column: impl Column) -> &'a str {
        column.place(self.table).and_then(|place| self.row.cells.get(place)).unwrap_or_default().trim()
    }

    pub fn text(&self, column: impl Column) -> Option<&'a str> {
        Some(self.raw(column)).filter(|text| !number::is_blank(text))
    }

    pub fn number(&self, column: impl Column) -> Result<Option<f64>> {
        self.text(column).map(|text| number::parse(text, self.table.decimal).map_err(|e| self.blame(e))).transpose()
    }

    /// ISS writes zero for what it does not know.
    pub fn positive(&self, column: impl Column) -> Result<Option<f64>> {
        Ok(self.number(column)?.filter(|number| *number > 0.0))
    }

    pub fn date(&self, column: impl Column) -> Result<Option<Date>> {
        let Some(text) = self.text(column).filter(|text| !matches!(*text, "0000-00-00" | "00.00.0000")) else {
            return Ok(None);
        };
        let serial = || text.parse().ok().filter(|days| *days > 20_000).and_then(dates::from_serial);
        let date = text.parse().or_else(|_| dates::parse(text, self.table.date_order));
        date.or_else(|e| serial().ok_or_else(|| self.blame(e))).map(Some)
    }

    pub fn required_date(&self, column: impl Column) -> Result<Date> {
        self.date(column)?.ok_or_else(|| self.blame(Fault::NoDate.at("")))
    }

    /// Names this row in the error.
    pub fn blame(&self, error: Error) -> Error {
        Error { field: "file".into(), row: Some(self.row.line), ..error }
    }
}
