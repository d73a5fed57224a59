//! A bond's puts and calls, from the schedule's offers and the dates that the board names.

use super::{Block, quote, security::Security};
use crate::{
    engine::{
        Bond, Date, Note, Offer, OfferKind, Result,
        base::{calendar::Calendar, limits, money::shown},
        bond::SLACK_DAYS,
    },
    import::{grid::Record, letters::fold, messages::Finding},
};

/// Most offers fall this many trading days after the last day for presenting the bond.
const USUAL_WAIT: usize = 3;
/// A date on the board up to this many days after the presenting belongs to the same offer.
const LONGEST_WAIT: i32 = 21;

/// A price may be a percent of the original face: of the two readings, the one nearer par is meant.
fn price_on_outstanding(bond: &Bond, date: Date, price: f64, initial: Option<f64>) -> f64 {
    let left = |counts: &dyn Fn(Date) -> bool| {
        bond.face - bond.redemptions.iter().filter(|r| counts(r.date)).filter_map(|r| r.amount).sum::<f64>()
    };
    let rebased =
        [left(&|paid| paid < date), left(&|paid| paid <= date)].map(|left| price * initial.unwrap_or(bond.face) / left);
    let nearest = rebased
        .into_iter()
        .fold(price, |best, other| if (other - 100.0).abs() < (best - 100.0).abs() { other } else { best });
    shown(nearest, 6)
}

/// The date of an offer that lists only its presenting window.
fn date_after_window(until: Date, on_board: &[Date], is_ahead: bool, notes: &mut Vec<Note>) -> Date {
    let named = on_board.iter().copied().filter(|date| (0..=LONGEST_WAIT).contains(&until.days_to(*date))).min();
    named.unwrap_or_else(|| {
        let date = (0..USUAL_WAIT).fold(until, |date, _| Calendar::Exchange.after(date));
        notes.extend(is_ahead.then(|| Finding::OfferDateAssumed { until, date }.warning()));
        date
    })
}

/// The place of the offer that a date on the board stands for.
fn nearest(offers: &[Offer], date: Option<Date>) -> Option<usize> {
    let distances = offers.iter().enumerate().filter_map(|(i, offer)| Some((offer.date.days_to(date?).abs(), i)));
    distances.min().filter(|(days, _)| *days <= SLACK_DAYS).map(|(_, i)| i)
}

pub fn add(security: &Security, summary: Option<&Record>, bond: &mut Bond, notes: &mut Vec<Note>) -> Result<()> {
    let stated = |column| summary.map_or(Ok(None), |row| row.date(column));
    let (call, put, buy_back) = (stated("calloptiondate")?, stated("putoptiondate")?, stated("buybackdate")?);
    let on_board: Vec<_> = [buy_back, put, call, stated("offerdate")?].into_iter().flatten().collect();
    let settlement = summary.map_or(Ok(None), quote::settlement)?;
    let is_ahead = |date: Date| settlement.is_none_or(|settlement| date > settlement);
    let initial =
        security.block(Block::Amortizations).next().map_or(Ok(None), |row| row.positive("initialfacevalue"))?;
    let mut offers = Vec::new();
    limits::at_most(security.block(Block::Offers).count(), limits::OFFERS, "file")?;
    for record in security.block(Block::Offers).filter(|record| !fold(record.raw("offertype")).contains("отмен")) {
        let (present_from, present_until) = (record.date("offerdatestart")?, record.date("offerdateend")?);
        let date = match (record.date("offerdate")?, present_until.or(present_from)) {
            (Some(date), _) => date,
            (None, Some(until)) => date_after_window(until, &on_board, is_ahead(until), notes),
            (None, None) => continue,
        };
        let price = record.positive("price")?.map(|price| price_on_outstanding(bond, date, price, initial));
        offers.push(Offer { date, kind: OfferKind::Put, price, present_from, present_until });
    }
    let board_price = summary.map_or(Ok(None), |row| row.positive("buybackprice"))?;
    for &date in &on_board {
        let price = board_price.map(|price| price_on_outstanding(bond, date, price, initial));
        match nearest(&offers, Some(date)) {
            Some(i) if Some(date) == buy_back => offers[i].price = offers[i].price.or(price),
            Some(_) => {}
            None => offers.push(Offer { price, ..Offer::new(date, OfferKind::Put) }),
        }
    }
    offers.retain(|offer| bond.redemptions.last().is_none_or(|last| offer.date < last.date));
    offers.sort_by_key(|offer| (offer.date, offer.price.is_none()));
    offers.dedup_by_key(|offer| offer.date);
    let (call, put) = (nearest(&offers, call), nearest(&offers, put));
    for (i, offer) in offers.into_iter().enumerate() {
        bond.offers.extend((call == Some(i)).then(|| Offer { kind: OfferKind::Call, ..offer.clone() }));
        bond.offers.extend((put == Some(i) || call != Some(i)).then_some(offer));
    }
    let mut ahead = bond.offers.iter().filter(|offer| is_ahead(offer.date)).peekable();
    if ahead.peek().is_some() && summary.is_none_or(|row| row.table.column("calloptiondate").is_none()) {
        notes.push(Finding::OfferKindAssumed.warning());
    }
    // The price matters to the yield only at its horizon, which the board names.
    if let Some(offer) = ahead.find(|offer| offer.price.is_none()) {
        let is_at_horizon = summary.is_none() || buy_back.is_some_and(|date| date == offer.date);
        notes.push(Note { warning: is_at_horizon, ..Finding::OfferPriceAssumed { date: offer.date }.note() });
    }
    Ok(())
}
