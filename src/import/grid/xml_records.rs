//! XML that lists records of plain fields, as the Bank of Russia's service does.

use super::{
    Sheet, check_shape,
    xml::{self, Node},
};
use crate::engine::Result;

/// A sheet for each run of like records, named for their element and headed by the first one's fields.
pub fn sheets(text: &str) -> Result<Vec<Sheet>> {
    let mut sheets = Vec::<Sheet>::new();
    let mut header = Vec::new();
    let mut fields: Vec<(String, String)> = Vec::new();
    // The text of the open element, for as long as it has no children.
    let mut leaf = None::<String>;
    xml::walk(text, &mut |node| {
        match node {
            Node::Open(..) => {
                if leaf.replace(String::new()).is_some() {
                    fields.clear();
                }
            }
            Node::Text(text) => {
                if let Some(leaf) = &mut leaf {
                    leaf.push_str(text);
                }
            }
            Node::Close(name) => match leaf.take() {
                Some(value) if value.trim().is_empty() => {}
                Some(value) => fields.push((name.into(), value)),
                None if fields.is_empty() => {}
                None => {
                    if sheets.last().is_none_or(|sheet| sheet.name != name) {
                        header = fields.iter().map(|(name, _)| name.clone()).collect();
                        let mut sheet = Sheet::named(name);
                        sheet.push_row(1, &mut header.iter().map(String::as_str))?;
                        sheets.push(sheet);
                    }
                    let mut cells = header.iter().map(|name| xml::attribute(&fields, name).unwrap_or_default());
                    if let Some(sheet) = sheets.last_mut() {
                        sheet.push_row(sheet.height() + 1, &mut cells)?;
                    }
                    fields.clear();
                }
            },
        }
        check_shape(sheets.len(), fields.len())
    })?;
    Ok(sheets)
}
