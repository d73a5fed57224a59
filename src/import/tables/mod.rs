//! Cells → tables → the roles of their columns → schedules, rates, daily rows and trades.

mod find;
mod index_rows;
mod preview;
mod rates;
mod schedule;
pub mod terms;
mod trades;
mod words;

use std::rc::Rc;

use find::{FoundTable, Layout};
pub use preview::TablePreview;

use crate::{
    engine::{Result, base::limits},
    import::{
        found::{Imported, MAX_BONDS},
        grid::Sheet,
        options::ImportOptions,
        pace::Pace,
    },
};

/// The tables of any number of sheets. Schedules wait for the last sheet, since two of them may be one bond.
#[derive(Default)]
pub struct Tables {
    schedules: Vec<FoundTable>,
}

impl Tables {
    /// Reads a sheet's tables. Returns whether one of them has a known header, or roles from the user.
    pub async fn add(
        &mut self,
        sheet: &Rc<Sheet>,
        options: &ImportOptions,
        found: &mut Imported,
        pace: &Pace,
    ) -> Result<bool> {
        let mut is_known = false;
        for mut source in find::tables(sheet, options, pace).await? {
            source.table.find_style(options, pace).await;
            is_known |= source.layout != Layout::Unknown || !options.columns_of(self.schedules.len()).is_empty();
            match source.layout {
                Layout::Schedule | Layout::Unknown => self.schedules.push(source),
                Layout::Rates(kind) => rates::read(&source.table, kind, found)?,
                Layout::Trades => trades::read(&source.table, found, pace).await?,
                Layout::IndexRows => index_rows::read(&source.table, found, pace).await?,
            }
        }
        limits::at_most(self.schedules.len(), MAX_BONDS, "file")?;
        Ok(is_known)
    }

    /// Adds the bonds to `found`. Whether or not that fails, `shown` gets the first tables with their roles.
    pub async fn read(
        &self,
        options: &ImportOptions,
        found: &mut Imported,
        shown: &mut Vec<TablePreview>,
        pace: &Pace,
    ) -> Result<()> {
        schedule::read(&self.schedules, options, found, shown, pace).await
    }
}
