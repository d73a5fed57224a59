//! CSV as Excel expects it: semicolons and decimal commas in Russian, commas and points in English.

use super::grid::{Cell, Grid};
use crate::text::Language;

fn field(cell: &Cell, language: Language) -> String {
    match cell {
        Cell::Empty => String::new(),
        // An apostrophe keeps a spreadsheet from running the text as a formula.
        Cell::Text(text) if text.trim_start().starts_with(['=', '+', '-', '@', '\'']) => format!("'{text}"),
        Cell::Text(text) => text.clone(),
        Cell::Number(number) => language.plain_number(*number),
        Cell::Date(date) => language.date(*date),
    }
}

pub fn csv(grid: &Grid, language: Language) -> Vec<u8> {
    let separator = if language == Language::Ru { b';' } else { b',' };
    // Without a byte-order mark, Excel reads UTF-8 as the local code page.
    let file = b"\xEF\xBB\xBF".to_vec();
    let mut writer = csv::WriterBuilder::new().delimiter(separator).terminator(csv::Terminator::CRLF).from_writer(file);
    let width = grid.iter().map(Vec::len).max().unwrap_or(0);
    for row in grid {
        // Rows of one width, written to memory, cannot fail.
        let _ = writer.write_record((0..width).map(|i| row.get(i).map_or(String::new(), |cell| field(cell, language))));
    }
    writer.into_inner().unwrap_or_default()
}
