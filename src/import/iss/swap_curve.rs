//! The RUONIA curve that the exchange's Z-spreads give back: from the OFZ board, or flat from a floater's own row.

use super::{Block, quote, security::Security};
use crate::{
    engine::{
        Bond, CurvePoint, CurveSource, Date, Market, Note, RuoniaCurve,
        base::money::shown,
        key_rate_history,
        methods::{Benchmark, recover_curve},
    },
    import::{SAME_YIELD, grid::Record, messages::Finding},
};

/// Points between a sound flat curve and the key rate of the last year.
const FURTHEST_FROM_KEY_RATE: f64 = 8.0;

/// The summary row's counterpart among the day's trades, if that block has Z-spreads.
fn traded<'a>(security: &Security<'a>) -> Option<(Record<'a>, Record<'a>)> {
    let row = security.summary()?;
    let trades = security.block(Block::MarketData).find(|record| record.text("boardid") == row.text("boardid"))?;
    trades.table.column("zspread").map(|_| (row, trades))
}

/// None for a row with no trade, and for a stale one, whose own yield is not that of its price.
fn benchmark(security: &Security, settlement: Date) -> Option<Benchmark> {
    let (row, trades) = traded(security)?;
    let (_, spread) = trades.positive("last").ok()?.zip(trades.number("zspread").ok()?)?;
    let (bond, _) = security.read(&Market::default()).ok()?;
    let quoted = quote::latest(security, &row).ok()??;
    let (ours, result) = quoted.ours(&bond, settlement, &Market::default())?;
    ((ours - quoted.published?).abs() <= SAME_YIELD).then(|| Benchmark::new(&result, spread))?
}

/// The key rate by the files, or by the built-in history if that is at most `grace_days` out of date.
fn key_rate_on(market: &Market, date: Date, grace_days: i32) -> Option<f64> {
    let built_in =
        Some(key_rate_history()).filter(|history| Some(date.plus_days(-grace_days)) <= history.key_rate_as_of);
    let on = |market: &Market| {
        market.key_rate.iter().filter(|day| day.date <= date).max_by_key(|day| day.date).map(|day| day.rate)
    };
    on(market).or_else(|| on(&built_in?))
}

/// The curve, or why the board gives none. None if the replies are no OFZ board.
pub fn from_board(securities: &[Security], market: &Market) -> Option<Result<RuoniaCurve, Note>> {
    let is_fixed_ofz = |security: &&Security| security.ofz_number().is_some_and(|number| number / 1000 == 26);
    let bonds: Vec<_> =
        securities.iter().filter(is_fixed_ofz).filter_map(|security| Some((security, traded(security)?.0))).collect();
    bonds.get(1)?;
    let Some(date) = bonds.iter().filter_map(|(_, row)| row.date("settledate").ok()?).max() else {
        return Some(Err(Finding::BoardNotOpen.warning()));
    };
    let usable: Vec<_> = bonds.iter().filter_map(|(security, _)| benchmark(security, date)).collect();
    let unsound = Finding::BoardUnsound { usable: usable.len(), listed: bonds.len() }.warning();
    let curve = recover_curve(usable, key_rate_on(market, date, 0)).ok_or(unsound);
    Some(curve.map(|curve| RuoniaCurve { date: Some(date), source: Some(CurveSource::OfzBoard), ..curve }))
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
    Some(Ok(RuoniaCurve {
        points: vec![CurvePoint::new(365, rate)],
        date: Some(date),
        source: Some(CurveSource::OwnRow),
    }))
}
