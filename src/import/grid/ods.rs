//! OpenDocument spreadsheets, packed (ods) or flat (fods).

use super::{
    Sheet,
    builder::{Builder, Place},
    currency,
    formats::NumberFormat,
    xml::{self, Attributes, Node, attribute, parsed},
};
use crate::engine::Result;

fn cell_text(cell: &Attributes, shown: &str) -> String {
    let format = match attribute(cell, "value-type") {
        Some("date") => return attribute(cell, "date-value").unwrap_or(shown).into(),
        Some("percentage") => NumberFormat::Percent,
        Some("currency") => {
            attribute(cell, "currency").and_then(currency::named).map_or(NumberFormat::Number, NumberFormat::Money)
        }
        _ => NumberFormat::Number,
    };
    parsed(cell, "value").map_or(shown.into(), |number| format.text(number, false))
}

fn count(attributes: &Attributes, name: &str) -> usize {
    parsed(attributes, name).unwrap_or(1).clamp(1, 1 << 24)
}

#[derive(Default)]
struct Reader {
    /// The styles of sheets that are not shown.
    hidden_styles: Vec<String>,
    style: String,
    /// The name of the open sheet, or `None` if that sheet is hidden.
    sheet: Option<String>,
    place: Place,
    rows_repeated: usize,
    cell: Attributes,
    text: String,
    in_comment: bool,
}

impl Reader {
    fn end_cell(&mut self, builder: &mut Builder) -> Result<()> {
        let text = cell_text(&self.cell, &self.text);
        let (row, column) = self.place;
        self.place.1 = column.saturating_add(count(&self.cell, "number-columns-repeated"));
        if self.sheet.is_none() || text.trim().is_empty() {
            return Ok(());
        }
        let spanned = |name| count(&self.cell, name) - 1;
        builder.merge((row, column), (spanned("number-rows-spanned"), spanned("number-columns-spanned")));
        for row in row..row.saturating_add(self.rows_repeated) {
            for column in column..self.place.1 {
                builder.put((row, column), &text)?;
            }
        }
        Ok(())
    }

    fn visit(&mut self, node: Node, builder: &mut Builder) -> Result<()> {
        match node {
            Node::Open("style", attributes) => self.style = attribute(&attributes, "name").unwrap_or_default().into(),
            Node::Open("table-properties", attributes) if attribute(&attributes, "display") == Some("false") => {
                self.hidden_styles.push(self.style.clone());
            }
            Node::Open("table", attributes) => {
                let is_hidden =
                    self.hidden_styles.iter().any(|style| Some(&**style) == attribute(&attributes, "style-name"));
                self.sheet = (!is_hidden).then(|| attribute(&attributes, "name").unwrap_or_default().into());
                self.place = (0, 0);
            }
            Node::Close("table") => builder.end_sheet(&self.sheet.take().unwrap_or_default())?,
            Node::Open("table-row", attributes) => self.rows_repeated = count(&attributes, "number-rows-repeated"),
            Node::Close("table-row") => self.place = (self.place.0.saturating_add(self.rows_repeated), 0),
            Node::Open("table-cell" | "covered-table-cell", attributes) => {
                self.cell = attributes;
                self.text.clear();
            }
            Node::Close("table-cell" | "covered-table-cell") => self.end_cell(builder)?,
            Node::Open("annotation", _) => self.in_comment = true,
            Node::Close("annotation") => self.in_comment = false,
            Node::Open("p" | "s" | "line-break", _) => self.text.push(' '),
            Node::Text(text) if !self.in_comment => self.text.push_str(text),
            _ => {}
        }
        Ok(())
    }
}

pub fn sheets(content: &str) -> Result<Vec<Sheet>> {
    let mut reader = Reader::default();
    let mut builder = Builder::new();
    xml::walk(content, &mut |node| reader.visit(node, &mut builder))?;
    Ok(builder.sheets)
}
