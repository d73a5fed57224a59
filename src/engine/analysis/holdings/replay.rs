//! Goes through the trades and payments of one part of an account in date order, keeping its lots.

use super::{
    CheckedHolding,
    events::{CashEvent, CashEventKind},
    ledger::{MovementKind, Part},
    trades::{Fee, Trade},
};
use crate::engine::{
    analysis::{
        Case,
        receipt::{Payments, Receipt},
        tax::{Lots, TaxEvent},
    },
    base::{
        Absence, Date, Result, limits,
        money::{Decimal, Ratio, float, kopecks, percent_of, round},
    },
    bond::Principal,
    flows::{End, Flow, Flows, Schedule},
    wire::Side,
};

pub struct Replay<'a> {
    holding: &'a CheckedHolding<'a>,
    /// The bond on the day of the first purchase, with its floating coupons set by the rates up to today.
    opening: &'a Schedule<'a>,
    pub part: &'a Part,
    /// How many of the past flows have been replayed.
    flows_replayed: usize,
    pub lots: Lots,
    /// What has been replayed so far, in date order.
    pub events: Vec<CashEvent>,
}

/// What some bonds cost on a day, before any fee.
pub struct TradeSums {
    pub clean: Decimal,
    pub accrued: Decimal,
}

/// The payments up to `end`. It is an error if a coupon among them is unknown and cannot be forecast.
pub fn flows_to(schedule: &Schedule, end: End) -> Result<Flows> {
    schedule.flows_to(end).ok_or_else(|| Absence::NoKnownCoupon.at("bond.coupons"))
}

/// Replays every movement, and every payment up to today, for each part of each account. A payment on a trade's own
/// day comes first: it is the seller's.
pub fn past<'a>(holding: &'a CheckedHolding<'a>, opening: &'a Schedule<'a>) -> Result<Vec<Replay<'a>>> {
    let last_paying_day = holding.last_paying_day(holding.today());
    let flows = flows_through(opening, last_paying_day)?;
    let payments = Payments { schedule: opening, flows: &flows, fee_percent: 0.0, inflation: None };
    let ledger = &holding.ledger;
    let mut replays = Vec::new();
    for part in &ledger.parts {
        payments.check_size(part.most_held(), "trades")?;
        let lots = Lots::new(opening.terms.issuer, opening.face);
        replays.push(Replay { holding, opening, part, flows_replayed: 0, lots, events: Vec::new() });
    }

    for movement in &ledger.movements {
        let paid_until = movement.date.min(last_paying_day);
        let replay = &mut replays[movement.part];
        replay.add_payments_until(&payments, paid_until);
        match movement.kind {
            MovementKind::Trade(place) => {
                let trade = &ledger.trades[place];
                replay.add_trade(trade, movement.quantity).map_err(|error| trade.with_location(error))?;
            }
            MovementKind::Arrival => {
                replay.lots.buy(movement.date, movement.quantity, Decimal::ZERO, Decimal::ZERO, Decimal::ONE);
            }
            MovementKind::TransferTo(part) => {
                let moved = replay.lots.take(movement.quantity);
                replays[part].add_payments_until(&payments, paid_until);
                replays[part].lots.put(moved);
            }
        }
    }
    for replay in &mut replays {
        replay.add_payments_until(&payments, last_paying_day);
        if holding.non_payment.is_some_and(|stop| stop.written_off.is_some()) {
            replay.lots.close();
        }
    }
    let events = replays.iter().flat_map(|replay| &replay.events);
    limits::deal_value(events.map(|event| float(event.amount()).abs()).sum(), "trades")?;
    Ok(replays)
}

/// Flows that hold every payment up to `last_day`. They run a day longer, so that none of those closes the bond.
fn flows_through(opening: &Schedule, last_day: Date) -> Result<Flows> {
    let mut end = opening.at_maturity();
    let day_after = last_day.plus_days(1);
    if day_after < end.date || matches!(opening.terms.principal, Principal::Perpetual) {
        end.date = day_after;
    }
    flows_to(opening, end)
}

/// What one unit of the face currency was worth in the tax's currency at a trade.
fn fx_rate_of(trade: &Trade, holding: &CheckedHolding) -> Decimal {
    match trade.fx_rate {
        Some(rate) if holding.tax_currency.is_converted() => rate,
        _ => holding.fx_rate_on(trade.date),
    }
}

