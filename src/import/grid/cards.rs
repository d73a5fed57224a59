//! A table copied from a phone's app, which puts every cell on a line of its own: first the titles, then row after row.

use super::{Content, Sheet};
use crate::engine::Result;

const MOST_TITLES: usize = 12;
/// The first figure is among this many lines.
const BODY_WITHIN: usize = 40;

/// The table, if the lines fall into rows that all have their dates in the same places.
pub fn sheet(text: &str) -> Option<Result<Sheet>> {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let first_figure = lines.iter().take(BODY_WITHIN).position(|line| Content::of(line).is_figure())?;
    let (heading, body) = lines.split_at(first_figure);
    let is_date: Vec<bool> = body.iter().map(|line| Content::of(line) == Content::Date).collect();
    let width = (2..=heading.len().min(MOST_TITLES)).find(|width| falls_into_rows(&is_date, *width))?;

    let (above, titles) = heading.split_at(heading.len() - width);
    let mut sheet = Sheet::default();
    // The rows are numbered as if they stood one under another, since a gap would part them into several tables.
    let mut rows = (1..).zip(above.chunks(1).chain([titles]).chain(body.chunks(width)));
    let filled = rows.try_for_each(|(line, cells)| sheet.push_row(line, &mut cells.iter().copied()));
    Some(filled.map(|()| sheet))
}

/// Whether cells, of which these are dates, make two or more whole rows of this width that are all alike.
fn falls_into_rows(is_date: &[bool], width: usize) -> bool {
    let Some(first_row) = is_date.get(..width) else { return false };
    let has_date_and_more = first_row.contains(&true) && first_row.contains(&false);
    has_date_and_more && is_date.len() > width && is_date.chunks(width).all(|row| row == first_row)
}
