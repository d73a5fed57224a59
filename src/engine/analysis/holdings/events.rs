//! The dated sums of a holding, each with what it means for tax.

use crate::engine::{
    analysis::{receipt::Receipt, tax::TaxEvent},
    base::{Date, money::Decimal},
};

/// Money that changes hands, in the face currency. A purchase's sums are negative.
#[derive(Clone, Copy)]
pub struct CashEvent {
    pub date: Date,
    pub kind: CashEventKind,
    /// A coupon, or a trade's accrued interest.
    pub interest: Decimal,
    /// A repayment, or a trade's clean amount with its fee counted in.
    pub principal: Decimal,
    pub is_forecast: bool,
    /// What one unit of the face currency is worth in the tax's currency.
    pub fx_rate: Decimal,
    pub tax_event: TaxEvent,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CashEventKind {
    Purchase,
    Sale,
    /// A coupon, a repayment, or both.
    Payment,
}

impl CashEvent {
    pub fn payment(receipt: &Receipt, is_forecast: bool, fx_rate: Decimal, tax_event: TaxEvent) -> Self {
        Self {
            date: receipt.date,
            kind: CashEventKind::Payment,
            interest: receipt.coupon,
            principal: receipt.principal,
            is_forecast,
            fx_rate,
            tax_event,
        }
    }

    pub fn amount(&self) -> Decimal {
        self.interest + self.principal
    }

    pub fn is_purchase(&self) -> bool {
        self.kind == CashEventKind::Purchase
    }
}

/// What the bonds that are held now are worth.
#[derive(Clone, Copy)]
pub enum MarketValue {
    NothingHeld,
    NoPrice,
    /// They are valued as a sale at the current price, with no fee.
    Sale(CashEvent),
}
