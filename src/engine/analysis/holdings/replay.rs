//! Goes through one holding's trades and payments in date order, keeping its lots.

use super::{
    CheckedHolding,
    events::{CashEvent, CashEventKind, MarketValue},
    trades::Trade,
};
use crate::engine::{
    analysis::{Case, receipt::Payments, tax::Lots},
    base::{
        Absence, Date, Result, limits,
        money::{Decimal, float, kopecks, percent_of},
    },
    bond::Principal,
    flows::{End, Flow, Flows, Schedule},
    wire::Side,
};

pub struct Replay<'a> {
    holding: &'a CheckedHolding<'a>,
    /// The bond on the day of the first purchase, with its floating coupons set by the rates up to today.
    opening: &'a Schedule<'a>,
    pub lots: Lots,
    /// What has been replayed so far, in date order.
    pub events: Vec<CashEvent>,
}

/// What some bonds cost on a day, before any fee.
struct TradeSums {
    clean: Decimal,
    accrued: Decimal,
}

/// The payments up to `end`. It is an error if a coupon among them is unknown and cannot be forecast.
pub fn flows_to(schedule: &Schedule, end: End) -> Result<Flows> {
    schedule.flows_to(end).ok_or_else(|| Absence::NoKnownCoupon.at("bond.coupons"))
}

impl<'a> Replay<'a> {
    pub fn new(holding: &'a CheckedHolding<'a>, opening: &'a Schedule<'a>) -> Self {
        Self { holding, opening, lots: Lots::new(opening.terms.issuer, opening.face), events: Vec::new() }
    }

    /// Replays every trade, and every payment up to today. A payment on a trade's own day comes first: it is the
    /// seller's.
    pub fn add_past(&mut self) -> Result<()> {
        let holding = self.holding;
        let last_paying_day = holding.last_paying_day(holding.today());
        let flows = self.flows_through(last_paying_day)?;
        let payments = Payments { schedule: self.opening, flows: &flows, fee_percent: 0.0, inflation: None };
        payments.check_size(holding.trades.most_held(), "trades")?;

        let mut paid = flows.list.iter().filter(|flow| flow.date <= last_paying_day).peekable();
        for trade in holding.trades.all() {
            while let Some(flow) = paid.next_if(|flow| flow.date <= trade.date) {
                self.add_payment(&payments, flow);
            }
            self.add_trade(trade).map_err(|error| trade.with_location(error))?;
        }
        for flow in paid {
            self.add_payment(&payments, flow);
        }
        limits::deal_value(self.events.iter().map(|event| float(event.amount()).abs()).sum(), "trades")
    }

    /// Adds the payments after today.
    pub fn add_future(&mut self, payments: &Payments) -> Result<()> {
        payments.check_size(self.holding.trades.most_held(), "trades")?;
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
        let trades = &self.holding.trades;
        let sold_since = |day| (trades.held_on(day) - trades.held_on(today)).max(Decimal::ZERO);
        let mut owed = Vec::new();
        for flow in &payments.flows.list {
            if flow.date > today && flow.record_date.is_some_and(|day| !sold_since(day).is_zero()) {
                let receipt = payments.receipt(flow, &sold_since);
                // The sale has released all the cost of these bonds, so no lot is set against the payment.
                let mut no_lots = Lots::new(self.opening.terms.issuer, self.opening.face);
                let tax_event = no_lots.receive(&receipt, self.current_fx_rate());
                owed.push(CashEvent::payment(&receipt, flow.is_forecast, self.current_fx_rate(), tax_event));
            }
        }
        owed
    }

    /// What the lots are worth at the current price.
    pub fn market_value(&self) -> Result<MarketValue> {
        let quantity = self.lots.quantity();
        if quantity.is_zero() {
            return Ok(MarketValue::NothingHeld);
        }
        let Some(price) = self.holding.price else { return Ok(MarketValue::NoPrice) };
        let date = self.holding.today();
        let TradeSums { clean, accrued } = self.trade_sums(date, quantity, price, None)?;
        // A buyer pays nothing toward a coupon that will not come.
        let accrued = if self.holding.expects_payments() { accrued } else { Decimal::ZERO };
        let fx_rate = self.current_fx_rate();
        Ok(MarketValue::Sale(CashEvent {
            date,
            kind: CashEventKind::Sale,
            interest: accrued,
            principal: clean,
            is_forecast: false,
            fx_rate,
            tax_event: self.lots.clone().sell(date, quantity, clean, accrued, fx_rate),
        }))
    }

    fn current_fx_rate(&self) -> Decimal {
        self.holding.tax_currency.payment_rate()
    }

    /// Flows that hold every payment up to `last_day`. They run a day longer, so that none of those closes the bond.
    fn flows_through(&self, last_day: Date) -> Result<Flows> {
        let mut end = self.opening.at_maturity();
        let day_after = last_day.plus_days(1);
        if day_after < end.date || matches!(self.opening.terms.principal, Principal::Perpetual) {
            end.date = day_after;
        }
        flows_to(self.opening, end)
    }

    fn add_trade(&mut self, trade: &Trade) -> Result<()> {
        let Trade { date, quantity, fee, .. } = *trade;
        let face = if self.holding.is_face_listed() { None } else { trade.face };
        let TradeSums { clean, accrued } = self.trade_sums(date, quantity, trade.price, face)?;
        let accrued = trade.accrued.unwrap_or(accrued);
        let fx_rate = match trade.fx_rate {
            Some(rate) if self.holding.tax_currency.is_converted() => rate,
            _ => self.current_fx_rate(),
        };
        self.events.push(match trade.side {
            Side::Buy => CashEvent {
                date,
                kind: CashEventKind::Purchase,
                interest: -accrued,
                principal: -(clean + fee),
                is_forecast: false,
                fx_rate,
                tax_event: self.lots.buy(date, quantity, clean + fee, accrued, fx_rate),
            },
            Side::Sell => CashEvent {
                date,
                kind: CashEventKind::Sale,
                interest: accrued,
                principal: clean - fee,
                is_forecast: false,
                fx_rate,
                tax_event: self.lots.sell(date, quantity, clean - fee, accrued, fx_rate),
            },
        });
        Ok(())
    }

    fn add_payment(&mut self, payments: &Payments, flow: &Flow) {
        let receipt = payments.receipt(flow, &|day| self.holding.trades.held_on(day));
        let concerns_holder = !receipt.bonds_on_record.is_zero() || !self.lots.quantity().is_zero();
        // The lots follow the face outstanding even while none is held.
        let tax_event = self.lots.receive(&receipt, self.current_fx_rate());
        if concerns_holder {
            self.events.push(CashEvent::payment(&receipt, flow.is_forecast, self.current_fx_rate(), tax_event));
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
