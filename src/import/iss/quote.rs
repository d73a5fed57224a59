//! A bond's latest price, with the yield that the exchange published for it and the date that it is for.

use super::{Block, security::Security};
use crate::{
    engine::{
        Bond, Calculation, Date, Exit, Horizon, Market, Measure, OfferKind, Quote, Quoter, Request, Result,
        base::calendar::{self, Calendar},
        bond::SLACK_DAYS,
    },
    import::{SAME_YIELD, grid::Record},
};

/// A clean price and what was published for it.
pub struct Quoted {
    pub price: f64,
    pub published: Option<f64>,
    /// The figure is the yields table's, not the board's.
    is_from_yields_table: bool,
    pub duration_days: Option<f64>,
    pub time: Option<String>,
    /// The settlement dates that the yield may be for, the likeliest first.
    pub dates: Vec<Date>,
    /// Where the yield runs to, if not to maturity.
    pub runs_to: Option<Date>,
}

/// The date of the site's whole-market file. The file bears none, but counts the days from it to each payment.
fn file_date(row: &Record) -> Result<Option<Date>> {
    for (date, days) in [("matdate", "daystoredemption"), ("coupondate", "coupondaysremain")] {
        let days = row.number(days)?.filter(|days| (1.0..200_000.0).contains(days));
        if let Some((date, days)) = row.date(date)?.zip(days) {
            return Ok(date.checked_plus_days(-days as i32));
        }
    }
    Ok(None)
}

/// When a trade at the row's price settles.
pub fn settlement(row: &Record) -> Result<Option<Date>> {
    // `SETTLEDATE` is empty before the session opens, and that session is the one after `PREVDATE`.
    let session = row.date("prevdate")?.map(|previous| Calendar::Exchange.after(previous));
    let traded = row.date("tradedate")?.or(session);
    // The whole-market file has the previous session's prices, which settle on its own date.
    let from_file = file_date(row)?.map(|date| Calendar::Exchange.on_or_after(date));
    Ok(row.date("settledate")?.or(traded.map(calendar::settles_on)).or(from_file))
}

/// The settlement dates that a yield published at `moment` may be for, the likeliest first. Outside a trading day's
/// session, the exchange's tables differ by a day in the date that they use.
fn possible_dates(row: &Record, moment: Option<Date>, is_from_yields_table: bool) -> Result<Vec<Date>> {
    let usual = settlement(row)?.or(moment.map(calendar::settles_on));
    let Some(usual) = usual else { return Ok(Vec::new()) };
    let earlier = Calendar::Exchange.before(usual);
    let is_weekend = moment.or(row.date("tradedate")?).is_some_and(|day| !Calendar::Exchange.is_open(day));
    let is_night = row.table.column("settledate").is_some() && row.date("settledate")?.is_none();
    let is_from_last_session = moment.is_some_and(|day| calendar::settles_on(day) == earlier);
    Ok(match is_from_yields_table {
        true if is_weekend => vec![earlier, usual],
        false if is_from_last_session => vec![earlier, usual],
        _ if is_weekend || is_night => vec![usual, earlier],
        _ => vec![usual],
    })
}

/// The board's yield runs to `BUYBACKDATE`. The whole-market file has only `OFFERDATE`.
fn board_horizon(row: &Record) -> Result<Option<Date>> {
    row.date(if row.table.column("buybackdate").is_some() { "buybackdate" } else { "offerdate" })
}

/// A place where a price may stand: a row, and the columns of the price, of its yield and of its time.
struct PriceSource<'a> {
    row: Option<Record<'a>>,
    price: &'static str,
    published_yield: Option<&'static str>,
    time: &'static str,
}

/// The latest price: the board's last trade, or else the day's results, or else the previous day's price.
pub fn latest(security: &Security, row: &Record) -> Result<Option<Quoted>> {
    let trades = security.on_board_of(row, Block::MarketData);
    // The yields table follows other rules for many bonds, so it serves only where the board is not given.
    let yields_table = if trades.is_none() { security.on_board_of(row, Block::Yields) } else { None };
    let summary = Some(*row);
    let sources = [
        PriceSource { row: trades, price: "last", published_yield: Some("yield"), time: "systime" },
        PriceSource { row: yields_table, price: "price", published_yield: Some("effectiveyield"), time: "trademoment" },
        PriceSource { row: summary, price: "close", published_yield: Some("yieldclose"), time: "tradedate" },
        PriceSource { row: summary, price: "waprice", published_yield: Some("yieldatwap"), time: "tradedate" },
        PriceSource { row: summary, price: "prevprice", published_yield: None, time: "prevdate" },
        PriceSource { row: summary, price: "prevwaprice", published_yield: None, time: "prevdate" },
    ];
    for source in sources {
        let Some(record) = source.row else { continue };
        let Some(price) = record.positive(source.price)? else { continue };
        let is_from_yields_table = source.published_yield == Some("effectiveyield");
        let published = match source.published_yield {
            // ISS writes zero for a yield that it has not calculated.
            Some(column) => record.number(column)?.filter(|published| *published != 0.0),
            None => None,
        };
        let moment = if published.is_some() { record.date(source.time).ok().flatten() } else { None };
        return Ok(Some(Quoted {
            price,
            published,
            is_from_yields_table,
            duration_days: record.positive("duration")?,
            time: record.text(source.time).map(String::from),
            dates: possible_dates(row, moment, is_from_yields_table)?,
            runs_to: record.date("yielddate")?.or(board_horizon(row)?),
        }));
    }
    Ok(None)
}

