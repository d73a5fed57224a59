//! A day's bonds, ranked by net yield. Every figure is the one-bond calculator's.
//!
//! A bond's payments are worked out once, when it is added. A ranking then only taxes them.

mod grade;
mod listed;
mod ranking;
pub mod ratings;
mod untaxed;

use std::sync::OnceLock;

pub use grade::Grade;
#[cfg(feature = "page")]
pub use listed::INDEXED_LIST;
pub use listed::{DatedPrice, ListedBond};
pub use ranking::Ranking;

use crate::engine::{
    entry::Quoter,
    market::{OfzCurve, key_rate_history},
    wire::{Market, PriceKind, Quote, Request, RuoniaCurve, ScreenRow},
};

#[derive(Default)]
pub struct Screener {
    candidates: Vec<Candidate>,
    /// The codes of the bonds whose terms could not be read.
    pub unread: Vec<String>,
    pub ofz_curve: Option<OfzCurve>,
    /// It must be set before any floater is added.
    pub ruonia_curve: Option<RuoniaCurve>,
}

struct Candidate {
    listed: ListedBond,
    /// It is absent if the bond has no payments to work out on its settlement date.
    quoter: Option<Quoter>,
    at_ask: OnceLock<Option<ScreenRow>>,
    at_last: OnceLock<Option<ScreenRow>>,
}

impl Candidate {
    /// The part of the bond's row that no tax changes, once it has been worked out.
    fn untaxed(&self, price: PriceKind) -> &OnceLock<Option<ScreenRow>> {
        if price == PriceKind::Ask { &self.at_ask } else { &self.at_last }
    }
}

impl Screener {
    pub fn add(&mut self, listed: ListedBond) {
        let has_price = listed.price(PriceKind::Ask).is_some();
        let quoter = if has_price { Quoter::new(&self.request_for(&listed)).ok() } else { None };
        self.candidates.push(Candidate { listed, quoter, at_ask: OnceLock::new(), at_last: OnceLock::new() });
    }

    /// The bonds that were read, in the order of their adding.
    pub fn bonds(&self) -> impl ExactSizeIterator<Item = &ListedBond> + Clone {
        self.candidates.iter().map(|candidate| &candidate.listed)
    }

    /// A bond to its horizon, with no price. A floater is on the market's curve.
    fn request_for(&self, listed: &ListedBond) -> Request {
        let ruonia_curve = || self.ruonia_curve.clone().or(listed.own_curve.clone());
        let market =
            listed.bond.floating.is_some().then(|| Market { ruonia_curve: ruonia_curve(), ..key_rate_history() });
        let request = Request::new(listed.bond.clone(), listed.settlement, Quote::default());
        Request { horizon: Some(listed.horizon()), market, ..request }
    }
}
