//! Some rows and columns of a sheet under a header, read as dates and numbers.

use std::rc::Rc;

use super::{Row, Sheet, currency};
use crate::{
    engine::{Date, Error, Result},
    import::{
        dates::{self, DateOrder},
        messages::ImportErrorKind,
        number::{self, DecimalMark},
        options::ImportOptions,
        pace::Pace,
    },
};

/// A table's style is learnt from at least this many rows.
const STYLE_SAMPLE: usize = 2_000;

/// A cell's text without a remark in brackets or a footnote's mark.
fn without_remark(text: &str) -> &str {
    let before_bracket = text.strip_suffix(')').and_then(|text| text.rsplit_once('(')).map(|(before, _)| before);
    before_bracket.filter(|before| !before.is_empty()).unwrap_or(text).trim_end_matches(['*', ' '])
}

/// A number's text without its currency, or the words that may follow a rate or a count of days.
fn without_words(text: &str) -> &str {
    let text = without_remark(text).trim_start_matches(['≈', '~', ' ']);
    let end = text.rfind(|c: char| c.is_ascii_digit() || c == '%').map_or(0, |at| at + 1);
    let is_unit = |words: &str| {
        let plain = ["годовых", "год.", "p.a.", "дн", "дн.", "дня", "дней", "день", "days"];
        plain.contains(&words.trim()) || currency::named(words).is_some()
    };
    let text = if end > 0 && end < text.len() && is_unit(&text[end..]) { &text[..end] } else { text };
    let start = text.find(|c: char| c.is_ascii_digit() || c == '-').unwrap_or(0);
    if start > 0 && is_unit(&text[..start]) { &text[start..] } else { text }
}

/// The two dates of a period written in one cell.
fn period(text: &str) -> Option<(&str, &str)> {
    let (from, to) = [" - ", "–", "—", " по ", "-"].iter().find_map(|dash| text.split_once(dash))?;
    let from = from.trim_start_matches(['с', 'С']);
    (dates::read(from).is_some() && dates::read(to).is_some()).then_some((from, to))
}

/// What kind of thing a cell holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Blank,
    Date,
    Number,
    Words,
}

impl Content {
    pub fn of(text: &str) -> Self {
        let text = text.trim();
        if number::is_blank(text) {
            return Self::Blank;
        }
        if text.len() > 80 || !text.contains(|c: char| c.is_ascii_digit()) {
            return Self::Words;
        }
        let is_date = || dates::read(without_remark(text)).is_some() || period(text).is_some();
        let is_compact = text.len() == 8 && text.bytes().all(|byte| byte.is_ascii_digit());
        match number::read(without_words(text)) {
            Some(_) if is_compact && is_date() => Self::Date,
            Some(_) => Self::Number,
            None if is_date() => Self::Date,
            None => Self::Words,
        }
    }

    pub fn is_figure(self) -> bool {
        matches!(self, Self::Date | Self::Number)
    }
}

/// A header with its rows, and the way in which they write dates and numbers.
#[derive(Clone)]
pub struct Table {
    pub sheet: Rc<Sheet>,
    /// An ISS block's name, or the title above the header.
    pub name: String,
    /// The titles, folded to lower case.
    pub header: Vec<String>,
    /// The sheet's column in which the table starts.
    pub left: usize,
    /// Its rows, by their index in the sheet.
    pub rows: Vec<u32>,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
}

impl Table {
    pub fn new(sheet: Rc<Sheet>, name: String, header: Vec<String>) -> Self {
        Self { sheet, name, header, left: 0, rows: Vec::new(), date_order: None, decimal: None }
    }

