//! A bond's listing, which checks itself against the exchange's figures.

use super::quote::{self, Quoted};
use crate::{
    engine::{Bond, Date, Market, Note, Result, base::money::shown},
    import::{SAME_YIELD, found::Listing, grid::Record, messages::Finding},
};

/// A duration further than this from the published one reveals repayments that a summary row does not list.
const DURATION_SLACK_DAYS: f64 = 5.0;

/// What is wrong, if the bond does not give the published figures.
fn doubts(quoted: &Quoted, bond: &Bond, settlement: Date, market: &Market) -> Vec<Note> {
    let Some(published) = quoted.published else { return Vec::new() };
    let Some((ours, result)) = quoted.ours(bond, settlement, market) else {
        return vec![Finding::YieldUnconfirmed { published }.warning()];
    };
    if (ours - published).abs() <= SAME_YIELD {
        return Vec::new();
    }

    let mut notes =
        vec![Finding::YieldDiffers { price: quoted.price, settlement, published, ours: shown(ours, 2) }.warning()];
    if let Some((theirs, ours)) = quoted.duration_days.zip(result.duration_days)
        && bond.inferred == Some(true)
        && ours - theirs > DURATION_SLACK_DAYS
    {
        notes.push(Finding::DurationDiffers { published: theirs, ours }.warning());
    }
    notes
}

/// Whether a listing that [`read`] gave has a published yield, and the bond gives it.
pub fn is_confirmed(listing: &Listing) -> bool {
    listing.published_yield.is_some() && !listing.notes.iter().any(Note::is_warning)
}

pub fn read(row: &Record, quoted: Option<&Quoted>, bond: &Bond, market: &Market) -> Result<Listing> {
    let board = row.text("boardid").or(row.text("primary_boardid")).map(String::from);
    let usual = quote::settlement(row)?;
    let Some(quoted) = quoted else {
        let horizon = usual.map(|date| quote::usual_horizon(row, bond, date)).transpose()?;
        return Ok(Listing { board, settlement: usual, horizon, ..Listing::default() });
    };
    let fitting = (quoted.dates.len() > 1 && !quoted.rests_on_curve(bond)).then(|| quoted.best_date(bond)).flatten();
    let settlement = fitting.map(|(date, _)| date).or(quoted.dates.first().copied());
    let horizon = settlement.map(|date| quote::horizon(bond, date, quoted.runs_to));
    let mut notes = settlement.map_or(Vec::new(), |date| doubts(quoted, bond, date, market));
    if let Some((date, usual)) = settlement.zip(usual).filter(|(date, usual)| date != usual) {
        notes.push(Finding::QuoteForEarlierDate { quoted: date, current: usual }.note());
    }
    Ok(Listing {
        secid: None,
        own_curve: None,
        board,
        settlement,
        clean_price: Some(quoted.price),
        published_yield: quoted.published,
        published_measure: quoted.published.map(|_| quoted.measure(&horizon.clone().unwrap_or_default()).name().into()),
        horizon,
        time: quoted.time.clone(),
        notes,
    })
}
