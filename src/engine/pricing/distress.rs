//! Warns of a yield so high that the market must doubt the payments.

use super::discount::{self, TimedAmount};
use crate::engine::{
    base::{Note, NoteKind},
    bond::Credit,
};

/// A yield this many points above the key rate is suspect. On 2026-02-16, of the liquid corporate bonds that were
/// so far above OFZ, one in five was flagged by the exchange; of the rest, one in fifty.
const SUSPECT_POINTS: f64 = 10.0;

/// Days from its end, a bond shows a high yield at a price only a little low. Below this share of what its payments
/// are worth at the key rate, the price itself is low.
const SUSPECT_SHARE_OF_VALUE: f64 = 0.99;

/// The warning for `payments` that cost `dirty`, unless the exchange's own flags already say as much.
pub fn warning(credit: Credit, payments: &[TimedAmount], dirty: f64, key_rate: f64) -> Option<Note> {
    let value_at = |percent| discount::present_value(payments, discount::continuous(percent));
    let is_yield_high = dirty < value_at(key_rate + SUSPECT_POINTS);
    let is_price_low = dirty < SUSPECT_SHARE_OF_VALUE * value_at(key_rate);
    if credit != Credit::Unflagged || !is_yield_high || !is_price_low {
        return None;
    }
    Some(NoteKind::RiskHighYield { points: SUSPECT_POINTS }.warning())
}
