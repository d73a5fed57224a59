//! One row of a report, read through the titles above it.

use std::ops::Range;

use super::{
    layout::{Column, Layout, Section},
    titles::Title,
};
use crate::{
    engine::{
        Date, Error, Result,
        base::{ErrorKind, excerpt, money::shown},
    },
    import::{
        dates::{self, DateOrder},
        grid::{Row, currency},
        messages::ImportErrorKind,
        number::{self, DecimalMark},
    },
};

/// A bare number in this range, in a column of dates, is a spreadsheet's day number.
const DAY_NUMBERS: Range<f64> = 20_000.0..80_000.0;

/// The titles that may stand over the columns of positions, and what each makes of a number held.
const STAGES: [(Column, &str); 3] =
    [(Column::Opening, "…начало периода…"), (Column::Closing, "…конец периода…"), (Column::Planned, "Плановая…")];

/// The known columns of a table from left to right, each with the sheet's columns that its merged title covers.
#[derive(Default)]
pub struct Header(Vec<(Column, Range<usize>)>);

impl Header {
    pub fn of(row: Row, layout: &Layout) -> Self {
        let cells: Vec<&str> = row.cells().collect();
        let mut columns = Vec::new();
        let mut start = 0;
        for merged in cells.chunk_by(|one, next| one == next) {
            let title = Title::of(merged[0]);
            if let Some((column, _)) = layout.columns.iter().find(|(_, patterns)| title.is(patterns)) {
                columns.push((*column, start..start + merged.len()));
            }
            start += merged.len();
        }
        Self(columns)
    }

    /// Tells the numbers held apart by the titles in the row `above`. `None` means that it has no such titles.
    pub fn with_stages(&self, above: Row) -> Option<Self> {
        let stage_over = |place: usize| {
            // A merged title may be written only in the first of its cells.
            let title = Title::of((0..=place).rev().map(|place| above.cell(place)).find(|cell| !cell.is_empty())?);
            STAGES.iter().find(|(_, patterns)| title.is(patterns)).map(|(stage, _)| *stage)
        };
        let staged = self.0.iter().map(|(column, span)| {
            let stage = if matches!(column, Column::Held | Column::Quantity) { stage_over(span.start) } else { None };
            (stage.unwrap_or(*column), span.clone())
        });
        Some(Self(staged.collect())).filter(|header| header.has(Column::Opening) && header.has(Column::Closing))
    }

    pub fn width(&self) -> usize {
        self.0.len()
    }

    pub fn has(&self, column: Column) -> bool {
        self.0.iter().any(|(known, _)| *known == column)
    }
}

pub struct Line<'a> {
    pub section: Section,
    pub header: &'a Header,
    pub row: Row<'a>,
}

/// One cell of a line. A column that the table lacks reads as a blank cell.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    column: Column,
    row: Row<'a>,
    place: Option<usize>,
}

impl<'a> Line<'a> {
    /// The cells under each title of this kind, from left to right.
    pub fn cells(&self, column: Column) -> impl Iterator<Item = Cell<'a>> {
        let row = self.row;
        let spans = self.header.0.iter().filter(move |(known, _)| *known == column);
        spans.map(move |(_, span)| {
            let filled = span.clone().find(|place| !row.cell(*place).is_empty());
            Cell { column, row, place: Some(filled.unwrap_or(span.start)) }
        })
    }

    /// The cell under a title that stands several times. The first has the `index` 0.
    pub fn nth(&self, column: Column, index: usize) -> Cell<'a> {
        self.cells(column).nth(index).unwrap_or(Cell { column, row: self.row, place: None })
    }

    pub fn cell(&self, column: Column) -> Cell<'a> {
        self.nth(column, 0)
    }

    pub fn text(&self, column: Column) -> Option<&'a str> {
        self.cell(column).text()
    }

    pub fn number(&self, column: Column) -> Result<Option<f64>> {
        self.cell(column).number()
    }

    /// Adds up the columns of one kind. A report may write a charge as a negative number.
    pub fn total(&self, column: Column) -> Result<f64> {
        let mut total = 0.0;
        for cell in self.cells(column) {
            total += cell.number()?.unwrap_or(0.0).abs();
        }
        Ok(shown(total, 8))
    }
}

impl<'a> Cell<'a> {
    pub fn text(self) -> Option<&'a str> {
        let text = self.row.cell(self.place?);
        (!number::is_blank(text)).then_some(text)
    }

    pub fn with_location(self, error: Error) -> Error {
        self.row.with_location(self.place, error)
    }

    /// Only a price or a fee has three decimals, so in any other column `1,250` is over a thousand.
    pub fn number(self) -> Result<Option<f64>> {
        let Some(text) = self.text() else { return Ok(None) };
        let can_be_fraction = matches!(self.column, Column::Price | Column::Fee | Column::RoubleFee);
        let mark = if text.contains(',') == can_be_fraction { DecimalMark::Comma } else { DecimalMark::Point };
        number::parse(text, Some(mark)).map(Some).map_err(|error| self.with_location(error))
    }

    pub fn required_number(self) -> Result<f64> {
        self.number()?.ok_or_else(|| self.with_location(ErrorKind::Required.at("")))
    }

    /// The date, if the cell holds one. Of a planned and an actual date, parted by a slash, the actual one counts.
    pub fn date(self) -> Option<Date> {
        let text = self.text()?;
        let written = |text: &str| dates::parse(text, Some(DateOrder::DayFirst)).ok();
        let day_number = || {
            let days = self.number().ok().flatten().filter(|days| DAY_NUMBERS.contains(days))?;
            dates::from_serial(days as i32, self.row.sheet().counts_from_1904)
        };
        text.rsplit('/').find_map(written).or_else(|| written(text)).or_else(day_number)
    }

    pub fn required_date(self) -> Result<Date> {
        let fault = || match self.text() {
            Some(text) => ErrorKind::BadDate { text: excerpt(text) }.at(""),
            None => ImportErrorKind::NoDate.at(""),
        };
        self.date().ok_or_else(|| self.with_location(fault()))
    }

    /// The currency that the cell names. Of a pair such as `USD / RUB`, the second is the currency of the payment.
    pub fn currency(self) -> Result<Option<&'static str>> {
        let Some(text) = self.text() else { return Ok(None) };
        let paid_in = text.rsplit('/').next().unwrap_or(text);
        let unknown = || self.with_location(ImportErrorKind::UnknownCurrency { text: excerpt(text) }.at(""));
        currency::mentioned(paid_in).map(Some).ok_or_else(unknown)
    }
}