/// The previous session's average price. Its yield is stale if the bond did not trade then, so a
/// match is evidence of a convention, and a mismatch of nothing.
pub fn previous(row: &Record) -> Result<Option<Quoted>> {
    let Some((price, traded)) = row.positive("prevwaprice")?.zip(row.date("prevdate")?) else { return Ok(None) };
    Ok(Some(Quoted {
        price,
        published: row.number("yieldatprevwaprice")?.filter(|published| *published != 0.0),
        is_from_yields_table: false,
        duration_days: None,
        time: None,
        dates: vec![calendar::settles_on(traded)],
        runs_to: board_horizon(row)?,
    }))
}

/// The horizon of the board's yields, whether or not there is a price.
pub fn usual_horizon(row: &Record, bond: &Bond, settlement: Date) -> Result<Horizon> {
    Ok(horizon(bond, settlement, board_horizon(row)?))
}

/// The horizon that `date` stands for: the next put, the next call, or an exit. With no date ahead, it is maturity.
pub fn horizon(bond: &Bond, settlement: Date, date: Option<Date>) -> Horizon {
    let is_early = |date: &Date| *date > settlement && bond.redemptions.last().is_none_or(|last| *date < last.date);
    let Some(date) = date.filter(is_early) else { return Horizon::Maturity };
    let is_next = |kind| {
        let ahead = bond.offers.iter().filter(|offer| offer.kind == kind && offer.date > settlement);
        ahead.map(|offer| offer.date).min() == Some(date)
    };
    match (is_next(OfferKind::Put), is_next(OfferKind::Call)) {
        (true, _) => Horizon::Offer,
        (_, true) => Horizon::Call,
        _ => {
            let near = bond.offers.iter().filter(|offer| offer.date.days_to(date).abs() <= SLACK_DAYS);
            let nearest = near.min_by_key(|offer| offer.date.days_to(date).abs());
            Horizon::Exit(Exit { date, price: nearest.and_then(|offer| offer.price) })
        }
    }
}

impl Quoted {
    /// The result field that the published figure corresponds to.
    pub fn measure(&self, horizon: &Horizon) -> Measure {
        match horizon {
            _ if !self.is_from_yields_table => Measure::Yield,
            // To an offer, the yields table leaves out the interest for the days after the last coupon.
            Horizon::Offer | Horizon::Call => Measure::OfferYield,
            _ => Measure::EffectiveYield,
        }
    }

    /// The board forecasts a floater from its swap curve, so its yield is no evidence of a date or a convention.
    pub fn rests_on_curve(&self, bond: &Bond) -> bool {
        bond.floating.is_some() && !self.is_from_yields_table && !bond.redemptions.is_empty()
    }

    /// The request for the bond at this price, to the published yield's horizon.
    fn request(&self, bond: &Bond, settlement: Date, market: &Market) -> Request {
        Request {
            horizon: Some(horizon(bond, settlement, self.runs_to)),
            market: self.rests_on_curve(bond).then(|| market.clone()),
            ..Request::new(bond.clone(), settlement, Quote::from_clean_price(self.price))
        }
    }

    /// Every measure at this price.
    pub fn our_result(&self, bond: &Bond, settlement: Date, market: &Market) -> Option<Calculation> {
        Quoter::once(&self.request(bond, settlement, market)).ok()
    }

    /// Our counterpart of the published yield.
    pub fn our_yield(&self, bond: &Bond, settlement: Date, market: &Market) -> Option<f64> {
        match self.measure(&horizon(bond, settlement, self.runs_to)) {
            Measure::Yield => Quoter::yield_alone(&self.request(bond, settlement, market)),
            other => self.our_result(bond, settlement, market)?.get(other),
        }
    }

    /// The settlement date on which the bond best gives the published yield, and by how much it misses.
    pub fn best_date(&self, bond: &Bond) -> Option<(Date, f64)> {
        let published = self.published?;
        let misses = self.dates.iter().filter_map(|&date| {
            let our_yield = self.our_yield(bond, date, &Market::default())?;
            Some((date, (our_yield - published).abs()))
        });
        first_that_fits(misses)
    }
}

/// The first choice that gives the published yield, or else the one that misses it least.
pub fn first_that_fits<T>(misses: impl Iterator<Item = (T, f64)>) -> Option<(T, f64)> {
    let mut least: Option<(T, f64)> = None;
    for (choice, miss) in misses {
        if miss <= SAME_YIELD {
            return Some((choice, miss));
        }
        if least.as_ref().is_none_or(|(_, least)| miss < *least) {
            least = Some((choice, miss));
        }
    }
    least
}
