//! Excel 2003's XML spreadsheet, which sites and brokers often hand out as “xls”.

use std::collections::BTreeMap;

use super::{
    Sheet,
    builder::{Builder, Place},
    formats::NumberFormat,
    xml::{self, Attributes, Node, attribute, parsed},
};
use crate::engine::Result;

#[derive(Default)]
struct Reader {
    styles: BTreeMap<String, NumberFormat>,
    style: String,
    sheet: String,
    is_hidden: bool,
    next: Place,
    cell: Attributes,
    is_number: bool,
    text: String,
    in_comment: bool,
}

impl Reader {
    fn end_cell(&mut self, builder: &mut Builder) -> Result<()> {
        let shown = attribute(&self.cell, "StyleID").and_then(|id| self.styles.get(id)).copied().unwrap_or_default();
        let number = if self.is_number { self.text.trim().parse().ok() } else { None };
        builder.put(self.next, &number.map_or(self.text.clone(), |number| shown.text(number, false)))?;
        let [down, across] = ["MergeDown", "MergeAcross"].map(|name| parsed(&self.cell, name).unwrap_or(0));
        builder.merge(self.next, (down, across));
        self.next.1 = self.next.1.saturating_add(across).saturating_add(1);
        Ok(())
    }

    fn visit(&mut self, node: Node, builder: &mut Builder) -> Result<()> {
        let index = |attributes: &Attributes| parsed::<usize>(attributes, "Index")?.checked_sub(1);
        match node {
            Node::Open("Comment", _) => self.in_comment = true,
            Node::Close("Comment") => self.in_comment = false,
            _ if self.in_comment => {}
            Node::Open("Style", attributes) => self.style = attribute(&attributes, "ID").unwrap_or_default().into(),
            Node::Open("NumberFormat", attributes) => {
                let code = attribute(&attributes, "Format").unwrap_or_default();
                let shown = if code == "Percent" { NumberFormat::Percent } else { NumberFormat::by_code(code) };
                // A date has a type of its own here, and named formats such as “Medium” only look like one.
                self.styles
                    .insert(self.style.clone(), if shown == NumberFormat::Date { NumberFormat::Number } else { shown });
            }
            Node::Open("Worksheet", attributes) => {
                self.sheet = attribute(&attributes, "Name").unwrap_or_default().into();
                self.is_hidden = false;
                self.next = (0, 0);
            }
            Node::Open("Visible", _) => self.text.clear(),
            Node::Close("Visible") => self.is_hidden = self.text.contains("Hidden"),
            Node::Close("Worksheet") => {
                let before = builder.sheets.len();
                builder.end_sheet(&self.sheet)?;
                if self.is_hidden {
                    builder.sheets.truncate(before);
                }
            }
            Node::Open("Row", attributes) => self.next = (index(&attributes).unwrap_or(self.next.0), 0),
            Node::Close("Row") => self.next.0 = self.next.0.saturating_add(1),
            Node::Open("Cell", attributes) => {
                self.next.1 = index(&attributes).unwrap_or(self.next.1);
                self.cell = attributes;
                self.text.clear();
            }
            Node::Open("Data", attributes) => self.is_number = attribute(&attributes, "Type") == Some("Number"),
            Node::Close("Cell") => self.end_cell(builder)?,
            Node::Text(text) => self.text.push_str(text),
            _ => {}
        }
        Ok(())
    }
}

pub fn sheets(text: &str) -> Result<Vec<Sheet>> {
    let mut reader = Reader::default();
    let mut builder = Builder::new();
    xml::walk(text, &mut |node| reader.visit(node, &mut builder))?;
    Ok(builder.sheets)
}
