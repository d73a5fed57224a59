//! A bond's puts and calls, from the schedule's offers and the dates that the board names.

use super::{Block, quote, security::Security};
use crate::{
    engine::{
        Bond, Date, Note, Offer, OfferKind, Result,
        base::{Ordered, calendar::Calendar, limits, money::shown},
        bond::SLACK_DAYS,
    },
    import::{grid::Record, letters::fold, messages::ImportNoteKind},
};

/// Most offers fall this many trading days after the last day for presenting the bond.
const USUAL_WAIT: usize = 3;
/// A date on the board up to this many days after the presenting belongs to the same offer.
const LONGEST_WAIT: i32 = 21;

/// An offer's price in percent of the outstanding face. ISS may give it in percent of the original face, so the
/// reading that is nearest to par is taken.
fn price_on_outstanding(bond: &Bond, date: Date, price: f64, initial_face: Option<f64>) -> f64 {
    let face_after = |last_day: Date| {
        let repaid = bond.redemptions.iter().filter(|part| part.date <= last_day).filter_map(|part| part.amount);
        bond.face - repaid.sum::<f64>()
    };
    let mut nearest = price;
    // A repayment on the offer's own date may count or not.
    for outstanding in [face_after(date.plus_days(-1)), face_after(date)] {
        let rebased = price * initial_face.unwrap_or(bond.face) / outstanding;
        if (rebased - 100.0).abs() < (nearest - 100.0).abs() {
            nearest = rebased;
        }
    }
    shown(nearest, 6)
}

/// The date of an offer that lists only its presenting window.
fn date_after_window(until: Date, on_board: &[Date], is_ahead: bool, notes: &mut Vec<Note>) -> Date {
    let named = on_board.iter().copied().filter(|date| (0..=LONGEST_WAIT).contains(&until.days_to(*date))).min();
    named.unwrap_or_else(|| {
        let date = (0..USUAL_WAIT).fold(until, |date, _| Calendar::Exchange.after(date));
        if is_ahead {
            notes.push(ImportNoteKind::OfferDateAssumed { until, date }.warning());
        }
        date
    })
}

/// The place of the offer that a date on the board stands for.
fn nearest(offers: &[Offer], date: Option<Date>) -> Option<usize> {
    let distances = offers.iter().enumerate().filter_map(|(i, offer)| Some((offer.date.days_to(date?).abs(), i)));
    distances.min().filter(|(days, _)| *days <= SLACK_DAYS).map(|(_, i)| i)
}

/// What the summary row says of the bond's offers.
#[derive(Default)]
struct BoardOffers {
    call: Option<Date>,
    put: Option<Date>,
    /// The date that the board's yield runs to.
    buy_back: Option<Date>,
    buy_back_price: Option<f64>,
    /// Every date of an offer that the row names.
    dates: Vec<Date>,
    settlement: Option<Date>,
}

impl BoardOffers {
    fn read(row: &Record) -> Result<Self> {
        let call = row.date("calloptiondate")?;
        let put = row.date("putoptiondate")?;
        let buy_back = row.date("buybackdate")?;
        let dates = [buy_back, put, call, row.date("offerdate")?].into_iter().flatten().collect();
        let settlement = quote::settlement(row)?;
        Ok(Self { call, put, buy_back, buy_back_price: row.positive("buybackprice")?, dates, settlement })
    }

    fn is_ahead(&self, date: Date) -> bool {
        self.settlement.is_none_or(|settlement| date > settlement)
    }
}

/// The offers of the schedule and of the board, by date, up to maturity. All are taken as puts.
fn listed(security: &Security, board: &BoardOffers, bond: &Bond, notes: &mut Vec<Note>) -> Result<Vec<Offer>> {
    let first_repayment = security.block(Block::Amortizations).next();
    let initial_face = first_repayment.map_or(Ok(None), |row| row.positive("initialfacevalue"))?;
    limits::at_most(security.block(Block::Offers).count(), limits::OFFERS, "file")?;

    let mut offers = Vec::new();
    for record in security.block(Block::Offers) {
        let is_cancelled = fold(record.raw("offertype")).contains("отмен");
        if is_cancelled {
            continue;
        }
        let present_from = record.date("offerdatestart")?;
        let present_until = record.date("offerdateend")?;
        let date = match (record.date("offerdate")?, present_until.or(present_from)) {
            (Some(date), _) => date,
            (None, Some(until)) => date_after_window(until, &board.dates, board.is_ahead(until), notes),
            (None, None) => continue,
        };
        let price = record.positive("price")?.map(|price| price_on_outstanding(bond, date, price, initial_face));
        offers.push(Offer { date, kind: OfferKind::Put, price, present_from, present_until });
    }

    for &date in &board.dates {
        let price = board.buy_back_price.map(|price| price_on_outstanding(bond, date, price, initial_face));
        match nearest(&offers, Some(date)) {
            Some(place) if Some(date) == board.buy_back => offers[place].price = offers[place].price.or(price),
            Some(_) => {}
            None => offers.push(Offer { price, ..Offer::new(date, OfferKind::Put) }),
        }
    }

    offers.retain(|offer| bond.redemptions.last().is_none_or(|last| offer.date < last.date));
    // Of two offers on one date, the one with a price is kept.
    offers.order_by_key(|offer| (offer.date, offer.price.is_none()));
    offers.dedup_by_key(|offer| offer.date);
    Ok(offers)
}

/// Adds the offers to the bond. Only the board tells a call from a put, and one date can be both.
pub fn add(security: &Security, summary: Option<&Record>, bond: &mut Bond, notes: &mut Vec<Note>) -> Result<()> {
    let board = summary.map(BoardOffers::read).transpose()?.unwrap_or_default();
    let offers = listed(security, &board, bond, notes)?;
    let call_place = nearest(&offers, board.call);
    let put_place = nearest(&offers, board.put);
    for (place, offer) in offers.into_iter().enumerate() {
        let is_call = call_place == Some(place);
        if is_call {
            bond.offers.push(Offer { kind: OfferKind::Call, ..offer.clone() });
        }
        if !is_call || put_place == Some(place) {
            bond.offers.push(offer);
        }
    }

    let ahead: Vec<_> = bond.offers.iter().filter(|offer| board.is_ahead(offer.date)).collect();
    let tells_calls = summary.is_some_and(|row| row.table.column("calloptiondate").is_some());
    if !ahead.is_empty() && !tells_calls {
        notes.push(ImportNoteKind::OfferKindAssumed.warning());
    }
    // The price matters to the yield only at its horizon, which the board names.
    if let Some(offer) = ahead.iter().find(|offer| offer.price.is_none()) {
        let is_at_horizon = summary.is_none() || board.buy_back == Some(offer.date);
        notes.push(Note { warning: is_at_horizon, ..ImportNoteKind::OfferPriceAssumed { date: offer.date }.note() });
    }
    Ok(())
}
