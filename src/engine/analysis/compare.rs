//! Several bonds together: one calendar of their payments, and the key rate at which a floater matches a fixed bond.

use std::collections::BTreeMap;

use super::{Case, Valuation};
use crate::engine::{
    base::{
        Date, limits,
        money::{Decimal, decimal, float, kopecks},
    },
    bond::{CouponRule, Currency, Forecast, Quote},
    flows::Flows,
    pricing::discount,
    wire::{Calculation, Month},
};

/// A position's own payments, which leave out any that go to the seller; else one bond's.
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

/// Each month has a total only if `is_one_currency`.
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
    let (case, clean) = (valuation.prepared.case, valuation.prices.clean?);
    case.terms.coupon_rule.formula()?;
    let from_zero = Forecast::KeyRate(vec![(case.settlement, 0.0)]);
    let prepared =
        Case { forecast: &from_zero, ..case }.prepare().ok().filter(|_| case.terms.currency == Currency::Rouble)?;
    let priced =
        prepared.at(Quote::CleanPrice(clean)).ok()?.priced.ok().filter(|priced| priced.flows.has_forecast_coupon)?;
    let shortfall = |fraction: f64| {
        let moved = Some(fraction * 100.0)
            .filter(|rate| limits::MARKET_RATE.contains(rate))
            .and_then(|rate| priced.with_rates_moved(rate));
        let value = |(_, flows): (_, Flows)| {
            discount::present_value(&flows.timed(priced.stream.year), discount::continuous(percent))
        };
        (priced.dirty / moved.map_or(f64::NAN, value)).ln()
    };
    discount::falling_root(&shortfall, 0.1, -1.0).map(|fraction| fraction * 100.0)
}
