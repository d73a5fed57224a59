//! Everything that one holding has paid and will pay, from its first purchase to its end.

use super::{
    CheckedHolding,
    composition::Traits,
    events::{CashEvent, MarketValue},
    notes,
    replay::{self, Replay, flows_to},
    upcoming,
};
use crate::engine::{
    analysis::{Case, receipt::Payments, tax::TaxCurrency},
    base::{
        Note, Ordered, Result,
        money::{Decimal, ROUBLE, float, kopecks},
    },
    bond::{Horizon, Principal},
    flows::{End, Schedule},
    wire::{Difference, Issuer, OpenLot, Upcoming},
};

pub struct HoldingHistory {
    /// The code of the face currency.
    pub currency: String,
    pub issuer: Issuer,
    pub tax_currency: TaxCurrency,
    /// Past and future, in date order.
    pub events: Vec<CashEvent>,
    /// The parts of future events that belong to bonds which were sold after a record date.
    pub owed: Vec<CashEvent>,
    pub market_value: MarketValue,
    /// The number of bonds now held.
    pub quantity: Decimal,
    /// How many of them have no known purchase.
    pub quantity_without_cost: Decimal,
    pub differences: Vec<Difference>,
    pub traits: Traits,
    pub lots: Vec<OpenLot>,
    pub upcoming: Vec<Upcoming>,
    /// Bonds are still held, but their issuer does not pay, so nothing can be said of how the holding will end.
    pub is_end_unknown: bool,
    /// The issuer is in default, and yet some payments are counted because the schedule promises them.
    pub counts_doubtful_payments: bool,
    pub notes: Vec<Note>,
}

/// What the payments after today add to a history.
#[derive(Default)]
struct Future {
    events: Vec<CashEvent>,
    owed: Vec<CashEvent>,
    notes: Vec<Note>,
}

impl HoldingHistory {
    pub fn of(holding: &CheckedHolding) -> Result<Self> {
        let terms = holding.case.terms;
        let opening = opening_schedule(holding)?;
        let mut replays = replay::past(holding, &opening)?;
        let quantity: Decimal = replays.iter().map(|replay| replay.lots.quantity()).sum();
        let without_cost = replays.iter().filter(|replay| !replay.part.is_cost_known);
        let quantity_without_cost = without_cost.map(|replay| replay.lots.quantity()).sum();
        let is_held = !quantity.is_zero();
        let market_value = if is_held { market_value(&replays, holding.price)? } else { MarketValue::NothingHeld };
        let lots = open_lots(&replays, holding);
        let mut events = take_events(&mut replays);
        let past_count = events.len();

        let mut future = add_future(&mut replays, holding, &opening, &market_value)?;
        events.append(&mut future.events);
        let (past_events, future_events) = events.split_at(past_count);
        let mut upcoming = upcoming::payments(future_events, terms.principal.is_stated());
        if is_held && holding.expects_payments() {
            upcoming.extend(upcoming::offers(terms, holding.today()));
        }
        let notes = [
            notes::of_bond(holding, is_held),
            notes::of_non_payment(holding, past_events),
            future.notes,
            notes::of_past(holding, &opening, past_events, &market_value),
            notes::of_reports(&holding.ledger),
        ];
        Ok(Self {
            currency: holding.currency.into(),
            issuer: terms.issuer,
            tax_currency: holding.tax_currency,
            owed: future.owed,
            market_value,
            quantity,
            quantity_without_cost,
            differences: holding.ledger.differences.clone(),
            traits: Traits::of(holding, future_events),
            lots,
            upcoming,
            is_end_unknown: is_held && !holding.expects_payments(),
            counts_doubtful_payments: notes::counts_doubtful_payments(holding, &events),
            notes: notes::without_repeats(notes.into_iter().flatten()),
            events,
        })
    }

    /// The currency of the total that it counts in: roubles, unless it has no exchange rate.
    pub fn total_currency(&self) -> &str {
        if self.tax_currency == TaxCurrency::Unconverted { &self.currency } else { ROUBLE }
    }
}

