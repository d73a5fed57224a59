//! ISS's JSON, extended JSON and XML as tables. Its CSV is read like any other.

use serde_json::Value;

use super::Block;
use crate::{
    engine::{Result, base::excerpt},
    import::{
        files::{
            Fault,
            headers::Layout,
            table::{self, Row, Table},
            xml::{self, Node, attribute},
        },
        number::DecimalMark,
    },
};

/// A row whose cells carry their names.
type Fields = Vec<(String, String)>;

fn block(name: &str, header: Vec<String>) -> Option<Table> {
    let header: Vec<_> = header.iter().map(|title| title.to_ascii_lowercase()).collect();
    // An empty block in XML or extended JSON has no columns to know it by, and a description may be asked for without titles.
    let by_name = match name {
        "amortizations" => Some(Block::Amortizations),
        "description" if header.iter().any(|title| title == "value") => Some(Block::Description),
        _ => None,
    };
    let kind = Block::of(&header).or(by_name)?;
    Some(Table { decimal: Some(DecimalMark::Point), ..Table::new(name.into(), Layout::Iss(kind), header) })
}

fn from_fields(name: &str, rows: &[Fields]) -> Result<Option<Table>> {
    let mut header: Vec<String> = Vec::new();
    for (key, _) in rows.iter().flatten() {
        if !header.contains(key) {
            header.push(key.clone());
            table::check_shape(rows.len(), header.len())?;
        }
    }
    let Some(mut table) = block(name, header.clone()) else { return Ok(None) };
    let row = |(line, fields): (usize, &Fields)| Row {
        line,
        cells: header.iter().map(|key| attribute(fields, key).unwrap_or_default()).collect(),
    };
    table.rows = (1..).zip(rows).map(row).collect();
    Ok(Some(table))
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

fn json_block(name: &str, value: &Value) -> Result<Option<Table>> {
    if let Some(items) = value.as_array() {
        // Extended JSON: objects, which `iss.meta=on` wraps in one more list.
        let rows = items.iter().flat_map(|item| item.as_array().map_or(std::slice::from_ref(item), Vec::as_slice));
        let objects = rows.filter_map(Value::as_object).filter(|row| !row.contains_key("metadata"));
        let rows: Vec<Fields> =
            objects.map(|row| row.iter().map(|(key, value)| (key.clone(), cell(value))).collect()).collect();
        return from_fields(name, &rows);
    }
    let (Some(columns), Some(data)) = (value["columns"].as_array(), value["data"].as_array()) else { return Ok(None) };
    table::check_shape(data.len(), columns.len())?;
    let Some(mut table) = block(name, columns.iter().map(cell).collect()) else { return Ok(None) };
    for (line, row) in (1..).zip(data) {
        let cells = row.as_array().filter(|cells| cells.len() == columns.len());
        let cells = cells.ok_or_else(|| Fault::RowWidth { row: line, block: excerpt(name) }.at("file"))?;
        table.rows.push(Row { line, cells: cells.iter().map(cell).collect() });
    }
    Ok(Some(table))
}

pub fn json_tables(reply: &Value) -> Result<Vec<Table>> {
    let parts = reply.as_array().map_or(std::slice::from_ref(reply), Vec::as_slice);
    let blocks = parts.iter().filter_map(Value::as_object).flatten();
    blocks.filter_map(|(name, value)| json_block(name, value).transpose()).collect()
}

/// A proxy or a portal may answer in place of ISS.
pub fn refuse_web_page(text: &str) -> Result<()> {
    let head = text.trim_start().chars().take(1_000).collect::<String>().to_ascii_lowercase();
    let is_page = head.starts_with('<') && (head.contains("<html") || head.contains("<!doctype html"));
    if is_page { Err(Fault::WebPage.at("file")) } else { Ok(()) }
}

pub fn xml_tables(text: &str) -> Result<Vec<Table>> {
    refuse_web_page(text)?;
    let (mut tables, mut name, mut rows) = (Vec::new(), String::new(), Vec::new());
    xml::walk(text, &mut |node| {
        match node {
            Node::Open("data", of) => name = attribute(&of, "id").unwrap_or_default().into(),
            Node::Open("row", fields) => {
                table::check_shape(rows.len() + 1, fields.len())?;
                rows.push(fields);
            }
            Node::Close("data") => tables.extend(from_fields(&name, &std::mem::take(&mut rows))?),
            _ => {}
        }
        Ok(())
    })?;
    Ok(tables)
}
