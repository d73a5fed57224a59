//! A sheet of text cells, kept in one buffer so that it takes little more memory than its file.

use crate::{
    engine::{Error, Result, base::excerpt},
    import::messages::{FileLocation, ImportErrorKind},
};

const MAX_ROWS: usize = 1_000_000;
pub const MAX_COLUMNS: usize = 500;
/// A table of the most rows still has room for its name, a blank line and its header.
const HEADING_ROWS: usize = 3;

/// Refuses a table with too many rows or columns.
pub fn check_shape(rows: usize, columns: usize) -> Result<()> {
    if rows > MAX_ROWS || columns > MAX_COLUMNS {
        return Err(ImportErrorKind::TableTooLarge { rows: MAX_ROWS, columns: MAX_COLUMNS }.at("file"));
    }
    Ok(())
}

/// [`check_shape`] for a whole sheet, with its heading.
pub(super) fn check_sheet(rows: usize, columns: usize) -> Result<()> {
    check_shape(rows.saturating_sub(HEADING_ROWS), columns)
}

/// A column's name in a spreadsheet: A for 0, AA for 26.
pub fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8).to_string();
    if column < 26 { last } else { column_letters(column / 26 - 1) + &last }
}

#[derive(Clone, Copy)]
struct RowStart {
    line: u32,
    first_cell: u32,
}

#[derive(Default)]
pub struct Sheet {
    /// The name is empty where the format has none.
    pub name: String,
    /// On a web page: the last few paragraphs between the table before and this one.
    pub preamble: Vec<String>,
    /// What parted the cells, if they came from text.
    pub separator: Option<u8>,
    /// Dates that stand as bare day numbers count from 1904, and not from 1900.
    pub counts_from_1904: bool,
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<u32>,
    /// Blank rows are left out.
    rows: Vec<RowStart>,
}

impl Sheet {
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Adds a row, unless it is blank. `line` is its number as a spreadsheet would show it.
    pub fn push_row(&mut self, line: usize, cells: &mut dyn Iterator<Item = &str>) -> Result<()> {
        let first_cell = self.ends.len();
        let mut filled = 0;
        for (place, cell) in cells.map(str::trim).enumerate() {
            if !cell.is_empty() {
                filled = place + 1;
                check_sheet(self.rows.len() + 1, filled)?;
                self.text.push_str(cell);
            }
            if place < MAX_COLUMNS {
                self.ends.push(self.text.len() as u32);
            }
        }
        // Blank cells at a row's end count only between commas, where they show a number that was split in two.
        if filled == 0 || self.separator != Some(b',') {
            self.ends.truncate(first_cell + filled);
        }
        if filled > 0 {
            self.rows.push(RowStart { line: line as u32, first_cell: first_cell as u32 });
        }
        Ok(())
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        Row { sheet: self, index }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.height()).map(|index| self.row(index))
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    /// The row's place among the rows that are not blank.
    pub index: usize,
}

impl<'a> Row<'a> {
    /// The row's number as a spreadsheet shows it.
    pub fn line(self) -> usize {
        self.sheet.rows[self.index].line as usize
    }

    pub fn sheet(self) -> &'a Sheet {
        self.sheet
    }

    /// Names this row in the error, or its cell in a `column` of the sheet.
    pub fn with_location(self, column: Option<usize>, error: Error) -> Error {
        let row = self.line();
        let sheet = excerpt(&self.sheet.name);
        let cell = column.map(|column| format!("{}{row}", column_letters(column)));
        let location = match (cell, sheet.is_empty()) {
            (None, true) => FileLocation::Row { row },
            (None, false) => FileLocation::SheetRow { row, sheet },
            (Some(cell), true) => FileLocation::Cell { row, cell },
            (Some(cell), false) => FileLocation::SheetCell { row, cell, sheet },
        };
        location.of(error)
    }

    fn first_cell(self) -> usize {
        self.sheet.rows[self.index].first_cell as usize
    }

    pub fn width(self) -> usize {
        let next = self.sheet.rows.get(self.index + 1);
        next.map_or(self.sheet.ends.len(), |next| next.first_cell as usize) - self.first_cell()
    }

    /// A cell's text, trimmed. It is blank past the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.width() {
            return "";
        }
        let at = self.first_cell() + column;
        let start = if at == 0 { 0 } else { self.sheet.ends[at - 1] };
        &self.sheet.text[start as usize..self.sheet.ends[at] as usize]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.width()).map(move |column| self.cell(column))
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// Whether no blank row lies between this row and the one before.
    pub fn follows_closely(self) -> bool {
        self.index > 0 && self.sheet.row(self.index - 1).line() + 1 == self.line()
    }

    /// A quick test that tells most rows of data from a header.
    pub fn has_bare_figure(self) -> bool {
        self.filled().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()) && !cell.contains(char::is_alphabetic))
    }

    /// Whether the row is a comment, or the rule under a header in Markdown.
    pub fn is_markup(self) -> bool {
        self.filled().next().is_some_and(|first| first.starts_with("# "))
            || self.filled().all(|cell| cell.trim_start_matches(':').starts_with("---"))
    }
}