/// A fee in the face currency. `None` means that a rate for its conversion is not known.
pub fn converted_fee(fee: &Fee, trade: &Trade, holding: &CheckedHolding) -> Option<Decimal> {
    let Some(currency) = &fee.other_currency else { return Some(fee.amount) };
    let roubles = fee.amount * holding.rates.on(currency, trade.date)?;
    let face_rate =
        if holding.rates.current(holding.currency).is_some() { fx_rate_of(trade, holding) } else { trade.fx_rate? };
    // More places than a cent are kept, so that the fee comes back to its own kopecks.
    Some(round(roubles / face_rate, 6))
}

impl<'a> Replay<'a> {
    /// The same bond as of today, with other bonds in it and no events.
    pub fn with_lots(&self, part: &'a Part, lots: Lots) -> Self {
        Self { part, lots, events: Vec::new(), ..*self }
    }

    fn add_payments_until(&mut self, payments: &Payments, last_day: Date) {
        while let Some(flow) = payments.flows.list.get(self.flows_replayed)
            && flow.date <= last_day
        {
            self.add_payment(payments, flow);
            self.flows_replayed += 1;
        }
    }

    /// Adds the payments after today.
    pub fn add_future(&mut self, payments: &Payments) -> Result<()> {
        payments.check_size(self.part.most_held(), "trades")?;
        for flow in &payments.flows.list {
            if flow.date > self.holding.today() {
                self.add_payment(payments, flow);
            }
        }
        Ok(())
    }

    /// The coming payments on bonds that were sold after their record date. They are earned, though not yet paid.
    pub fn owed_on_sold_bonds(&self, payments: &Payments) -> Vec<CashEvent> {
        let today = self.holding.today();
        // Bonds that were only moved to another account are not sold.
        let ledger = &self.holding.ledger;
        let sold_since = |day| {
            let gone = self.part.held_on(day) - self.part.held_on(today);
            gone.min(ledger.held_on(day) - ledger.held_on(today)).max(Decimal::ZERO)
        };
        let mut owed = Vec::new();
        for flow in &payments.flows.list {
            if flow.date > today && flow.record_date.is_some_and(|day| !sold_since(day).is_zero()) {
                let receipt = payments.receipt(flow, &sold_since);
                // The sale has released all the cost of these bonds, so no lot is set against the payment.
                let mut no_lots = Lots::new(self.opening.terms.issuer, self.opening.face);
                let tax_event = no_lots.receive(&receipt, self.current_fx_rate());
                owed.push(self.payment(&receipt, flow, tax_event));
            }
        }
        owed
    }

    /// The sale of the lots at the current price, if any are held.
    pub fn sale_at(&self, price: f64) -> Result<Option<CashEvent>> {
        let quantity = self.lots.quantity();
        if quantity.is_zero() {
            return Ok(None);
        }
        let date = self.holding.today();
        let TradeSums { clean, accrued } = self.sums_today(quantity, price)?;
        let tax_event = self.lots.clone().sell(date, quantity, clean, accrued, self.current_fx_rate());
        Ok(Some(self.event(CashEventKind::Sale, accrued, clean, tax_event)))
    }

    /// What some bonds trade for today.
    pub fn sums_today(&self, quantity: Decimal, price: f64) -> Result<TradeSums> {
        let sums = self.trade_sums(self.holding.today(), quantity, price, None)?;
        // A buyer pays nothing toward a coupon that will not come.
        Ok(if self.holding.expects_payments() { sums } else { TradeSums { accrued: Decimal::ZERO, ..sums } })
    }

    /// An event of this part, on the day of its `tax_event` and at that day's rate.
    pub fn event(&self, kind: CashEventKind, interest: Decimal, principal: Decimal, tax_event: TaxEvent) -> CashEvent {
        CashEvent {
            date: tax_event.date,
            kind,
            interest,
            principal,
            is_forecast: false,
            fx_rate: self.holding.fx_rate_on(tax_event.date),
            tax_event,
            account: self.part.account,
            is_cost_known: self.part.is_cost_known,
        }
    }

    fn payment(&self, receipt: &Receipt, flow: &Flow, tax_event: TaxEvent) -> CashEvent {
        let event = self.event(CashEventKind::Payment, receipt.coupon, receipt.principal, tax_event);
        CashEvent { is_forecast: flow.is_forecast, ..event }
    }

