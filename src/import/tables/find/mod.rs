//! Finds the tables on a sheet.

mod body;
mod head;

use std::{ops::Range, rc::Rc};

use body::Run;
pub use head::Title;
use head::{Head, lone_text};

use super::{
    index_rows,
    rates::RateKind,
    trades,
    words::{DATES, MONEY, Word},
};
use crate::{
    engine::{Date, Result},
    import::{
        dates::{self, Reading},
        grid::{Content, MAX_COLUMNS, Sheet, Table, check_shape},
        messages::ImportErrorKind,
        options::ImportOptions,
        pace::Pace,
        securities::isin_in,
    },
};

/// What a table lists, by its header.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Schedule,
    Rates(RateKind),
    IndexRows,
    Trades,
    /// Dated rows under no header that is known.
    Unknown,
}

/// A table with what stands around it.
pub struct FoundTable {
    pub table: Table,
    pub layout: Layout,
    pub titles: Vec<Title>,
    /// False where the titles do not stand over their own columns.
    pub is_aligned: bool,
    /// The sheet's rows that hold its header, and those in which its terms may stand.
    pub heading: Range<usize>,
    pub around: Range<usize>,
}

/// The title that stands just above a header.
fn name_above(sheet: &Sheet, head: &Head) -> String {
    let above = (0..head.rows.start).rev().take(2).map(|index| sheet.row(index));
    let names: Vec<_> = above.map_while(|row| lone_text(row, 0..head.columns().end)).collect();
    names.join(" ")
}

fn layout(sheet: &Sheet, head: &Head, options: &ImportOptions) -> Layout {
    let header = head.folded();
    let first_row = (head.rows.end < sheet.height()).then(|| sheet.row(head.rows.end));
    if trades::is_header(&header, first_row, options.trades == Some(true)) {
        Layout::Trades
    } else if index_rows::is_header(&header) {
        Layout::IndexRows
    } else if let Some(kind) = RateKind::of(&header, &name_above(sheet, head)) {
        Layout::Rates(kind)
    } else if head.mentions(&MONEY) {
        Layout::Schedule
    } else {
        Layout::Unknown
    }
}

/// Whether a row of words is a header. Inside a table it is more likely a remark, and must not cut the table short.
fn is_header(sheet: &Sheet, head: &Head, earlier: &[(Head, Layout)]) -> bool {
    let recent = || earlier.iter().rev().take(4).map(|(head, _)| head);
    let is_inside_table = recent().any(|open| open.overlaps(head));
    let has_dates_below = head.has_figures_below(sheet, Content::Date);
    if head.mentions(&DATES) {
        return !is_inside_table || has_dates_below || head.has_figures_below(sheet, Content::Number);
    }
    if !is_inside_table {
        return has_dates_below;
    }
    let starts_block = !sheet.row(head.rows.start).follows_closely() || !name_above(sheet, head).is_empty();
    let is_repeated = recent().any(|open| open.titles == head.titles);
    has_dates_below && (starts_block && head.mentions(&MONEY) || is_repeated)
}

/// Every header on the sheet, from the top.
async fn heads(sheet: &Sheet, options: &ImportOptions, pace: &Pace) -> Vec<(Head, Layout)> {
    let mut heads = Vec::<(Head, Layout)>::new();
    let mut index = 0;
    while index < sheet.height() {
        let follows_index_header = matches!(heads.last(), Some((_, Layout::IndexRows)));
        let is_daily_row = follows_index_header && sheet.row(index).has_bare_figure();
        let candidate = if is_daily_row { None } else { Head::at(sheet, index) };
        match candidate.filter(|head| is_header(sheet, head, &heads)) {
            Some(head) => {
                index = head.rows.end;
                let is_schedule = layout(sheet, &head, options) == Layout::Schedule;
                let side_by_side = if is_schedule { head.parted(sheet) } else { vec![head] };
                for head in side_by_side {
                    let layout = layout(sheet, &head, options);
                    heads.push((head, layout));
                }
            }
            None => index += 1,
        }
        pace.at_row(index).await;
    }
    heads
}

/// Stands in for the header of a sheet that has none. It spans the cells of the first dated row.
fn no_head(sheet: &Sheet) -> Option<(Head, Layout)> {
    let row = sheet
        .rows()
        .take(100)
        .find(|row| row.cells().any(|cell| Content::of(cell) == Content::Date) && row.filled().nth(1).is_some())?;
    let mut head = Head::none(row.cells().position(|cell| !cell.is_empty())?);
    head.titles.resize(row.width() - head.left, Title::default());
    Some((head, Layout::Unknown))
}

/// The first and last day of some rows, with no regard to the order of day and month.
fn days(table: &Table, column: usize, rows: &[u32]) -> Option<(Date, Date)> {
    let date = |index: &u32| {
        dates::read(table.sheet.row(*index as usize).cell(column))
            .map(|(Reading::Certain(date, _) | Reading::Either { day_first: date, .. })| date)
    };
    let ends = || rows.iter().take(20).chain(rows.iter().rev().take(20)).filter_map(date);
    ends().min().zip(ends().max())
}

