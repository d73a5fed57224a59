//! ISS's JSON, extended JSON, XML and CSV as blocks.

use std::{borrow::Cow, rc::Rc};

use super::block::{Block, Blocks, whole};
use crate::{
    engine::{Result, base::excerpt},
    import::{
        grid::{
            MAX_COLUMNS, Row, Sheet, Table, check_shape,
            xml::{self, Node, attribute},
        },
        json::walk,
        letters::fold,
        messages::Fault,
    },
};

/// A list is known by this many of its first items, so that other JSON is passed over unread.
const TELLING_ITEMS: usize = 3;
/// In CSV, the first block's header is among this many rows.
const HEADER_WITHIN: usize = 100;

/// Rows whose cells carry their names. A name that is new adds a column.
#[derive(Default)]
struct Named {
    header: Vec<String>,
    sheet: Sheet,
}

impl Named {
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
                fields.extend(key.map(|key| (key.into(), walk::text(value).into())));
                check_shape(0, fields.len())
            })?;
            if !fields.is_empty() && attribute(&fields, "metadata").is_none() {
                self.push(&fields)?;
            }
        }
        Ok(())
    }

    fn block(self, name: &str) -> Option<(Block, Table)> {
        Some((Block::named(name, &self.header)?, whole(self.sheet, name, self.header)))
    }
}

fn extended_block(name: &str, list: &str) -> Result<Option<(Block, Table)>> {
    let mut sample = Named::default();
    let sampled =
        walk::first_items(list, TELLING_ITEMS).into_iter().try_for_each(|item| sample.push_json(item, TELLING_ITEMS));
    if sampled.is_err() || Block::named(name, &sample.header).is_none() {
        return Ok(None);
    }
    let mut rows = Named::default();
    walk::members(list, &mut |_, item| rows.push_json(item, usize::MAX))?;
    Ok(rows.block(name))
}

fn json_block(name: &str, value: &str) -> Result<Option<(Block, Table)>> {
    if value.starts_with('[') {
        return extended_block(name, value);
    }
    let [Some(columns), Some(data)] = walk::fields(value, ["columns", "data"])? else { return Ok(None) };
    let texts = |list| walk::first_items(list, MAX_COLUMNS + 1).into_iter().map(walk::text).collect::<Vec<Cow<str>>>();
    let header: Vec<_> = texts(columns).iter().map(|title| title.to_ascii_lowercase()).collect();
    check_shape(0, header.len())?;
    let Some(block) = Block::named(name, &header) else { return Ok(None) };
    let (mut sheet, mut line) = (Sheet::default(), 0);
    walk::members(data, &mut |_, row| {
        line += 1;
        check_shape(line, 0)?;
        let cells = Some(texts(row)).filter(|cells| cells.len() == header.len());
        let cells = cells.ok_or_else(|| Fault::RowWidth { row: line, block: excerpt(name) }.at("file"))?;
        sheet.push_row(line, &mut cells.iter().map(|cell| &**cell))
    })?;
    Ok(Some((block, whole(sheet, name, header))))
}

pub fn json_blocks(reply: &str) -> Result<Blocks> {
    let add = |part: &str, blocks: &mut Blocks| {
        walk::members(part, &mut |name, value| {
            let name = name.filter(|name| value.len() > 8 || *name == "amortizations");
            blocks.extend(name.map(|name| json_block(name, value)).transpose()?.flatten());
            Ok(())
        })
    };
    let mut blocks = Blocks::new();
    walk::first_items(reply, TELLING_ITEMS).into_iter().try_for_each(|part| add(part, &mut blocks))?;
    if blocks.is_empty() {
        if reply.trim_start().starts_with('{') {
            add(reply, &mut blocks)?;
        }
        return Ok(blocks);
    }
    let mut seen = 0;
    walk::members(reply, &mut |_, part| {
        seen += 1;
        if seen > TELLING_ITEMS { add(part, &mut blocks) } else { Ok(()) }
    })?;
    Ok(blocks)
}

pub fn xml_blocks(text: &str) -> Result<Blocks> {
    let (mut blocks, mut name, mut rows) = (Blocks::new(), String::new(), Named::default());
    xml::walk(text, &mut |node| {
        match node {
            Node::Open("data", of) => name = attribute(&of, "id").unwrap_or_default().into(),
            Node::Open("row", fields) => rows.push(&fields)?,
            Node::Close("data") => blocks.extend(std::mem::take(&mut rows).block(&name)),
            _ => {}
        }
        Ok(())
    })?;
    Ok(blocks)
}

fn header_of(row: Row) -> Option<Vec<String>> {
    (row.filled().nth(1).is_some() && !row.has_bare_figure()).then(|| row.cells().map(fold).collect())
}

/// The blocks of a reply in CSV, in which each has a line with its name and then a header. None if the sheet is something else.
pub fn sheet_blocks(sheet: &Rc<Sheet>) -> Result<Option<Blocks>> {
    if !sheet.rows().take(HEADER_WITHIN).filter_map(header_of).any(|header| Block::of(&header).is_some()) {
        return Ok(None);
    }
    let (mut blocks, mut name, mut is_skipping) = (Blocks::new(), None, true);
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
            // A block of no interest.
            is_skipping |= name.is_some();
        }
        if let Some((_, table)) = blocks.last_mut().filter(|_| !is_skipping) {
            if row.cells().skip(table.header.len()).any(|cell| !cell.is_empty()) {
                return Err(Fault::TooManyCells { row: row.line() }.at("file"));
            }
            table.rows.push(row.index as u32);
            check_shape(table.rows.len(), 0)?;
        }
    }
    Ok(Some(blocks))
}
