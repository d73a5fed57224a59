//! The currency in which a bond's tax is counted.

use crate::engine::{
    base::{
        ErrorKind, Note, NoteKind, Result, limits,
        money::{Decimal, decimal},
    },
    bond::Currency,
    wire::TaxRules,
};

#[derive(Clone, Copy, PartialEq)]
pub enum TaxCurrency {
    /// The bond is in roubles.
    Roubles,
    /// The bond's sums are converted into roubles, at one rate on buying and at another for every later payment.
    Converted { bought: Decimal, later: Decimal },
    /// No exchange rate was given, so the tax is counted in the bond's own currency.
    Unconverted,
}

impl TaxCurrency {
    pub fn check(rules: &TaxRules, currency: Currency) -> Result<Self> {
        let bought = limits::optional(rules.fx_rate, limits::FX_RATE, "tax.fxRate")?.map(decimal);
        let later = limits::optional(rules.later_fx_rate, limits::FX_RATE, "tax.laterFxRate")?.map(decimal);
        if currency == Currency::Rouble {
            return Ok(Self::Roubles);
        }
        match (bought, later) {
            (Some(bought), later) => Ok(Self::Converted { bought, later: later.unwrap_or(bought) }),
            (None, Some(_)) => Err(ErrorKind::Required.at("tax.fxRate")),
            (None, None) => Ok(Self::Unconverted),
        }
    }

    pub fn is_converted(self) -> bool {
        matches!(self, Self::Converted { .. })
    }

    /// What one unit of the face currency was worth in the tax's currency on the day of the purchase.
    pub fn purchase_rate(self) -> Decimal {
        match self {
            Self::Converted { bought, .. } => bought,
            Self::Roubles | Self::Unconverted => Decimal::ONE,
        }
    }

    /// What one unit of the face currency is worth in the tax's currency at every later payment.
    pub fn payment_rate(self) -> Decimal {
        match self {
            Self::Converted { later, .. } => later,
            Self::Roubles | Self::Unconverted => Decimal::ONE,
        }
    }

    /// Says how the tax of a currency bond was counted.
    pub(super) fn note(self) -> Option<Note> {
        match self {
            Self::Roubles => None,
            Self::Converted { .. } => Some(NoteKind::TaxInRoubles.note()),
            Self::Unconverted => Some(NoteKind::TaxNoFx.warning()),
        }
    }
}
