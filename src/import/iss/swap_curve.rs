//! What one bond's row says of the RUONIA swap curve.

use super::{Block, quote, security::Security};
use crate::{
    engine::{
        Bond, CurveSource, Date, Market, Note, RuoniaCurve, base::money::shown, key_rate_history, market::rate_on,
    },
    import::{grid::Record, messages::Finding},
};

/// Points between a sound flat curve and the key rate of the last year.
const FURTHEST_FROM_KEY_RATE: f64 = 8.0;

/// The summary row's counterpart among the day's trades, if that block has Z-spreads.
pub fn traded<'a>(security: &Security<'a>) -> Option<(Record<'a>, Record<'a>)> {
    let row = security.summary()?;
    let trades = security.block(Block::MarketData).find(|record| record.text("boardid") == row.text("boardid"))?;
    trades.table.column("zspread").map(|_| (row, trades))
}

/// The key rate by the files, or by the built-in history if that is at most `grace_days` out of date.
pub fn key_rate_on(market: &Market, date: Date, grace_days: i32) -> Option<f64> {
    let built_in =
        Some(key_rate_history()).filter(|history| Some(date.plus_days(-grace_days)) <= history.key_rate_as_of);
    rate_on(&market.key_rate, date).or_else(|| rate_on(&built_in?.key_rate, date))
}

/// A floater's yield less its Z-spread. A perpetual's published yield is the current one, which says nothing of the curve.
pub fn from_own_row(security: &Security, bond: &Bond, market: &Market) -> Option<Result<RuoniaCurve, Note>> {
    let (row, trades) = traded(security).filter(|_| bond.floating.is_some() && !bond.redemptions.is_empty())?;
    trades.positive("last").ok()??;
    let published = trades.number("yield").ok()?.filter(|published| *published != 0.0)?;
    let rate = shown(published - trades.number("zspread").ok()??, 6);
    let date = quote::settlement(&row).ok()??;
    let is_near = |key_rate: f64| (rate - key_rate).abs() <= FURTHEST_FROM_KEY_RATE;
    if !RuoniaCurve::PLAUSIBLE.contains(&rate) || !key_rate_on(market, date, 365).is_none_or(is_near) {
        return Some(Err(Finding::RowUnsound { rate }.warning()));
    }
    Some(Ok(RuoniaCurve { date: Some(date), source: Some(CurveSource::OwnRow), ..RuoniaCurve::flat(rate) }))
}
