//! An estimate of Russian personal income tax (НДФЛ) on a holding, by the rules in force from 2025.

use crate::engine::{
    base::{
        Cause, Date, Note, Remark, Result, limits,
        money::{Decimal, decimal, float, kopecks, percent_of, round},
    },
    bond::Currency,
    wire::{Position, TaxYear},
};

/// The long-term relief's cap for each full year held, roubles.
const RELIEF_PER_YEAR: i32 = 3_000_000;

/// The checked rates and reliefs.
#[derive(Clone, Copy)]
pub struct Regime {
    pub base_percent: f64,
    /// Fractions.
    base: Decimal,
    higher: Decimal,
    threshold: Decimal,
    other_income: Decimal,
    relief: Relief,
    money: TaxMoney,
}

#[derive(Clone, Copy, PartialEq)]
enum Relief {
    None,
    /// The gain on face that is held for over three years is exempt.
    LongTerm,
    /// Everything is exempt.
    Iis,
}

/// The currency in which the tax is counted.
#[derive(Clone, Copy)]
enum TaxMoney {
    Roubles,
    /// Roubles, at these rates on buying and at every payment.
    Converted {
        bought: Decimal,
        later: Decimal,
    },
    /// The bond's own, for want of a rate.
    Unconverted,
}

impl Regime {
    pub fn check(position: &Position, currency: Currency) -> Result<Self> {
        let rules = position.tax.clone().unwrap_or_default();
        let flat = limits::optional(position.tax_percent, limits::SHARE, "taxPercent")?;
        let base = limits::optional(rules.base_percent, limits::SHARE, "tax.basePercent")?.unwrap_or(13.0);
        let higher = limits::optional(rules.higher_percent, limits::SHARE, "tax.higherPercent")?.unwrap_or(15.0);
        let other_income = limits::optional(rules.other_income, limits::MONEY, "tax.otherIncome")?.unwrap_or(0.0);
        let threshold = limits::optional(rules.threshold, limits::MONEY, "tax.threshold")?.unwrap_or(2_400_000.0);
        let bought = limits::optional(rules.fx_rate, limits::FX_RATE, "tax.fxRate")?.map(decimal);
        let later = limits::optional(rules.later_fx_rate, limits::FX_RATE, "tax.laterFxRate")?.map(decimal);
        let money = match (currency, bought, later) {
            (Currency::Rouble, ..) => TaxMoney::Roubles,
            (Currency::Other, Some(bought), later) => TaxMoney::Converted { bought, later: later.unwrap_or(bought) },
            (Currency::Other, None, Some(_)) => return Err(Cause::Required.at("tax.fxRate")),
            (Currency::Other, None, None) => TaxMoney::Unconverted,
        };
        let fraction = |percent| percent_of(Decimal::ONE, percent);
        Ok(Self {
            base_percent: flat.unwrap_or(base),
            base: fraction(flat.unwrap_or(base)),
            // The threshold is in roubles.
            higher: fraction(flat.unwrap_or(if let TaxMoney::Unconverted = money { base } else { higher })),
            threshold: decimal(threshold),
            other_income: decimal(other_income),
            relief: match (rules.iis, rules.long_term_relief) {
                (Some(true), _) => Relief::Iis,
                (_, Some(true)) => Relief::LongTerm,
                _ => Relief::None,
            },
            money,
        })
    }

    /// What the estimate rests on.
    pub fn notes(&self) -> Vec<Note> {
        match self.money {
            _ if self.relief == Relief::Iis => vec![Remark::TaxIis.note()],
            _ if self.base.max(self.higher).is_zero() => Vec::new(),
            TaxMoney::Roubles => vec![Remark::TaxEstimate.note()],
            TaxMoney::Converted { .. } => vec![Remark::TaxEstimate.note(), Remark::TaxInRoubles.note()],
            TaxMoney::Unconverted => vec![Remark::TaxEstimate.note(), Remark::TaxNoFx.warning()],
        }
    }