/// The bond on the day of the first purchase, or on its last paying day if it was bought in default.
pub(super) fn opening_schedule<'a>(holding: &CheckedHolding<'a>) -> Result<Schedule<'a>> {
    let case = Case { settlement: holding.last_paying_day(holding.ledger.first_date()), ..holding.case };
    case.schedule_as_known_on(holding.today()).map_err(|error| holding.ledger.with_first_location(error))
}

/// Takes what has been replayed so far out of every part, in date order.
fn take_events(replays: &mut [Replay]) -> Vec<CashEvent> {
    let mut events: Vec<CashEvent> = replays.iter_mut().flat_map(|replay| std::mem::take(&mut replay.events)).collect();
    events.order_by_key(|event| event.date);
    events
}

fn market_value(replays: &[Replay], price: Option<f64>) -> Result<MarketValue> {
    let Some(price) = price else { return Ok(MarketValue::NoPrice) };
    let sales = replays.iter().filter_map(|replay| replay.sale_at(price).transpose());
    Ok(MarketValue::Sales(sales.collect::<Result<_>>()?))
}

/// The schedule of the payments after today, if any are to be expected.
pub(super) fn future_schedule<'a>(
    holding: &CheckedHolding<'a>,
    opening: &Schedule<'a>,
) -> Result<Option<Schedule<'a>>> {
    let principal = &holding.case.terms.principal;
    let has_matured = opening.maturity <= holding.today() && !matches!(principal, Principal::Perpetual);
    if has_matured || !holding.expects_payments() {
        return Ok(None);
    }
    // A pool is modelled once, so that its past and its future repay one face.
    if matches!(principal, Principal::Pool(_)) { Ok(Some(opening.clone())) } else { holding.case.schedule().map(Some) }
}

/// Adds the payments after today, up to the holding's horizon.
fn add_future<'a>(
    replays: &mut [Replay],
    holding: &CheckedHolding<'a>,
    opening: &Schedule<'a>,
    value: &MarketValue,
) -> Result<Future> {
    let Some(schedule) = &future_schedule(holding, opening)? else { return Ok(Future::default()) };
    let flows = flows_to(schedule, end_of_holding(holding, schedule)?)?;
    let payments = Payments { schedule, flows: &flows, fee_percent: 0.0, inflation: holding.inflation };

    for replay in replays.iter_mut() {
        replay.add_future(&payments)?;
    }
    let events = take_events(replays);
    if events.is_empty() {
        return Ok(Future::default());
    }
    let mut notes = notes::of_future(holding, &payments);
    notes.extend(notes::of_distress(holding, &events, value));
    let owed = replays.iter().flat_map(|replay| replay.owed_on_sold_bonds(&payments)).collect();
    Ok(Future { events, owed, notes })
}

/// A holding that is kept to an offer runs to maturity once no such offer is left.
pub(super) fn end_of_holding(holding: &CheckedHolding, schedule: &Schedule) -> Result<End> {
    let horizon = holding.case.horizon;
    if !matches!(horizon, Horizon::Put | Horizon::Call) {
        return schedule.end_of(horizon);
    }
    match schedule.end_of(horizon) {
        Ok(offer) if offer.date > holding.today() => Ok(offer),
        _ => Ok(schedule.at_maturity()),
    }
}

/// The known purchases that are still held, oldest first.
fn open_lots(replays: &[Replay], holding: &CheckedHolding) -> Vec<OpenLot> {
    let mut open = Vec::new();
    for replay in replays.iter().filter(|replay| replay.part.is_cost_known) {
        let account = holding.accounts.at(replay.part.account);
        open.extend(replay.lots.open().iter().map(|lot| OpenLot {
            date: lot.bought,
            quantity: float(lot.quantity),
            cost: float(kopecks(lot.cost)),
            relief_from: holding.relief_from(lot, replay.part.account),
            account: account.name.clone(),
        }));
    }
    open.order_by_key(|lot| lot.date);
    open
}
