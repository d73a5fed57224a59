//! Brokers' reports. Each broker has a file that declares its [`Layout`], and deals with its traps.
//!
//! Sections and columns are found by their titles, since their places change between versions and even within a file.

mod alfa;
mod bcs;
mod deal;
mod directory;
mod draft;
mod finish;
mod heading;
mod layout;
mod line;
mod psb;
mod sber;
mod t_bank;
mod titles;
mod vtb;
mod walk;

use heading::Heading;
use layout::Layout;

use crate::{
    engine::Result,
    import::{
        distinct::DistinctTrades,
        found::{Broker, BrokerReport, Imported},
        grid::Sheet,
        messages::{ImportErrorKind, ImportNoteKind},
        pace::Pace,
    },
};

/// Sber comes last, because its mark is the plainest.
const LAYOUTS: [&Layout; 6] = [&t_bank::LAYOUT, &vtb::LAYOUT, &alfa::LAYOUT, &bcs::LAYOUT, &psb::LAYOUT, &sber::LAYOUT];
/// How any broker heads a report.
const ANY_REPORT: &str = "…Отчет брокера…|…Брокерский отчет…|…Отчет по сделкам и операциям…|\
                          …Отчет о сделках и операциях…|…Справка о состоянии обязательств…";
/// A report has more tables than this, and someone's own list of trades has no more.
const MOST_OWN_TABLES: usize = 2;

/// Reads the sheets of one file, if they are a known broker's report, and says whether they are.
///
/// # Errors
/// A trade cannot be read, or the file is a report in an unknown layout, which the general reader would misread.
pub async fn read(sheets: &[Sheet], distinct: &mut DistinctTrades, found: &mut Imported, pace: &Pace) -> Result<bool> {
    let heading = Heading::of(sheets);
    for layout in LAYOUTS.iter().filter(|layout| heading.has(layout.marks)) {
        let Some(draft) = walk::read(layout, sheets, pace).await? else { continue };
        let (from, to) = heading.period().unzip();
        let report = BrokerReport {
            broker: layout.broker,
            from,
            to,
            is_iis: heading.names_iis(),
            trades: 0,
            has_positions: false,
            skipped: Vec::new(),
        };
        let trades_before = found.trades.len();
        finish::add_report(draft, report, sheets, distinct, found, pace).await?;
        if layout.broker == Broker::Bcs && found.trades.len() > trades_before {
            found.warnings.push(ImportNoteKind::ReportFeesUntied.warning());
        }
        return Ok(true);
    }
    if heading.has(ANY_REPORT) && count_tables(sheets) > MOST_OWN_TABLES {
        return Err(ImportErrorKind::UnknownReport.at("file"));
    }
    Ok(false)
}

/// Counts the places where rows with figures follow a row without any.
fn count_tables(sheets: &[Sheet]) -> usize {
    let in_sheet = |sheet: &Sheet| {
        let pairs = sheet.rows().zip(sheet.rows().skip(1));
        pairs.filter(|(above, row)| !above.has_bare_figure() && row.has_bare_figure()).count()
    };
    sheets.iter().map(in_sheet).sum()
}
