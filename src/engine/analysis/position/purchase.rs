//! How many bonds are bought, and what they cost.

use crate::engine::{
    analysis::tax::{Regime, TaxCurrency},
    base::{
        ErrorKind, Result, limits,
        money::{Decimal, decimal, float, kopecks, percent_of},
    },
    bond::Currency,
    flows::{Flows, Schedule},
    wire::Position,
};

/// A checked [`Position`].
pub struct Purchase {
    size: Size,
    pub(super) fee_percent: f64,
    pub(super) inflation: Option<f64>,
    pub(super) regime: Regime,
    pub(super) tax_currency: TaxCurrency,
}

#[derive(Clone, Copy)]
enum Size {
    Bonds(f64),
    /// As many bonds as this buys, with the fee.
    Budget(f64),
}

impl Purchase {
    pub fn check(position: &Position, currency: Currency) -> Result<Self> {
        let fee_percent = limits::optional(position.fee_percent, limits::SHARE, "feePercent")?.unwrap_or(0.0);
        let size = match (position.quantity, position.budget) {
            (Some(quantity), None) => Size::Bonds(limits::quantity(quantity, "quantity")?),
            (None, Some(budget)) => Size::Budget(limits::within(budget, 0.0..=limits::DEAL_VALUE, "budget")?),
            _ => return Err(ErrorKind::ExactlyOne { fields: "quantity, budget" }.at("quantity")),
        };
        let rules = position.tax.clone().unwrap_or_default();
        let regime = Regime::check(&rules, position.tax_percent)?;
        let tax_currency = TaxCurrency::check(&rules, currency)?;
        let inflation = limits::optional(position.inflation, limits::MARKET_RATE, "inflation")?;
        Ok(Self { size, fee_percent, inflation, regime: regime.for_currency(tax_currency), tax_currency })
    }
}

pub struct Cost {
    pub quantity: Decimal,
    pub clean: Decimal,
    pub accrued: Decimal,
    pub fee: Decimal,
}

impl Cost {
    /// What the purchase costs at a `clean` price in percent.
    pub fn of(purchase: &Purchase, schedule: &Schedule, flows: &Flows, clean: f64) -> Result<Self> {
        let accrued_on =
            |quantity| schedule.accrued.map_or(Decimal::ZERO, |accrued| schedule.as_paid(accrued, quantity));
        let cost_of = |quantity: f64| {
            let quantity = decimal(quantity);
            let clean = kopecks(percent_of(schedule.face * quantity, clean));
            let fee = kopecks(percent_of(clean, purchase.fee_percent));
            Self { quantity, clean, accrued: kopecks(accrued_on(quantity)), fee }
        };
        let clean_with_fee = float(schedule.face) * clean / 100.0 * (1.0 + purchase.fee_percent / 100.0);
        let one_bond = clean_with_fee + float(accrued_on(Decimal::ONE));
        let turnover_of_one_bond = one_bond + flows.total();
        let budget = match purchase.size {
            Size::Budget(budget) => budget,
            Size::Bonds(quantity) => {
                limits::deal_value(quantity * turnover_of_one_bond, "quantity")?;
                return Ok(cost_of(quantity));
            }
        };

        // Three sums are each rounded to a kopeck, so the answer lies within two kopecks of the budget.
        let mut affordable = ((budget - 0.02) / one_bond).floor().max(0.0);
        let most = ((budget + 0.02) / one_bond).floor();
        limits::quantity(most.max(1.0), "budget")?;
        limits::deal_value(most * turnover_of_one_bond, "budget")?;
        let mut too_many = most + 1.0;
        while too_many - affordable > 1.0 {
            let middle = ((affordable + too_many) / 2.0).floor();
            if cost_of(middle).total() <= decimal(budget) {
                affordable = middle;
            } else {
                too_many = middle;
            }
        }
        if affordable < 1.0 {
            return Err(ErrorKind::BudgetTooSmall { cost: float(cost_of(1.0).total()) }.at("budget"));
        }
        Ok(cost_of(affordable))
    }

    pub fn total(&self) -> Decimal {
        self.clean + self.accrued + self.fee
    }
}
