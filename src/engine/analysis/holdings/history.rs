//! Everything that one holding has paid and will pay, from its first purchase to its end.

use super::{
    CheckedHolding,
    events::{CashEvent, MarketValue},
    notes,
    replay::{Replay, flows_to},
    upcoming,
};
use crate::engine::{
    analysis::{
        Case,
        receipt::Payments,
        tax::{Lots, TaxCurrency},
    },
    base::{
        Note, Result,
        money::{Decimal, float, kopecks},
    },
    bond::{Horizon, Principal, Terms},
    flows::{End, Schedule},
    wire::{Issuer, OpenLot, Upcoming},
};

pub struct HoldingHistory {
    /// The code of the face currency.
    pub currency: String,
    pub issuer: Issuer,
    pub tax_currency: TaxCurrency,
    /// Past and future, in date order. The first is a purchase.
    pub events: Vec<CashEvent>,
    /// The parts of future events that belong to bonds which were sold after a record date.
    pub owed: Vec<CashEvent>,
    pub market_value: MarketValue,
    /// The number of bonds now held.
    pub quantity: Decimal,
    pub lots: Vec<OpenLot>,
    pub upcoming: Vec<Upcoming>,
    /// Bonds are still held, but their issuer does not pay, so nothing can be said of how the holding will end.
    pub is_end_unknown: bool,
    /// The issuer is in default, and yet some payments are counted because the schedule promises them.
    pub counts_doubtful_payments: bool,
    pub notes: Vec<Note>,
}

/// What the payments after today add to a history, beside their events.
#[derive(Default)]
struct Future {
    owed: Vec<CashEvent>,
    notes: Vec<Note>,
}

impl HoldingHistory {
    pub fn of(holding: &CheckedHolding) -> Result<Self> {
        let terms = holding.case.terms;
        let opening = opening_schedule(holding)?;
        let mut replay = Replay::new(holding, &opening);
        replay.add_past()?;
        if holding.non_payment.is_some_and(|stop| stop.written_off.is_some()) {
            replay.lots.close();
        }
        let market_value = replay.market_value()?;
        let quantity = replay.lots.quantity();
        let is_held = !quantity.is_zero();
        let lots = open_lots(&replay.lots, terms);
        let past_count = replay.events.len();

        let future = add_future(&mut replay, holding, &opening, market_value)?;
        let events = replay.events;
        let (past_events, future_events) = events.split_at(past_count);
        let mut upcoming = upcoming::payments(future_events, terms.principal.is_stated());
        if is_held && holding.expects_payments() {
            upcoming.extend(upcoming::offers(terms, holding.today()));
        }
        let notes = [
            notes::of_bond(holding, is_held),
            notes::of_non_payment(holding, past_events),
            future.notes,
            notes::of_past(holding, &opening, past_events, market_value),
        ];
        Ok(Self {
            currency: holding.currency.into(),
            issuer: terms.issuer,
            tax_currency: holding.tax_currency,
            owed: future.owed,
            market_value,
            quantity,
            lots,
            upcoming,
            is_end_unknown: is_held && !holding.expects_payments(),
            counts_doubtful_payments: notes::counts_doubtful_payments(holding, &events),
            notes: notes::without_repeats(notes.into_iter().flatten()),
            events,
        })
    }
}

/// The bond on the day of the first purchase, or on its last paying day if it was bought in default.
fn opening_schedule<'a>(holding: &CheckedHolding<'a>) -> Result<Schedule<'a>> {
    let first_trade = holding.trades.first();
    let case = Case { settlement: holding.last_paying_day(first_trade.date), ..holding.case };
    case.schedule_as_known_on(holding.today()).map_err(|error| first_trade.with_location(error))
}

/// Adds the payments after today, up to the holding's horizon, if any are to be expected.
fn add_future(replay: &mut Replay, holding: &CheckedHolding, opening: &Schedule, value: MarketValue) -> Result<Future> {
    let principal = &holding.case.terms.principal;
    let has_matured = opening.maturity <= holding.today() && !matches!(principal, Principal::Perpetual);
    if has_matured || !holding.expects_payments() {
        return Ok(Future::default());
    }
    // A pool is modelled once, so that its past and its future repay one face.
    let schedule = if matches!(principal, Principal::Pool(_)) { opening } else { &holding.case.schedule()? };
    let flows = flows_to(schedule, end_of_holding(holding, schedule)?)?;
    let payments = Payments { schedule, flows: &flows, fee_percent: 0.0, inflation: holding.inflation };

    let past_count = replay.events.len();
    replay.add_future(&payments)?;
    let future_events = &replay.events[past_count..];
    if future_events.is_empty() {
        return Ok(Future::default());
    }
    let mut notes = notes::of_future(holding, &payments);
    notes.extend(notes::of_distress(holding, future_events, value));
    Ok(Future { owed: replay.owed_on_sold_bonds(&payments), notes })
}

/// A holding that is kept to an offer runs to maturity once no such offer is left.
fn end_of_holding(holding: &CheckedHolding, schedule: &Schedule) -> Result<End> {
    let horizon = holding.case.horizon;
    if !matches!(horizon, Horizon::Put | Horizon::Call) {
        return schedule.end_of(horizon);
    }
    match schedule.end_of(horizon) {
        Ok(offer) if offer.date > holding.today() => Ok(offer),
        _ => Ok(schedule.at_maturity()),
    }
}

fn open_lots(lots: &Lots, terms: &Terms) -> Vec<OpenLot> {
    let comes_by_maturity = |date: &_| terms.principal.maturity().is_none_or(|maturity| *date <= maturity);
    let open = lots.open().iter().map(|lot| OpenLot {
        date: lot.bought,
        quantity: float(lot.quantity),
        cost: float(kopecks(lot.cost)),
        relief_from: lot.relief_from().filter(comes_by_maturity),
    });
    open.collect()
}
