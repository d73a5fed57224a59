//! The blocks of a reply, known by their columns.

use std::rc::Rc;

use crate::{
    engine::Result,
    import::{
        grid::{Sheet, Table},
        number::DecimalMark,
    },
};

/// A kind of table in a reply of ISS.
#[derive(Clone, Copy, PartialEq)]
pub enum Block {
    Coupons,
    Amortizations,
    Offers,
    Cursor,
    Curve,
    History,
    Board,
    MarketData,
    Yields,
    Description,
    Search,
}

impl Block {
    /// The block whose telling columns are all in `header`.
    pub fn of(header: &[String]) -> Option<Self> {
        let signatures = [
            (Self::Curve, "b1 b2 b3 t1"),
            (Self::Cursor, "index total pagesize"),
            (Self::Amortizations, "amortdate"),
            (Self::History, "secid tradedate boardid"),
            (Self::Board, "secid matdate"),
            (Self::Coupons, "coupondate startdate facevalue"),
            (Self::Offers, "offerdate offertype"),
            (Self::Yields, "secid effectiveyield"),
            (Self::MarketData, "secid boardid last"),
            (Self::Description, "name title value"),
            (Self::Search, "secid is_traded"),
        ];
        let has_all = |columns: &str| columns.split(' ').all(|column| header.iter().any(|title| title == column));
        signatures.into_iter().find(|(_, columns)| has_all(columns)).map(|(block, _)| block)
    }

    /// The block by its columns, or else by its name. An empty block in XML or extended JSON has no columns to know it
    /// by, and a description may be asked for without its titles.
    pub fn named(name: &str, header: &[String]) -> Option<Self> {
        let by_name = match name {
            "amortizations" => Some(Self::Amortizations),
            "description" if header.iter().any(|title| title == "value") => Some(Self::Description),
            _ => None,
        };
        Self::of(header).or(by_name)
    }
}

/// The blocks of one reply.
pub type Blocks = Vec<(Block, Table)>;

/// A table of all of a sheet's rows, whose numbers have decimal points.
pub fn table_of_sheet(sheet: Sheet, name: &str, header: Vec<String>) -> Table {
    let rows = (0..sheet.height() as u32).collect();
    Table { rows, decimal: Some(DecimalMark::Point), ..Table::new(Rc::new(sheet), name.into(), header) }
}

/// Turns a description, which has a row for each field, into one row with a column for each field, like a board's.
pub fn transposed(description: &Table) -> Result<Table> {
    let mut sheet = Sheet::default();
    sheet.push_row(1, &mut description.records().map(|field| field.raw("value")))?;
    let header = description.records().map(|field| field.raw("name").to_ascii_lowercase()).collect();
    Ok(Table { decimal: description.decimal, ..table_of_sheet(sheet, "description", header) })
}
