//! From a report's draft to its bonds' trades and positions.

use std::collections::BTreeMap;

use super::{
    directory::{Directory, SecurityId},
    draft::{Draft, DraftDeal, Held},
};
use crate::{
    engine::{Result, Side},
    import::{
        distinct::DistinctTrades,
        found::{BrokerReport, Imported, ListedPosition, ListedTrade, SkipReason, Skipped},
        grid::Sheet,
        messages::{ImportErrorKind, ImportNoteKind},
        pace::Pace,
    },
};

/// Adds the report to `found`, with the trades that `distinct` has not met.
pub async fn add_report(
    mut draft: Draft,
    mut report: BrokerReport,
    sheets: &[Sheet],
    distinct: &mut DistinctTrades,
    found: &mut Imported,
    pace: &Pace,
) -> Result<()> {
    judge_by_sums(&draft.deals, &mut draft.directory);
    let index = found.reports.len();
    // For each bond, the net number in the trades that settle after the period.
    let mut unsettled = BTreeMap::<SecurityId, f64>::new();
    for (step, DraftDeal { security: id, deal, sheet, row, listing }) in draft.deals.into_iter().enumerate() {
        pace.at_step(step).await;
        let security = draft.directory.get(id);
        // Currencies and futures have no ISIN. Anything else that cannot be read may be a bond.
        let may_be_bond = security.is_bond().unwrap_or(security.isin.is_some());
        if !may_be_bond {
            Skipped::count_one(&mut draft.skipped, SkipReason::NotBond);
            continue;
        }
        let row = sheets[sheet].row(row);
        let trade = deal?.into_bond_trade(security.face).map_err(|error| row.with_location(None, error))?;
        let name = security.name.clone().or(security.ticker.clone());
        if name.is_none() && security.isin.is_none() {
            return Err(row.with_location(None, ImportErrorKind::NoBondName.at("")));
        }
        let settles_after_report = report.to.is_some_and(|last_day| trade.date > last_day);
        if settles_after_report {
            let signed = if trade.side == Side::Buy { trade.quantity } else { -trade.quantity };
            *unsettled.entry(draft.directory.resolve(id)).or_default() += signed;
        }
        let issuer = security.issuer.clone();
        let listed =
            ListedTrade { row: row.line(), isin: security.isin.clone(), name, issuer, trade, report: Some(index) };
        if distinct.add(listed, (index, listing), &mut found.trades)? {
            report.trades += 1;
        } else {
            Skipped::count_one(&mut draft.skipped, SkipReason::Repeated);
        }
    }

    for (id, held) in merged_positions(&draft.positions, &draft.directory) {
        let closing = held.planned.unwrap_or(held.closing + unsettled.get(&id).unwrap_or(&0.0));
        add_position(&draft.directory, id, Held { closing, ..held }, found);
    }
    report.skipped = draft.skipped;
    report.has_positions = draft.has_positions_section;
    found.reports.push(report);
    Ok(())
}

/// Where nothing else shows a security's kind, its trade's sum does: only a bond's price is percent of a face.
fn judge_by_sums(deals: &[DraftDeal], directory: &mut Directory) {
    for DraftDeal { security, deal, .. } in deals {
        let Ok(deal) = deal else { continue };
        let security = directory.get_mut(*security);
        if deal.has_bond_sign() {
            security.is_stated_bond = Some(true);
        } else if security.is_bond().is_none() {
            // A future's price is not in money either, but a future has no ISIN.
            security.is_stated_bond = Some(deal.is_priced_on_face() == Some(true) && security.isin.is_some());
        }
    }
}

/// One security may take several rows, one for each market or depository.
fn merged_positions(rows: &[(SecurityId, Held)], directory: &Directory) -> BTreeMap<SecurityId, Held> {
    let mut merged = BTreeMap::<SecurityId, Held>::new();
    for (id, held) in rows {
        let sum = merged.entry(directory.resolve(*id)).or_default();
        if sum.planned.is_some() || held.planned.is_some() {
            sum.planned = Some(sum.planned.unwrap_or(sum.closing) + held.planned.unwrap_or(held.closing));
        }
        sum.opening += held.opening;
        sum.closing += held.closing;
    }
    merged
}

/// Adds a bond's position to the report that is being added. A position of unknown kind is taken, with a warning, if
/// its ISIN is of a series that bonds have.
fn add_position(directory: &Directory, id: SecurityId, held: Held, found: &mut Imported) {
    let security = directory.get(id);
    let name = security.name.clone().or(security.ticker.clone());
    let may_be_bond = security.isin.as_ref().is_some_and(|isin| isin.starts_with("RU000A") || isin.starts_with("XS"));
    match security.is_bond() {
        Some(true) => {}
        None if may_be_bond => {
            let name = name.clone().or(security.isin.clone()).unwrap_or_default();
            found.warnings.push(ImportNoteKind::PositionKindUnknown { name }.warning());
        }
        _ => return,
    }
    found.positions.push(ListedPosition {
        isin: security.isin.clone(),
        name,
        issuer: security.issuer.clone(),
        opening: held.opening,
        closing: held.closing,
        report: found.reports.len(),
    });
}
