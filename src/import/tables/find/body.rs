//! Tells a table's own rows from the totals, notes and titles among and below them.

use std::{collections::BTreeSet, ops::Range};

use super::head::{Head, lone_text};
use crate::import::{
    grid::{Content, Row, Sheet},
    letters::{fold, says},
    number::{self, Reading},
    tables::words::{DATES, Event},
};

const TOTALS: &str = "итого.|итог.|всего.|сумма.|общий.|total.|totals.|subtotal.|sum.|grand.";
/// The column of dates is found from this many rows.
const SAMPLE: usize = 50;
const MOST_NUMBERED_COLUMNS: f64 = 50.0;

/// Rows that no title interrupts.
#[derive(Default)]
pub struct Run {
    pub name: Option<String>,
    pub rows: Vec<u32>,
}

/// What a row under a header is.
enum Kind<'a> {
    Data,
    /// Figures with no date, which are a fault inside a table and a note below it.
    Undated {
        is_note_at_end: bool,
    },
    /// A text alone, which starts a new section.
    Name(&'a str),
    /// A total, a note or a blank, which is skipped.
    Decoration,
}

/// A cell's number, read roughly: enough to tell a total from a payment.
fn value(cell: &str) -> Option<f64> {
    let digits = cell.trim_matches(|c: char| !c.is_ascii_digit() && c != '-');
    number::read(digits).map(|(Reading::Certain(value, _) | Reading::Either { as_fraction: value, .. })| value)
}

fn is_total_label(cell: &str) -> bool {
    says(fold(cell).split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default(), TOTALS)
}

/// The sheet's column that holds the most dates.
pub fn date_column(sheet: &Sheet, head: &Head, rows: Range<usize>) -> usize {
    let dates = |column: usize| {
        rows.clone().take(SAMPLE).filter(|index| Content::of(sheet.row(*index).cell(column)) == Content::Date).count()
    };
    let rank = |column: &usize| (dates(*column), head.titles[column - head.left].words.has_any(&DATES));
    head.columns().rev().max_by_key(rank).unwrap_or(head.left)
}

/// The figures of one column so far.
#[derive(Clone, Copy, Default)]
struct ColumnSum {
    sum: f64,
    figures: usize,
}

/// What is known of a table from its rows so far.
struct Body {
    columns: Range<usize>,
    date_column: usize,
    sums: Vec<ColumnSum>,
    /// The number of rows of data.
    count: usize,
    /// What the first row of data holds.
    first: Vec<Content>,
}

impl Body {
    fn add(&mut self, row: Row, contents: Vec<Content>) {
        for (place, column) in self.columns.clone().enumerate() {
            if contents[place] == Content::Number {
                self.sums[place].sum += value(row.cell(column)).unwrap_or(0.0);
                self.sums[place].figures += 1;
            }
        }
        self.count += 1;
        if self.first.is_empty() {
            self.first = contents;
        }
    }

    /// Official papers number their columns under the titles. A column may since have been moved, cut or added.
    fn is_column_numbering(&self, row: Row, date_cell: &str) -> bool {
        let column_number = |text: &str| {
            let number = value(text)?;
            (number.fract() == 0.0 && (1.0..=MOST_NUMBERED_COLUMNS).contains(&number)).then_some(number as u32)
        };
        let distinct: BTreeSet<_> = self.columns.clone().filter_map(|column| column_number(row.cell(column))).collect();
        column_number(date_cell).is_some() && distinct.len() >= 2 && distinct.len() + 1 >= self.columns.len()
    }

    /// Whether the row holds the sums of the rows above. The sum of a full column settles that. A single repayment
    /// equals its own sum, so without a full column all the figures must agree.
    fn is_sum(&self, row: Row) -> bool {
        let mut all_agree = true;
        for (column, so_far) in self.columns.clone().zip(&self.sums) {
            let cell = row.cell(column);
            if Content::of(cell) != Content::Number {
                continue;
            }
            let agrees = value(cell).is_some_and(|value| (value - so_far.sum).abs() < 0.02);
            let is_full_column = so_far.figures > 1 && so_far.figures == self.count;
            if agrees && is_full_column {
                return true;
            }
            all_agree &= agrees;
        }
        all_agree
    }

