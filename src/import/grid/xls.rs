//! Excel's binary workbook, from Excel 95 (BIFF5) to 2003 (BIFF8). The record layouts are those of Microsoft's
//! [MS-XLS].

use std::io::{Cursor, Read};

use super::{
    Sheet,
    builder::{Builder, Place},
    decode,
    formats::{Formats, NumberFormat},
    package::damaged,
};
use crate::{
    engine::Result,
    import::{messages::ImportErrorKind, pace::Pace},
};

const FORMULA: u16 = 0x06;
const END: u16 = 0x0A;
const DATE_1904: u16 = 0x22;
const PASSWORD: u16 = 0x2F;
const CONTINUE: u16 = 0x3C;
const SHEET: u16 = 0x85;
const SHORT_NUMBERS: u16 = 0xBD;
const RICH_LABEL: u16 = 0xD6;
const STYLE: u16 = 0xE0;
const MERGES: u16 = 0xE5;
const STRINGS: u16 = 0xFC;
const SHARED_LABEL: u16 = 0xFD;
const NUMBER: u16 = 0x203;
const LABEL: u16 = 0x204;
const BOOLEAN_OR_ERROR: u16 = 0x205;
const FORMULA_TEXT: u16 = 0x207;
const SHORT_NUMBER: u16 = 0x27E;
const FORMAT: u16 = 0x41E;
const BEGIN: u16 = 0x809;
const BIFF8: usize = 0x600;
/// Stands for a cell that shows an error, so that it is not taken for a blank one.
const ERROR_CELL: &str = "#VALUE!";

/// Reads one record's fields, on into the records that continue it.
struct Fields<'a> {
    bytes: &'a [u8],
    /// The stream after the record.
    rest: &'a [u8],
}

impl<'a> Fields<'a> {
    /// Moves to the next record, and gives its kind.
    fn next_record(&mut self) -> Option<u16> {
        let ([kind_low, kind_high, low, high], rest) = self.rest.split_first_chunk()?;
        (self.bytes, self.rest) = rest.split_at_checked(u16::from_le_bytes([*low, *high]).into())?;
        Some(u16::from_le_bytes([*kind_low, *kind_high]))
    }

    fn byte(&mut self) -> Option<u8> {
        while self.bytes.is_empty() {
            self.next_record().filter(|kind| *kind == CONTINUE)?;
        }
        self.bytes.split_off_first().copied()
    }

    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        let mut array = [0; N];
        for byte in &mut array {
            *byte = self.byte()?;
        }
        Some(array)
    }

    fn short(&mut self) -> Option<usize> {
        self.array().map(|bytes| u16::from_le_bytes(bytes).into())
    }

    fn long(&mut self) -> Option<usize> {
        self.array().map(|bytes| u32::from_le_bytes(bytes) as usize)
    }

    /// A number in four bytes: a whole one or the top of a float, and perhaps in hundredths.
    fn short_number(&mut self) -> Option<f64> {
        let bits = u32::from_le_bytes(self.array()?);
        let value =
            if bits & 2 == 0 { f64::from_bits(u64::from(bits & !3) << 32) } else { f64::from(bits as i32 >> 2) };
        Some(if bits & 1 == 0 { value } else { value / 100.0 })
    }

    /// Reads a string of BIFF8, and skips its formatting and its phonetics.
    fn unicode(&mut self, length: usize) -> Option<String> {
        let mut flags = self.byte()?;
        let runs = if flags & 8 == 0 { 0 } else { self.short()? };
        let phonetics = if flags & 4 == 0 { 0 } else { self.long()? };
        let mut units = Vec::new();
        for _ in 0..length {
            // Each record that goes on with a text says again how wide its characters are.
            if self.bytes.is_empty() {
                flags = self.byte()?;
            }
            units.push(if flags & 1 == 0 { self.byte()?.into() } else { self.short()? as u16 });
        }
        (0..phonetics.saturating_add(4 * runs)).try_for_each(|_| self.byte().map(drop))?;
        Some(String::from_utf16_lossy(&units))
    }
}

#[derive(Default)]
struct Workbook {
    is_unicode: bool,
    has_password: bool,
    strings: Vec<String>,
    formats: Formats,
    /// The name of each visible sheet, and where it starts in the stream.
    sheets: Vec<(String, usize)>,
}

impl Workbook {
    fn text(&self, length: usize, fields: &mut Fields) -> Option<String> {
        if self.is_unicode { fields.unicode(length) } else { fields.bytes.split_off(..length).map(decode::code_page) }
    }

