//! A floater's payments, discounted period by period at its forecast index plus a margin.

use super::{Priced, discount};
use crate::engine::{
    base::Date,
    flows::{Flows, Schedule},
};

struct Leg {
    amount: f64,
    /// Since the payment before.
    years: f64,
    /// A fraction a year.
    index: f64,
}

pub struct OverIndex(Vec<Leg>);

impl OverIndex {
    /// The payments after `date`. None for a bond that does not float.
    pub fn new(schedule: &Schedule, flows: &Flows, date: Date) -> Option<Self> {
        let (outlook, mut from) = (schedule.outlook.as_ref()?, date);
        let legs = flows.list.iter().filter(|flow| flow.date > date).map(|flow| {
            let from = std::mem::replace(&mut from, flow.date);
            Leg {
                amount: flow.amount(),
                years: f64::from(from.days_to(flow.date)) / 365.0,
                index: outlook.index(from, flow.date) / 100.0,
            }
        });
        Some(Self(legs.collect()))
    }

    /// `margin` is a fraction a year.
    pub fn value(&self, margin: f64) -> f64 {
        self.0
            .iter()
            .rev()
            .fold(0.0, |later, leg| (later + leg.amount) / (1.0 + (leg.index + margin) * leg.years).max(0.0))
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