    fn current_fx_rate(&self) -> Decimal {
        self.holding.tax_currency.payment_rate()
    }

    /// Adds this part's `quantity` of a trade, with a like share of its sums.
    fn add_trade(&mut self, trade: &Trade, quantity: Decimal) -> Result<()> {
        let date = trade.date;
        let face = if self.holding.is_face_listed() { None } else { trade.face };
        let whole = self.trade_sums(date, trade.quantity, trade.price, face)?;
        let share = |sum| {
            if quantity == trade.quantity { sum } else { kopecks(Ratio::new(quantity, trade.quantity).times(sum)) }
        };
        let clean = share(whole.clean);
        let accrued = share(trade.accrued.unwrap_or(whole.accrued));
        let fee = share(trade.fees.iter().filter_map(|fee| converted_fee(fee, trade, self.holding)).sum());
        limits::deal_value(float(fee), "quantity")?;

        let fx_rate = fx_rate_of(trade, self.holding);
        let event = match trade.side {
            Side::Buy => {
                let tax_event = self.lots.buy(date, quantity, clean + fee, accrued, fx_rate);
                self.event(CashEventKind::Purchase, -accrued, -(clean + fee), tax_event)
            }
            Side::Sell => {
                let tax_event = self.lots.sell(date, quantity, clean - fee, accrued, fx_rate);
                self.event(CashEventKind::Sale, accrued, clean - fee, tax_event)
            }
        };
        self.events.push(CashEvent { fx_rate, ..event });
        Ok(())
    }

    fn add_payment(&mut self, payments: &Payments, flow: &Flow) {
        let receipt = payments.receipt(flow, &|day| self.part.held_on(day));
        let concerns_holder = !receipt.bonds_on_record.is_zero() || !self.lots.quantity().is_zero();
        // The lots follow the face outstanding even while none is held.
        let tax_event = self.lots.receive(&receipt, self.holding.fx_rate_on(receipt.date));
        if concerns_holder {
            self.events.push(self.payment(&receipt, flow, tax_event));
        }
    }

    /// The sums of a trade at the schedule's face, or at the `given_face` of one bond on that day.
    fn trade_sums(&self, date: Date, quantity: Decimal, price: f64, given_face: Option<Decimal>) -> Result<TradeSums> {
        let listed_face = self.opening.repayments.outstanding(self.holding.last_paying_day(date));
        let face = given_face.unwrap_or(listed_face);
        limits::deal_value(float(face.max(listed_face)) * float(quantity) * (price / 100.0).max(1.0), "quantity")?;

        let mut accrued = self.accrued(date, quantity)?;
        let scale = if face == listed_face { 1.0 } else { float(face) / float(listed_face) };
        limits::deal_value(float(accrued) * scale, "quantity")?;
        if face != listed_face {
            accrued = kopecks(accrued / listed_face * face);
        }
        Ok(TradeSums { clean: kopecks(percent_of(face * quantity, price)), accrued })
    }

    /// The accrued interest on some bonds. There is none once payments have stopped.
    fn accrued(&self, date: Date, quantity: Decimal) -> Result<Decimal> {
        let opening = self.opening;
        let last_paying_day = self.holding.last_paying_day(date);
        opening.terms.check_covers(last_paying_day)?;
        if last_paying_day < date {
            return Ok(Decimal::ZERO);
        }

        let period = opening.period_on(date);
        let is_floater = opening.terms.coupon_rule.formula().is_some() || opening.conventions.accrual.follows_ruonia();
        let is_coupon_set = !is_floater && period.is_none_or(|period| !period.is_forecast);
        let on_one_bond = if date == opening.settlement {
            opening.accrued
        } else if is_coupon_set || matches!(opening.terms.principal, Principal::Pool(_)) {
            opening.interest_to(date)
        } else {
            // The interest rests on the rates of its own period, so it needs that day's own schedule.
            let known_until = period.map_or(date, |period| period.end.min(self.holding.today()));
            Case { settlement: date, ..self.holding.case }.schedule_as_known_on(known_until)?.accrued
        };
        let on_one_bond = on_one_bond.ok_or_else(|| Absence::NoKnownCoupon.at(""))?;
        Ok(kopecks(opening.as_paid(on_one_bond, quantity)))
    }
}
