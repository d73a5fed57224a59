//! Reads an xlsx workbook's sheets as tables of text.
//!
//! Built on `zip` and `quick-xml`, because only so can the unpacked size and a sheet's width be
//! limited before memory is taken.

use std::{
    collections::BTreeMap,
    io::{Cursor, Read},
};

use zip::ZipArchive;

use super::{
    splitter::Splitter,
    table::{self, Row, Table},
    xml::{self, Node, attribute},
};
use crate::{
    engine::{Error, Result},
    import::{dates, files::Fault},
};

const MAX_UNPACKED: u64 = 100 << 20;

fn too_large() -> Error {
    Fault::UnpackedTooLarge { megabytes: (MAX_UNPACKED >> 20) as usize }.at("file")
}

fn damaged() -> Error {
    Fault::BadWorkbook.at("file")
}

struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// How much more may be unpacked.
    room: u64,
}

impl Package<'_> {
    /// A missing part is empty.
    fn part(&mut self, name: &str) -> Result<String> {
        let Some(index) = self.archive.index_for_name(name) else { return Ok(String::new()) };
        let file = self.archive.by_index(index).map_err(|_| damaged())?;
        if file.size() > self.room {
            return Err(too_large());
        }
        let mut text = String::new();
        file.take(self.room + 1).read_to_string(&mut text).map_err(|_| damaged())?;
        self.room = self.room.checked_sub(text.len() as u64).ok_or_else(too_large)?;
        Ok(text)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Shown {
    Number,
    Date,
    Percent,
}

fn shown_by(code: &str) -> Shown {
    // Quoted and bracketed parts of a format are literal text, colours and locales.
    let bare: String = code.split('"').step_by(2).flat_map(|part| part.split(['[', ']']).step_by(2)).collect();
    match bare.to_ascii_lowercase() {
        bare if bare.contains("yy") => Shown::Date,
        bare if bare.replace("\\%", "").contains('%') => Shown::Percent,
        _ => Shown::Number,
    }
}

/// How each cell style shows a number.
fn styles(text: &str) -> Result<Vec<Shown>> {
    let (mut custom, mut styles, mut in_cells) = (BTreeMap::new(), Vec::new(), false);
    xml::walk(text, &mut |node| {
        let id = |of: &[(String, String)]| attribute(of, "numFmtId").and_then(|id| id.parse::<u32>().ok());
        match node {
            Node::Open("numFmt", of) => {
                custom.extend([(id(&of), shown_by(attribute(&of, "formatCode").unwrap_or_default()))]);
            }
            Node::Open("cellXfs", _) => in_cells = true,
            Node::Close("cellXfs") => in_cells = false,
            Node::Open("xf", of) if in_cells => styles.push(custom.get(&id(&of)).copied().unwrap_or(match id(&of) {
                Some(14..=17 | 22) => Shown::Date,
                Some(9 | 10) => Shown::Percent,
                _ => Shown::Number,
            })),
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

fn shared_strings(text: &str) -> Result<Vec<String>> {
    let (mut strings, mut in_text) = (Vec::<String>::new(), false);
    xml::walk(text, &mut |node| {
        match node {
            Node::Open("si", _) => strings.push(String::new()),
            Node::Open(name, _) => in_text = name == "t",
            Node::Close(_) => in_text = false,
            Node::Text(text) => strings.last_mut().filter(|_| in_text).into_iter().for_each(|last| last.push_str(text)),
        }
        Ok(())
    })?;
    Ok(strings)
}

struct Workbook {
    strings: Vec<String>,
    styles: Vec<Shown>,
    /// Workbooks from old Macs count days from 1904.
    epoch_shift: f64,
}

impl Workbook {
    fn cell_text(&self, cell: &[(String, String)], value: &str) -> String {
        let number = match attribute(cell, "t") {
            Some("s") => {
                return value.parse().ok().and_then(|i: usize| self.strings.get(i)).cloned().unwrap_or_default();
            }
            None | Some("n") => value.parse::<f64>().ok(),
            Some(_) => None,
        };
        let Some(number) = number else { return value.into() };
        let style = attribute(cell, "s").and_then(|i| self.styles.get(i.parse::<usize>().ok()?)).copied();
        // An exponent says that the point is the decimal mark, and 15 digits drop binary noise.
        match (style, dates::from_serial((number + self.epoch_shift) as i32)) {
            (Some(Shown::Date), Some(date)) => date.to_string(),
            (Some(Shown::Percent), _) => format!("{:.14e}%", number * 100.0),
            _ if number.fract() == 0.0 && number.abs() < 1e15 => number.to_string(),
            _ => format!("{number:.14e}"),
        }
    }

    fn sheet(&self, text: &str, room: &mut u64) -> Result<Vec<Table>> {
        let mut splitter = Splitter::default();
        let (mut cells, mut line) = (Vec::<String>::new(), 0);
        let (mut cell, mut value, mut in_value) = (Vec::new(), String::new(), false);
        xml::walk(text, &mut |node| {
            match node {
                Node::Open("row", of) => {
                    line = attribute(&of, "r").and_then(|r| r.parse().ok()).unwrap_or(line + 1).min(1 << 30)
                }
                Node::Open("c", of) => (cell, value) = (of, String::new()),
                Node::Open(name, _) => in_value = matches!(name, "v" | "t"),
                Node::Text(text) if in_value => value.push_str(text),
                Node::Close("c") if !value.is_empty() || attribute(&cell, "r").is_none() => {
                    let letters =
                        attribute(&cell, "r").unwrap_or_default().bytes().take_while(u8::is_ascii_uppercase).take(4);
                    let place = letters
                        .fold(0, |place, letter| place * 26 + usize::from(letter - b'A') + 1)
                        .max(cells.len() + 1);
                    table::check_shape(0, place)?;
                    let text = self.cell_text(&cell, &value);
                    // Shared strings and skipped columns take memory that the package's size does not show.
                    *room = room.checked_sub((text.len() + 8 * (place - cells.len())) as u64).ok_or_else(too_large)?;
                    cells.resize(place - 1, String::new());
                    cells.push(text);
                }
                Node::Close("row") => splitter.push(Row { line, cells: std::mem::take(&mut cells).into() })?,
                Node::Close(_) | Node::Text(_) => in_value = false,
            }
            Ok(())
        })?;
        Ok(splitter.finish())
    }
}

pub fn tables(bytes: &[u8]) -> Result<Vec<Table>> {
    let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let mut package = Package { archive, room: MAX_UNPACKED };
    let settings = package.part("xl/workbook.xml")?;
    if settings.is_empty() {
        return Err(damaged());
    }
    let workbook = Workbook {
        strings: shared_strings(&package.part("xl/sharedStrings.xml")?)?,
        styles: styles(&package.part("xl/styles.xml")?)?,
        epoch_shift: if ["date1904=\"1\"", "date1904=\"true\""].iter().any(|mark| settings.contains(mark)) {
            1462.0
        } else {
            0.0
        },
    };
    let is_sheet = |name: &String| name.starts_with("xl/worksheets/") && name.ends_with(".xml");
    let sheets: Vec<String> = package.archive.file_names().flatten().map(String::from).filter(is_sheet).collect();
    let (mut tables, mut room) = (Vec::new(), MAX_UNPACKED);
    for name in sheets {
        tables.extend(workbook.sheet(&package.part(&name)?, &mut room)?);
    }
    if tables.is_empty() {
        return Err(Fault::NoHeader.at("file"));
    }
    Ok(tables)
}
