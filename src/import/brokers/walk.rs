//! Goes down a report's sheets, keeping track of the section and of the header above each row.

use super::{
    draft::Draft,
    layout::{Column, Layout, Section},
    line::{Header, Line},
    titles::Title,
};
use crate::{
    engine::{Error, Result},
    import::{
        grid::{Content, Row, Sheet},
        messages::ImportErrorKind,
        pace::Pace,
        securities::isin_in,
    },
};

/// A header has at least this many titles.
const FEWEST_TITLES: usize = 3;
/// The titles that group a header's columns stand at most this many rows over it.
const ROWS_OVER_A_HEADER: usize = 2;

struct Walk<'a> {
    layout: &'a Layout,
    section: Section,
    /// The header of the table that is being read.
    header: Option<Header>,
    has_known_section: bool,
    /// No table has been read since the section's heading.
    awaits_table: bool,
    draft: Draft,
}

/// Reads a report. `None` means that the sheets have none of the layout's sections.
pub async fn read(layout: &Layout, sheets: &[Sheet], pace: &Pace) -> Result<Option<Draft>> {
    let mut walk = Walk {
        layout,
        section: Section::Other,
        header: None,
        has_known_section: false,
        awaits_table: false,
        draft: Draft::default(),
    };
    for (place, sheet) in sheets.iter().enumerate() {
        walk.draft.sheet = place;
        walk.start(Section::Other);
        for heading in [&sheet.name].into_iter().chain(&sheet.preamble) {
            walk.follow_heading(heading);
        }
        for row in sheet.rows() {
            walk.add_row(row)?;
            pace.at_row(row.index).await;
        }
    }
    Ok(walk.has_known_section.then_some(walk.draft))
}

/// The texts of a row, with each merged cell once.
pub fn distinct_cells(row: Row<'_>) -> Vec<&str> {
    let mut cells: Vec<&str> = row.filled().collect();
    cells.dedup();
    cells
}

impl Walk<'_> {
    fn start(&mut self, section: Section) {
        self.section = section;
        self.header = None;
        self.awaits_table = true;
        self.draft.listing += 1;
        self.draft.group_security = None;
        self.draft.is_bond_group = None;
    }

    /// Starts the section that the text heads, and says whether it heads one.
    fn follow_heading(&mut self, text: &str) -> bool {
        let title = Title::of(text);
        let known = self.layout.sections.iter().find(|(_, patterns)| title.is(patterns));
        match known {
            Some((Section::Aside, _)) => {
                self.header = None;
                self.awaits_table = false;
            }
            Some((section, _)) => self.start(*section),
            None => {}
        }
        known.is_some()
    }

    fn add_row(&mut self, row: Row) -> Result<()> {
        let cells = distinct_cells(row);
        // A heading may have a service mark or a page number beside it.
        if cells.len() < FEWEST_TITLES && cells.iter().any(|cell| self.follow_heading(cell)) {
            return Ok(());
        }
        if self.section == Section::Other {
            return Ok(());
        }
        let is_title = |cell: &&str| !Content::of(cell).is_figure() && isin_in(cell).is_none();
        if cells.len() >= FEWEST_TITLES && cells.iter().all(is_title) && self.follow_header(row)? {
            return Ok(());
        }
        match &self.header {
            Some(header) => (self.layout.add_line)(&Line { section: self.section, header, row }, &mut self.draft),
            None => Ok(()),
        }
    }

    /// Starts the table that a row of words heads, and says whether it heads one.
    fn follow_header(&mut self, row: Row) -> Result<bool> {
        let mut header = Header::of(row, self.layout);
        if header.width() < FEWEST_TITLES {
            return Ok(false);
        }
        if self.section == Section::Positions {
            let mut rows_above = (0..row.index).rev().take(ROWS_OVER_A_HEADER).map(|index| row.sheet().row(index));
            header = rows_above.find_map(|above| header.with_stages(above)).unwrap_or(header);
        }
        let has_any = |columns: [Column; 3]| columns.into_iter().any(|column| header.has(column));
        let has_numbers_held = has_any([Column::Held, Column::Closing, Column::Quantity]);
        let names_securities = has_any([Column::Name, Column::Isin, Column::Code]);
        let missing = self.layout.needed.iter().find(|column| !header.has(**column));
        let is_usable = match (self.section, missing) {
            (Section::Trades, Some(column)) if self.awaits_table => return Err(self.lacks(*column, row)),
            (Section::Trades, Some(_)) => false,
            (Section::Positions, _) => has_numbers_held && names_securities,
            _ => true,
        };
        self.awaits_table &= !is_usable;
        self.has_known_section |= is_usable;
        self.draft.has_positions_section |= is_usable && self.section == Section::Positions;
        self.header = is_usable.then_some(header);
        Ok(true)
    }

    fn lacks(&self, column: Column, row: Row) -> Error {
        let patterns = self.layout.columns.iter().find(|(known, _)| *known == column).map_or("", |known| known.1);
        let title = patterns.split('|').next().unwrap_or_default().into();
        row.with_location(None, ImportErrorKind::ReportColumnMissing { title }.at(""))
    }
}
