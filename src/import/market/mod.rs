//! A day's whole market, from a snapshot or from ISS's board, ready to be ranked.

mod open;

pub use open::open_market;
#[cfg(feature = "page")]
pub use open::{open_json, open_with_pauses};

use crate::{
    engine::{
        Date, Note, Rating, Request, Result, ScreenRequest, ScreenResult,
        base::{ErrorKind, excerpt},
        market::OfzCurve,
        screener::{Ranking, Screener, ratings::Ratings},
    },
    import::{
        found::Listing,
        pace::{self, Pace},
    },
};

/// Every bond of one day's board, with its payments worked out. [`open_market`] makes one.
pub struct MarketDay {
    date: Date,
    pub(crate) screener: Screener,
    /// One for each of the screener's bonds.
    #[cfg_attr(not(feature = "page"), allow(dead_code))]
    listings: Vec<Listing>,
    notes: Vec<Note>,
    ratings: Ratings,
}

impl MarketDay {
    /// The trade date of the data.
    pub fn date(&self) -> Date {
        self.date
    }

    /// Ranks the bonds by their yield after the request's tax and fee.
    ///
    /// # Errors
    /// A field of the request is refused. No bond makes it fail: one that has no yield is left out.
    pub fn screen(&self, request: &ScreenRequest) -> Result<ScreenResult> {
        pace::without_pauses(self.screen_with(request, &self.ratings, &Pace::NONE))
    }

    /// [`Self::screen`] with other ratings, pausing as `pace` says.
    pub(crate) async fn screen_with(
        &self,
        request: &ScreenRequest,
        ratings: &Ratings,
        pace: &Pace,
    ) -> Result<ScreenResult> {
        const BONDS_BETWEEN_PAUSES: usize = 32;
        let mut ranking = Ranking::begin(&self.screener, request)?;
        for place in 0..self.screener.bonds().len() {
            ranking.add(place, ratings);
            if place.is_multiple_of(BONDS_BETWEEN_PAUSES) {
                pace.pause(None).await;
            }
        }
        let (rows, left_out) = ranking.finish();
        Ok(ScreenResult { date: self.date, rows, left_out, notes: self.notes.clone() })
    }

    /// The request for [`calculate`](crate::calculate) that gives a bond's row in this ranking, and all its payments.
    ///
    /// # Errors
    /// A field of the ranking's request is refused, or the day has no terms of a bond with this code.
    pub fn request(&self, secid: &str, ranking: &ScreenRequest) -> Result<Request> {
        let listed = self.screener.bonds().find(|listed| listed.secid == secid);
        let listed = listed.ok_or_else(|| ErrorKind::UnknownBond { bond: excerpt(secid) }.at("secid"))?;
        let mut request = Ranking::begin(&self.screener, ranking)?.request_for(listed);
        if let Some(OfzCurve::Published(curve)) = &self.screener.ofz_curve {
            request.market.get_or_insert_default().curve = Some(curve.clone());
        }
        Ok(request)
    }

    /// Replaces the ratings that rows show. They may be a history: each agency's latest word holds.
    ///
    /// # Errors
    /// A rating names neither an issue nor an issuer, or its grade is not one of credit.
    pub fn set_ratings(&mut self, ratings: &[Rating]) -> Result<()> {
        self.ratings = Ratings::check(ratings)?;
        Ok(())
    }

    /// What the exchange published for a bond, and the notes on its data.
    #[cfg(feature = "page")]
    pub(crate) fn listing(&self, secid: &str) -> Option<&Listing> {
        self.listings.get(self.screener.bonds().position(|listed| listed.secid == secid)?)
    }
}
