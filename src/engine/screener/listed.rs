//! One bond of a day's board, as the exchange's data gives it.

use crate::engine::{
    base::{Date, money::ROUBLE},
    bond::SLACK_DAYS,
    wire::{Accrual, Bond, Horizon, OfferKind, PriceKind, Reason, Risk, RuoniaCurve, Trading},
};

/// The name of the list of bonds whose face is indexed.
pub const INDEXED_LIST: &str = "indexed";

/// A day's trades of fewer roubles than this leave a price that says little.
const LEAST_TURNOVER: f64 = 100_000.0;

pub struct ListedBond {
    pub secid: String,
    pub bond: Bond,
    pub issuer_name: Option<String>,
    pub inn: Option<String>,
    pub settlement: Date,
    /// The horizon of the exchange's own yield.
    pub board_horizon: Horizon,
    pub ask: Option<DatedPrice>,
    pub last: Option<DatedPrice>,
    /// The day's trades in roubles, if the data has them.
    pub turnover: Option<f64>,
    /// Roubles for one unit of the face currency.
    pub fx_rate: Option<f64>,
    /// The flat curve of a floater's own row, where the day has no curve.
    pub own_curve: Option<RuoniaCurve>,
    /// A bond may float even though its formula is not known.
    pub floats: bool,
    /// It may amortise even though its repayments are not known.
    pub is_said_to_amortise: bool,
    /// Its data gives cause to doubt its yield.
    pub is_doubted: bool,
}

#[derive(Clone, Copy)]
pub struct DatedPrice {
    pub kind: PriceKind,
    pub percent: f64,
    pub date: Option<Date>,
}

impl ListedBond {
    pub fn price(&self, wanted: PriceKind) -> Option<DatedPrice> {
        match wanted {
            PriceKind::Ask => self.ask.or(self.last),
            PriceKind::Last => self.last,
        }
    }

    pub fn list(&self) -> &str {
        if self.bond.accrual == Some(Accrual::IndexedFace) { INDEXED_LIST } else { self.bond.currency() }
    }

    pub fn is_in_rouble_list(&self) -> bool {
        self.list() == ROUBLE
    }

    /// The board's horizon, unless a put comes before it.
    pub fn horizon(&self) -> Horizon {
        let next = |kind| {
            let ahead = self.bond.offers.iter().filter(|offer| offer.kind == kind && offer.date > self.settlement);
            ahead.map(|offer| offer.date).min()
        };
        let Some(put) = next(OfferKind::Put) else { return self.board_horizon.clone() };
        let is_put_nearer = match &self.board_horizon {
            Horizon::Maturity | Horizon::Offer => true,
            Horizon::Call => Some(put) < next(OfferKind::Call),
            // The board may name the same offer by another of its days.
            Horizon::Exit(exit) => put.days_to(exit.date) > SLACK_DAYS,
        };
        if is_put_nearer { Horizon::Offer } else { self.board_horizon.clone() }
    }

    /// The reasons against the bond that need no calculation.
    pub fn flagged_reasons(&self) -> Vec<Reason> {
        let has = |risk| self.bond.risks.contains(&risk);
        let is_on_default_board = self.bond.trading == Some(Trading::DefaultBoard);
        let flags = [
            (is_on_default_board || has(Risk::Default) || has(Risk::TechnicalDefault), Reason::Default),
            (has(Risk::High), Reason::HighRisk),
            (has(Risk::QualifiedOnly), Reason::QualifiedOnly),
            (has(Risk::Structured), Reason::Structured),
            (has(Risk::Subordinated), Reason::Subordinated),
            (self.turnover.is_some_and(|turnover| turnover < LEAST_TURNOVER), Reason::Illiquid),
        ];
        flags.into_iter().filter(|(is_set, _)| *is_set).map(|(_, reason)| reason).collect()
    }
}
