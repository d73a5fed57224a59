//! What reading a file gives.

use std::collections::BTreeMap;

use crate::engine::{
    Bond, Curve, Date, DatedValue, HoldingsRequest, Horizon, IndexBond, IndexRow, Market, Note, Request, Result,
    RuoniaCurve, Trade,
    base::{limits, model::*},
};

pub const MAX_BONDS: usize = 50_000;
pub const MAX_TRADES: usize = 100_000;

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
    /// The bond trades of brokers' reports, each once, and the rows of tables of trades.
    pub trades: Vec<ListedTrade>,
    /// The brokers' reports among the files.
    pub reports: Vec<BrokerReport>,
    /// The bonds that each report holds.
    pub positions: Vec<ListedPosition>,
    /// The Bank of Russia's rates by the currency's code, ready for a request of holdings.
    #[cfg_attr(feature = "api", tsify(type = "Record<string, DatedValue[]>"))]
    pub fx_history: BTreeMap<String, Vec<DatedValue>>,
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
            && self.reports.is_empty()
            && self.fx_history.is_empty()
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
    /// The best offer to buy, percent.
    pub bid: Option<f64>,
    /// The best offer to sell, percent.
    pub ask: Option<f64>,
    /// The horizon of the published yield.
    pub horizon: Option<Horizon>,
    /// The yield that the exchange published at that price.
    pub published_yield: Option<f64>,
    /// The result field that it corresponds to.
    pub published_measure: Option<String>,
    /// The time of the data, Moscow time, as the exchange writes it.
    pub time: Option<String>,
    /// For a currency bond: roubles for one unit, as ISS converts its coming payments.
    pub fx_rate: Option<f64>,
    /// What was assumed or fitted for this bond, and a warning if it does not give the published yield.
    pub notes: Vec<Note>,
    /// A floater's flat curve from its own row, where the files hold no OFZ board.
    #[serde(skip)]
    pub(crate) own_curve: Option<RuoniaCurve>,
    /// By how many points the bond's yield misses the published one.
    #[serde(skip)]
    pub(crate) yield_miss: Option<f64>,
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
    /// The issuer's name, where the report gives it.
    pub issuer: Option<String>,
    /// The trade.
    pub trade: Trade,
    /// The place in `reports` of the first report that lists it.
    pub report: Option<usize>,
}

/// One broker's report. The client's name and the contract's number are not read.
#[apply(Output!)]
pub struct BrokerReport {
    /// Whose it is.
    pub broker: Broker,
    /// The first day of its period.
    pub from: Option<Date>,
    /// The last day of its period.
    pub to: Option<Date>,
    /// It says that the account is an individual investment account (ИИС).
    pub is_iis: bool,
    /// How many bond trades were taken from it.
    pub trades: usize,
    /// It lists its positions, so a bond that `positions` lacks was not held.
    pub has_positions: bool,
    /// The trades that were left out.
    pub skipped: Vec<Skipped>,
}

/// A broker whose reports are read.
#[apply(Choice!)]
pub enum Broker {
    /// Т-Банк, earlier Тинькофф.
    TBank,
    /// Сбер.
    Sber,
    /// ВТБ.
    Vtb,
    /// Альфа-Банк.
    Alfa,
    /// БКС.
    Bcs,
    /// ПСБ.
    Psb,
}

/// The rows of trades that were left out for one reason.
#[apply(Output!)]
pub struct Skipped {
    /// Why.
    pub reason: SkipReason,
    /// How many.
    pub count: usize,
}

impl Skipped {
    pub(super) fn count_one(counts: &mut Vec<Self>, reason: SkipReason) {
        match counts.iter_mut().find(|skipped| skipped.reason == reason) {
            Some(skipped) => skipped.count += 1,
            None => counts.push(Self { reason, count: 1 }),
        }
    }
}

/// Why a row of trades was left out.
#[apply(Choice!)]
pub enum SkipReason {
    /// It is a share, a fund, a currency or the like.
    NotBond,
    /// It is a leg of a REPO deal, which is no sale.
    Repo,
    /// The same trade has been listed before.
    Repeated,
    /// The trade was called off.
    Cancelled,
}

/// How many of a bond a report holds.
#[apply(Output!)]
pub struct ListedPosition {
    /// The bond's ISIN.
    pub isin: Option<String>,
    /// The bond's name or ticker.
    pub name: Option<String>,
    /// The issuer's name, where the report gives it.
    pub issuer: Option<String>,
    /// The number at the start of the period.
    pub opening: f64,
    /// The number at its end, once every trade of the period has settled.
    pub closing: f64,
    /// The report's place in `reports`.
    pub report: usize,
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
    /// Its issuer's name.
    pub issuer: Option<String>,
    /// Whether it still trades.
    pub is_traded: bool,
    #[serde(skip)]
    pub(crate) summary: BondSummary,
}

/// What tells a bond from its issuer's others, as far as it is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Deserialize)]
pub struct BondSummary {
    pub maturity: Option<Date>,
    /// The running coupon's rate, percent a year.
    pub coupon: Option<f64>,
    /// The exchange's yield at the last trade.
    pub r#yield: Option<f64>,
}
