//! One holding's trades and payments, from its first purchase to its end.

use super::{
    moves::{Move, Worth},
    trades::{Trade, Trades},
    upcoming,
};
use crate::engine::{
    analysis::{
        Case,
        receipt::Payments,
        tax::{Lots, TaxCurrency},
    },
    base::{
        Absence, Date, Note, Remark, Result, limits,
        money::{Decimal, float, kopecks, percent_of},
    },
    bond::{CouponRule, Horizon, Principal},
    flows::{End, Flow, Flows, Schedule},
    wire::{Issuer, OpenLot, Side, Upcoming},
};

/// A checked holding. The case is on the date of the current price.
pub struct Owned<'a> {
    pub case: Case<'a>,
    pub trades: Trades,
    pub price: Option<f64>,
    pub currency: &'a str,
    pub money: TaxCurrency,
    pub inflation: Option<f64>,
}

pub struct Book {
    pub currency: String,
    pub issuer: Issuer,
    pub money: TaxCurrency,
    /// In date order. The first is a purchase.
    pub moves: Vec<Move>,
    pub worth: Worth,
    pub quantity: Decimal,
    pub lots: Vec<OpenLot>,
    pub upcoming: Vec<Upcoming>,
    pub notes: Vec<Note>,
}

/// Goes through the trades and the payments in turn.
struct Keeper<'a> {
    owned: &'a Owned<'a>,
    /// On the day of the first purchase.
    first: &'a Schedule<'a>,
    lots: Lots,
    moves: Vec<Move>,
}

fn flows_to(schedule: &Schedule, end: End) -> Result<Flows> {
    schedule.flows_to(end).ok_or_else(|| Absence::NoKnownCoupon.at("bond.coupons"))
}

impl Keeper<'_> {
    fn rate_now(&self) -> Decimal {
        self.owned.money.payment_rate()
    }

    /// A floater's interest rests on the rates up to the day, so it needs that day's own schedule.
    fn accrued(&self, date: Date, quantity: Decimal) -> Result<Decimal> {
        let (first, terms) = (self.first, self.first.terms);
        terms.cover(date)?;
        let is_set =
            first.period_on(date).is_none_or(|period| !period.is_forecast) && terms.coupon_rule.formula().is_none();
        let accrued = match terms.principal {
            _ if date == first.settlement => first.accrued,
            Principal::Pool(_) => first.interest_to(date),
            _ if is_set && !first.conventions.accrual.follows_ruonia() => first.interest_to(date),
            _ => Case { settlement: date, ..self.owned.case }.schedule()?.accrued,
        };
        accrued.map(|accrued| kopecks(first.as_paid(accrued, quantity))).ok_or_else(|| Absence::NoKnownCoupon.at(""))
    }

    /// The clean amount and the accrued interest of some bonds on a day, at their own `face` or the schedule's.
    fn sums(&self, date: Date, quantity: Decimal, price: f64, face: Option<Decimal>) -> Result<(Decimal, Decimal)> {
        let listed = self.first.repayments.outstanding(date);
        let face = face.unwrap_or(listed);
        let scale = if face == listed { 1.0 } else { float(face) / float(listed) };
        limits::deal_value(float(face.max(listed)) * float(quantity) * (price / 100.0).max(1.0), "quantity")?;
        let accrued = self.accrued(date, quantity)?;
        limits::deal_value(float(accrued) * scale, "quantity")?;
        let accrued = if face == listed { accrued } else { kopecks(accrued / listed * face) };
        Ok((kopecks(percent_of(face * quantity, price)), accrued))
    }

    fn trade(&mut self, trade: &Trade) -> Result<()> {
        let Trade { date, quantity, fee, .. } = *trade;
        let (clean, accrued) = self.sums(date, quantity, trade.price, trade.face)?;
        let accrued = trade.accrued.unwrap_or(accrued);
        let rate = trade
            .fx_rate
            .filter(|_| matches!(self.owned.money, TaxCurrency::Converted { .. }))
            .unwrap_or(self.rate_now());
        let (interest, principal, entry) = match trade.side {
            Side::Buy => (-accrued, -clean - fee, self.lots.buy(date, quantity, clean + fee, accrued, rate)),
            Side::Sell => (accrued, clean - fee, self.lots.sell(date, quantity, clean - fee, accrued, rate)),
        };
        self.moves.push(Move {
            date,
            interest,
            principal,
            is_purchase: trade.side == Side::Buy,
            is_forecast: false,
            rate,
            entry,
        });
        Ok(())
    }

    fn receive(&mut self, payer: &Payments, flow: &Flow) {
        let (receipt, rate) = (payer.receipt(flow, &|day| self.owned.trades.held_on(day)), self.rate_now());
        let is_ours = !(receipt.bonds_on_record.is_zero() && self.lots.quantity().is_zero());
        let entry = self.lots.receive(&receipt, rate);
        let (date, interest, principal) = (flow.date, receipt.coupon, receipt.principal);
        let own = Move { date, interest, principal, is_purchase: false, is_forecast: flow.is_forecast, rate, entry };
        self.moves.extend(is_ours.then_some(own));
    }

    /// A payment on a trade's own day comes first: it is the seller's.
    fn keep_past(&mut self, today: Date) -> Result<()> {
        let (first, trades) = (self.first, &self.owned.trades);
        let until = today.plus_days(1);
        let is_dated = !matches!(first.terms.principal, Principal::Perpetual);
        let flows = flows_to(
            first,
            End { date: if is_dated { until.min(first.maturity) } else { until }, ..first.at_maturity() },
        )?;
        let payer = Payments { schedule: first, flows: &flows, fee_percent: 0.0, inflation: None };
        payer.check_size(trades.most_held(), "trades")?;
        let mut past = flows.list.iter().filter(|flow| flow.date <= today).peekable();
        for trade in trades.all() {
            while let Some(flow) = past.next_if(|flow| flow.date <= trade.date) {
                self.receive(&payer, flow);
            }
            self.trade(trade).map_err(|error| trade.blame(error))?;
        }
        past.for_each(|flow| self.receive(&payer, flow));
        limits::deal_value(self.moves.iter().map(|own| float(own.amount()).abs()).sum(), "trades")
    }

    fn worth(&self, today: Date) -> Result<Worth> {
        let (quantity, rate) = (self.lots.quantity(), self.rate_now());
        let Some(price) = self.owned.price.filter(|_| !quantity.is_zero()) else {
            return Ok(if quantity.is_zero() { Worth::NothingHeld } else { Worth::NoPrice });
        };
        let (principal, interest) = self.sums(today, quantity, price, None)?;
        let entry = self.lots.clone().sell(today, quantity, principal, interest, rate);
        Ok(Worth::Sale(Move { date: today, interest, principal, is_purchase: false, is_forecast: false, rate, entry }))
    }

    /// Gives what the figures rest on.
    fn keep_future(&mut self, schedule: &Schedule, today: Date) -> Result<Vec<Note>> {
        let end = match self.owned.case.horizon {
            offer @ (Horizon::Put | Horizon::Call) => schedule.end_of(offer).ok().filter(|end| end.date > today),
            other => Some(schedule.end_of(other)?),
        };
        let flows = flows_to(schedule, end.unwrap_or(schedule.at_maturity()))?;
        let payer = Payments { schedule, flows: &flows, fee_percent: 0.0, inflation: self.owned.inflation };
        payer.check_size(self.owned.trades.most_held(), "trades")?;
        flows.list.iter().filter(|flow| flow.date > today).for_each(|flow| self.receive(&payer, flow));
        let forecasts = schedule.forecast_notes.iter().filter(|_| flows.has_forecast_coupon);
        Ok(schedule.notes.iter().chain(forecasts).cloned().chain(payer.inflation_note()).collect())
    }

    /// What the past sums do not know.
    fn doubts(&self, today: Date) -> impl Iterator<Item = Note> {
        let (terms, trades) = (self.first.terms, self.owned.trades.all());
        let is_indexed = matches!(terms.coupon_rule, CouponRule::Indexed);
        // An indexed bond's past coupon is worked out on today's face.
        let is_guess = |own: &Move| own.is_forecast || is_indexed && own.principal.is_zero();
        let guessed = self.moves.iter().find(|own| is_guess(own) && own.date <= today);
        let is_face_unlisted = is_indexed || matches!(terms.principal, Principal::Pool(_));
        let is_converted = matches!(self.owned.money, TaxCurrency::Converted { .. });
        let lacks = |has: fn(&Trade) -> bool| trades.iter().any(|trade| trade.date < today && !has(trade));
        [
            guessed.map(|own| Remark::PastPaymentGuessed { date: own.date }),
            (is_face_unlisted && lacks(|trade| trade.face.is_some())).then_some(Remark::TradeFaceAssumed),
            (is_converted && lacks(|trade| trade.fx_rate.is_some())).then_some(Remark::TradeRateAssumed),
        ]
        .into_iter()
        .flatten()
        .map(Remark::warning)
    }
}

