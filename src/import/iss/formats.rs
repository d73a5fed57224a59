//! ISS's JSON, extended JSON, XML and CSV as blocks.

use std::{borrow::Cow, rc::Rc};

use super::block::{Block, Blocks, table_of_sheet};
use crate::{
    engine::{Result, base::excerpt},
    import::{
        grid::{
            MAX_COLUMNS, Row, Sheet, Table, check_shape,
            xml::{self, Node, attribute},
        },
        json::walk::{self, Cursor},
        letters::fold,
        messages::ImportErrorKind,
        pace::Pace,
    },
};

/// A list is known by this many of its first items, so that other JSON is passed over unread.
const TELLING_ITEMS: usize = 3;
/// In CSV, the first block's header is among this many rows.
const HEADER_WITHIN: usize = 100;

/// Rows whose cells carry their names. A name that is new adds a column.
#[derive(Default)]
struct NamedRows {
    header: Vec<String>,
    sheet: Sheet,
}

impl NamedRows {
    fn push(&mut self, fields: &[(String, String)]) -> Result<()> {
        let mut cells = vec![""; self.header.len()];
        for (key, value) in fields {
            match self.header.iter().position(|title| title.eq_ignore_ascii_case(key)) {
                Some(place) => cells[place] = value,
                None => {
                    self.header.push(key.to_ascii_lowercase());
                    cells.push(value);
                }
            }
            check_shape(self.sheet.height() + 1, self.header.len())?;
        }
        self.sheet.push_row(self.sheet.height() + 1, &mut cells.into_iter())
    }

    /// Adds an object of extended JSON, or a list of them, as `iss.meta=on` gives.
    fn push_json(&mut self, item: &str, most: usize) -> Result<()> {
        let objects = if item.starts_with('[') { walk::first_items(item, most) } else { vec![item] };
        for object in objects {
            let mut fields = Vec::new();
            walk::members(object, &mut |key, value| {
                if let Some(key) = key {
                    fields.push((key.into(), walk::text(value).into()));
                }
                check_shape(0, fields.len())
            })?;
            if !fields.is_empty() && attribute(&fields, "metadata").is_none() {
                self.push(&fields)?;
            }
        }
        Ok(())
    }

    fn block(self, name: &str) -> Option<(Block, Table)> {
        Some((Block::named(name, &self.header)?, table_of_sheet(self.sheet, name, self.header)))
    }
}

/// Reads a block of extended JSON, which is a list of objects. Its first items tell whether it is of interest.
fn extended_block(name: &str, list: &str) -> Result<Option<(Block, Table)>> {
    let mut sample = NamedRows::default();
    let sampled =
        walk::first_items(list, TELLING_ITEMS).into_iter().try_for_each(|item| sample.push_json(item, TELLING_ITEMS));
    if sampled.is_err() || Block::named(name, &sample.header).is_none() {
        return Ok(None);
    }
    let mut rows = NamedRows::default();
    walk::members(list, &mut |_, item| rows.push_json(item, usize::MAX))?;
    Ok(rows.block(name))
}

/// Reads a block of either kind of JSON. The plain kind is an object with `columns` and `data`.
fn json_block(name: &str, value: &str) -> Result<Option<(Block, Table)>> {
    if value.starts_with('[') {
        return extended_block(name, value);
    }
    let [Some(columns), Some(data)] = walk::fields(value, ["columns", "data"])? else { return Ok(None) };
    let header = header_in(columns)?;
    let Some(block) = Block::named(name, &header) else { return Ok(None) };

    let mut sheet = Sheet::default();
    let mut line = 0;
    walk::members(data, &mut |_, row| {
        line += 1;
        push_row(&mut sheet, &walk::first_items(row, MAX_COLUMNS + 1), line, name, header.len())
    })?;
    Ok(Some((block, table_of_sheet(sheet, name, header))))
}

fn header_in(columns: &str) -> Result<Vec<String>> {
    let titles = walk::first_items(columns, MAX_COLUMNS + 1);
    check_shape(0, titles.len())?;
    Ok(titles.into_iter().map(|title| walk::text(title).to_ascii_lowercase()).collect())
}

/// Adds a row of JSON values to the sheet of the block `name`, which is `width` columns wide.
fn push_row(sheet: &mut Sheet, row: &[&str], line: usize, name: &str, width: usize) -> Result<()> {
    check_shape(line, 0)?;
    let cells: Vec<Cow<str>> = row.iter().copied().map(walk::text).collect();
    if cells.len() != width {
        return Err(ImportErrorKind::RowWidth { row: line, block: excerpt(name) }.at("file"));
    }
    sheet.push_row(line, &mut cells.iter().map(|cell| &**cell))
}

