//! What holdings are worth, and what they pay in the next twelve months, if every rate moves at once.
//!
//! Each remaining payment is discounted again. A floater's coupons follow the move, and its discount margin stays.

use super::{HoldingToday, TaxBase};
use crate::engine::{
    analysis::{
        holdings::{
            HoldingHistory,
            earnings::ReportingCurrency,
            events::{CashEvent, MarketValue},
            replay::flows_to,
        },
        receipt::Payments,
    },
    base::{
        Date, Ordered, Result, limits,
        money::{Decimal, decimal, finite, float, shown},
    },
    bond::Horizon,
    flows::{End, Flows, Schedule},
    pricing::{
        OverIndex,
        discount::{self, TimedAmount},
    },
    wire::{RateShift, ShiftedHolding},
};

const MOST_SHIFTS: usize = 50;
const INCOME_MONTHS: i32 = 12;

/// The checked moves, in basis points.
pub struct RateMoves(Vec<f64>);

/// One holding after each of the moves.
pub struct MovedHolding {
    /// Its place in the request.
    place: usize,
    /// Its coupons of the next twelve months as they are forecast now.
    coupons_now: Vec<CashEvent>,
    moved: Vec<Moved>,
    is_held: bool,
}

struct Moved {
    /// In the tax's currency.
    value: Option<f64>,
    coupons: Vec<CashEvent>,
}

impl RateMoves {
    pub fn check(shifts: &[f64]) -> Result<Self> {
        limits::each(shifts, MOST_SHIFTS, "rateShifts", |shift, _| limits::within(*shift, -5e3..=5e3, "")).map(Self)
    }

    pub fn of_holding(&self, place: usize, today: &HoldingToday, history: &HoldingHistory) -> Result<MovedHolding> {
        let coupons_now = coming_coupons(&history.events, today.date());
        let mut moved = Vec::new();
        for points in self.0.iter().map(|shift| shift / 100.0) {
            let coupons = match &today.future {
                Some(future) if floats(today, future.schedule) => {
                    coming_coupons(&moved_payments(today, future, points)?, today.date())
                }
                _ => coupons_now.clone(),
            };
            moved.push(Moved { value: moved_value(today, history, points), coupons });
        }
        Ok(MovedHolding { place, coupons_now, moved, is_held: !history.quantity.is_zero() })
    }

    /// Adds up the holdings of one total, whose income is in `base`.
    pub fn of_total(&self, holdings: &[MovedHolding], mut base: TaxBase) -> Vec<RateShift> {
        for holding in holdings {
            base.remove(&holding.coupons_now);
        }
        let after_move = |(index, shift): (usize, &f64)| {
            let mut coupons: Vec<CashEvent> =
                holdings.iter().flat_map(|holding| &holding.moved[index].coupons).copied().collect();
            coupons.order_by_key(|paid| paid.date);
            let gross = in_tax_currency(&coupons);
            let tax: Decimal = base.charges(&coupons).iter().map(|charge| charge.amount).sum();
            let part = |holding: &MovedHolding| {
                let Moved { value, coupons } = &holding.moved[index];
                ShiftedHolding { holding: holding.place, value: *value, coupons: float(in_tax_currency(coupons)) }
            };
            let holdings: Vec<_> = holdings.iter().filter(|holding| holding.is_held).map(part).collect();
            let value = holdings.iter().try_fold(0.0, |sum, holding| Some(shown(sum + holding.value?, 2)));
            RateShift {
                shift: *shift,
                value,
                coupons: float(gross),
                tax: float(tax),
                net_income: float(gross - tax),
                holdings,
            }
        };
        self.0.iter().enumerate().map(after_move).collect()
    }
}

fn in_tax_currency(events: &[CashEvent]) -> Decimal {
    events.iter().map(|event| ReportingCurrency::Tax.amount_of(event)).sum()
}

