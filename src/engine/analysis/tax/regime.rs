//! The holder's tax position, checked: their rates, other income and reliefs.

use super::{
    TaxCurrency, law,
    lots::Income,
    scale::{Scale, ScaleOverrides},
};
use crate::engine::{
    base::{
        Date, Note, NoteKind, Result, limits,
        money::{Decimal, Ratio, decimal, float, percent_of, round},
    },
    market::highest_key_rate,
    wire::{Account, AccountKind, Issuer, TaxRules, TaxYear},
};

const FIRST_IIS_YEAR: f64 = 2015.0;

#[derive(Clone, Copy)]
pub struct Regime {
    overrides: ScaleOverrides,
    /// Each year's dividends and deposit interest. They count toward the higher bands, and no loss offsets them.
    other_income: Decimal,
    /// Each year's other gains on securities, which a loss does offset.
    pub(super) other_gains: Decimal,
    pub(super) relief: Relief,
    pub(super) carries_loss: bool,
    withholds_at_year_end: bool,
    has_deposit_allowance: bool,
    /// False for a currency bond with no exchange rate. The law's sums in roubles then cannot be applied.
    is_in_roubles: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relief {
    None,
    /// The gain on face that is held for long enough is exempt (ЛДВ).
    LongTerm,
    /// The bonds are in an individual investment account, whose result is exempt at closing, up to a cap.
    Iis(Iis),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Iis {
    kind: AccountKind,
    year_opened: Option<i32>,
    /// Whether the purchases are new money in the account, which earns a deduction.
    pub has_deduction: bool,
    /// The rate at which the holder's contributions are refunded, if they have given one.
    deduction_percent: Option<f64>,
}

impl Iis {
    /// The part of the account's whole result that is exempt at closing.
    pub(super) fn exempt_part(self, result: Decimal) -> Decimal {
        let gain = result.max(Decimal::ZERO);
        match self.kind {
            AccountKind::Iis3 => gain.min(law::IIS_EXEMPTION.into()),
            AccountKind::IisB => gain,
            AccountKind::IisA | AccountKind::Ordinary => Decimal::ZERO,
        }
    }

    /// Says on what terms the account is taxed.
    fn note(self, first_purchase: Date) -> Note {
        let opened = self.year_opened.unwrap_or(first_purchase.year());
        let millions = law::IIS_EXEMPTION / 1_000_000;
        match self.kind {
            AccountKind::IisA => NoteKind::TaxIisA.note(),
            AccountKind::IisB => NoteKind::TaxIisB.note(),
            _ => NoteKind::TaxIis { millions, opened, years: law::iis_term(opened) }.note(),
        }
    }
}

fn check_iis_year(year: Option<i32>, field: &str) -> Result<()> {
    limits::optional(year.map(f64::from), FIRST_IIS_YEAR..=f64::from(*limits::YEARS.end()), field).map(drop)
}

impl Relief {
    fn check(rules: &TaxRules) -> Result<Self> {
        check_iis_year(rules.iis_opened, "tax.iisOpened")?;
        let iis = Iis {
            kind: AccountKind::Iis3,
            year_opened: rules.iis_opened,
            has_deduction: rules.iis_deduction == Some(true),
            deduction_percent: limits::optional(rules.iis_deduction_percent, limits::SHARE, "tax.iisDeductionPercent")?,
        };
        if rules.iis == Some(true) {
            Ok(Self::Iis(iis))
        } else if rules.long_term_relief == Some(true) {
            Ok(Self::LongTerm)
        } else {
            Ok(Self::None)
        }
    }
}

impl Regime {
    /// Checks the rules. A `flat_percent` replaces the scale of every year.
    pub fn check(rules: &TaxRules, flat_percent: Option<f64>) -> Result<Self> {
        let overrides = ScaleOverrides::check(rules, flat_percent)?;
        let other_income = limits::optional(rules.other_income, limits::MONEY, "tax.otherIncome")?;
        let other_gains = limits::optional(rules.other_gains, limits::MONEY, "tax.otherGains")?;
        Ok(Self {
            overrides,
            other_income: other_income.map_or(Decimal::ZERO, decimal),
            other_gains: other_gains.map_or(Decimal::ZERO, decimal),
            relief: Relief::check(rules)?,
            carries_loss: rules.carry_loss == Some(true),
            withholds_at_year_end: rules.at_year_end == Some(true),
            has_deposit_allowance: rules.deposit_allowance == Some(true),
            is_in_roubles: true,
        })
    }

    /// The holder's regime in one of their named accounts, whose own kind replaces what the `rules` say of an ИИС.
    pub fn of_account(self, account: &Account, rules: &TaxRules) -> Result<Self> {
        check_iis_year(account.opened, "opened")?;
        let relief = match account.kind.unwrap_or(AccountKind::Ordinary) {
            AccountKind::Ordinary if rules.long_term_relief == Some(true) => Relief::LongTerm,
            AccountKind::Ordinary => Relief::None,
            kind => Relief::Iis(Iis {
                kind,
                year_opened: account.opened,
                has_deduction: account.deduction == Some(true) && kind != AccountKind::IisB,
                deduction_percent: rules.iis_deduction_percent,
            }),
        };
        Ok(Self { relief, ..self })
    }

    /// The regime as a broker applies it, who knows nothing of other income or of earlier years' losses.
    pub fn as_broker_knows(self) -> Self {
        Self { other_income: Decimal::ZERO, other_gains: Decimal::ZERO, carries_loss: false, ..self }
    }

    pub fn has_long_term_relief(&self) -> bool {
        self.relief == Relief::LongTerm
    }

    pub fn is_iis(&self) -> bool {
        matches!(self.relief, Relief::Iis(_))
    }

    /// The regime for bonds taxed in this currency. With no exchange rate, no sum in roubles can be set against them.
    pub fn for_currency(mut self, currency: TaxCurrency) -> Self {
        if currency == TaxCurrency::Unconverted {
            self.is_in_roubles = false;
            self.other_gains = Decimal::ZERO;
            self.has_deposit_allowance = false;
            if let Relief::Iis(iis) = &mut self.relief {
                iis.has_deduction = false;
            }
        }
        self
    }

    pub(super) fn scale_of(&self, year: i32) -> Scale {
        let scale = self.overrides.scale_of(year);
        if self.is_in_roubles { scale } else { scale.without_higher_bands() }
    }

    /// Whether payments arrive whole, with their tax taken later.
    pub(super) fn defers_withholding(&self) -> bool {
        self.withholds_at_year_end || self.is_iis()
    }

    /// A year's income after the long-term relief.
    pub(super) fn taxable(&self, income: &Income) -> Decimal {
        income.total() - self.long_term_exemption(income)
    }

    /// The gain that the long-term relief exempts. It lowers the year's base at most to zero, and never makes a loss.
    pub(super) fn long_term_exemption(&self, income: &Income) -> Decimal {
        if !self.has_long_term_relief() {
            return Decimal::ZERO;
        }
        let mean_years_held = Ratio::new(income.long_term_proceeds_years, income.long_term_proceeds);
        let cap = mean_years_held.times(law::LONG_TERM_CAP_PER_YEAR.into());
        let base = income.total() + self.other_gains;
        income.long_term_gain.min(cap).min(base).max(Decimal::ZERO)
    }

    /// The tax that a year's `income` adds to the tax on the holder's other income. A loss offsets only other gains.
    pub(super) fn tax_on(&self, income: Decimal, scale: &Scale) -> Decimal {
        let total_tax = |from_securities: Decimal| scale.tax_on(self.other_income + from_securities.max(Decimal::ZERO));
        let added = total_tax(self.other_gains + income) - total_tax(self.other_gains);
        // Tax is whole roubles. In another currency it is kept to the cent.
        round(added, if self.is_in_roubles { 0 } else { 2 })
    }

    /// The refund for a year's contribution to an ИИС. Unless the holder gives a rate, it is the tax on the top of
    /// their other income.
    pub(super) fn iis_deduction(&self, iis: Iis, contribution: Decimal, scale: &Scale) -> Decimal {
        let deductible = contribution.min(law::IIS_DEDUCTIBLE_CONTRIBUTION.into());
        let income = (self.other_income + self.other_gains).max(deductible);
        let refund = match iis.deduction_percent {
            Some(percent) => percent_of(deductible, percent),
            None => scale.tax_on(income) - scale.tax_on(income - deductible),
        };
        round(refund, 0)
    }

    /// Says what the estimate of these `years` rests on.
    pub fn notes(&self, currency: TaxCurrency, first_purchase: Date, years: &[TaxYear]) -> Vec<Note> {
        let mut notes = Vec::new();
        if let Relief::Iis(iis) = self.relief {
            notes.push(iis.note(first_purchase));
        } else if self.scale_of(law::LAST_KNOWN_YEAR).takes_nothing() {
            return notes;
        } else {
            notes.push(NoteKind::TaxEstimate { year: law::LAST_KNOWN_YEAR }.note());
            notes.extend(currency.note());
        }
        notes.extend(self.early_years_warning(years));
        if years.iter().any(|taxed| taxed.year > law::LAST_KNOWN_YEAR) && !self.overrides.is_flat() {
            notes.push(NoteKind::TaxFutureYears { year: law::LAST_KNOWN_YEAR }.note());
        }
        notes
    }

    /// Warns that the exemptions of the early years are not modelled.
    pub fn early_years_warning(&self, years: &[TaxYear]) -> Option<Note> {
        let has_early_year = years.iter().any(|taxed| taxed.year < law::COUPONS_TAXED_SINCE);
        if !has_early_year || self.scale_of(law::COUPONS_TAXED_SINCE).takes_nothing() {
            return None;
        }
        Some(NoteKind::TaxEarlyYears { year: law::COUPONS_TAXED_SINCE }.warning())
    }

    /// Says what is special in the tax on this issuer's bonds.
    pub fn issuer_note(&self, issuer: Issuer) -> Option<Note> {
        match (issuer, self.relief) {
            (Issuer::Foreign, Relief::LongTerm) => Some(NoteKind::TaxNoRelief.note()),
            (Issuer::Foreign, Relief::Iis(_)) => Some(NoteKind::TaxIisForeign.warning()),
            (Issuer::FinanceMinistry, _) => Some(NoteKind::TaxFinanceMinistry.note()),
            _ => None,
        }
    }

    /// The rate of a deposit of `roubles`, opened on `date`, that leaves `net_percent` after the lowest rate of tax.
    pub fn deposit_rate(&self, net_percent: f64, roubles: f64, date: Date) -> f64 {
        let allowance_percent = law::DEPOSIT_ALLOWANCE * highest_key_rate(date) / roubles;
        let has_allowance = self.has_deposit_allowance && allowance_percent > 0.0;
        let untaxed = if has_allowance { net_percent.min(allowance_percent) } else { 0.0 };
        let tax_rate = float(self.scale_of(date.year()).lowest_rate());
        untaxed + (net_percent - untaxed) / (1.0 - tax_rate)
    }
}
