//! Several bonds side by side, with one calendar of their payments.

use std::collections::BTreeMap;

use super::{
    Calculation, Date, Request, Result, calculate, limits,
    model::*,
    money::{Decimal, decimal, float, kopecks},
};

/// The results of several requests, and their payments by month.
#[apply(Output!)]
pub struct Comparison {
    /// One result for each request, in order.
    pub results: Vec<Calculation>,
    /// The months in which any bond pays.
    pub months: Vec<Month>,
}

/// One month's payments, before tax.
#[apply(Output!)]
pub struct Month {
    /// The month's first day.
    pub month: Date,
    /// What each request's holding pays, in its own currency: one bond, unless it has a `position`.
    pub amounts: Vec<f64>,
    /// Their sum. Absent when the currencies differ.
    pub total: Option<f64>,
}

/// Calculates up to 50 requests and merges their payments.
pub fn compare(requests: &[Request]) -> Result<Comparison> {
    limits::at_most(requests.len(), 50, "requests")?;
    let results =
        requests.iter().enumerate().map(|(i, request)| calculate(request).map_err(|e| e.in_item("requests", i)));
    let results = results.collect::<Result<Vec<_>>>()?;
    let mut by_month: BTreeMap<Date, Vec<Decimal>> = BTreeMap::new();
    for (i, result) in results.iter().enumerate() {
        let quantity = result.position.as_ref().map_or(Decimal::ONE, |position| decimal(position.quantity));
        for flow in &result.flows {
            let amounts = by_month.entry(flow.date.month_start()).or_insert_with(|| vec![Decimal::ZERO; results.len()]);
            amounts[i] += kopecks((decimal(flow.coupon) + decimal(flow.principal)) * quantity);
        }
    }
    let one_currency = requests.windows(2).all(|pair| pair[0].bond.currency() == pair[1].bond.currency());
    let months = by_month.into_iter().map(|(month, amounts)| Month {
        month,
        total: one_currency.then(|| float(amounts.iter().sum())),
        amounts: amounts.into_iter().map(float).collect(),
    });
    Ok(Comparison { months: months.collect(), results })
}