fn coming_coupons(events: &[CashEvent], today: Date) -> Vec<CashEvent> {
    let until = today.plus_months(INCOME_MONTHS);
    let coming = events.iter().filter(|event| today < event.date && event.date <= until);
    coming
        .map(|event| CashEvent { principal: Decimal::ZERO, tax_event: event.tax_event.coupons_only(), ..*event })
        .collect()
}

fn floats(today: &HoldingToday, schedule: &Schedule) -> bool {
    today.holding.is_floater || schedule.conventions.accrual.follows_ruonia()
}

/// A floater's payments after a move. Where its index is not forecast, each unset coupon's rate makes the move itself.
fn moved_flows<'a>(schedule: &Schedule<'a>, end: End, today: Date, points: f64) -> Result<(Schedule<'a>, Flows)> {
    if let Some(moved) = schedule.with_rates_moved(points) {
        return flows_to(&moved, end).map(|flows| (moved, flows));
    }
    let mut flows = flows_to(schedule, end)?;
    for flow in flows.list.iter_mut().filter(|flow| flow.is_forecast && flow.date > today) {
        let days = flow.period_days.min(today.days_to(flow.date));
        let face = schedule.repayments.outstanding(flow.date.plus_days(-1));
        let rise = face * decimal(points * f64::from(days) / 36_500.0).round_dp(12);
        flow.coupon = (flow.coupon + rise).max(Decimal::ZERO);
    }
    Ok((schedule.clone(), flows))
}

fn moved_payments(today: &HoldingToday, future: &Payments, points: f64) -> Result<Vec<CashEvent>> {
    let (schedule, flows) = moved_flows(future.schedule, future.flows.end, today.date(), points)?;
    let moved = Payments { schedule: &schedule, flows: &flows, ..*future };
    let mut events = Vec::new();
    for replay in &today.replays {
        events.extend(today.payments_of(replay.part, replay.lots.clone(), Some(&moved))?);
    }
    Ok(events)
}

fn moved_value(today: &HoldingToday, history: &HoldingHistory, points: f64) -> Option<f64> {
    let MarketValue::Sales(sales) = &history.market_value else { return None };
    let value = in_tax_currency(sales);
    // The price of a bond that does not pay rests on what may be recovered, and not on rates.
    let Some(future) = &today.future else { return Some(float(value)) };
    let dirty = float(sales.iter().map(CashEvent::amount).sum()) / float(history.quantity);
    finite(shown(float(value) * moved_price(today, future, dirty, points)? / dirty, 2))
}

/// One bond's dirty price after a move. The market prices a bond to its put, however long its holder means to keep it.
fn moved_price(today: &HoldingToday, future: &Payments, dirty: f64, points: f64) -> Option<f64> {
    let date = today.date();
    let schedule = future.schedule;
    let put = schedule.end_of(Horizon::Put).ok().filter(|put| date < put.date && put.date < future.flows.end.date);
    let end = put.unwrap_or(future.flows.end);
    let flows = schedule.flows_to(end)?;
    let moved = if floats(today, schedule) { Some(moved_flows(schedule, end, date, points).ok()?) } else { None };

    if let Some((moved_schedule, moved_flows)) = &moved
        && let Some(legs) = OverIndex::new(schedule, &flows, date)
    {
        return Some(OverIndex::new(moved_schedule, moved_flows, date)?.value(legs.margin(dirty)?));
    }
    let timed = |flows: &Flows| -> Vec<TimedAmount> {
        let ahead = flows.list.iter().filter(|flow| flow.date > date);
        ahead.map(|flow| TimedAmount::in_calendar_years(date.days_to(flow.date), flow.amount())).collect()
    };
    let effective_yield = discount::annual(discount::rate_from_value(&timed(&flows), dirty)?);
    let payments = timed(moved.as_ref().map_or(&flows, |(_, moved_flows)| moved_flows));
    Some(discount::present_value(&payments, discount::continuous(effective_yield + points)))
}
