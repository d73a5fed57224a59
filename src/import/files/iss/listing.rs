//! A bond's latest price, with the yield that the exchange published for it.

use super::{Block, security::Security};
use crate::{
    engine::{Bond, Date, Exit, Horizon, OfferKind, Result, calendar, validate::SLACK_DAYS},
    import::files::{Listing, table::Record},
};

/// The board gives its settlement date. Trading results and the site's download are for a trade date, and settle T+1.
fn settlement(row: &Record) -> Result<Option<Date>> {
    let days_left = row.number("daystoredemption")?.filter(|days| (0.0..200_000.0).contains(days));
    let counted_back = row.date("matdate")?.zip(days_left).map(|(maturity, days)| maturity.plus_days(-days as i32));
    let traded = row.date("tradedate")?.or(counted_back);
    Ok(row.date("settledate")?.or(traded.map(|date| calendar::working_day_from(date, 1))))
}

fn horizon(bond: &Bond, settlement: Date, date: Option<Date>) -> Horizon {
    let is_early = |date: &Date| *date > settlement && bond.redemptions.last().is_none_or(|last| *date < last.date);
    let Some(date) = date.filter(is_early) else { return Horizon::Maturity };
    let is_next = |kind| bond.next_offer(kind, settlement).is_some_and(|offer| offer.date == date);
    match (is_next(OfferKind::Put), is_next(OfferKind::Call)) {
        (true, _) => Horizon::Offer,
        (_, true) => Horizon::Call,
        _ => {
            let near = bond.offers.iter().find(|offer| offer.date.days_to(date).abs() <= SLACK_DAYS);
            Horizon::Exit(Exit { date, price: near.and_then(|offer| offer.price) })
        }
    }
}

pub fn read(security: &Security, row: &Record, bond: &Bond) -> Result<Listing> {
    let board = row.text("boardid").or(row.text("primary_boardid"));
    let mut listing = Listing { board: board.map(String::from), settlement: settlement(row)?, ..Listing::default() };
    let on_board = |block| security.block(block).find(|record| record.text("boardid") == board);
    // Each place for a price: its row, and the columns of the price, of its yield and of its time.
    let sources = [
        (on_board(Block::Yields), "price", "effectiveyield", "trademoment"),
        (on_board(Block::MarketData), "last", "yield", "systime"),
        (Some(*row), "close", "yieldclose", "tradedate"),
        (Some(*row), "waprice", "yieldatwap", "tradedate"),
        (Some(*row), "prevprice", "", "prevdate"),
        (Some(*row), "prevwaprice", "", "prevdate"),
    ];
    let mut yield_date = row.date("buybackdate")?.or(row.date("offerdate")?);
    for (record, price, published, time) in sources {
        let Some(record) = record else { continue };
        let Some(price) = record.positive(price)? else { continue };
        listing.clean_price = Some(price);
        listing.published_yield = record.number(published)?.filter(|published| *published != 0.0);
        listing.time = record.text(time).map(String::from);
        yield_date = record.date("yielddate")?.or(yield_date);
        listing.published_measure = listing
            .published_yield
            .map(|_| if published == "effectiveyield" { "effectiveYield" } else { "yield" }.into());
        break;
    }
    listing.horizon = listing.settlement.map(|settlement| horizon(bond, settlement, yield_date));
    // To an offer, the yields table leaves out the interest for the days after the last coupon.
    if matches!(listing.horizon, Some(Horizon::Offer | Horizon::Call))
        && listing.published_measure.as_deref() == Some("effectiveYield")
    {
        listing.published_measure = Some("offerYield".into());
    }
    Ok(listing)
}
