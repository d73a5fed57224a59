//! Payment schedules as people keep and paste them. Titles propose what each column is, and the cells decide.

mod bond;
mod check;
mod column;
mod days;
mod draft;
mod echoes;
mod faces;
mod falling;
mod frame;
mod group;
mod part;
mod periods;
mod principal;
mod proposals;
mod references;
mod roundness;
mod search;
mod totals;

use group::{Group, Purpose};
use part::Part;
use search::Verdict;

use super::{
    TablePreview,
    find::{FoundTable, Layout},
};
use crate::{
    engine::{Result, base::excerpt},
    import::{
        found::Imported,
        messages::{ImportErrorKind, ImportNoteKind},
        options::ImportOptions,
        pace::Pace,
    },
};

const MOST_SHOWN: usize = 6;

/// Adds a group's tables to those that the user can look at and correct.
fn show(group: &Group, verdict: &Verdict, is_read: bool, shown: &mut Vec<TablePreview>) {
    for (place, part) in group.parts.iter().enumerate().take(MOST_SHOWN.saturating_sub(shown.len())) {
        let rival = verdict.rival.as_ref().map(|rival| group.all_roles(place, rival));
        let mut table = TablePreview::new(part.number, part.source, group.all_roles(place, &verdict.roles));
        table.is_unconfirmed = !is_read;
        if is_read {
            table.rival = rival.filter(|rival| *rival != table.roles);
        }
        shown.push(table);
    }
}

fn skipped(part: &Part) -> ImportNoteKind {
    let row = part.table().record(0).row.line();
    let sheet = &part.table().sheet.name;
    if sheet.is_empty() {
        ImportNoteKind::TableSkipped { row }
    } else {
        ImportNoteKind::SheetSkipped { row, sheet: excerpt(sheet) }
    }
}

/// Adds the bonds of these tables to `found`. Tables that name their coupons come first. Vaguer ones are read only if
/// there are none of those, since a workbook often has a ledger too.
pub async fn read(
    tables: &[FoundTable],
    options: &ImportOptions,
    found: &mut Imported,
    shown: &mut Vec<TablePreview>,
    pace: &Pace,
) -> Result<()> {
    let mut parts = Vec::new();
    for (number, source) in tables.iter().enumerate() {
        parts.push(Part::new(source, number, options.columns_of(number)));
        pace.at_row(number).await;
    }
    let groups = group::groups(&parts);
    let has_coupons =
        groups.iter().any(|(group, purpose)| *purpose == Purpose::Coupons && group.parts[0].lines.len() != 1);
    let is_wanted = |purpose: Purpose| purpose != Purpose::Unrelated && (purpose != Purpose::Vague || !has_coupons);
    let before = found.bonds.len();
    let mut first_fault = None;
    let mut fatal = None;
    let mut notes = Vec::new();
    for (place, (group, purpose)) in groups.iter().enumerate().filter(|(_, (_, purpose))| is_wanted(*purpose)) {
        let main = group.parts[0];
        let verdict = search::judge(group);
        let is_fatal = verdict
            .bonds
            .as_ref()
            .is_err_and(|error| main.is_plain_schedule() || *purpose == Purpose::Coupons && error.is_question());
        // The table at fault must be on show.
        shown.truncate(if is_fatal { MOST_SHOWN.saturating_sub(group.parts.len()) } else { MOST_SHOWN });
        show(group, &verdict, true, shown);
        match verdict.bonds {
            Ok(bonds) => bonds.into_iter().try_for_each(|read| found.add_bond(read.bond, read.listing))?,
            Err(error) if is_fatal => {
                fatal = Some(error);
                break;
            }
            Err(error) => {
                first_fault.get_or_insert(error);
                notes.push(skipped(main).warning());
            }
        }
        pace.at_row(place).await;
    }
    let has_nothing = found.is_empty();
    for (group, purpose) in groups.iter().filter(|(_, purpose)| !is_wanted(*purpose)) {
        let is_named = *purpose == Purpose::Vague || group.parts[0].is_told;
        if (has_nothing || is_named) && shown.len() < MOST_SHOWN {
            show(group, &search::judge(group), false, shown);
        }
        if *purpose == Purpose::Vague {
            notes.push(skipped(group.parts[0]).note());
        }
    }
    let is_ledger = |part: &Part| part.source.layout == Layout::Schedule && !part.is_told;
    let no_schedule = || {
        parts
            .iter()
            .find(|part| is_ledger(part))
            .map(|part| part.table().record(0).with_location(ImportErrorKind::NotASchedule.at("")))
    };
    if let Some(error) = fatal {
        return Err(error);
    }
    if has_nothing && let Some(error) = first_fault.or_else(no_schedule) {
        return Err(error);
    }
    if let [only] = &found.listings[before..] {
        found.warnings.extend(only.notes.clone());
    }
    found.warnings.append(&mut notes);
    Ok(())
}
