//! What one bond's row says of the RUONIA swap curve.

use super::{Block, quote, security::Security};
use crate::{
    engine::{
        Bond, CurveSource, Date, Market, Note, RuoniaCurve, base::money::shown, key_rate_history, market::rate_on,
    },
    import::{grid::Record, messages::ImportNoteKind},
};

/// A sound flat curve is at most this many points from the key rate of the last year.
const FURTHEST_FROM_KEY_RATE: f64 = 8.0;

/// The summary row and its counterpart among the day's trades, if that block has Z-spreads.
pub fn traded<'a>(security: &Security<'a>) -> Option<(Record<'a>, Record<'a>)> {
    let row = security.summary()?;
    let trades = security.on_board_of(&row, Block::MarketData)?;
    trades.table.column("zspread").map(|_| (row, trades))
}

/// The key rate by the files, or by the built-in history if that is at most `grace_days` out of date.
pub fn key_rate_on(market: &Market, date: Date, grace_days: i32) -> Option<f64> {
    let built_in =
        Some(key_rate_history()).filter(|history| Some(date.plus_days(-grace_days)) <= history.key_rate_as_of);
    rate_on(&market.key_rate, date).or_else(|| rate_on(&built_in?.key_rate, date))
}

/// A flat curve at a floater's yield less its Z-spread, or a warning if that rate is unsound.
pub fn from_own_row(security: &Security, bond: &Bond, market: &Market) -> Option<Result<RuoniaCurve, Note>> {
    // A perpetual's published yield is the current one, which says nothing of the curve.
    if bond.floating.is_none() || bond.redemptions.is_empty() {
        return None;
    }
    let (row, trades) = traded(security)?;
    let has_traded = trades.positive("last").ok()?.is_some();
    if !has_traded {
        return None;
    }
    let published = trades.number("yield").ok()?.filter(|published| *published != 0.0)?;
    let spread = trades.number("zspread").ok()??;
    let rate = shown(published - spread, 6);
    let date = quote::settlement(&row).ok()??;
    let is_near = |key_rate: f64| (rate - key_rate).abs() <= FURTHEST_FROM_KEY_RATE;
    if !RuoniaCurve::PLAUSIBLE.contains(&rate) || !key_rate_on(market, date, 365).is_none_or(is_near) {
        return Some(Err(ImportNoteKind::RowUnsound { rate }.warning()));
    }
    Some(Ok(RuoniaCurve { date: Some(date), source: Some(CurveSource::OwnRow), ..RuoniaCurve::flat(rate) }))
}
