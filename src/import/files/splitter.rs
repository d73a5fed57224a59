//! Finds the tables among a sheet's rows, past titles, blank rows and totals.

use super::{
    headers::Layout,
    table::{Row, Table, check_shape},
};
use crate::{
    engine::Result,
    import::{
        dates::{self, fold},
        files::Fault,
        number,
    },
};

impl Row {
    fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(str::trim).filter(|cell| !cell.is_empty())
    }

    /// A blank row, a total, or a remark alone in its row.
    fn is_decoration(&self) -> bool {
        let Some(first) = self.filled().next() else { return true };
        if first.starts_with(|c: char| c.is_ascii_digit()) {
            return false;
        }
        let label = fold(first);
        let word = label.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        let is_total = matches!(
            word,
            "итого" | "итог" | "всего" | "сумма" | "общий" | "total" | "totals" | "subtotal" | "sum" | "grand"
        );
        let has_date =
            || self.filled().any(|cell| cell.len() >= 6 && dates::read(cell).is_some() && number::read(cell).is_none());
        (is_total || self.filled().count() == 1) && !has_date()
            || label.starts_with("# ")
            || self.filled().all(|cell| cell.starts_with("---"))
    }
}

/// Sorts a sheet's rows into tables as they arrive: a header row starts a table.
#[derive(Default)]
pub struct Splitter {
    tables: Vec<Table>,
    above: Vec<Row>,
    count: usize,
    /// Rows belong to an ISS block of no interest.
    is_skipping: bool,
}

impl Splitter {
    pub fn push(&mut self, row: Row) -> Result<()> {
        self.count += 1;
        check_shape(self.count, row.cells.len())?;
        let has_figure = || {
            row.filled()
                .any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()) && !cell.contains(char::is_alphabetic))
        };
        if row.filled().nth(1).is_some() && !has_figure() {
            let header: Vec<_> = row.cells.iter().map(fold).collect();
            let in_iss = self.tables.last().is_some_and(|table| matches!(table.layout, Layout::Iss(_)));
            if self.tables.last().is_some_and(|table| table.header == header) && !in_iss {
                return Ok(());
            }
            let layout = Layout::of(&header).filter(|layout| !in_iss || matches!(layout, Layout::Iss(_)));
            let follows_name = in_iss && !self.above.is_empty();
            if let Some(layout) = layout {
                let preamble = std::mem::take(&mut self.above);
                let name = preamble.last().and_then(|row| row.filled().next()).unwrap_or_default().into();
                self.tables.push(Table { preamble, ..Table::new(name, layout, header) });
                self.is_skipping = false;
                return Ok(());
            }
            self.is_skipping |= follows_name;
        }
        match self.tables.last_mut() {
            // A row of units under the header.
            Some(table)
                if table.rows.is_empty()
                    && !row.cells.as_slice().contains(|c: char| c.is_ascii_digit())
                    && !matches!(table.layout, Layout::Iss(_)) => {}
            Some(table) if !self.is_skipping && !row.is_decoration() => {
                if row.cells.iter().skip(table.header.len()).any(|cell| !cell.trim().is_empty()) {
                    return Err(Fault::TooManyCells { row: row.line }.at("file"));
                }
                self.above.clear();
                table.rows.push(row);
            }
            _ if row.filled().next().is_some() && (self.above.len() < 100 || self.is_skipping) => self.above.push(row),
            _ => {}
        }
        Ok(())
    }

    pub fn finish(self) -> Vec<Table> {
        self.tables
    }
}
