//! The exchange prices most floaters on its swap curve, and a few at their last known coupon. Only its yield tells
//! which.

use super::quote::Quoted;
use crate::{
    engine::{Bond, Market, Note},
    import::{SAME_YIELD, messages::ImportNoteKind},
};

/// A yield from a recovered curve is mostly this near the exchange's, in points.
const NEAR_FORECAST: f64 = 0.25;

/// Marks a floater whose published yield is given by its last known coupon, and not by the curve of `market`.
pub fn mark_if_priced_so(quoted: &Quoted, market: &Market, bond: &mut Bond) -> Option<Note> {
    if !quoted.rests_on_curve(bond) {
        return None;
    }
    let published = quoted.published?;
    let settlement = *quoted.dates.first()?;
    let miss = |bond: &Bond| quoted.our_yield(bond, settlement, market).map(|ours| (ours - published).abs());
    if market.ruonia_curve.is_some() && miss(bond).is_some_and(|points| points <= NEAR_FORECAST) {
        return None;
    }
    let mut marked = bond.clone();
    marked.floating.as_mut()?.priced_at_last_coupon = Some(true);
    if miss(&marked)? > SAME_YIELD {
        return None;
    }
    *bond = marked;
    Some(ImportNoteKind::PricedAtLastCoupon.note())
}
