//! The tables of a saved web page, or of HTML on the clipboard.

use html5gum::{
    Span, Tokenizer,
    emitters::callback::{CallbackEmitter, CallbackEvent},
};

use super::{MAX_COLUMNS, Sheet, builder::Builder, xml};
use crate::{
    engine::Result,
    import::{messages::ImportErrorKind, pace::Pace},
};

/// Longer text above a table is prose, not its title.
const LONGEST_TITLE: usize = 200;
/// This many paragraphs above a table are kept with it.
const PREAMBLE_LINES: usize = 12;
const BLOCKS: [&str; 12] = ["p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6", "section"];
const HIDDEN_TAGS: [&str; 5] = ["script", "style", "title", "template", "sup"];

pub fn is_html(text: &str) -> bool {
    let starts =
        ["html", "head", "meta", "body", "style", "table", "thead", "tbody", "tr", "div", "google-sheets-html-origin"];
    let is_start = |root: &str| starts.iter().chain(&BLOCKS).any(|name| root.eq_ignore_ascii_case(name));
    let head = || text.chars().take(1_000).collect::<String>().to_ascii_lowercase();
    xml::root(text).is_some_and(|root| is_start(root) || head().contains("<!doctype html") || head().contains("<td"))
}

struct Cell {
    /// How many rows and columns it covers beyond its own.
    span: (usize, usize),
    text: String,
}

/// A table that is not yet closed.
#[derive(Default)]
struct OpenTable {
    title: String,
    preamble: Vec<String>,
    rows: Vec<Vec<Cell>>,
    in_cell: bool,
}

impl OpenTable {
    /// Writes the table as a sheet. The title is the first row, so the table's own rows are numbered from 2.
    async fn lay_out(self, builder: &mut Builder, pace: &Pace) -> Result<()> {
        let tidy = |text: &str| text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        builder.put((0, 0), &tidy(&self.title))?;
        // For each column, the first row that no cell from above covers.
        let mut free_from = [0; MAX_COLUMNS];
        for (row, cells) in (1..).zip(self.rows.iter().filter(|cells| !cells.is_empty())) {
            let mut column = 0;
            for Cell { span, text } in cells {
                column += free_from.iter().skip(column).take_while(|free| **free > row).count();
                builder.put((row, column), &tidy(text))?;
                builder.merge((row, column), *span);
                for free in free_from.iter_mut().skip(column).take(span.1 + 1) {
                    *free = row + span.0 + 1;
                }
                column += span.1 + 1;
            }
            pace.at_row(row).await;
        }
        let place = builder.sheets.len();
        builder.end_sheet_with_pauses("", pace).await?;
        if let Some(sheet) = builder.sheets.get_mut(place) {
            sheet.preamble = self.preamble;
        }
        Ok(())
    }
}

/// What the reader has come to.
enum Reached {
    RowEnd,
    TableEnd(OpenTable),
}

#[derive(Default)]
struct Reader {
    /// Pages put tables inside tables.
    open: Vec<OpenTable>,
    /// The latest words outside any cell.
    title: String,
    /// The paragraphs before those words, since the last table.
    preamble: Vec<String>,
    starts_block: bool,
    is_hidden: bool,
    tag: String,
    attribute: Vec<u8>,
}

impl Reader {
    fn cell(&mut self) -> Option<&mut Cell> {
        self.open.last_mut().filter(|table| table.in_cell)?.rows.last_mut()?.last_mut()
    }

    fn write(&mut self, text: &str) {
        if let Some(cell) = self.cell() {
            cell.text.push_str(text);
        } else if !text.trim().is_empty() {
            if std::mem::take(&mut self.starts_block) {
                self.end_paragraph();
            }
            self.title.extend(text.chars().take(LONGEST_TITLE.saturating_sub(self.title.len()) + 1));
        }
    }

    fn end_paragraph(&mut self) {
        if self.preamble.len() == PREAMBLE_LINES {
            self.preamble.remove(0);
        }
        self.preamble.push(std::mem::take(&mut self.title));
    }

