//! A workbook of one sheet. Text is stored as strings, which no spreadsheet runs as a formula.

use std::io::{Cursor, Write};

use quick_xml::escape::escape;
use zip::{ZipWriter, result::ZipResult, write::SimpleFileOptions};

use super::grid::{Cell, Grid};
use crate::engine::Date;

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const SHEET_TYPE: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

fn cell(cell: &Cell, place: &str) -> String {
    match cell {
        Cell::Empty => String::new(),
        Cell::Text(text) => {
            let is_barred_from_xml = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
            let text = escape(text.replace(is_barred_from_xml, " ")).into_owned();
            format!(r#"<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>"#)
        }
        Cell::Number(number) => format!(r#"<c r="{place}"><v>{number}</v></c>"#),
        Cell::Date(date) => {
            let serial = Date::new(1900, 1, 1).map_or(0, |first| first.days_to(*date) + 2);
            format!(r#"<c r="{place}" s="1"><v>{serial}</v></c>"#)
        }
    }
}

/// The name and the XML of each part of the workbook.
fn parts(grid: &Grid) -> [(&'static str, String); 6] {
    let row = |(line, cells): (usize, &Vec<Cell>)| {
        let cells: String =
            ('A'..='Z').zip(cells).map(|(letter, value)| cell(value, &format!("{letter}{line}"))).collect();
        format!(r#"<row r="{line}">{cells}</row>"#)
    };
    let rows: String = (1..).zip(grid).map(row).collect();
    let main = format!(r#"xmlns="{SCHEMAS}/spreadsheetml/2006/main""#);
    let office = format!("{SCHEMAS}/officeDocument/2006/relationships");
    let link = |id: u8, kind: &str, target: &str| {
        format!(r#"<Relationship Id="rId{id}" Type="{office}/{kind}" Target="{target}"/>"#)
    };
    let links =
        |all: String| format!(r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{all}</Relationships>"#);
    let typed = |part: &str, kind: &str| {
        format!(r#"<Override PartName="/xl/{part}.xml" ContentType="{SHEET_TYPE}.{kind}+xml"/>"#)
    };
    let types = typed("workbook", "sheet.main") + &typed("worksheets/sheet1", "worksheet") + &typed("styles", "styles");
    let rels = r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#;
    let styles = concat!(
        r#"<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>"#,
        r#"<fills count="2"><fill><patternFill patternType="none"/></fill>"#,
        r#"<fill><patternFill patternType="gray125"/></fill></fills>"#,
        r#"<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>"#,
        r#"<cellXfs count="2"><xf numFmtId="0"/><xf numFmtId="14" applyNumberFormat="1"/></cellXfs>"#,
        r#"<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#,
    );
    let columns = r#"<cols><col min="1" max="12" width="18" customWidth="1"/></cols>"#;
    let sheets = r#"<sheets><sheet name="bondcalc" sheetId="1" r:id="rId1"/></sheets>"#;
    [
        (
            "[Content_Types].xml",
            format!(r#"<Types xmlns="{SCHEMAS}/package/2006/content-types">{rels}{types}</Types>"#),
        ),
        ("_rels/.rels", links(link(1, "officeDocument", "xl/workbook.xml"))),
        ("xl/workbook.xml", format!(r#"<workbook {main} xmlns:r="{office}">{sheets}</workbook>"#)),
        (
            "xl/_rels/workbook.xml.rels",
            links(link(1, "worksheet", "worksheets/sheet1.xml") + &link(2, "styles", "styles.xml")),
        ),
        ("xl/styles.xml", format!("<styleSheet {main}>{styles}</styleSheet>")),
        ("xl/worksheets/sheet1.xml", format!("<worksheet {main}>{columns}<sheetData>{rows}</sheetData></worksheet>")),
    ]
}

fn pack(grid: &Grid) -> ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts(grid) {
        zip.start_file(name, SimpleFileOptions::default())?;
        write!(zip, r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>{xml}"#)?;
    }
    Ok(zip.finish()?.into_inner())
}

pub fn workbook(grid: &Grid) -> Vec<u8> {
    // Fixed names, written to memory, cannot fail.
    pack(grid).unwrap_or_default()
}
