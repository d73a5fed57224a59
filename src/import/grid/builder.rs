//! Gathers a workbook's cells, which may come in any order and be merged, into sheets.

use std::ops::Range;

use super::{
    Content,
    package::{MAX_UNPACKED, too_large},
    sheet::{Sheet, check_sheet},
};
use crate::{
    engine::Result,
    import::pace::{self, Pace},
};

/// What a cell costs besides its text, in bytes.
const CELL_COST: usize = 8;
/// A merged cell's text is repeated over no more rows or columns than this.
const LONGEST_MERGE: usize = 2_000;

/// A row and a column, from 0.
pub type Place = (usize, usize);

struct Cell {
    place: (u32, u32),
    text: Range<u32>,
}

/// Collects the cells of one sheet at a time, within a limit of memory for the whole workbook.
pub struct Builder {
    text: String,
    cells: Vec<Cell>,
    /// First and last corners.
    merges: Vec<(Place, Place)>,
    /// Shared, repeated and merged cells take memory that the file's size does not show. This much is left for them.
    room: usize,
    counts_from_1904: bool,
    pub sheets: Vec<Sheet>,
}

impl Builder {
    pub fn new() -> Self {
        Self::for_excel(false)
    }

    pub fn for_excel(counts_from_1904: bool) -> Self {
        Self {
            text: String::new(),
            cells: Vec::new(),
            merges: Vec::new(),
            room: MAX_UNPACKED,
            counts_from_1904,
            sheets: Vec::new(),
        }
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.room = self.room.checked_sub(bytes).ok_or_else(too_large)?;
        Ok(())
    }

    fn add(&mut self, (row, column): Place, text: Range<u32>) -> Result<()> {
        self.spend(text.len() + 2 * CELL_COST)?;
        self.cells.push(Cell { place: (row.min(1 << 30) as u32, column as u32), text });
        Ok(())
    }

    /// Sets a cell's text. A blank cell is not kept.
    pub fn put(&mut self, place: Place, text: &str) -> Result<()> {
        if text.trim().is_empty() {
            return Ok(());
        }
        check_sheet(0, place.1.saturating_add(1))?;
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.add(place, start..self.text.len() as u32)
    }

    /// Joins the cell at `first` with this many more rows and columns.
    pub fn merge(&mut self, first: Place, (down, across): (usize, usize)) {
        let last = (
            first.0.saturating_add(down.min(LONGEST_MERGE)),
            first.1.saturating_add(across).min(super::MAX_COLUMNS - 1),
        );
        if down > 0 || across > 0 {
            self.merges.push((first, last));
        }
    }

    fn text_of(&self, text: &Range<u32>) -> &str {
        &self.text[text.start as usize..text.end as usize]
    }

    /// Puts the cells in reading order. Those at one place keep the order in which they were added.
    fn sort_cells(&mut self) {
        self.cells.sort_by_key(|cell| cell.place);
    }

    /// Repeats each merged cell's text. Words stand for every cell that they cover, and a date for every row. An amount
    /// is paid once, so it is not repeated.
    async fn spread_merged(&mut self, pace: &Pace) -> Result<()> {
        self.sort_cells();
        let written = self.cells.len();
        for (step, (first, last)) in std::mem::take(&mut self.merges).into_iter().enumerate() {
            pace.at_step(step).await;
            let wide = |cell: &Cell| (cell.place.0 as usize, cell.place.1 as usize);
            let Ok(found) = self.cells[..written].binary_search_by_key(&first, wide) else { continue };
            let text = self.cells[found].text.clone();
            let last = match Content::of(self.text_of(&text)) {
                Content::Words => last,
                Content::Date => (last.0, first.1),
                Content::Number | Content::Blank => continue,
            };
            let covered = (first.0..=last.0).flat_map(|row| (first.1..=last.1).map(move |column| (row, column)));
            covered.skip(1).try_for_each(|place| self.add(place, text.clone()))?;
        }
        self.sort_cells();
        self.cells.dedup_by_key(|cell| cell.place);
        Ok(())
    }

    /// Makes a sheet of the cells so far.
    pub fn end_sheet(&mut self, name: &str) -> Result<()> {
        pace::without_pauses(self.end_sheet_with_pauses(name, &Pace::NONE))
    }

    /// [`Self::end_sheet`] for a sheet that may be long.
    pub async fn end_sheet_with_pauses(&mut self, name: &str, pace: &Pace) -> Result<()> {
        self.spread_merged(pace).await?;
        let cells = std::mem::take(&mut self.cells);
        let mut sheet = Sheet::named(name);
        sheet.counts_from_1904 = self.counts_from_1904;
        for row in cells.chunk_by(|one, next| one.place.0 == next.place.0) {
            let width = row[row.len() - 1].place.1 as usize + 1;
            self.spend((width - row.len()) * CELL_COST)?;
            let mut texts = vec![""; width];
            for cell in row {
                texts[cell.place.1 as usize] = self.text_of(&cell.text);
            }
            sheet.push_row(row[0].place.0 as usize + 1, &mut texts.into_iter())?;
            pace.at_row(sheet.height()).await;
        }
        self.text.clear();
        if sheet.height() > 0 {
            self.sheets.push(sheet);
        }
        Ok(())
    }
}
