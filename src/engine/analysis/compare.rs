//! One calendar of several bonds' payments.

use std::collections::BTreeMap;

use crate::engine::{
    base::{
        Date,
        money::{Decimal, decimal, float, kopecks},
    },
    wire::{Calculation, Month},
};

/// A position's own payments, which leave out any that go to the seller; else one bond's.
fn payments(result: &Calculation) -> Vec<(Date, Decimal)> {
    match &result.position {
        Some(position) => position.payments.iter().map(|paid| (paid.date, decimal(paid.gross))).collect(),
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
