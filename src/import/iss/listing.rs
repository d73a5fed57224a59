//! A bond's listing, which checks itself against the exchange's figures.

use super::quote::{self, Quoted};
use crate::{
    engine::{Bond, Date, Market, Note, Result, base::money::shown},
    import::{SAME_YIELD, found::Listing, grid::Record, messages::ImportNoteKind},
};

/// A duration further than this from the published one reveals repayments that a summary row does not list.
const DURATION_SLACK_DAYS: f64 = 5.0;

/// By how many points the bond misses the published yield, with warnings if that is more than rounding.
fn compare(quoted: &Quoted, bond: &Bond, settlement: Date, market: &Market) -> (Option<f64>, Vec<Note>) {
    let Some(published) = quoted.published else { return (None, Vec::new()) };
    let Some(ours) = quoted.our_yield(bond, settlement, market) else {
        return (None, vec![ImportNoteKind::YieldUnconfirmed { published }.warning()]);
    };
    let miss = (ours - published).abs();
    if miss <= SAME_YIELD {
        return (Some(miss), Vec::new());
    }

    let mut notes = vec![
        ImportNoteKind::YieldDiffers { price: quoted.price, settlement, published, ours: shown(ours, 2) }.warning(),
    ];
    if bond.inferred == Some(true)
        && let Some(theirs) = quoted.duration_days
        && let Some(ours) = quoted.our_result(bond, settlement, market).and_then(|result| result.duration_days)
        && ours - theirs > DURATION_SLACK_DAYS
    {
        notes.push(ImportNoteKind::DurationDiffers { published: theirs, ours }.warning());
    }
    (Some(miss), notes)
}

/// Whether a listing that [`read`] gave has a published yield, and the bond gives it.
pub fn is_confirmed(listing: &Listing) -> bool {
    listing.published_yield.is_some() && !listing.notes.iter().any(Note::is_warning)
}

/// The price, date and horizon that the row quotes, with a warning if the bond does not give the published yield.
pub fn read(row: &Record, quoted: Option<&Quoted>, bond: &Bond, market: &Market) -> Result<Listing> {
    let board = row.text("boardid").or(row.text("primary_boardid")).map(String::from);
    let board_settlement = quote::settlement(row)?;
    let Some(quoted) = quoted else {
        let horizon = board_settlement.map(|date| quote::usual_horizon(row, bond, date)).transpose()?;
        return Ok(Listing { board, settlement: board_settlement, horizon, ..Listing::default() });
    };

    let mut settlement = quoted.dates.first().copied();
    if quoted.dates.len() > 1
        && !quoted.rests_on_curve(bond)
        && let Some((date, _)) = quoted.best_date(bond)
    {
        settlement = Some(date);
    }
    let horizon = settlement.map(|date| quote::horizon(bond, date, quoted.runs_to));
    let (yield_miss, mut notes) = settlement.map(|date| compare(quoted, bond, date, market)).unwrap_or_default();
    if let (Some(date), Some(current)) = (settlement, board_settlement)
        && date != current
    {
        notes.push(ImportNoteKind::QuoteForEarlierDate { quoted: date, current }.note());
    }
    let measure = quoted.measure(&horizon.clone().unwrap_or_default());
    Ok(Listing {
        yield_miss,
        board,
        settlement,
        clean_price: Some(quoted.price),
        published_yield: quoted.published,
        published_measure: quoted.published.is_some().then(|| measure.name().into()),
        horizon,
        time: quoted.time.clone(),
        notes,
        ..Listing::default()
    })
}