    /// The rates into the tax's currency on buying and at every payment.
    fn rates(&self) -> (Decimal, Decimal) {
        match self.money {
            TaxMoney::Converted { bought, later } => (bought, later),
            TaxMoney::Roubles | TaxMoney::Unconverted => (Decimal::ONE, Decimal::ONE),
        }
    }

    /// The tax that `income` adds to that on the holder's other income. A loss offsets that of the same year, and no more.
    fn due(&self, income: Decimal) -> Decimal {
        let scale = |income: Decimal| {
            let income = income.max(Decimal::ZERO);
            let lower = income.min(self.threshold);
            lower * self.base + (income - lower) * self.higher
        };
        // Tax is whole roubles; in another currency it is cents.
        let places = if let TaxMoney::Unconverted = self.money { 2 } else { 0 };
        round(scale(self.other_income + income) - scale(self.other_income), places)
    }
}

/// A payment on the whole holding, in the face currency.
pub struct Receipt {
    pub date: Date,
    pub coupon: Decimal,
    /// For face that is repaid or sold.
    pub principal: Decimal,
    pub fee: Decimal,
    /// The part of the bought face that `principal` pays for.
    pub share: Decimal,
}

#[derive(Default)]
struct Year {
    year: i32,
    coupons: Decimal,
    gain: Decimal,
    long_term_gain: Decimal,
    exempt: Decimal,
    tax: Decimal,
}

/// Adds up each year's income as payments arrive.
pub struct Ledger {
    regime: Regime,
    bought: Date,
    /// The price and the fee, in the currency of the tax.
    cost: Decimal,
    /// Accrued interest paid that no coupon has offset yet.
    accrued_paid: Decimal,
    years: Vec<Year>,
}

impl Ledger {
    pub fn new(regime: Regime, bought: Date, cost: Decimal, accrued: Decimal) -> Self {
        let (rate, _) = regime.rates();
        Self { regime, bought, cost: cost * rate, accrued_paid: accrued * rate, years: Vec::new() }
    }

    /// Books a payment, and returns by how much it changes its year's tax, in the face currency.
    pub fn tax_on(&mut self, receipt: &Receipt) -> Decimal {
        let (_, rate) = self.regime.rates();
        let mut year = self.years.pop_if(|last| last.year == receipt.date.year()).unwrap_or_default();
        year.year = receipt.date.year();
        if !receipt.coupon.is_zero() {
            year.coupons += receipt.coupon * rate - std::mem::take(&mut self.accrued_paid);
        }
        let gain = (receipt.principal - receipt.fee) * rate - self.cost * receipt.share;
        year.gain += gain;
        match self.regime.relief {
            Relief::LongTerm if receipt.date > self.bought.plus_months(36) => {
                year.long_term_gain += gain;
                let cap = Decimal::from(RELIEF_PER_YEAR) * Decimal::from(full_years(self.bought, receipt.date));
                year.exempt = year.long_term_gain.min(cap).max(Decimal::ZERO);
            }
            Relief::Iis => year.exempt = (year.coupons + year.gain).max(Decimal::ZERO),
            Relief::None | Relief::LongTerm => {}
        }
        let income = year.coupons + year.gain - year.exempt;
        let due = if self.regime.relief == Relief::Iis { Decimal::ZERO } else { self.regime.due(income) };
        let change = due - std::mem::replace(&mut year.tax, due);
        self.years.push(year);
        kopecks(change / rate)
    }

    pub fn into_years(self) -> Vec<TaxYear> {
        let shown = |amount: Decimal| float(kopecks(amount));
        let year = |y: Year| TaxYear {
            year: y.year,
            coupons: shown(y.coupons),
            gain: shown(y.gain),
            exempt: shown(y.exempt),
            tax: shown(y.tax),
        };
        self.years.into_iter().map(year).collect()
    }
}

fn full_years(from: Date, to: Date) -> i32 {
    let years = to.year() - from.year();
    years - i32::from(from.plus_months(12 * years) > to)
}
