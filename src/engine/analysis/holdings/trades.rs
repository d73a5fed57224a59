//! One bond's trades and transfers, checked.

use super::Accounts;
use crate::engine::{
    base::{
        Date, Error, ErrorKind, Ordered, Result, limits,
        money::{Decimal, ROUBLE, currency_code, decimal},
    },
    wire::{self, OwnedBond, Side},
};

pub struct Trade {
    /// The trade's position in the request.
    index: usize,
    pub account: usize,
    pub date: Date,
    /// The day on which it was made.
    pub traded: Date,
    pub side: Side,
    pub quantity: Decimal,
    pub price: f64,
    pub fees: Vec<Fee>,
    pub accrued: Option<Decimal>,
    pub face: Option<Decimal>,
    pub fx_rate: Option<Decimal>,
}

pub struct Fee {
    pub amount: Decimal,
    /// Its currency, if that is not the face's.
    pub other_currency: Option<String>,
}

pub struct Transfer {
    /// The transfer's position in the request.
    pub index: usize,
    pub date: Date,
    pub quantity: Decimal,
    pub from: usize,
    pub to: usize,
}

impl Trade {
    /// The holding's trades in date order. On one day, purchases come before sales.
    pub fn check_all(holding: &OwnedBond, accounts: &Accounts, today: Date) -> Result<Vec<Self>> {
        let check = |trade: &_, _: Option<&_>| Self::check(trade, holding.bond.currency(), accounts, today);
        let mut trades = limits::each(&holding.trades, limits::ROWS, "trades", check)?;
        for (index, trade) in trades.iter_mut().enumerate() {
            trade.index = index;
        }
        trades.order_by_key(|trade| (trade.date, trade.side == Side::Sell));
        Ok(trades)
    }

    fn check(given: &wire::Trade, face_currency: &str, accounts: &Accounts, today: Date) -> Result<Self> {
        if given.date > today {
            return Err(ErrorKind::TradeAhead { date: today }.at("date"));
        }
        let quantity = decimal(limits::quantity(given.quantity, "quantity")?);
        let price = limits::within(given.price, limits::PRICE, "price")?;
        let other = |currency: Option<&str>| {
            let code = currency_code(currency?);
            (code != face_currency).then(|| code.to_owned())
        };
        let mut fees = Vec::new();
        if let Some(fee) = limits::optional(given.fee, limits::MONEY, "fee")? {
            fees.push(Fee { amount: decimal(fee), other_currency: other(given.fee_currency.as_deref()) });
        }
        if let Some(fee) = limits::optional(given.rouble_fee, limits::MONEY, "roubleFee")? {
            fees.push(Fee { amount: decimal(fee), other_currency: other(Some(ROUBLE)) });
        }
        let mut accrued = limits::optional(given.accrued, limits::MONEY, "accrued")?.map(decimal);
        let mut face = limits::optional(given.face, limits::FACE, "face")?.map(decimal);
        // The broker has converted these at a rate that is not known, and the bond's terms give them exactly.
        if other(given.accrued_currency.as_deref()).is_some() {
            accrued = None;
            face = None;
        }
        Ok(Self {
            index: 0,
            account: accounts.place_of(given.account.as_deref(), "account")?,
            date: given.date,
            traded: given.traded.map_or(given.date, |traded| traded.min(given.date)),
            side: given.side,
            quantity,
            price,
            fees,
            accrued,
            face,
            fx_rate: limits::optional(given.fx_rate, limits::FX_RATE, "fxRate")?.map(decimal),
        })
    }

    /// The change in the number held.
    pub fn signed_quantity(&self) -> Decimal {
        if self.side == Side::Buy { self.quantity } else { -self.quantity }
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

impl Transfer {
    pub fn check_all(holding: &OwnedBond, accounts: &Accounts, today: Date) -> Result<Vec<Self>> {
        let check = |given: &_, _: Option<&_>| Self::check(given, accounts, today);
        let mut transfers = limits::each(&holding.transfers, limits::REPORTS, "transfers", check)?;
        for (index, transfer) in transfers.iter_mut().enumerate() {
            transfer.index = index;
        }
        Ok(transfers)
    }

    fn check(given: &wire::Transfer, accounts: &Accounts, today: Date) -> Result<Self> {
        if given.date > today {
            return Err(ErrorKind::DateAhead { date: today }.at("date"));
        }
        let from = accounts.place_of(given.from.as_deref(), "from")?;
        let to = accounts.place_of(given.to.as_deref(), "to")?;
        if from == to {
            return Err(ErrorKind::TransferToItself.at("to"));
        }
        let quantity = decimal(limits::quantity(given.quantity, "quantity")?);
        Ok(Self { index: 0, date: given.date, quantity, from, to })
    }
}
