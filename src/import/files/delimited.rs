//! CSV, TSV and text pasted from a spreadsheet.

use std::borrow::Cow;

use super::{
    Pace,
    splitter::Splitter,
    table::{self, Row, Table},
};
use crate::{engine::Result, import::files::Fault};

/// The header must be among this many first rows.
const HEADER_WITHIN: usize = 100;

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    // The text is in memory and is UTF-8, so no record can fail.
    reader.into_records().flatten().map(move |cells| {
        let start = cells.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let skipped = text.as_bytes().iter().skip(start.1).take_while(|byte| **byte == b'\n').count();
        Row { line: start.0 + skipped, cells }
    })
}

fn has_header(text: &str, separator: u8) -> bool {
    rows(text, separator).take(HEADER_WITHIN).any(|row| {
        let mut splitter = Splitter::default();
        splitter.push(row).is_ok() && !splitter.finish().is_empty()
    })
}

/// Columns lined up with runs of spaces, as copied from a document.
fn with_tabs(text: &str) -> String {
    let line = |line: &str| {
        line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join("\t") + "\n"
    };
    text.lines().map(line).collect()
}

pub async fn tables(text: &str, pace: &Pace) -> Result<Vec<Table>> {
    let mut text = if text.contains('\r') {
        Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n"))
    } else {
        Cow::Borrowed(text)
    };
    table::check_shape(text.bytes().filter(|byte| *byte == b'\n').count(), 0)?;
    let find = |text: &str, separators: &[u8]| {
        let head = &text[..(0..=text.len().min(200_000)).rfind(|at| text.is_char_boundary(*at)).unwrap_or(0)];
        separators.iter().copied().find(|separator| has_header(head, *separator))
    };
    let mut separator = find(&text, b"\t;|,");
    if separator.is_none() && text.len() < 1 << 20 {
        text = Cow::Owned(with_tabs(&text));
        separator = find(&text, b"\t");
    }
    let separator = separator.ok_or_else(|| Fault::NoHeader.at("file"))?;
    let mut splitter = Splitter::default();
    for (i, row) in rows(&text, separator).enumerate() {
        splitter.push(row)?;
        pace.at_row(i).await;
    }
    Ok(splitter.finish())
}
