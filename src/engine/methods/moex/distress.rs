//! Warns of a yield so high that the market must doubt the payments.

use crate::engine::{
    base::Remark,
    bond::Credit,
    pricing::{Priced, Sheet, discount},
};

/// A yield this many points above the key rate is suspect. On 2026-02-16, of the liquid corporate bonds that were
/// so far above OFZ, one in five was flagged by the exchange; of the rest, one in fifty.
const SUSPECT_POINTS: f64 = 10.0;

/// Days from its end, a bond shows a high yield at a price only a little low. Below this share of what its payments
/// are worth at the key rate, the price itself is low.
const SUSPECT_SHARE_OF_VALUE: f64 = 0.99;

/// Adds the warning, unless the exchange's own flags already say as much.
pub fn add(priced: &Priced, sheet: &mut Sheet) {
    let key_rate = priced.market.key_rate.at_most_on(priced.schedule.settlement);
    let is_high = sheet.result.r#yield.is_some_and(|percent| percent > key_rate + SUSPECT_POINTS);
    if !is_high || priced.schedule.terms.credit != Credit::Unflagged {
        return;
    }
    let value_at_key_rate = discount::present_value(&priced.stream.timed, discount::continuous(key_rate));
    if priced.dirty < SUSPECT_SHARE_OF_VALUE * value_at_key_rate {
        sheet.note(Remark::RiskHighYield { points: SUSPECT_POINTS }.warning());
    }
}
