//! Excel's xlsx.

use std::collections::BTreeMap;

use super::{
    Sheet,
    builder::{Builder, Place},
    formats::{Formats, NumberFormat},
    package::{Package, damaged},
    xml::{self, Attributes, Node, attribute, parsed},
};
use crate::{
    engine::Result,
    import::{messages::ImportErrorKind, pace::Pace},
};

const ESCAPE_LENGTH: usize = "_x000D_".len();

fn formats(text: &str, counts_from_1904: bool) -> Result<Formats> {
    let mut formats = Formats { counts_from_1904, ..Formats::default() };
    let mut in_cells = false;
    xml::walk(text, &mut |node| {
        match node {
            Node::Open("numFmt", attributes) => {
                let shown = NumberFormat::by_code(attribute(&attributes, "formatCode").unwrap_or_default());
                // Conditional formats come later, and may use the same numbers.
                formats.custom.entry(parsed(&attributes, "numFmtId").unwrap_or_default()).or_insert(shown);
            }
            Node::Open("cellXfs", _) => in_cells = true,
            Node::Close("cellXfs") => in_cells = false,
            Node::Open("xf", attributes) if in_cells => {
                formats.styles.push(parsed(&attributes, "numFmtId").unwrap_or_default())
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(formats)
}

/// The character that an escape such as `_x000D_` stands for, if the text starts with one.
fn escaped_character(text: &str) -> Option<char> {
    let digits = text.get(..ESCAPE_LENGTH)?.strip_prefix("_x")?.strip_suffix('_')?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

/// Excel writes the characters that XML cannot hold, a carriage return among them, as escapes.
fn unescaped(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some(start) = text.find("_x") {
        plain.push_str(&text[..start]);
        let character = escaped_character(&text[start..]);
        plain.push(character.unwrap_or('_'));
        text = &text[start + if character.is_some() { ESCAPE_LENGTH } else { 1 }..];
    }
    plain + text
}

async fn shared_strings(text: &str, pace: &Pace) -> Result<Vec<String>> {
    let mut strings = Vec::<String>::new();
    let mut in_text = false;
    xml::walk_with_pauses(text, pace, &mut |node| {
        match node {
            Node::Open("si", _) => strings.push(String::new()),
            Node::Open(name, _) => in_text = name == "t",
            Node::Close(_) => in_text = false,
            Node::Text(text) => {
                if in_text && let Some(last) = strings.last_mut() {
                    last.push_str(text);
                }
            }
        }
        Ok(())
    })
    .await?;
    Ok(strings.iter().map(|text| unescaped(text)).collect())
}

/// The attributes of each element with this name.
fn elements(text: &str, name: &str) -> Result<Vec<Attributes>> {
    let mut found = Vec::new();
    xml::walk(text, &mut |node| {
        if let Node::Open(element, attributes) = node
            && element == name
        {
            found.push(attributes);
        }
        Ok(())
    })?;
    Ok(found)
}

/// The name and the part of each visible sheet, in the order of the tabs.
async fn visible_sheets(package: &mut Package<'_>, settings: &str, pace: &Pace) -> Result<Vec<(String, String)>> {
    let links = elements(&package.part("xl/_rels/workbook.xml.rels", pace).await?, "Relationship")?;
    if links.is_empty() {
        let is_sheet = |name: &String| name.starts_with("xl/worksheets/") && name.ends_with(".xml");
        return Ok(package.names().filter(is_sheet).map(|part| (String::new(), part)).collect());
    }
    let targets: BTreeMap<_, _> =
        links.iter().filter_map(|link| attribute(link, "Id").zip(attribute(link, "Target"))).collect();
    let visible = |sheet: &Attributes| {
        let target = targets.get(attribute(sheet, "id")?)?;
        let part = target.strip_prefix(['/', '\\']).map_or_else(|| format!("xl/{target}"), String::from);
        let is_visible = attribute(sheet, "state").is_none_or(|state| state == "visible");
        is_visible.then(|| (attribute(sheet, "name").unwrap_or_default().into(), part))
    };
    Ok(elements(settings, "sheet")?.iter().filter_map(visible).collect())
}

/// The place of a cell such as `C12`.
fn place_of(name: &str) -> Option<Place> {
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase())?);
    let column = letters.bytes().take(4).fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1);
    digits.parse::<usize>().ok()?.checked_sub(1).zip(column.checked_sub(1))
}

struct Workbook {
    strings: Vec<String>,
    formats: Formats,
}

impl Workbook {
    fn cell_text(&self, cell: &Attributes, value: &str) -> String {
        match (attribute(cell, "t"), value.parse()) {
            (Some("s"), _) => value.parse().ok().and_then(|i: usize| self.strings.get(i)).cloned().unwrap_or_default(),
            (None | Some("n"), Ok(number)) => self.formats.text(number, parsed(cell, "s").unwrap_or_default()),
            _ => unescaped(value),
        }
    }

    async fn read_cells(&self, text: &str, builder: &mut Builder, pace: &Pace) -> Result<()> {
        let mut line = 0usize;
        let mut column = 0;
        let mut cell = Attributes::new();
        let mut value = String::new();
        let mut in_value = false;
        xml::walk_with_pauses(text, pace, &mut |node| {
            match node {
                Node::Open("row", attributes) => {
                    line = parsed(&attributes, "r").unwrap_or(line.saturating_add(1));
                    column = 0;
                }
                Node::Open("c", attributes) => {
                    cell = attributes;
                    value.clear();
                }
                Node::Open("mergeCell", attributes) => {
                    let corners = attribute(&attributes, "ref").and_then(|range| range.split_once(':'));
                    if let Some((first, last)) = corners.and_then(|(first, last)| place_of(first).zip(place_of(last))) {
                        builder.merge(first, (last.0.saturating_sub(first.0), last.1.saturating_sub(first.1)));
                    }
                }
                // Some programs write a text both as the cell's value and inline. The inline one counts.
                Node::Open("is", _) => value.clear(),
                Node::Open("v", _) => in_value = value.is_empty(),
                Node::Open(name, _) => in_value = name == "t",
                Node::Text(text) if in_value => value.push_str(text),
                Node::Close("c") => {
                    column = attribute(&cell, "r").and_then(place_of).map_or(column, |place| place.1);
                    builder.put((line.saturating_sub(1), column), &self.cell_text(&cell, &value))?;
                    column += 1;
                }
                Node::Close(_) | Node::Text(_) => in_value = false,
            }
            Ok(())
        })
        .await
    }
}

pub async fn sheets(mut package: Package<'_>, pace: &Pace) -> Result<Vec<Sheet>> {
    if package.has("xl/workbook.bin") {
        return Err(ImportErrorKind::BinaryWorkbook.at("file"));
    }
    let settings =
        Some(package.part("xl/workbook.xml", pace).await?).filter(|text| !text.is_empty()).ok_or_else(damaged)?;
    let counts_from_1904 = elements(&settings, "workbookPr")?
        .iter()
        .any(|attributes| matches!(attribute(attributes, "date1904"), Some("1" | "true")));
    let strings = package.part("xl/sharedStrings.xml", pace).await?;
    let workbook = Workbook {
        strings: shared_strings(&strings, pace).await?,
        formats: formats(&package.part("xl/styles.xml", pace).await?, counts_from_1904)?,
    };
    let mut builder = Builder::for_excel(counts_from_1904);
    for (name, part) in visible_sheets(&mut package, &settings, pace).await? {
        workbook.read_cells(&package.part(&part, pace).await?, &mut builder, pace).await?;
        builder.end_sheet_with_pauses(&name, pace).await?;
    }
    Ok(builder.sheets)
}
