//! What is known of the price, and where the cash flows end.

use crate::engine::{
    base::{Date, ErrorKind, Result, limits},
    wire,
};

/// The one form in which the price is given. Prices are percent of the face outstanding, and amounts are money per
/// bond.
#[derive(Clone, Copy)]
pub enum Quote {
    CleanPrice(f64),
    DirtyPrice(f64),

    CleanAmount(f64),
    DirtyAmount(f64),
    /// The headline yield, percent a year.
    Yield(f64),
    Spread(Spread),
}

/// Basis points over a curve.
#[derive(Clone, Copy)]
pub enum Spread {
    G(f64),
    Z(f64),
    /// The Z-spread to the RUONIA curve.
    Ruonia(f64),
}

impl Quote {
    /// Each form of the price that a request sets.
    pub fn all_in(given: &wire::Quote) -> impl Iterator<Item = Self> {
        let forms = [
            given.clean_price.map(Self::CleanPrice),
            given.dirty_price.map(Self::DirtyPrice),
            given.clean_amount.map(Self::CleanAmount),
            given.dirty_amount.map(Self::DirtyAmount),
            given.r#yield.map(Self::Yield),
            given.g_spread.map(|points| Self::Spread(Spread::G(points))),
            given.z_spread.map(|points| Self::Spread(Spread::Z(points))),
            given.ruonia_spread.map(|points| Self::Spread(Spread::Ruonia(points))),
        ];
        forms.into_iter().flatten()
    }

    pub fn check(given: &wire::Quote) -> Result<Self> {
        let mut set = Self::all_in(given);
        let (Some(quote), None) = (set.next(), set.next()) else {
            let fields = "cleanPrice, dirtyPrice, cleanAmount, dirtyAmount, yield, gSpread, zSpread, ruoniaSpread";
            return Err(ErrorKind::ExactlyOne { fields }.at("quote"));
        };
        quote.checked()
    }

    /// Refuses a value out of range. An amount's upper limit depends on the face outstanding, so it is checked later.
    pub fn checked(self) -> Result<Self> {
        let (field, value) = self.field();
        match self {
            Self::Yield(_) if value <= -100.0 => return Err(ErrorKind::YieldFloor.at(field)),
            Self::Yield(_) => value,
            Self::Spread(_) => limits::within(value, -9_999.0..=1e8, field)?,
            _ if value <= 0.0 => return Err(ErrorKind::PriceNotPositive.at(field)),
            Self::CleanPrice(_) | Self::DirtyPrice(_) => limits::within(value, limits::PRICE, field)?,
            Self::CleanAmount(_) | Self::DirtyAmount(_) => value,
        };
        Ok(self)
    }

    /// The quote's path in a request, and its number.
    pub fn field(self) -> (&'static str, f64) {
        match self {
            Self::CleanPrice(value) => ("quote.cleanPrice", value),
            Self::DirtyPrice(value) => ("quote.dirtyPrice", value),
            Self::CleanAmount(value) => ("quote.cleanAmount", value),
            Self::DirtyAmount(value) => ("quote.dirtyAmount", value),
            Self::Yield(value) => ("quote.yield", value),
            Self::Spread(Spread::G(value)) => ("quote.gSpread", value),
            Self::Spread(Spread::Z(value)) => ("quote.zSpread", value),
            Self::Spread(Spread::Ruonia(value)) => ("quote.ruoniaSpread", value),
        }
    }
}

/// Until when the bond is held.
#[derive(Clone, Copy, PartialEq)]
pub enum Horizon {
    Maturity,
    /// The nearest put.
    Put,
    /// The nearest call.
    Call,
    /// A sale on a chosen date, at a clean price in percent.
    Sale {
        date: Date,
        price: f64,
    },
}

impl Horizon {
    pub fn check(given: &wire::Horizon) -> Result<Self> {
        Ok(match given {
            wire::Horizon::Maturity => Self::Maturity,
            wire::Horizon::Offer => Self::Put,
            wire::Horizon::Call => Self::Call,
            wire::Horizon::Exit(exit) => {
                let price = limits::optional(exit.price, limits::PRICE, "price")?.unwrap_or(100.0);
                Self::Sale { date: exit.date, price }
            }
        })
    }
}

impl From<Horizon> for wire::Horizon {
    fn from(horizon: Horizon) -> Self {
        match horizon {
            Horizon::Maturity => Self::Maturity,
            Horizon::Put => Self::Offer,
            Horizon::Call => Self::Call,
            Horizon::Sale { date, price } => Self::Exit(wire::Exit::new(date, price)),
        }
    }
}
