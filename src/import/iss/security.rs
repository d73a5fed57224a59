//! All the rows about one bond.

use std::{cell::OnceCell, collections::BTreeSet};

use super::Block;
use crate::{
    engine::base::money::currency_code,
    import::{grid::Record, letters::fold},
};

/// The main trading boards, best first. Others are for repo, negotiated deals and delivery.
const MAIN_BOARDS: [&str; 9] = ["TQOB", "TQCB", "TQIR", "TQRD", "TQOD", "TQOY", "TQOE", "TQIY", "TQUD"];

/// One bond's rows in all the blocks of the replies.
pub struct Security<'a> {
    /// The exchange's code of the bond, or else its ISIN.
    pub id: &'a str,
    /// The replies include the block of redemptions, though it may be empty.
    pub lists_redemptions: bool,
    pub rows: Vec<(Block, Record<'a>)>,
    /// It is put together on first use, once all the rows are in.
    description: OnceCell<String>,
}

/// The columns that name a bond or its type.
const DESCRIBING_COLUMNS: [&str; 7] =
    ["secname", "name", "bondtype", "bond_type", "facevalue_type", "coupon_details", "secsubtype"];

/// The usual code of a currency that ISS names. It writes SUR for the rouble.
pub fn currency(code: &str) -> String {
    currency_code(&code.to_ascii_uppercase()).into()
}

impl<'a> Security<'a> {
    pub fn new(id: &'a str, lists_redemptions: bool) -> Self {
        Self { id, lists_redemptions, rows: Vec::new(), description: OnceCell::new() }
    }

    /// The bond's rows in one block.
    pub fn block(&self, block: Block) -> impl Iterator<Item = Record<'a>> {
        self.rows.iter().filter(move |(kind, _)| *kind == block).map(|(_, record)| *record)
    }

    /// The bond's row in a block that is for the same board as `row`.
    pub fn on_board_of(&self, row: &Record, block: Block) -> Option<Record<'a>> {
        self.block(block).find(|record| record.text("boardid") == row.text("boardid"))
    }

    /// How many different values a column has in the bond's rows of a block.
    pub fn distinct(&self, block: Block, column: &str) -> usize {
        self.block(block).map(|record| record.raw(column)).collect::<BTreeSet<_>>().len()
    }

    pub fn has_schedule(&self) -> bool {
        self.block(Block::Coupons).chain(self.block(Block::Amortizations)).next().is_some()
    }

    fn board_rank(record: &Record) -> usize {
        MAIN_BOARDS.iter().position(|board| *board == record.raw("boardid")).unwrap_or(MAIN_BOARDS.len())
    }

    /// The trading results of the main board.
    pub fn history(&self) -> impl Iterator<Item = Record<'a>> {
        let main = self.block(Block::History).min_by_key(Self::board_rank).map(|record| record.raw("boardid"));
        self.block(Block::History).filter(move |record| Some(record.raw("boardid")) == main)
    }

    /// The row that best describes the bond today: the main board's, else the latest trading results.
    pub fn summary(&self) -> Option<Record<'a>> {
        let primary = self.text("primary_boardid");
        let board =
            self.block(Block::Board).min_by_key(|record| (record.text("boardid") != primary, Self::board_rank(record)));
        let latest = || self.history().max_by_key(|record| record.date("tradedate").ok().flatten());
        board.or_else(latest).or_else(|| self.block(Block::Description).next())
    }

    /// The first value that any row gives for a column.
    pub fn text(&self, column: &str) -> Option<&'a str> {
        // A schedule is many rows of one table, which need not each be asked for a column that the table lacks.
        let mut tables = self.rows.chunk_by(|(_, one), (_, other)| std::ptr::eq(one.table, other.table));
        tables.find_map(|rows| {
            let place = rows[0].1.table.column(column)?;
            rows.iter().find_map(|(_, record)| record.text(place))
        })
    }

    /// Everything that the rows say of the bond's type, in lower case.
    fn description(&self) -> &str {
        self.description.get_or_init(|| {
            let texts: Vec<_> = DESCRIBING_COLUMNS.iter().filter_map(|column| self.text(column)).collect();
            fold(&texts.join(" "))
        })
    }

    /// Whether its description holds any of these words.
    pub fn says(&self, words: &[&str]) -> bool {
        let description = self.description();
        words.iter().any(|word| description.contains(word))
    }

    /// The number, for an OFZ in roubles.
    pub fn ofz_number(&self) -> Option<u32> {
        self.id.strip_prefix("SU").filter(|rest| rest.contains("RMFS"))?.get(..5)?.parse().ok()
    }

    pub fn is_ofz(&self) -> bool {
        self.ofz_number().is_some() || self.description().starts_with("офз")
    }
}