    /// Reads the workbook's own records, which come before those of its sheets.
    fn read(stream: &[u8]) -> Option<Self> {
        let mut book = Self::default();
        let mut fields = Fields { bytes: &[], rest: stream };
        loop {
            match fields.next_record()? {
                BEGIN => book.is_unicode = fields.short()? == BIFF8,
                PASSWORD => return Some(Self { has_password: true, ..book }),
                DATE_1904 => book.formats.counts_from_1904 = fields.short()? == 1,
                FORMAT => {
                    let id = fields.short()? as u32;
                    let length = if book.is_unicode { fields.short()? } else { fields.byte()?.into() };
                    book.formats.custom.insert(id, NumberFormat::by_code(&book.text(length, &mut fields)?));
                }
                STYLE => book.formats.styles.push(fields.short().and(fields.short())? as u32),
                SHEET => {
                    let start = fields.long()?;
                    let [state, kind, length] = fields.array()?;
                    let name = book.text(length.into(), &mut fields)?;
                    let is_visible_worksheet = state & 3 == 0 && kind == 0;
                    if is_visible_worksheet {
                        book.sheets.push((name, start));
                    }
                }
                STRINGS => {
                    let count = fields.long().and(fields.long())?;
                    let next = || fields.short().and_then(|length| fields.unicode(length));
                    book.strings = std::iter::from_fn(next).take(count).collect();
                }
                END => return Some(book),
                _ => {}
            }
        }
    }

    /// The cells of one record. A formula's text comes in a later record, for which `formula` keeps its place.
    fn cells(&self, kind: u16, fields: &mut Fields, formula: &mut Place) -> Option<Vec<(Place, String)>> {
        if kind == FORMULA_TEXT {
            return Some(vec![(*formula, self.text(fields.short()?, fields)?)]);
        }
        let row = fields.short()?;
        let column = fields.short()?;
        if matches!(kind, SHORT_NUMBER | SHORT_NUMBERS) {
            let count = fields.bytes.len() / 6;
            let cell = |column| {
                let style = fields.short()?;
                Some(((row, column), self.formats.text(fields.short_number()?, style)))
            };
            return (column..column + count).map(cell).collect();
        }
        let style = fields.short()?;
        let text = match kind {
            SHARED_LABEL => self.strings.get(fields.long()?)?.clone(),
            LABEL | RICH_LABEL => self.text(fields.short()?, fields)?,
            BOOLEAN_OR_ERROR => fields
                .array()
                .map(|[value, is_error]| if is_error == 0 { value.to_string() } else { ERROR_CELL.into() })?,
            _ => match fields.array::<8>()? {
                [2, .., 0xFF, 0xFF] => ERROR_CELL.into(),
                [.., 0xFF, 0xFF] => String::new(),
                bytes => self.formats.text(f64::from_le_bytes(bytes), style),
            },
        };
        *formula = (row, column);
        Some(vec![((row, column), text)])
    }

    /// Reads the sheet that `stream` starts with, and gives what follows it.
    async fn read_sheet<'a>(&self, stream: &'a [u8], builder: &mut Builder, pace: &Pace) -> Result<&'a [u8]> {
        let mut fields = Fields { bytes: &[], rest: stream };
        let mut formula = (0, 0);
        // A chart inside a sheet has a beginning and an end of its own.
        let mut depth = 0;
        let mut records = 0;
        loop {
            records += 1;
            pace.at_step(records).await;
            match fields.next_record().ok_or_else(damaged)? {
                BEGIN => depth += 1,
                END if depth <= 1 => return Ok(fields.rest),
                END => depth -= 1,
                _ if depth > 1 => {}
                MERGES => {
                    for _ in 0..fields.short().ok_or_else(damaged)? {
                        let [top, bottom, left, right] = [(); 4].map(|()| fields.short().unwrap_or_default());
                        builder.merge((top, left), (bottom.saturating_sub(top), right.saturating_sub(left)));
                    }
                }
                kind @ (NUMBER | SHORT_NUMBER | SHORT_NUMBERS | LABEL | RICH_LABEL | SHARED_LABEL
                | BOOLEAN_OR_ERROR | FORMULA | FORMULA_TEXT) => {
                    let cells = self.cells(kind, &mut fields, &mut formula).ok_or_else(damaged)?;
                    cells.iter().try_for_each(|(place, text)| builder.put(*place, text))?;
                }
                _ => {}
            }
        }
    }
}

pub async fn sheets(bytes: &[u8], pace: &Pace) -> Result<Vec<Sheet>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(|_| ImportErrorKind::OldExcel.at("file"))?;
    // A protected xlsx is such a file too, and has neither stream.
    let name = ["/Workbook", "/Book"]
        .into_iter()
        .find(|name| file.is_stream(name))
        .ok_or_else(|| ImportErrorKind::OldExcel.at("file"))?;
    let mut stream = Vec::new();
    file.open_stream(name)
        .and_then(|part| part.take(bytes.len() as u64).read_to_end(&mut stream))
        .map_err(|_| damaged())?;
    let book = Workbook::read(&stream).ok_or_else(damaged)?;
    if book.has_password {
        return Err(ImportErrorKind::OldExcel.at("file"));
    }
    let mut builder = Builder::for_excel(book.formats.counts_from_1904);
    let mut unread = stream.len();
    for (name, start) in &book.sheets {
        let sheet = stream.get(*start..).ok_or_else(damaged)?;
        let rest = book.read_sheet(sheet, &mut builder, pace).await?;
        // Sheets do not overlap, so together they are no longer than the stream.
        unread = unread.checked_sub(sheet.len() - rest.len()).ok_or_else(damaged)?;
        builder.end_sheet_with_pauses(name, pace).await?;
    }
    Ok(builder.sheets)
}