impl Book {
    pub fn keep(owned: &Owned) -> Result<Self> {
        let (case, opening) = (owned.case, owned.trades.first());
        let (today, issuer) = (case.settlement, case.terms.issuer);
        let first = Case { settlement: opening.date, ..case }.schedule().map_err(|error| opening.blame(error))?;
        let mut keeper = Keeper { owned, first: &first, lots: Lots::new(issuer, first.face), moves: Vec::new() };
        keeper.keep_past(today)?;
        let (worth, held, past) = (keeper.worth(today)?, keeper.lots.clone(), keeper.moves.len());

        // A pool is modelled once, so that its past and its future repay one face.
        let mut notes = match case.terms.principal {
            Principal::Perpetual => keeper.keep_future(&case.schedule()?, today)?,
            _ if first.maturity <= today => Vec::new(),
            Principal::Pool(_) => keeper.keep_future(&first, today)?,
            Principal::Bullet(_) | Principal::Amortising(_) => keeper.keep_future(&case.schedule()?, today)?,
        };
        notes.retain(|_| keeper.moves.len() > past);
        notes.extend(keeper.doubts(today));
        notes.extend(matches!(worth, Worth::NoPrice).then(|| Remark::NoCurrentPrice.warning()));

        let moves = keeper.moves;
        let last_day = case.terms.principal.maturity();
        let lots = held.open().iter().map(|lot| OpenLot {
            date: lot.bought,
            quantity: float(lot.quantity),
            cost: float(kopecks(lot.cost)),
            relief_from: lot.relief_from().filter(|from| last_day.is_none_or(|last| *from <= last)),
        });
        let offers = case.terms.offers.iter().filter(|offer| offer.date > today && !held.quantity().is_zero());
        Ok(Self {
            currency: owned.currency.into(),
            issuer,
            money: owned.money,
            upcoming: upcoming::events(&moves[past..], case.terms.principal.is_stated(), offers),
            moves,
            worth,
            quantity: held.quantity(),
            lots: lots.collect(),
            notes,
        })
    }
}
