//! How the value of holdings is divided among issuers, kinds of coupon and years of repayment.

use std::collections::BTreeMap;

use super::{CheckedHolding, HoldingHistory, events::CashEvent};
use crate::engine::{
    base::{
        Ordered,
        money::{float, shown},
    },
    bond::{CouponRule, Principal},
    wire::{Share, Shares},
};

/// What a holding is grouped by.
pub struct Traits {
    issuer: String,
    coupon: &'static str,
    /// The years of repayment, each with its fraction of the face. The one year is blank if the end is not known.
    years: Vec<(String, f64)>,
}

impl Traits {
    pub fn of(holding: &CheckedHolding, future: &[CashEvent]) -> Self {
        let terms = holding.case.terms;
        let coupon = if matches!(terms.coupon_rule, CouponRule::Indexed) {
            "indexed"
        } else if holding.is_floater {
            "floating"
        } else if holding.has_coupons {
            "fixed"
        } else {
            "none"
        };
        let repaid_by = |events: &[CashEvent]| events.iter().map(|event| float(event.principal)).sum::<f64>();
        let whole = repaid_by(future);
        let years = if whole <= 0.0 || matches!(terms.principal, Principal::Perpetual) {
            vec![(String::new(), 1.0)]
        } else {
            let by_year = future.chunk_by(|one, next| one.date.year() == next.date.year());
            let repaying = by_year.filter(|events| repaid_by(events) > 0.0);
            repaying.map(|events| (events[0].date.year().to_string(), repaid_by(events) / whole)).collect()
        };
        Self { issuer: holding.issuer_name.into(), coupon, years }
    }
}

pub fn shares(holdings: &[&HoldingHistory]) -> Shares {
    let mut issuers = BTreeMap::new();
    let mut coupons = BTreeMap::new();
    let mut years = BTreeMap::new();
    for holding in holdings.iter().filter(|holding| !holding.market_value.sales().is_empty()) {
        let sales = holding.market_value.sales().iter();
        let value: f64 = sales.map(|sale| float(sale.amount()) * float(sale.fx_rate)).sum();
        *issuers.entry(holding.traits.issuer.as_str()).or_default() += value;
        *coupons.entry(holding.traits.coupon).or_default() += value;
        for (year, fraction) in &holding.traits.years {
            *years.entry(year.as_str()).or_default() += value * fraction;
        }
    }
    let mut years = listed(years);
    years.order_by_key(|share| share.name.is_empty());
    Shares { issuers: largest_first(listed(issuers)), coupons: largest_first(listed(coupons)), years }
}

fn listed(values: BTreeMap<&str, f64>) -> Vec<Share> {
    let whole: f64 = values.values().sum();
    let percent = |value: f64| if whole > 0.0 { value / whole * 100.0 } else { 0.0 };
    let share =
        |(name, value): (&str, f64)| Share { name: name.into(), value: shown(value, 2), percent: percent(value) };
    values.into_iter().map(share).collect()
}

fn largest_first(mut shares: Vec<Share>) -> Vec<Share> {
    shares.order_by(|one, other| other.value.total_cmp(&one.value));
    shares
}
