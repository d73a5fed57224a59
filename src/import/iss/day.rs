//! The bonds of a whole board, as the screener takes them.

use super::{Block, Replies, floater, inferred, ofz_board, quote, security::Security};
use crate::{
    engine::{
        Bond, Date, Market, Note, PriceKind, Result, RuoniaCurve,
        base::{calendar::Calendar, limits},
        screener::{DatedPrice, ListedBond},
    },
    import::{
        found::{Imported, Listing, MAX_BONDS},
        grid::Record,
        pace::Pace,
        securities,
    },
};

/// A yield this near the exchange's, in points, is confirmed by it.
const NEAR: f64 = 0.05;
/// The same for a yield that is shown as a forecast or as approximate.
const ROUGHLY_NEAR: f64 = 0.3;

/// These notes stand against a yield even where the exchange publishes the same, since its own rests on the same guess.
const SHARED_DOUBTS: [&str; 7] = [
    "mortgage-needs-pool",
    "metal-linked",
    "floater-index-unknown",
    "priced-at-last-coupon",
    "repayments-not-set",
    "repayments-rounded",
    "terms-outdated",
];
/// These warnings describe the bond or its source, and a row says the same in its own way.
const DESCRIPTIVE: [&str; 2] = ["structured-note", "offer-kind-assumed"];

/// A bond of the board, or the code of one whose terms could not be read.
pub type DayBond = std::result::Result<(ListedBond, Listing), String>;

/// What some replies can show at all.
#[derive(Clone, Copy, Default)]
pub struct Coverage {
    pub has_schedules: bool,
    pub has_default_flags: bool,
    pub has_risk_flags: bool,
    pub has_turnover: bool,
}

impl Coverage {
    pub fn add(&mut self, other: Self) {
        self.has_schedules |= other.has_schedules;
        self.has_default_flags |= other.has_default_flags;
        self.has_risk_flags |= other.has_risk_flags;
        self.has_turnover |= other.has_turnover;
    }
}

impl Replies {
    fn has_column(&self, column: &str) -> bool {
        self.blocks.iter().any(|(_, table)| table.column(column).is_some())
    }

    pub fn coverage(&self) -> Coverage {
        Coverage {
            has_schedules: self.records(Block::Coupons).next().is_some(),
            has_default_flags: self.has_column("hasdefault"),
            has_risk_flags: self.has_column("isqualifiedinvestors") || self.has_column("is_qualified_investors"),
            has_turnover: self.has_column("valtoday_rur"),
        }
    }

    /// The zero-coupon curve, and the RUONIA curve that the OFZ among these replies give.
    pub fn rates(&self) -> Result<Market> {
        let mut found = Imported::default();
        self.add_curves(&mut found)?;
        let ruonia_curve = ofz_board::curve(&self.securities(), &found.market).and_then(|curve| curve.ok());
        Ok(Market { ruonia_curve, ..found.market })
    }

    /// The day of the board's latest trades. With none, it is the trading day before its prices settle.
    pub fn trade_date(&self) -> Option<Date> {
        let updated = self.records(Block::MarketData).filter_map(|row| row.date("systime").ok()?).max();
        let settlement = || self.records(Block::Board).find_map(|row| quote::settlement(&row).ok()?);
        updated.or_else(|| Some(Calendar::Exchange.before(settlement()?)))
    }

    /// Reads each bond of the board. A bond that cannot be read stops no other.
    pub async fn day_bonds(&self, date: Date, curve: Option<&RuoniaCurve>, pace: &Pace) -> Result<Vec<DayBond>> {
        let market = Market { ruonia_curve: curve.cloned(), ..Market::default() };
        let has_turnover = self.coverage().has_turnover;
        let securities = self.securities();
        limits::at_most(securities.len(), MAX_BONDS, "file")?;
        let mut bonds = Vec::new();
        for security in securities.iter().filter(|security| security.block(Block::Board).next().is_some()) {
            pace.pause(None).await;
            let read = security.read(&market).ok();
            let listed =
                read.and_then(|(bond, listing)| Some((security.listed(bond, &listing, date, has_turnover)?, listing)));
            bonds.push(listed.ok_or_else(|| security.id.to_owned()));
        }
        Ok(bonds)
    }
}

impl Security<'_> {
    /// `None` means that the row does not say when a trade settles, or whether the bond has coupons.
    fn listed(&self, bond: Bond, listing: &Listing, date: Date, has_turnover: bool) -> Option<ListedBond> {
        let row = self.summary()?;
        if !self.has_schedule() && !inferred::tells_coupons(&row) {
            return None;
        }
        let floats = bond.floating.is_some() || floater::is_floater(self);
        let is_said_to_amortise = listing.notes.iter().any(|note| note.code() == "amortisation-unknown");
        let turnovers = self.block(Block::MarketData).filter_map(|trades| trades.positive("valtoday_rur").ok()?);
        let last = |percent| DatedPrice { kind: PriceKind::Last, percent, date: self.last_traded(&row, date) };
        Some(ListedBond {
            secid: self.id.into(),
            issuer_name: self.text("emitent_title").or(self.text("emitentname")).map(String::from),
            inn: self.text("emitent_inn").or(self.text("inn")).and_then(securities::inn),
            settlement: listing.settlement?,
            board_horizon: listing.horizon.clone().unwrap_or_default(),
            ask: listing.ask.map(|percent| DatedPrice { kind: PriceKind::Ask, percent, date: Some(date) }),
            last: listing.clean_price.map(last),
            // Adding zero turns the −0 of an empty sum into 0.
            turnover: has_turnover.then(|| turnovers.sum::<f64>() + 0.0),
            fx_rate: listing.fx_rate,
            own_curve: listing.own_curve.clone(),
            floats,
            is_said_to_amortise,
            is_doubted: is_doubted(listing, floats || is_said_to_amortise),
            bond,
        })
    }

    /// The day of the last trade. The board's previous price bears the previous session's date however old it is, so
    /// only the table of yields can date it.
    fn last_traded(&self, row: &Record, today: Date) -> Option<Date> {
        let trades = self.on_board_of(row, Block::MarketData);
        if trades.is_some_and(|trades| matches!(trades.positive("last"), Ok(Some(_)))) {
            return Some(today);
        }
        self.on_board_of(row, Block::Yields)?.date("trademoment").ok()?
    }
}

fn is_doubted(listing: &Listing, is_rough: bool) -> bool {
    if listing.notes.iter().any(|note| SHARED_DOUBTS.contains(&note.code())) {
        return true;
    }
    let mut warnings = listing.notes.iter().filter(|note| note.warning).map(Note::code);
    match listing.yield_miss {
        Some(miss) if is_rough => miss > ROUGHLY_NEAR,
        Some(miss) => miss > NEAR,
        // With no schedule, only the exchange's own yield can show that a rough one is near.
        None => warnings.any(|code| if code == "schedule-inferred" { is_rough } else { !DESCRIPTIVE.contains(&code) }),
    }
}
