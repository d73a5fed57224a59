//! What reading a file gives.

use crate::engine::{
    Bond, Curve, Date, HoldingsRequest, Horizon, IndexBond, IndexRow, Market, Note, Request, Result, RuoniaCurve,
    Trade,
    base::{limits, model::*},
};

pub const MAX_BONDS: usize = 50_000;

/// Everything that the files held.
#[apply(Output!)]
#[derive(Default)]
pub struct Imported {
    /// Bonds, each ready for a request.
    pub bonds: Vec<Bond>,
    /// For each of `bonds`, in order: its price and published yield where the files give them.
    pub listings: Vec<Listing>,
    /// Rates, the latest zero-coupon curve and a recovered RUONIA curve, ready for a request.
    pub market: Market,
    /// Every curve, oldest first.
    pub curves: Vec<DatedCurve>,
    /// Daily rows for an index.
    pub index_rows: Vec<IndexRow>,
    /// What those rows say of their bonds.
    pub index_bonds: Vec<IndexBond>,
    /// The bonds that an ISS search found.
    pub matches: Vec<SearchMatch>,
    /// Whole requests, from the product's own JSON.
    pub requests: Vec<Request>,
    /// The rows of a table of trades.
    pub trades: Vec<ListedTrade>,
    /// Holdings, from the product's own JSON.
    pub holdings: Option<HoldingsRequest>,
    /// What was assumed or left out. With a single bond, its listing's notes are here too.
    pub warnings: Vec<Note>,
    /// The page's saved calculations, as link fragments.
    #[serde(skip)]
    pub(crate) links: Vec<String>,
}

impl Imported {
    pub(super) fn is_empty(&self) -> bool {
        self.bonds.is_empty()
            && self.market == Market::default()
            && self.index_rows.is_empty()
            && self.matches.is_empty()
            && self.links.is_empty()
            && self.trades.is_empty()
            && self.holdings.is_none()
    }

    pub(super) fn add_bond(&mut self, bond: Bond, listing: Listing) -> Result<()> {
        self.bonds.push(bond);
        self.listings.push(listing);
        limits::at_most(self.bonds.len(), MAX_BONDS, "file")
    }
}

/// What a file says of a bond besides its terms.
#[apply(Output!)]
#[derive(Default)]
pub struct Listing {
    /// The exchange's code.
    pub secid: Option<String>,
    /// The board that the price is from.
    pub board: Option<String>,
    /// The settlement date of the price: the one that the published yield is for.
    pub settlement: Option<Date>,
    /// The latest clean price, or that of a table's purchase, percent.
    pub clean_price: Option<f64>,
    /// The horizon of the published yield.
    pub horizon: Option<Horizon>,
    /// The yield that the exchange published at that price.
    pub published_yield: Option<f64>,
    /// The result field that it corresponds to.
    pub published_measure: Option<String>,
    /// The time of the data, Moscow time, as the exchange writes it.
    pub time: Option<String>,
    /// What was assumed or fitted for this bond, and a warning if it does not give the published yield.
    pub notes: Vec<Note>,
    /// A floater's flat curve from its own row, where the files hold no OFZ board.
    #[serde(skip)]
    pub(crate) own_curve: Option<RuoniaCurve>,
}

/// A trade in a table. The table does not give the bond's terms.
#[apply(Output!)]
pub struct ListedTrade {
    /// Its row's number.
    pub row: usize,
    /// The bond's ISIN.
    pub isin: Option<String>,
    /// The bond's name or ticker.
    pub name: Option<String>,
    /// The trade.
    pub trade: Trade,
}

/// The zero-coupon curve of one day.
#[apply(Output!)]
pub struct DatedCurve {
    /// The trade date.
    pub date: Date,
    /// The parameters.
    pub curve: Curve,
}

/// A bond that an ISS search found.
#[apply(Output!)]
pub struct SearchMatch {
    /// The exchange's code.
    pub secid: String,
    /// Its short name.
    pub name: String,
    /// Its ISIN.
    pub isin: Option<String>,
    /// Whether it still trades.
    pub is_traded: bool,
}
