//! The RUONIA curve that the Z-spreads of the OFZ board give back.

use super::{
    quote,
    security::Security,
    swap_curve::{key_rate_on, traded},
};
use crate::{
    engine::{
        CurveSource, Date, Market, Note, RuoniaCurve,
        methods::{Benchmark, recover_curve},
    },
    import::{SAME_YIELD, messages::Finding},
};

/// None for a row with no trade, and for a stale one, whose own yield is not that of its price.
fn benchmark(security: &Security, settlement: Date) -> Option<Benchmark> {
    let (row, trades) = traded(security)?;
    let (_, spread) = trades.positive("last").ok()?.zip(trades.number("zspread").ok()?)?;
    let (bond, _) = security.read(&Market::default()).ok()?;
    let quoted = quote::latest(security, &row).ok()??;
    let (ours, result) = quoted.ours(&bond, settlement, &Market::default())?;
    ((ours - quoted.published?).abs() <= SAME_YIELD).then(|| Benchmark::new(&result, spread))?
}

/// The curve, or why the board gives none. None if the replies are no OFZ board.
pub fn curve(securities: &[Security], market: &Market) -> Option<Result<RuoniaCurve, Note>> {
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
