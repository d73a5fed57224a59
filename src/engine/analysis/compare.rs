//! Several bonds together: one calendar of their payments, and the key rate at which a floater matches a fixed bond.

use std::collections::BTreeMap;

use super::{Case, Valuation};
use crate::engine::{
    base::{
        Date, limits,
        money::{Decimal, decimal, float, kopecks},
    },
    bond::{CouponRule, Currency, Forecast, Quote},
    pricing::discount,
    wire::{Calculation, Month},
};

/// The payments of a result's position, which leave out any that go to the seller. With no position, those of one bond.
fn payments(result: &Calculation) -> Vec<(Date, Decimal)> {
    match &result.position {
        Some(position) => position
            .payments
            .iter()
            .filter(|paid| paid.gross > 0.0)
            .map(|paid| (paid.date, decimal(paid.gross)))
            .collect(),
        None => result
            .flows
            .iter()
            .map(|flow| (flow.date, kopecks(decimal(flow.coupon) + decimal(flow.principal))))
            .collect(),
    }
}

/// Merges the results' payments by month. A month has a total only if `is_one_currency`.
pub fn months(results: &[Calculation], is_one_currency: bool) -> Vec<Month> {
    let mut by_month: BTreeMap<Date, Vec<Decimal>> = BTreeMap::new();
    for (i, result) in results.iter().enumerate() {
        for (date, amount) in payments(result) {
            by_month.entry(date.month_start()).or_insert_with(|| vec![Decimal::ZERO; results.len()])[i] += amount;
        }
    }
    let months = by_month.into_iter().map(|(month, amounts)| Month {
        month,
        total: is_one_currency.then(|| float(amounts.iter().sum())),
        amounts: amounts.into_iter().map(float).collect(),
    });
    months.collect()
}

/// The effective yield of a rouble bond whose coupons are fixed and known.
pub fn fixed_yield(valuation: &Valuation) -> Option<f64> {
    let priced = valuation.priced.as_ref().ok()?;
    let terms = priced.schedule.terms;
    let is_fixed =
        matches!(terms.coupon_rule, CouponRule::Fixed(_) | CouponRule::None) && !priced.flows.has_forecast_coupon;
    (is_fixed && terms.currency == Currency::Rouble).then(|| discount::annual(priced.rate))
}

/// The level of the key rate, from settlement on, at which a rouble floater has this effective yield at its price.
pub fn key_rate_for(valuation: &Valuation, percent: f64) -> Option<f64> {
    let case = valuation.prepared.case;
    if case.terms.coupon_rule.formula().is_none() || case.terms.currency != Currency::Rouble {
        return None;
    }
    // The bond is forecast at a key rate of zero, so that moving the index by some points gives that very level.
    let at_zero = Forecast::KeyRate(vec![(case.settlement, 0.0)]);
    let prepared = Case { forecast: &at_zero, ..case }.prepare().ok()?;
    let priced = prepared.at(Quote::CleanPrice(valuation.prices.clean?)).ok()?.priced.ok()?;
    if !priced.flows.has_forecast_coupon {
        return None;
    }
    let value_at = |key_rate: f64| {
        if !limits::MARKET_RATE.contains(&key_rate) {
            return None;
        }
        let (_, flows) = priced.with_rates_moved(key_rate)?;
        Some(discount::present_value(&flows.timed(priced.stream.year), discount::continuous(percent)))
    };
    let shortfall = |fraction: f64| (priced.dirty / value_at(fraction * 100.0).unwrap_or(f64::NAN)).ln();
    discount::falling_root(&shortfall, 0.1, -1.0).map(|fraction| fraction * 100.0)
}
