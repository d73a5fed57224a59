//! A dated sum of a holding, with what it means for tax.

use crate::engine::{
    analysis::tax::TaxEvent,
    base::{Date, money::Decimal},
};

/// Money that changes hands, in the face currency. A purchase's is negative.
#[derive(Clone, Copy)]
pub struct Move {
    pub date: Date,
    pub interest: Decimal,
    /// After any fee.
    pub principal: Decimal,
    pub is_purchase: bool,
    pub is_forecast: bool,
    /// Into the tax's currency.
    pub rate: Decimal,
    pub entry: TaxEvent,
}

impl Move {
    pub fn amount(&self) -> Decimal {
        self.interest + self.principal
    }
}

/// What the bonds that are held now are worth.
#[derive(Clone, Copy)]
pub enum Worth {
    NothingHeld,
    NoPrice,
    /// As a sale with no fee.
    Sale(Move),
}