impl FoundTable {
    /// Whether these rows go on with this table, after a page's header or a section's title.
    fn goes_on(&self, head: &Head, run: &Run) -> bool {
        if self.titles != head.titles || self.table.left != head.left {
            return false;
        }
        if self.layout != Layout::Schedule || head.mentions(&[Word::Bond]) {
            return true;
        }
        let column =
            body::date_column(&self.table.sheet, head, run.rows[0] as usize..run.rows[run.rows.len() - 1] as usize + 1);
        let spans = days(&self.table, column, &self.table.rows).zip(days(&self.table, column, &run.rows));
        let isin = run.name.as_deref().and_then(isin_in);
        spans.is_none_or(|((first, last), (next_first, next_last))| next_first >= last || next_last <= first)
            && isin.is_none_or(|isin| self.table.name.contains(isin))
    }

    /// Takes in the figures that stand just past the last title. Between commas, they are numbers that were split in
    /// two.
    fn widen(&mut self) -> Result<()> {
        let sheet = self.table.sheet.clone();
        let titled = self.titles.len();
        let rows = || self.table.rows.iter().map(|index| sheet.row(*index as usize));
        let mut end = self.table.left + titled;
        if sheet.separator == Some(b',') && self.heading.len() == 1 {
            let width = sheet.row(self.heading.start).width();
            let has_proper_row = rows().any(|row| row.width() <= width);
            if let Some(row) = rows().find(|row| row.width() > width && (has_proper_row || !row.cell(width).is_empty()))
            {
                return Err(ImportErrorKind::TooManyCells { row: row.line() }.at("file"));
            }
        }
        let is_untitled = |column| self.heading.clone().all(|index| sheet.row(index).cell(column).is_empty());
        let has_figure = |column| rows().any(|row| Content::of(row.cell(column)).is_figure());
        let has_words = |column| rows().any(|row| Content::of(row.cell(column)) == Content::Words);
        let belongs_to_table = |column| {
            if self.heading.is_empty() {
                rows().any(|row| row.width() > column)
            } else {
                is_untitled(column) && has_figure(column) && !has_words(column)
            }
        };
        while end < MAX_COLUMNS && belongs_to_table(end) {
            end += 1;
        }
        let date_column =
            self.titles.iter().position(|title| title.words.has(Word::Date) && !title.words.has(Word::Record));
        let is_date = |cell: &str| Content::of(cell) == Content::Date;
        let is_shifted = date_column.map(|place| self.table.left + place).is_some_and(|column| {
            !rows().any(|row| is_date(row.cell(column))) && rows().all(|row| row.cells().any(is_date))
        });
        let is_wider = end > self.table.left + titled;
        self.is_aligned = !(is_wider && (is_shifted || self.heading.len() > 1 && sheet.separator.is_some()));
        self.titles.resize(end - self.table.left, Title::default());
        self.table.header.resize(self.titles.len(), String::new());
        Ok(())
    }
}

async fn daily_rows(sheet: &Sheet, head: &Head, rows: Range<usize>, pace: &Pace) -> Result<Vec<Run>> {
    let mut run = Run::default();
    for row in rows.map(|index| sheet.row(index)).filter(|row| body::is_daily_row(*row)) {
        if sheet.separator.is_some() && Content::of(row.cell(head.columns().end)) == Content::Number {
            return Err(ImportErrorKind::TooManyCells { row: row.line() }.at("file"));
        }
        run.rows.push(row.index as u32);
        pace.at_row(row.index).await;
    }
    Ok(vec![run])
}

/// Cuts a sheet into tables. One that goes on after a repeated header or a section's title stays one table.
pub async fn tables(sheet: &Rc<Sheet>, options: &ImportOptions, pace: &Pace) -> Result<Vec<FoundTable>> {
    let mut heads = heads(sheet, options, pace).await;
    if heads.is_empty() {
        heads.extend(no_head(sheet));
    }
    let mut tables: Vec<FoundTable> = Vec::new();
    for (place, (head, layout)) in heads.iter().enumerate() {
        let next = heads[place + 1..].iter().find(|(next, _)| next.overlaps(head));
        let rows = head.rows.end..next.map_or(sheet.height(), |(next, _)| next.rows.start);
        let mut runs = if *layout == Layout::IndexRows {
            daily_rows(sheet, head, rows, pace).await?
        } else {
            body::runs(sheet, head, rows)
        };
        runs[0].name = Some(name_above(sheet, head));
        for mut run in runs.into_iter().filter(|run| !run.rows.is_empty()) {
            let last_row = run.rows[run.rows.len() - 1] as usize;
            if let Some(open) = tables.last_mut().filter(|open| open.goes_on(head, &run)) {
                open.table.rows.append(&mut run.rows);
                open.around.end = last_row + 1;
                continue;
            }
            let after = tables.last().map(|before| before.around.end).filter(|end| *end <= run.rows[0] as usize);
            let name = run.name.unwrap_or_default();
            tables.push(FoundTable {
                table: Table { left: head.left, rows: run.rows, ..Table::new(sheet.clone(), name, head.folded()) },
                layout: *layout,
                titles: head.titles.clone(),
                is_aligned: true,
                heading: head.rows.clone(),
                around: after.or(tables.last().map(|before| before.around.start)).unwrap_or(0)..last_row + 1,
            });
        }
        pace.at_row(place).await;
    }
    if let Some(last) = tables.last_mut() {
        last.around.end = sheet.height();
    }
    for source in &mut tables {
        check_shape(source.table.rows.len(), 0)?;
        if source.layout != Layout::IndexRows {
            source.widen()?;
        }
    }
    Ok(tables)
}