    /// The kind of a row with a date. `label` is its first cell with its place, if that cell holds words.
    fn dated<'a>(&self, row: Row<'a>, contents: &[Content], label: Option<(usize, &str)>) -> Kind<'a> {
        let has_number = contents.contains(&Content::Number);
        let is_misplaced = |place: usize| self.first.get(place).is_some_and(|content| content.is_figure());
        let is_note = match label {
            Some((_, text)) if is_total_label(text) => self.count > 0 && self.is_sum(row),
            Some((place, text)) if is_misplaced(place) => {
                let is_event = Event::of(text) != Event::Unstated && has_number;
                self.columns.start + place == self.date_column || !is_event && (!has_number || !row.follows_closely())
            }
            Some(_) => !has_number && self.count > 0 && !row.follows_closely(),
            None => !row.follows_closely() && self.count > 0 && lone_text(row, self.columns.clone()).is_some(),
        };
        if is_note { Kind::Decoration } else { Kind::Data }
    }

    fn kind<'a>(&self, row: Row<'a>, contents: &[Content]) -> Kind<'a> {
        let first = contents.iter().position(|content| *content != Content::Blank);
        let text_at = |place: usize| (place, row.cell(self.columns.start + place));
        // A spreadsheet's error, such as #REF!, is no label.
        let label = first
            .filter(|place| contents[*place] == Content::Words)
            .map(text_at)
            .filter(|(_, text)| !text.starts_with('#'));
        if first.is_none() || row.is_markup() {
            return Kind::Decoration;
        }
        if contents.contains(&Content::Date) {
            return self.dated(row, contents, label);
        }
        let date = row.cell(self.date_column);
        let is_serial = value(date).is_some_and(|days| days > 20_000.0) && Content::of(date) == Content::Number;
        if !is_serial && let Some(text) = lone_text(row, self.columns.clone()) {
            return if label.is_some() { Kind::Name(text) } else { Kind::Decoration };
        }
        let numbers = contents.iter().filter(|content| **content == Content::Number).count();
        let numbers_columns = self.count == 0 && self.is_column_numbering(row, date);
        let is_year = date.len() == 4 && date.parse::<u16>().is_ok();
        if numbers == 0
            || numbers_columns
            || is_year
            || label.is_some_and(|(_, text)| is_total_label(text))
            || self.is_sum(row)
        {
            Kind::Decoration
        } else if date.starts_with(|c: char| c.is_ascii_digit() || c == '#')
            && (is_serial || self.count == 0 || row.follows_closely())
        {
            Kind::Data
        } else {
            let is_payment =
                label.is_none_or(|(_, text)| numbers > 1 || date.is_empty() && Event::of(text).is_payment());
            Kind::Undated { is_note_at_end: !is_payment }
        }
    }
}

/// The rows of a schedule or of a table of rates.
pub fn runs(sheet: &Sheet, head: &Head, rows: Range<usize>) -> Vec<Run> {
    let columns = head.columns();
    let date_column = date_column(sheet, head, rows.clone());
    let sums = vec![ColumnSum::default(); columns.len()];
    let mut body = Body { columns, date_column, sums, count: 0, first: Vec::new() };
    let mut runs = Vec::new();
    let mut run = Run::default();
    // These undated rows belong to the table only if more data follows them.
    let mut pending = Vec::new();
    for row in rows.map(|index| sheet.row(index)) {
        let contents: Vec<_> = head.columns().map(|column| Content::of(row.cell(column))).collect();
        let before = pending.last().or(run.rows.last()).map_or(head.rows.end, |index| *index as usize + 1);
        match body.kind(row, &contents) {
            Kind::Data => {
                run.rows.append(&mut pending);
                run.rows.push(row.index as u32);
                body.add(row, contents);
            }
            Kind::Undated { is_note_at_end }
                if row.follows_closely() && before == row.index && !head.rows.is_empty() =>
            {
                if is_note_at_end || !pending.is_empty() {
                    pending.push(row.index as u32);
                } else {
                    run.rows.push(row.index as u32);
                }
            }
            Kind::Name(name) => {
                runs.push(std::mem::replace(&mut run, Run { name: Some(name.into()), rows: Vec::new() }));
                pending.clear();
            }
            Kind::Undated { .. } | Kind::Decoration => {}
        }
    }
    runs.push(run);
    runs
}

/// Whether a row of an index's table is data. There may be a million rows, so the test is a quick one.
pub fn is_daily_row(row: Row) -> bool {
    let Some(first) = row.filled().next() else { return false };
    let has_date = || row.filled().any(|cell| Content::of(cell) == Content::Date);
    first.starts_with(|c: char| c.is_ascii_digit())
        || !row.is_markup() && (row.has_bare_figure() && !is_total_label(first) || has_date())
}
