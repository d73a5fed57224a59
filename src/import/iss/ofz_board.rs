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
    import::{SAME_YIELD, messages::ImportNoteKind},
};

/// One OFZ's flows and Z-spread. A row with no trade gives none, nor does a stale one, whose yield is not its price's.
fn benchmark(security: &Security, settlement: Date) -> Option<Benchmark> {
    let (row, trades) = traded(security)?;
    let has_traded = trades.positive("last").ok()?.is_some();
    if !has_traded {
        return None;
    }
    let spread = trades.number("zspread").ok()??;
    let (bond, _) = security.read(&Market::default()).ok()?;
    let quoted = quote::latest(security, &row).ok()??;
    let our_yield = quoted.our_yield(&bond, settlement, &Market::default())?;
    let result = quoted.our_result(&bond, settlement, &Market::default())?;
    if (our_yield - quoted.published?).abs() <= SAME_YIELD { Benchmark::new(&result, spread) } else { None }
}

/// The curve, or a warning of why the board gives none. `None` means that the replies are no OFZ board.
pub fn curve(securities: &[Security], market: &Market) -> Option<Result<RuoniaCurve, Note>> {
    let is_fixed_ofz = |security: &&Security| security.ofz_number().is_some_and(|number| number / 1000 == 26);
    let bonds: Vec<_> =
        securities.iter().filter(is_fixed_ofz).filter_map(|security| Some((security, traded(security)?.0))).collect();
    if bonds.len() < 2 {
        return None;
    }
    let Some(date) = bonds.iter().filter_map(|(_, row)| row.date("settledate").ok()?).max() else {
        return Some(Err(ImportNoteKind::BoardNotOpen.warning()));
    };
    let usable: Vec<_> = bonds.iter().filter_map(|(security, _)| benchmark(security, date)).collect();
    let unsound = ImportNoteKind::BoardUnsound { usable: usable.len(), listed: bonds.len() }.warning();
    let curve = recover_curve(usable, key_rate_on(market, date, 0)).ok_or(unsound);
    Some(curve.map(|curve| RuoniaCurve { date: Some(date), source: Some(CurveSource::OfzBoard), ..curve }))
}
