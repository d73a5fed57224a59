//! One bond's trades, checked and in order.

use crate::engine::{
    base::{
        Date, Error, ErrorKind, Result, limits,
        money::{Decimal, decimal, float},
    },
    wire::{self, Side},
};

pub struct Trade {
    /// The trade's position in the request.
    index: usize,
    pub date: Date,
    pub side: Side,
    pub quantity: Decimal,
    pub price: f64,
    pub fee: Decimal,
    pub accrued: Option<Decimal>,
    pub face: Option<Decimal>,
    pub fx_rate: Option<Decimal>,
    /// The number of bonds that are held after it.
    held: Decimal,
}

impl Trade {
    fn check(given: &wire::Trade, today: Date) -> Result<Self> {
        if given.date > today {
            return Err(ErrorKind::TradeAhead { date: today }.at("date"));
        }
        Ok(Self {
            index: 0,
            date: given.date,
            side: given.side,
            quantity: decimal(limits::quantity(given.quantity, "quantity")?),
            price: limits::within(given.price, limits::PRICE, "price")?,
            fee: limits::optional(given.fee, limits::MONEY, "fee")?.map_or(Decimal::ZERO, decimal),
            accrued: limits::optional(given.accrued, limits::MONEY, "accrued")?.map(decimal),
            face: limits::optional(given.face, limits::FACE, "face")?.map(decimal),
            fx_rate: limits::optional(given.fx_rate, limits::FX_RATE, "fxRate")?.map(decimal),
            held: Decimal::ZERO,
        })
    }

    /// Points an error at this trade. An error of the settlement date becomes one of the trade's date.
    pub fn with_location(&self, error: Error) -> Error {
        match error.field() {
            "settlement" => Error { field: "date".into(), ..error }.in_item("trades", self.index),
            "" | "quantity" => error.in_item("trades", self.index),
            _ => error,
        }
    }
}

/// A holding has at least one trade. They are in date order, and on one day purchases come before sales.
pub struct Trades(Vec<Trade>);

impl Trades {
    pub fn check(given: &[wire::Trade], today: Date) -> Result<Self> {
        let mut all = limits::each(given, limits::ROWS, "trades", |trade, _| Trade::check(trade, today))?;
        for (index, trade) in all.iter_mut().enumerate() {
            trade.index = index;
        }
        all.sort_by_key(|trade| (trade.date, trade.side == Side::Sell));
        let mut held = Decimal::ZERO;
        for trade in &mut all {
            if trade.side == Side::Sell && trade.quantity > held {
                let kind = ErrorKind::Oversold { date: trade.date, sold: float(trade.quantity), held: float(held) };
                return Err(trade.with_location(kind.at("quantity")));
            }
            held += if trade.side == Side::Buy { trade.quantity } else { -trade.quantity };
            trade.held = held;
        }
        if all.is_empty() { Err(ErrorKind::Required.at("trades")) } else { Ok(Self(all)) }
    }

    pub fn all(&self) -> &[Trade] {
        &self.0
    }

    pub fn first(&self) -> &Trade {
        &self.0[0]
    }

    /// The number of bonds at the end of a day.
    pub fn held_on(&self, day: Date) -> Decimal {
        self.0[..self.0.partition_point(|trade| trade.date <= day)].last().map_or(Decimal::ZERO, |last| last.held)
    }

    pub fn most_held(&self) -> f64 {
        self.0.iter().map(|trade| trade.held).max().map_or(0.0, float)
    }
}