    fn start(&mut self) -> Result<()> {
        // A copied piece of a table may lack the tag that opens it.
        if self.tag == "table" || self.tag == "tr" && self.open.is_empty() {
            self.open.push(OpenTable::default());
        }
        if self.open.len() > xml::MAX_DEPTH {
            return Err(ImportErrorKind::TooDeep { levels: xml::MAX_DEPTH }.at("file"));
        }
        let Some(table) = self.open.last_mut() else { return Ok(()) };
        let is_cell = matches!(&*self.tag, "td" | "th");
        if self.tag == "tr" || is_cell && table.rows.is_empty() {
            if table.rows.is_empty() {
                table.preamble = std::mem::take(&mut self.preamble);
                table.preamble.push(self.title.clone());
                if self.title.len() < LONGEST_TITLE {
                    table.title = std::mem::take(&mut self.title);
                }
            }
            table.rows.push(Vec::new());
            table.in_cell = false;
        }
        let height = table.rows.len();
        if is_cell && let Some(cells) = table.rows.last_mut() {
            cells.push(Cell { span: (0, 0), text: String::new() });
            super::sheet::check_sheet(height, cells.len())?;
            table.in_cell = true;
        }
        Ok(())
    }

    fn end(&mut self) -> Option<Reached> {
        if matches!(&*self.tag, "td" | "th" | "tr")
            && let Some(table) = self.open.last_mut()
        {
            table.in_cell = false;
        }
        match &*self.tag {
            "table" => self.open.pop().map(Reached::TableEnd),
            "tr" => Some(Reached::RowEnd),
            _ => None,
        }
    }

    fn visit(&mut self, event: CallbackEvent) -> Result<Option<Reached>> {
        match event {
            CallbackEvent::OpenStartTag { name } | CallbackEvent::EndTag { name } => {
                let is_start = matches!(event, CallbackEvent::OpenStartTag { .. });
                self.tag = String::from_utf8_lossy(name).into();
                if HIDDEN_TAGS.contains(&&*self.tag) {
                    self.is_hidden = is_start;
                } else if BLOCKS.contains(&&*self.tag) {
                    self.starts_block = true;
                    self.write(" ");
                }
                return if is_start { self.start().map(|()| None) } else { Ok(self.end()) };
            }
            CallbackEvent::AttributeName { name } => self.attribute = name.into(),
            CallbackEvent::AttributeValue { value } if matches!(&*self.tag, "td" | "th") => {
                let more =
                    String::from_utf8_lossy(value).trim().parse::<u16>().map_or(0, |count| count.max(1) - 1).into();
                match (&*std::mem::take(&mut self.attribute), self.cell()) {
                    (b"rowspan", Some(cell)) => cell.span.0 = more,
                    (b"colspan", Some(cell)) => cell.span.1 = more,
                    _ => {}
                }
            }
            CallbackEvent::String { value } if !self.is_hidden => self.write(&String::from_utf8_lossy(value)),
            _ => {}
        }
        Ok(None)
    }
}

/// One sheet for each table of the page.
pub async fn sheets(text: &str, pace: &Pace) -> Result<Vec<Sheet>> {
    let mut reader = Reader::default();
    let mut builder = Builder::new();
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent, _: Span<()>| reader.visit(event).transpose());
    emitter.naively_switch_states(true);
    for (row, reached) in Tokenizer::new_with_emitter(text, emitter).flatten().enumerate() {
        match reached? {
            Reached::RowEnd => pace.at_row(row).await,
            Reached::TableEnd(table) => table.lay_out(&mut builder, pace).await?,
        }
    }
    // A table with no end may have lost its last rows. A copied piece has no start either.
    if !reader.open.is_empty() && text.as_bytes().windows(6).any(|tag| tag.eq_ignore_ascii_case(b"<table")) {
        return Err(ImportErrorKind::FileCut.at("file"));
    }
    for table in reader.open {
        table.lay_out(&mut builder, pace).await?;
    }
    Ok(builder.sheets)
}
