//! CSV, TSV and text pasted from a spreadsheet.

use std::borrow::Cow;

use csv::StringRecord;

use super::{Content, Sheet, cards, sheet::check_sheet};
use crate::{engine::Result, import::pace::Pace};

/// The separator is found from this much of the text.
const HEAD_BYTES: usize = 200_000;
const HEAD_ROWS: usize = 200;
/// In the order of preference.
const SEPARATORS: [u8; 4] = *b"\t;|,";

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

/// How many of the first rows a separator parts with a date standing alone, and how many it parts at all.
fn fit(text: &str, separator: u8) -> (usize, usize) {
    let head = &text[..(0..=text.len().min(HEAD_BYTES)).rfind(|at| text.is_char_boundary(*at)).unwrap_or(0)];
    // The text is in memory and is UTF-8, so no record can fail.
    let parted: Vec<_> =
        reader(head, separator).into_records().flatten().take(HEAD_ROWS).filter(|row| row.len() > 1).collect();
    let is_date = |cell: &str| !cell.contains(['\t', ';', '|']) && Content::of(cell) == Content::Date;
    (parted.iter().filter(|row| row.iter().any(is_date)).count(), parted.len())
}

/// Columns lined up with runs of spaces, as copied from a document.
fn with_tabs(text: &str) -> String {
    let line = |line: &str| {
        line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join("\t") + "\n"
    };
    text.lines().map(line).collect()
}

pub async fn sheet(text: &str, pace: &Pace) -> Result<Sheet> {
    let mut text = Cow::Borrowed(text);
    if text.contains('\r') {
        text = text.split("\r\n").flat_map(|line| line.split('\r')).flat_map(|line| [line, "\n"]).collect();
        text.to_mut().pop();
    }
    check_sheet(text.bytes().filter(|byte| *byte == b'\n').count(), 0)?;
    let fits = SEPARATORS.map(|separator| (fit(&text, separator), separator));
    let (best, mut separator) = fits.into_iter().rev().max_by_key(|(fit, _)| *fit).unwrap_or_default();
    if best.0 == 0 && text.len() < 1 << 20 {
        if let Some(sheet) = cards::sheet(&text) {
            return sheet;
        }
        let spaced = with_tabs(&text);
        if fit(&spaced, b'\t') > best {
            (text, separator) = (Cow::Owned(spaced), b'\t');
        }
    }
    let (mut sheet, mut reader, mut cells) = (Sheet::default(), reader(&text, separator), StringRecord::new());
    sheet.separator = Some(separator);
    let mut line = 0;
    while reader.read_record(&mut cells).unwrap_or(false) {
        let start = cells.position().map_or(0, |at| at.byte() as usize);
        line += 1 + text.as_bytes().iter().skip(start).take_while(|byte| **byte == b'\n').count();
        sheet.push_row(line, &mut cells.iter())?;
        pace.at_row(sheet.height()).await;
    }
    Ok(sheet)
}