/// Reads the plain block that the cursor stands before. ISS writes its columns before its rows.
async fn paced_block(cursor: &mut Cursor<'_>, name: &str, pace: &Pace) -> Result<Option<(Block, Table)>> {
    let mut header = Vec::new();
    let mut sheet = Sheet::default();
    cursor.enter();
    while let Some(key) = cursor.key()? {
        if key != "data" {
            let value = cursor.value()?.unwrap_or_default();
            if key == "columns" {
                header = header_in(value)?;
            }
            continue;
        }
        cursor.enter();
        let mut line = 0;
        while let Some(row) = cursor.list()? {
            line += 1;
            push_row(&mut sheet, &row, line, name, header.len())?;
            pace.at_step(line).await;
        }
        cursor.leave();
    }
    cursor.leave();
    Ok(Block::named(name, &header).map(|block| (block, table_of_sheet(sheet, name, header))))
}

/// The blocks of the reply that the cursor stands before, read in one pass with pauses. It must be in ISS's plain form.
pub async fn plain_blocks(cursor: &mut Cursor<'_>, pace: &Pace) -> Result<Blocks> {
    let mut blocks = Blocks::new();
    cursor.enter();
    while let Some(name) = cursor.key()? {
        blocks.extend(paced_block(cursor, &name, pace).await?);
    }
    cursor.leave();
    Ok(blocks)
}

/// [`json_blocks`] for a reply that may be as long as the whole market. Only one in ISS's plain form has pauses.
pub async fn paced_json_blocks(reply: &str, pace: &Pace) -> Result<Blocks> {
    match plain_blocks(&mut Cursor::before(reply), pace).await {
        Ok(blocks) if !blocks.is_empty() => Ok(blocks),
        _ => json_blocks(reply),
    }
}

/// Adds the blocks that are members of a JSON object.
fn add_json_blocks(object: &str, blocks: &mut Blocks) -> Result<()> {
    walk::members(object, &mut |name, value| {
        let Some(name) = name else { return Ok(()) };
        // A value this short holds no row. Only an empty list of repayments says something: that there are none.
        if value.len() > 8 || name == "amortizations" {
            blocks.extend(json_block(name, value)?);
        }
        Ok(())
    })
}

/// The blocks of a reply in JSON. A plain reply is one object, and an extended reply is a list of objects.
pub fn json_blocks(reply: &str) -> Result<Blocks> {
    let mut blocks = Blocks::new();
    for part in walk::first_items(reply, TELLING_ITEMS) {
        add_json_blocks(part, &mut blocks)?;
    }
    if blocks.is_empty() {
        if reply.trim_start().starts_with('{') {
            add_json_blocks(reply, &mut blocks)?;
        }
        return Ok(blocks);
    }
    let mut seen = 0;
    walk::members(reply, &mut |_, part| {
        seen += 1;
        if seen > TELLING_ITEMS { add_json_blocks(part, &mut blocks) } else { Ok(()) }
    })?;
    Ok(blocks)
}

/// The blocks of a reply in XML, where each `<data>` holds `<row>` elements with the cells as attributes.
pub fn xml_blocks(text: &str) -> Result<Blocks> {
    let mut blocks = Blocks::new();
    let mut name = String::new();
    let mut rows = NamedRows::default();
    xml::walk(text, &mut |node| {
        match node {
            Node::Open("data", attributes) => name = attribute(&attributes, "id").unwrap_or_default().into(),
            Node::Open("row", fields) => rows.push(&fields)?,
            Node::Close("data") => blocks.extend(std::mem::take(&mut rows).block(&name)),
            _ => {}
        }
        Ok(())
    })?;
    Ok(blocks)
}

/// The row as a header, if it has two titles or more and no bare figure.
fn header_of(row: Row) -> Option<Vec<String>> {
    (row.filled().nth(1).is_some() && !row.has_bare_figure()).then(|| row.cells().map(fold).collect())
}

/// The blocks of a reply in CSV, where each has a line with its name and then a header. Any other sheet gives `None`.
pub fn sheet_blocks(sheet: &Rc<Sheet>) -> Result<Option<Blocks>> {
    if !sheet.rows().take(HEADER_WITHIN).filter_map(header_of).any(|header| Block::of(&header).is_some()) {
        return Ok(None);
    }
    let mut blocks = Blocks::new();
    let mut name = None;
    let mut is_skipping = true;
    for row in sheet.rows().filter(|row| !row.is_markup()) {
        if row.filled().nth(1).is_none() && !row.has_bare_figure() {
            name = row.filled().next();
            continue;
        }
        let name = name.take();
        if let Some(header) = header_of(row) {
            if let Some(block) = Block::of(&header) {
                blocks.push((block, Table::new(sheet.clone(), name.unwrap_or_default().into(), header)));
                is_skipping = false;
                continue;
            }
            // A name and an unknown header start a block that is of no interest.
            is_skipping |= name.is_some();
        }
        if !is_skipping && let Some((_, table)) = blocks.last_mut() {
            if row.cells().skip(table.header.len()).any(|cell| !cell.is_empty()) {
                return Err(ImportErrorKind::TooManyCells { row: row.line() }.at("file"));
            }
            table.rows.push(row.index as u32);
            check_shape(table.rows.len(), 0)?;
        }
    }
    Ok(Some(blocks))
}
