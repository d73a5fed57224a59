//! The checked rates and reliefs.

use super::law::LAW;
use crate::engine::{
    base::{
        Cause, Date, Note, Remark, Result, limits,
        money::{Decimal, decimal, float, percent_of, round},
    },
    bond::Currency,
    market::highest_key_rate,
    wire::{Issuer, TaxRules},
};

#[derive(Clone, Copy)]
pub struct Regime {
    /// Fractions.
    pub(super) base: Decimal,
    higher: Decimal,
    threshold: Decimal,
    /// It counts toward the threshold, but no loss offsets it.
    other_income: Decimal,
    /// A loss does offset these.
    pub(super) other_gains: Decimal,
    pub(super) relief: Relief,
    pub(super) carries_loss: bool,
    pub(super) withholds_at_year_end: bool,
    has_deposit_allowance: bool,
    /// Tax is whole roubles; in another currency it is cents.
    pub(super) places: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relief {
    None,
    /// The gain on face that is held for long enough is exempt.
    LongTerm,
    /// The whole result is exempt at closing, up to a cap.
    Iis {
        opened: Option<i32>,
        has_deduction: bool,
    },
}

/// The currency in which a bond's tax is counted.
#[derive(Clone, Copy, PartialEq)]
pub enum TaxMoney {
    Roubles,
    /// Roubles, at these rates on buying and at every payment.
    Converted {
        bought: Decimal,
        later: Decimal,
    },
    /// The bond's own, for want of a rate.
    Unconverted,
}

impl TaxMoney {
    pub fn check(rules: &TaxRules, currency: Currency) -> Result<Self> {
        let bought = limits::optional(rules.fx_rate, limits::FX_RATE, "tax.fxRate")?.map(decimal);
        let later = limits::optional(rules.later_fx_rate, limits::FX_RATE, "tax.laterFxRate")?.map(decimal);
        Ok(match (currency, bought, later) {
            (Currency::Rouble, ..) => Self::Roubles,
            (Currency::Other, Some(bought), later) => Self::Converted { bought, later: later.unwrap_or(bought) },
            (Currency::Other, None, Some(_)) => return Err(Cause::Required.at("tax.fxRate")),
            (Currency::Other, None, None) => Self::Unconverted,
        })
    }

    /// The rates into the tax's currency on buying and at every payment.
    pub fn rates(self) -> (Decimal, Decimal) {
        match self {
            Self::Converted { bought, later } => (bought, later),
            Self::Roubles | Self::Unconverted => (Decimal::ONE, Decimal::ONE),
        }
    }
}

impl Regime {
    /// A `flat` rate in percent replaces the scale.
    pub fn check(rules: &TaxRules, flat: Option<f64>) -> Result<Self> {
        let flat = limits::optional(flat, limits::SHARE, "taxPercent")?;
        let rate = |given, usual, field| {
            limits::optional(given, limits::SHARE, field)
                .map(|own| percent_of(Decimal::ONE, flat.or(own).unwrap_or(usual)))
        };
        let sum = |given, usual, field| {
            limits::optional(given, limits::MONEY, field).map(|own| decimal(own.unwrap_or(usual)))
        };
        limits::optional(rules.iis_opened.map(f64::from), 2015.0..=f64::from(*limits::YEARS.end()), "tax.iisOpened")?;
        Ok(Self {
            base: rate(rules.base_percent, LAW.base_percent, "tax.basePercent")?,
            higher: rate(rules.higher_percent, LAW.higher_percent, "tax.higherPercent")?,
            other_income: sum(rules.other_income, 0.0, "tax.otherIncome")?,
            threshold: sum(rules.threshold, LAW.threshold, "tax.threshold")?,
            other_gains: sum(rules.other_gains, 0.0, "tax.otherGains")?,
            relief: match (rules.iis, rules.long_term_relief) {
                (Some(true), _) => {
                    Relief::Iis { opened: rules.iis_opened, has_deduction: rules.iis_deduction == Some(true) }
                }
                (_, Some(true)) => Relief::LongTerm,
                _ => Relief::None,
            },
            carries_loss: rules.carry_loss == Some(true),
            withholds_at_year_end: rules.at_year_end == Some(true),
            has_deposit_allowance: rules.deposit_allowance == Some(true),
            places: 0,
        })
    }

    /// Without a rate, no sum in roubles can be set against the bond's income.
    pub fn counted_in(self, money: TaxMoney) -> Self {
        if money != TaxMoney::Unconverted {
            return self;
        }
        let relief = match self.relief {
            Relief::Iis { opened, .. } => Relief::Iis { opened, has_deduction: false },
            other => other,
        };
        Self { higher: self.base, other_gains: Decimal::ZERO, relief, has_deposit_allowance: false, places: 2, ..self }
    }

    /// What the estimate rests on, for bonds first bought on this date.
    pub fn notes(&self, money: TaxMoney, bought: Date) -> Vec<Note> {
        let (estimate, in_money) = (
            Remark::TaxEstimate { year: LAW.since }.note(),
            match money {
                TaxMoney::Roubles => None,
                TaxMoney::Converted { .. } => Some(Remark::TaxInRoubles.note()),
                TaxMoney::Unconverted => Some(Remark::TaxNoFx.warning()),
            },
        );
        match self.relief {
            Relief::Iis { opened, .. } => {
                let opened = opened.unwrap_or(bought.year());
                vec![
                    Remark::TaxIis { millions: LAW.iis_exempt / 1_000_000, opened, years: LAW.iis_term(opened) }.note(),
                ]
            }
            _ if self.base.max(self.higher).is_zero() => Vec::new(),
            Relief::None | Relief::LongTerm => [estimate].into_iter().chain(in_money).collect(),
        }
    }

    /// Says that the relief which was asked for does not apply.
    pub fn relief_note(&self, issuer: Issuer) -> Option<Note> {
        (self.relief == Relief::LongTerm && issuer == Issuer::Foreign).then(|| Remark::TaxNoRelief.note())
    }

    /// The tax that a year's `income` adds to that on the holder's other income. A loss offsets only other gains.
    pub(super) fn due(&self, income: Decimal) -> Decimal {
        let scale = |securities: Decimal| {
            let income = self.other_income + securities.max(Decimal::ZERO);
            let lower = income.min(self.threshold);
            lower * self.base + (income - lower) * self.higher
        };
        round(scale(self.other_gains + income) - scale(self.other_gains), self.places)
    }

    /// The rate of a deposit of `roubles`, opened on `date`, that leaves `net` percent after the lowest rate of tax.
    pub fn deposit_rate(&self, net: f64, roubles: f64, date: Date) -> f64 {
        let allowance =
            if self.has_deposit_allowance { LAW.deposit_allowance * highest_key_rate(date) / roubles } else { 0.0 };
        let untaxed = if allowance > 0.0 { net.min(allowance) } else { 0.0 };
        untaxed + (net - untaxed) / (1.0 - float(self.base))
    }
}
