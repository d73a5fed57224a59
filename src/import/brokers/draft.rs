//! What has been read of one report. Which of its securities are bonds is known only after its last section.

use super::{
    deal::{self, Deal},
    directory::{Directory, Security, SecurityId},
    layout::{Column, Section},
    line::Line,
};
use crate::{
    engine::{Result, base::limits},
    import::found::{MAX_TRADES, SkipReason, Skipped},
};

pub struct DraftDeal {
    pub security: SecurityId,
    /// A row that cannot be read matters only if it proves to be a bond's.
    pub deal: Result<Deal>,
    /// The sheet's place in the file, and the row's index in the sheet.
    pub sheet: usize,
    pub row: usize,
    /// The number of the section that lists it, counted from the top of the report.
    pub listing: usize,
}

/// The numbers held, as one row of positions gives them.
#[derive(Clone, Copy, Default)]
pub struct Held {
    pub opening: f64,
    pub closing: f64,
    /// The number once every trade has settled, if the report gives it.
    pub planned: Option<f64>,
}

#[derive(Default)]
pub struct Draft {
    pub directory: Directory,
    pub deals: Vec<DraftDeal>,
    pub positions: Vec<(SecurityId, Held)>,
    pub has_positions_section: bool,
    pub skipped: Vec<Skipped>,
    /// The place of the sheet that is being read, and the number of its section.
    pub sheet: usize,
    pub listing: usize,
    /// The security that a row has named for the rows under it.
    pub group_security: Option<Security>,
    /// Whether a row has said that the rows under it are bonds.
    pub is_bond_group: Option<bool>,
}

impl Draft {
    pub fn skip(&mut self, reason: SkipReason) {
        Skipped::count_one(&mut self.skipped, reason);
    }

    /// Whether the line is a purchase or a sale. A REPO deal or a cancelled trade is counted as skipped.
    pub fn takes(&mut self, line: &Line) -> bool {
        if !deal::is_deal(line) {
            return false;
        }
        match line.section {
            Section::Trades if !deal::is_repo(line) => return true,
            Section::Trades | Section::Repo => self.skip(SkipReason::Repo),
            Section::Cancelled => self.skip(SkipReason::Cancelled),
            Section::Positions | Section::Securities | Section::Aside | Section::Other => {}
        }
        false
    }

    pub fn add_deal(&mut self, line: &Line, mut security: Security, deal: Result<Deal>) -> Result<()> {
        security.has_bond_sign |= deal.as_ref().is_ok_and(Deal::has_bond_sign);
        let security = self.directory.add(security);
        self.deals.push(DraftDeal { security, deal, sheet: self.sheet, row: line.row.index, listing: self.listing });
        // A report may list each trade twice.
        limits::at_most(self.deals.len(), 2 * MAX_TRADES, "file")
    }

    /// Takes in a line of any section, where each line names its own security.
    pub fn add_plain_line(&mut self, line: &Line) -> Result<()> {
        let security = Security::of(line);
        match line.section {
            Section::Positions => self.add_position(line, security)?,
            Section::Securities => drop(self.directory.add(security)),
            _ => self.add_plain_deal(line, security)?,
        }
        Ok(())
    }

    /// Takes in a line of trades that names its own side and security.
    pub fn add_plain_deal(&mut self, line: &Line, security: Security) -> Result<()> {
        if !self.takes(line) {
            return Ok(());
        }
        let deal = deal::stated_side(line).and_then(|side| Deal::read(line, side));
        self.add_deal(line, security, deal)
    }

    /// Takes in a line of positions. One with no numbers is a group's name or a footnote.
    pub fn add_position(&mut self, line: &Line, mut security: Security) -> Result<()> {
        let Some(held) = Held::read(line)? else { return Ok(()) };
        if line.total(Column::Accrued)? > 0.0 {
            security.is_stated_bond = Some(true);
        }
        self.positions.push((self.directory.add(security), held));
        Ok(())
    }
}

impl Held {
    /// Where the period's start and its end have no titles of their own, the same title stands for both in turn.
    pub fn read(line: &Line) -> Result<Option<Self>> {
        let repeated = if line.header.has(Column::Held) { Column::Held } else { Column::Quantity };
        let cell = |column, index| if line.header.has(column) { line.cell(column) } else { line.nth(repeated, index) };
        let opening = cell(Column::Opening, 0);
        let closing = cell(Column::Closing, 1);
        let planned =
            if line.header.has(Column::Planned) { line.cell(Column::Planned) } else { line.nth(Column::Held, 2) };
        if ![opening, closing, planned].iter().any(|cell| matches!(cell.number(), Ok(Some(_)))) {
            return Ok(None);
        }
        Ok(Some(Self {
            opening: opening.number()?.unwrap_or(0.0),
            closing: closing.number()?.unwrap_or(0.0),
            planned: planned.number()?,
        }))
    }
}
