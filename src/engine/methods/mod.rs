//! The methodologies, behind one trait. Each edition is one implementation, and [`choose`] is the
//! only place that knows them.

mod kase;
mod moex;

pub use moex::edition_on;
#[cfg(feature = "files")]
pub use moex::{Benchmark, recover_curve};

use crate::engine::{
    base::{Absence, Date, Error, ErrorKind, Note, NoteKind, Result},
    bond::{Spread, Terms},
    flows::{Conventions, Flows, Schedule},
    market::MarketData,
    pricing::{Headline, MeasureSheet, Priced, Prices},
    wire::{Bond, Deal, DealSums, Edition, Methodology},
};

/// A methodology as it applies to one bond.
pub trait Method: Send + Sync {
    /// The edition that this method follows, if its methodology has editions.
    fn edition(&self) -> Option<Edition>;

    /// Every edition of the same methodology.
    fn editions(&self) -> Vec<Box<dyn Method>>;

    /// How the bond accrues, rounds and discounts.
    fn conventions(&self, terms: &Terms, notes: &mut Vec<Note>) -> Conventions;

    /// Why the bond has no yield at any price, if it has none.
    fn refusal(&self, terms: &Terms) -> Option<Absence>;

    /// The rule for the yield that is shown first.
    fn headline(&self, schedule: &Schedule, flows: &Flows) -> Headline;

    /// Records every measure beside the headline, or why it is absent.
    fn measures(&self, priced: &Priced, sheet: &mut MeasureSheet);

    /// The dirty price in money at a quoted spread. An error belongs to `field`.
    fn dirty_from_spread(
        &self,
        spread: Spread,
        schedule: &Schedule,
        flows: &Flows,
        market: &MarketData,
        field: &str,
    ) -> Result<f64>;

    /// The last trade date that settles by `date`, if the exchange's calendar is known.
    fn last_trade_for(&self, date: Date) -> Option<Date>;

    fn check_deal(&self, deal: &Deal) -> Result<Box<dyn DealRule>>;
}

/// A checked deal, which knows its exchange's order of rounding.
pub trait DealRule {
    fn sums(&self, schedule: &Schedule, prices: Prices, notes: &mut Vec<Note>) -> Result<DealSums>;
}

/// The method for a bond on a date. Its terms that belong to the other exchange are noted and left out.
pub fn choose(
    methodology: Methodology,
    edition: Option<Edition>,
    settlement: Date,
    bond: &Bond,
    notes: &mut Vec<Note>,
) -> Result<Box<dyn Method>> {
    let mut leave_out = |terms: &[(&'static str, bool)]| {
        for &(field, is_given) in terms {
            if is_given {
                notes.push(NoteKind::OtherExchangeTerm { field }.warning());
            }
        }
    };
    match methodology {
        Methodology::Moex => {
            leave_out(&[("kaseInstrument", bond.kase_instrument.is_some())]);
            Ok(moex::method(edition.unwrap_or(edition_on(settlement)), moex::Issue::of(bond)))
        }
        Methodology::Kase => {
            refuse_foreign(&[("edition", edition.is_some())])?;
            leave_out(&[
                ("trading", bond.trading.is_some()),
                ("discounting", bond.discounting.is_some()),
                ("partInterest", bond.part_interest.is_some()),
            ]);
            Ok(Box::new(kase::Kase { instrument: bond.kase_instrument }))
        }
    }
}

/// Refuses the first of another exchange's fields that is given. Each field comes with whether it is.
fn refuse_foreign(fields: &[(&str, bool)]) -> Result<()> {
    match fields.iter().find(|(_, is_given)| *is_given) {
        Some((field, _)) => Err(ErrorKind::OtherExchange.at(field)),
        None => Ok(()),
    }
}

/// The error of a deal whose price or accrued interest is not known.
fn unknown_coupon() -> Error {
    Absence::NoKnownCoupon.at("")
}
