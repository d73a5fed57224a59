//! An estimate of Russian personal income tax (НДФЛ) on a holding, by the rules in force from 2025.

use super::Position;
use crate::engine::{
    Date, Error, Note, Result, limits,
    model::*,
    money::{Decimal, decimal, float, kopecks, percent_of, round},
    valuation::Priced,
};

/// The long-term relief's cap for each full year held, roubles.
const RELIEF_PER_YEAR: i32 = 3_000_000;

/// The statutory scale and the reliefs. Amounts are roubles.
#[apply(Input!)]
#[derive(Default)]
pub struct TaxRules {
    /// The holder's other investment income in each year; 0 when absent.
    pub other_income: Option<f64>,
    /// The rate up to the threshold; 13 when absent.
    pub base_percent: Option<f64>,
    /// The rate above the threshold; 15 when absent.
    pub higher_percent: Option<f64>,
    /// A year's income at which the higher rate starts; 2,400,000 when absent.
    pub threshold: Option<f64>,
    /// Exempt the gain on face repaid or sold after more than three years (ЛДВ).
    pub long_term_relief: Option<bool>,
    /// The bonds are in an ИИС-3 that is kept long enough to be exempt.
    pub iis: Option<bool>,
    /// For a currency bond: roubles for one unit on buying.
    pub fx_rate: Option<f64>,
    /// For a currency bond: roubles for one unit at every payment; `fxRate` when absent.
    pub later_fx_rate: Option<f64>,
}

/// One calendar year's tax. For a currency bond with an `fxRate`, in roubles.
#[apply(Output!)]
pub struct TaxYear {
    /// The year.
    pub year: i32,
    /// Coupons, less the accrued interest paid on buying.
    pub coupons: f64,
    /// Proceeds from face repaid or sold, less their share of the cost.
    pub gain: f64,
    /// Income that a relief exempts.
    pub exempt: f64,
    /// The tax.
    pub tax: f64,
}

/// A payment on the whole holding, in the face currency.
pub struct Receipt {
    pub date: Date,
    pub coupon: Decimal,
    pub proceeds: Decimal,
    /// The part of the bought face that the proceeds pay for.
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
    rules: TaxRules,
    base_percent: f64,
    higher_percent: f64,
    bought: Date,
    /// The price and the fee, in the currency of the tax.
    cost: Decimal,
    /// Accrued interest paid that no coupon has offset yet.
    accrued_paid: Decimal,
    fx_rate: Decimal,
    /// Tax is whole roubles; in another currency it is cents.
    places: u32,
    years: Vec<Year>,
}

impl Ledger {
    pub fn new(
        position: &Position,
        priced: &Priced,
        cost: Decimal,
        accrued: Decimal,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let rules = position.tax.clone().unwrap_or_default();
        let flat = limits::optional(position.tax_percent, limits::SHARE, "taxPercent")?;
        let base = limits::optional(rules.base_percent, limits::SHARE, "tax.basePercent")?.unwrap_or(13.0);
        let higher = limits::optional(rules.higher_percent, limits::SHARE, "tax.higherPercent")?.unwrap_or(15.0);
        limits::optional(rules.other_income, limits::MONEY, "tax.otherIncome")?;
        limits::optional(rules.threshold, limits::MONEY, "tax.threshold")?;
        let is_rouble = priced.request.bond.is_rouble();
        let first_rate = limits::optional(rules.fx_rate, limits::FX_RATE, "tax.fxRate")?.filter(|_| !is_rouble);
        let later_rate =
            limits::optional(rules.later_fx_rate, limits::FX_RATE, "tax.laterFxRate")?.filter(|_| !is_rouble);
        if later_rate.is_some() && first_rate.is_none() {
            return Err(Error::new("required", "tax.fxRate"));
        }
        let in_roubles = is_rouble || first_rate.is_some();
        if rules.iis == Some(true) {
            notes.push(Note::new("tax-iis"));
        } else if flat != Some(0.0) {
            notes.push(Note::new("tax-estimate"));
            notes.extend(
                (!is_rouble).then(|| if in_roubles { Note::new("tax-in-roubles") } else { Note::warning("tax-no-fx") }),
            );
        }
        let in_tax_currency = |amount: Decimal| amount * first_rate.map_or(Decimal::ONE, decimal);
        Ok(Self {
            base_percent: flat.unwrap_or(base),
            higher_percent: flat.unwrap_or(if in_roubles { higher } else { base }),
            bought: priced.pricer.bond.settlement,
            cost: in_tax_currency(cost),
            accrued_paid: in_tax_currency(accrued),
            fx_rate: later_rate.or(first_rate).map_or(Decimal::ONE, decimal),
            places: if in_roubles { 0 } else { 2 },
            years: Vec::new(),
            rules,
        })
    }

    pub fn lowest_percent(&self) -> f64 {
        self.base_percent
    }

    /// Books a payment, and returns by how much it changes its year's tax, in the face currency.
    pub fn tax_on(&mut self, receipt: &Receipt) -> Decimal {
        let mut year = self.years.pop_if(|last| last.year == receipt.date.year()).unwrap_or_default();
        year.year = receipt.date.year();
        if !receipt.coupon.is_zero() {
            year.coupons += receipt.coupon * self.fx_rate - std::mem::take(&mut self.accrued_paid);
        }
        let gain = receipt.proceeds * self.fx_rate - self.cost * receipt.share;
        year.gain += gain;
        if self.rules.long_term_relief == Some(true) && receipt.date > self.bought.plus_months(36) {
            year.long_term_gain += gain;
            let cap = Decimal::from(RELIEF_PER_YEAR) * Decimal::from(full_years(self.bought, receipt.date));
            year.exempt = year.long_term_gain.min(cap).max(Decimal::ZERO);
        }
        if self.rules.iis == Some(true) {
            year.exempt = (year.coupons + year.gain).max(Decimal::ZERO);
        }
        let other = self.rules.other_income.map_or(Decimal::ZERO, decimal);
        // A loss offsets the holder's other income of the same year, and nothing more.
        let own = year.coupons + year.gain - year.exempt;
        let due = if self.rules.iis == Some(true) {
            Decimal::ZERO
        } else {
            round(self.scale(other + own) - self.scale(other), self.places)
        };
        let change = due - std::mem::replace(&mut year.tax, due);
        self.years.push(year);
        kopecks(change / self.fx_rate)
    }

    fn scale(&self, income: Decimal) -> Decimal {
        let income = income.max(Decimal::ZERO);
        let lower = income.min(decimal(self.rules.threshold.unwrap_or(2_400_000.0)));
        percent_of(lower, self.base_percent) + percent_of(income - lower, self.higher_percent)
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
