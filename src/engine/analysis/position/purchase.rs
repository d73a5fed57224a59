//! How many bonds are bought, and what they cost.

use crate::engine::{
    analysis::tax::{Regime, TaxCurrency},
    base::{
        Cause, Result, limits,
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
            _ => return Err(Cause::ExactlyOne { fields: "quantity, budget" }.at("quantity")),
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
    /// At a `clean` price in percent.
    pub fn of(purchase: &Purchase, schedule: &Schedule, flows: &Flows, clean: f64) -> Result<Self> {
        let accrued = |quantity| schedule.accrued.map_or(Decimal::ZERO, |accrued| schedule.as_paid(accrued, quantity));
        let for_bonds = |quantity: f64| {
            let quantity = decimal(quantity);
            let clean = kopecks(percent_of(schedule.face * quantity, clean));
            Self {
                quantity,
                clean,
                accrued: kopecks(accrued(quantity)),
                fee: kopecks(percent_of(clean, purchase.fee_percent)),
            }
        };
        let one =
            float(schedule.face) * clean / 100.0 * (1.0 + purchase.fee_percent / 100.0) + float(accrued(Decimal::ONE));
        let turnover = one + flows.total();
        match purchase.size {
            Size::Bonds(quantity) => limits::deal_value(quantity * turnover, "quantity").map(|()| for_bonds(quantity)),
            Size::Budget(budget) => {
                // Three sums are each rounded to a kopeck, so the answer lies within two kopecks of the budget.
                let (mut fits, most) = (((budget - 0.02) / one).floor().max(0.0), ((budget + 0.02) / one).floor());
                limits::quantity(most.max(1.0), "budget")?;
                limits::deal_value(most * turnover, "budget")?;
                let mut too_many = most + 1.0;
                while too_many - fits > 1.0 {
                    let middle = ((fits + too_many) / 2.0).floor();
                    if for_bonds(middle).total() <= decimal(budget) { fits = middle } else { too_many = middle }
                }
                if fits < 1.0 {
                    return Err(Cause::BudgetTooSmall { cost: float(for_bonds(1.0).total()) }.at("budget"));
                }
                Ok(for_bonds(fits))
            }
        }
    }

    pub fn total(&self) -> Decimal {
        self.clean + self.accrued + self.fee
    }
}