    /// Learns the order of dates and the decimal mark from the cells that can be read only one way.
    pub async fn find_style(&mut self, options: &ImportOptions, pace: &Pace) {
        if self.decimal.is_some() {
            return;
        }
        let mut orders = Vec::new();
        let mut marks = Vec::new();
        for (i, record) in self.records().enumerate() {
            for cell in record.cells() {
                if let Some(number::Reading::Certain(_, mark)) = number::read(without_words(cell)) {
                    marks.extend(mark.filter(|mark| !marks.contains(mark)));
                } else if let Some(dates::Reading::Certain(_, order)) = dates::read(cell) {
                    orders.extend(order.filter(|order| !orders.contains(order)));
                }
            }
            let has_short_dates =
                || record.cells().any(|cell| matches!(dates::read(cell), Some(dates::Reading::Either { .. })));
            // A long table is read only until its style is known.
            let is_order_settled = || !orders.is_empty() || i == STYLE_SAMPLE && !has_short_dates();
            if i >= STYLE_SAMPLE && !marks.is_empty() && is_order_settled() {
                break;
            }
            pace.at_row(i).await;
        }
        self.date_order = options.date_order.or(orders.first().copied());
        let only_mark = if let [mark] = marks[..] { Some(mark) } else { None };
        self.decimal = options.decimal_mark.or(only_mark);
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.header.iter().position(|title| title == name)
    }

    pub fn record(&self, index: usize) -> Record<'_> {
        Record { table: self, row: self.sheet.row(self.rows[index] as usize) }
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'_>> + Clone {
        (0..self.rows.len()).map(|index| self.record(index))
    }

    pub fn parse_number(&self, text: &str) -> Result<f64> {
        number::parse(text, self.decimal).or_else(|e| {
            if without_words(text) == text { Err(e) } else { number::parse(without_words(text), self.decimal) }
        })
    }

    /// Reads an ambiguous date as day-first. That is enough to find a column's role before the user has been asked.
    pub fn parse_roughly(&self, text: &str) -> Option<Date> {
        self.parse_date(text).or_else(|_| dates::parse(text, Some(DateOrder::DayFirst))).ok()
    }

    /// Reads a date, a spreadsheet's day number, or the end of a period.
    pub fn parse_date(&self, text: &str) -> Result<Date> {
        let serial =
            || dates::from_serial(text.parse().ok().filter(|days| *days > 20_000)?, self.sheet.counts_from_1904);
        let plain = || period(text).map_or(without_remark(text), |(_, end)| end);
        text.parse().or_else(|_| dates::parse(plain(), self.date_order)).or_else(|e| serial().ok_or(e))
    }
}

/// A column, by its place in the table or by its ISS name.
pub trait Column: Copy {
    fn place(self, table: &Table) -> Option<usize>;
}

impl Column for usize {
    fn place(self, _: &Table) -> Option<usize> {
        Some(self)
    }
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
    pub row: Row<'a>,
}

impl<'a> Record<'a> {
    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.table.header.len()).map(move |column| self.raw(column))
    }

    /// A cell's text as it stands.
    pub fn raw(&self, column: impl Column) -> &'a str {
        column.place(self.table).map_or("", |place| self.row.cell(self.table.left + place))
    }

    /// A cell's text, unless it is blank or says "nothing here".
    pub fn text(&self, column: impl Column) -> Option<&'a str> {
        Some(self.raw(column)).filter(|text| !number::is_blank(text))
    }

    pub fn number(&self, column: impl Column) -> Result<Option<f64>> {
        self.text(column)
            .map(|text| self.table.parse_number(text).map_err(|e| self.with_cell_location(column, e)))
            .transpose()
    }

    /// A cell's number, if it is above zero. ISS writes zero for what it does not know.
    pub fn positive(&self, column: impl Column) -> Result<Option<f64>> {
        Ok(self.number(column)?.filter(|number| *number > 0.0))
    }

    pub fn date(&self, column: impl Column) -> Result<Option<Date>> {
        let text = self.text(column).filter(|text| !matches!(*text, "0000-00-00" | "00.00.0000"));
        text.map(|text| self.table.parse_date(text).map_err(|e| self.with_cell_location(column, e))).transpose()
    }

    pub fn required_date(&self, column: impl Column) -> Result<Date> {
        self.date(column)?.ok_or_else(|| self.with_cell_location(column, ImportErrorKind::NoDate.at("")))
    }

    /// The first date of a cell that holds a whole period.
    pub fn period_start(&self, column: impl Column) -> Option<Date> {
        self.table.parse_date(period(self.raw(column))?.0).ok()
    }

    /// Names this row in the error.
    pub fn with_location(&self, error: Error) -> Error {
        self.with_cell_location(None, error)
    }

    /// Names a cell of this row in the error.
    pub fn with_cell_location(&self, column: impl Column, error: Error) -> Error {
        self.row.with_location(column.place(self.table).map(|place| self.table.left + place), error)
    }
}
