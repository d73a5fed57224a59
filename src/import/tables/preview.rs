//! A table as it was given, with the role of each column, for the user to look at and correct.

use super::find::FoundTable;
use crate::{
    engine::base::{excerpt, money::digits},
    import::{
        grid::{Table, column_letters},
        options::ColumnRole,
    },
};

const MOST_ROWS: usize = 200;

#[derive(Clone)]
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub struct TablePreview {
    /// Its place in [`ImportOptions::tables`](crate::ImportOptions::tables).
    pub number: usize,
    pub sheet: String,
    /// Each column's letter and title.
    pub titles: Vec<(String, String)>,
    /// Each row's number and cells.
    pub rows: Vec<(usize, Vec<String>)>,
    pub rows_left_out: usize,
    pub roles: Vec<ColumnRole>,
    /// Other roles that fit as well.
    pub rival: Option<Vec<ColumnRole>>,
    /// Its roles are only a guess, and wait for the user's word.
    pub is_unconfirmed: bool,
}

/// A workbook's number without the exponent that it was read with.
fn plain(table: &Table, cell: &str) -> String {
    let (figure, unit) = cell.split_at(cell.find([' ', '%']).unwrap_or(cell.len()));
    match table.parse_number(figure) {
        Ok(number) if figure.contains('e') => digits(number) + &excerpt(unit),
        _ => excerpt(cell),
    }
}

impl TablePreview {
    pub(super) fn new(number: usize, source: &FoundTable, roles: Vec<ColumnRole>) -> Self {
        let table = &source.table;
        let rows = table
            .records()
            .take(MOST_ROWS)
            .map(|record| (record.row.line(), record.cells().map(|cell| plain(table, cell)).collect()));
        let title = |text: &str| if source.is_aligned { excerpt(text) } else { String::new() };
        Self {
            number,
            sheet: excerpt(&table.sheet.name),
            titles: (table.left..)
                .zip(&source.titles)
                .map(|(column, head)| (column_letters(column), title(&head.text)))
                .collect(),
            rows: rows.collect(),
            rows_left_out: table.rows.len().saturating_sub(MOST_ROWS),
            roles,
            rival: None,
            is_unconfirmed: false,
        }
    }
}
