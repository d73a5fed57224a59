//! The results of holdings, one by one and all together. Currencies are never added without a rate.

use std::collections::BTreeMap;

use super::{
    HoldingHistory,
    earnings::{ReportingCurrency, TaxGroup, TaxedEvents},
};
use crate::engine::{
    analysis::{
        returns::FEW_DAYS,
        tax::{Regime, TaxCurrency},
    },
    base::{
        Date, Note, NoteKind,
        money::{Decimal, ROUBLE, float},
    },
    wire::{Earnings, HoldingsResult, HoldingsTotal, IncomeMonth, Issuer, OwnedResult, Upcoming},
};

pub fn add_up(holdings: &[&HoldingHistory], regime: &Regime, today: Date) -> HoldingsResult {
    // The key is a currency that has no rate. Roubles, and all that converts into them, come first under `None`.
    let mut by_currency = BTreeMap::<Option<&str>, Vec<&HoldingHistory>>::new();
    let mut upcoming = Vec::new();
    for (index, holding) in holdings.iter().enumerate() {
        let unconverted = (holding.tax_currency == TaxCurrency::Unconverted).then_some(holding.currency.as_str());
        by_currency.entry(unconverted).or_default().push(holding);
        upcoming.extend(holding.upcoming.iter().map(|date| Upcoming { holding: index, ..date.clone() }));
    }
    upcoming.sort_by_key(|event| event.date);
    let totals = by_currency.iter().map(|(currency, group)| total(currency.unwrap_or(ROUBLE), group, regime, today));
    HoldingsResult {
        holdings: holdings.iter().map(|holding| taxed_alone(holding, regime, today)).collect(),
        totals: totals.collect(),
        upcoming,
    }
}

/// One holding in its face currency, taxed as if it were the only one.
fn taxed_alone(holding: &HoldingHistory, regime: &Regime, today: Date) -> OwnedResult {
    let regime = regime.for_currency(holding.tax_currency);
    let currency = ReportingCurrency::Face { fx_rate: holding.tax_currency.payment_rate() };
    let alone = [holding];
    let group = TaxGroup::new(&alone, &regime, currency, today);
    let earnings = group.earnings();

    let mut notes = holding.notes.clone();
    notes.extend(regime.issuer_note(holding.issuer));
    notes.extend(regime.early_years_warning(&group.if_kept.assessment.years));
    notes.extend(held_briefly(&earnings, &group.if_kept, today));
    OwnedResult { quantity: float(holding.quantity), earnings, lots: holding.lots.clone(), notes }
}

fn total(currency: &str, holdings: &[&HoldingHistory], regime: &Regime, today: Date) -> HoldingsTotal {
    let mut tax_currencies = holdings.iter().map(|holding| holding.tax_currency);
    let tax_currency = tax_currencies.find(|other| *other != TaxCurrency::Roubles).unwrap_or(TaxCurrency::Roubles);
    let regime = regime.for_currency(tax_currency);
    let group = TaxGroup::new(holdings, &regime, ReportingCurrency::Tax, today);
    let earnings = group.earnings();
    let taxed = group.if_kept;

    let mut notes = default_warnings(holdings);
    let first_purchase = taxed.events.first().map_or(today, |first| first.date);
    notes.extend(regime.notes(tax_currency, first_purchase, &taxed.assessment.years));
    if holdings.iter().any(|holding| holding.issuer == Issuer::Foreign) {
        notes.extend(regime.issuer_note(Issuer::Foreign).filter(Note::is_warning));
    }
    if earnings.value.is_none() {
        notes.push(NoteKind::NoCurrentPrice.warning());
    }
    notes.extend(held_briefly(&earnings, &taxed, today));
    HoldingsTotal { currency: currency.into(), earnings, months: months(&taxed), years: taxed.assessment.years, notes }
}

/// Says how the holdings in default enter a total.
fn default_warnings(holdings: &[&HoldingHistory]) -> Vec<Note> {
    let mut warnings = Vec::new();
    let count = holdings.iter().filter(|holding| holding.counts_doubtful_payments).count();
    if count > 0 {
        warnings.push(NoteKind::TotalAssumesPayment { count }.warning());
    }
    let count = holdings.iter().filter(|holding| holding.is_end_unknown).count();
    if count > 0 {
        warnings.push(NoteKind::TotalLeavesOutDefaults { count }.warning());
    }
    warnings
}

/// Notes that the return so far has been scaled to a year from only a few days.
fn held_briefly(earnings: &Earnings, taxed: &TaxedEvents, today: Date) -> Option<Note> {
    let days = taxed.events.first()?.date.days_to(today);
    if days >= FEW_DAYS || earnings.return_so_far.is_none() {
        return None;
    }
    Some(NoteKind::HeldBriefly { days }.note())
}

#[derive(Default)]
struct MonthSums {
    coupons: Decimal,
    principal: Decimal,
    tax: Decimal,
    has_forecast: bool,
}

/// The months in which anything is received or taxed.
fn months(taxed: &TaxedEvents) -> Vec<IncomeMonth> {
    let mut months = BTreeMap::<Date, MonthSums>::new();
    for (event, tax) in taxed.with_tax() {
        let sums = months.entry(event.date.month_start()).or_default();
        sums.tax += tax;
        if !event.is_purchase() {
            sums.coupons += ReportingCurrency::Tax.convert(event.interest, event);
            sums.principal += ReportingCurrency::Tax.convert(event.principal, event);
            sums.has_forecast |= event.is_forecast;
        }
    }
    for (date, tax) in &taxed.assessment.settled_separately {
        months.entry(date.month_start()).or_default().tax += tax;
    }
    months.retain(|_, sums| !(sums.coupons.is_zero() && sums.principal.is_zero() && sums.tax.is_zero()));
    let shown = months.into_iter().map(|(month, sums)| IncomeMonth {
        month,
        coupons: float(sums.coupons),
        principal: float(sums.principal),
        tax: float(sums.tax),
        net: float(sums.coupons + sums.principal - sums.tax),
        forecast: sums.has_forecast,
    });
    shown.collect()
}
