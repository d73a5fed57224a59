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

/// How well a separator parts the first rows. A better fit compares as greater.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// The rows in which it leaves a date standing alone.
    dated_rows: usize,
    parted_rows: usize,
}

fn fit(text: &str, separator: u8) -> Fit {
    let head = &text[..(0..=text.len().min(HEAD_BYTES)).rfind(|at| text.is_char_boundary(*at)).unwrap_or(0)];
    // The text is in memory and is UTF-8, so no record can fail.
    let parted: Vec<_> =
        reader(head, separator).into_records().flatten().take(HEAD_ROWS).filter(|row| row.len() > 1).collect();
    let is_date = |cell: &str| !cell.contains(['\t', ';', '|']) && Content::of(cell) == Content::Date;
    Fit { dated_rows: parted.iter().filter(|row| row.iter().any(is_date)).count(), parted_rows: parted.len() }
}

/// Puts tabs between columns that are lined up with runs of spaces, as when copied from a document.
fn with_tabs(text: &str) -> String {
    let line = |line: &str| {
        line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join("\t") + "\n"
    };
    text.lines().map(line).collect()
}

/// Reads the text with the separator that fits it best.
pub async fn sheet(text: &str, pace: &Pace) -> Result<Sheet> {
    let mut text = Cow::Borrowed(text);
    if text.contains('\r') {
        text = text.split("\r\n").flat_map(|line| line.split('\r')).flat_map(|line| [line, "\n"]).collect();
        text.to_mut().pop();
    }
    check_sheet(text.bytes().filter(|byte| *byte == b'\n').count(), 0)?;
    let fits = SEPARATORS.map(|separator| (fit(&text, separator), separator));
    let (best, mut separator) = fits.into_iter().rev().max_by_key(|(fit, _)| *fit).unwrap_or_default();
    if best.dated_rows == 0 && text.len() < 1 << 20 {
        if let Some(sheet) = cards::sheet(&text) {
            return sheet;
        }
        let spaced = with_tabs(&text);
        if fit(&spaced, b'\t') > best {
            text = Cow::Owned(spaced);
            separator = b'\t';
        }
    }
    let mut reader = reader(&text, separator);
    let mut cells = StringRecord::new();
    let mut sheet = Sheet::default();
    sheet.separator = Some(separator);
    let mut line = 0;
    while reader.read_record(&mut cells).unwrap_or(false) {
        // The reader skips blank lines, which still count in a row's number.
        let start = cells.position().map_or(0, |at| at.byte() as usize);
        line += 1 + text.as_bytes().iter().skip(start).take_while(|byte| **byte == b'\n').count();
        sheet.push_row(line, &mut cells.iter())?;
        pace.at_row(sheet.height()).await;
    }
    Ok(sheet)
}
