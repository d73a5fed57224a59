//! A floater's payments, discounted period by period at its forecast index plus a margin.

use super::{Priced, discount};
use crate::engine::{
    base::Date,
    flows::{Flows, Schedule},
};

/// One payment, and the stretch of time since the payment before it.
struct Leg {
    amount: f64,
    years: f64,
    /// The index over that stretch, as a fraction a year.
    index: f64,
}

pub struct OverIndex(Vec<Leg>);

impl OverIndex {
    /// Takes the payments after `date`. A bond that does not float has no such legs.
    pub fn new(schedule: &Schedule, flows: &Flows, date: Date) -> Option<Self> {
        let outlook = schedule.outlook.as_ref()?;
        let mut legs = Vec::with_capacity(flows.list.len());
        let mut from = date;
        for flow in flows.list.iter().filter(|flow| flow.date > date) {
            let years = f64::from(from.days_to(flow.date)) / 365.0;
            legs.push(Leg { amount: flow.amount(), years, index: outlook.index(from, flow.date) / 100.0 });
            from = flow.date;
        }
        Some(Self(legs))
    }

    /// The present value at a `margin` over the index, which is a fraction a year.
    pub fn value(&self, margin: f64) -> f64 {
        let mut value = 0.0;
        for leg in self.0.iter().rev() {
            let growth = 1.0 + (leg.index + margin) * leg.years;
            value = (value + leg.amount) / growth.max(0.0);
        }
        value
    }

    /// The margin at which the payments are worth `dirty`.
    pub fn margin(&self, dirty: f64) -> Option<f64> {
        let floor = self.0.iter().map(|leg| -1.0 / leg.years - leg.index).fold(f64::NEG_INFINITY, f64::max);
        discount::falling_root(&|margin| (self.value(margin) / dirty).ln(), 0.0, floor)
    }
}

impl Priced<'_> {
    /// A floater's schedule and payments if its index rises by so many points.
    pub fn with_rates_moved(&self, points: f64) -> Option<(Schedule<'_>, Flows)> {
        let schedule = self.schedule.with_rates_moved(points)?;
        schedule.flows_to(self.flows.end).map(|flows| (schedule, flows))
    }

    pub fn over_index(&self) -> Option<OverIndex> {
        OverIndex::new(self.schedule, self.flows, self.schedule.settlement)
    }
}
