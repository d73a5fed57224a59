//! Events with their tax. Ordinary accounts are netted with each other, and each ИИС is taxed apart.

use std::collections::BTreeMap;

use super::{
    Accounts, HoldingHistory,
    events::{CashEvent, condensed},
};
use crate::engine::{
    analysis::tax,
    base::{
        Date, Ordered,
        money::{Decimal, shown},
    },
    wire::TaxYear,
};

pub struct TaxedEvents {
    /// In date order.
    pub events: Vec<CashEvent>,
    /// The tax taken with each event. None is counted on bonds whose cost is unknown.
    withheld: Vec<Decimal>,
    /// The tax paid or refunded on days of its own.
    pub settled_separately: Vec<(Date, Decimal)>,
    /// The years of the accounts that are taxed together, by the place of the first of those accounts.
    pub years: BTreeMap<usize, Vec<TaxYear>>,
}

impl TaxedEvents {
    pub fn new(mut events: Vec<CashEvent>, accounts: &Accounts) -> Self {
        events.order_by_key(|event| event.date);
        let mut groups = BTreeMap::<usize, Vec<usize>>::new();
        for (place, event) in events.iter().enumerate().filter(|(_, event)| event.is_cost_known) {
            groups.entry(accounts.at(event.account).taxed_with).or_default().push(place);
        }
        let withheld = vec![Decimal::ZERO; events.len()];
        let mut taxed = Self { events, withheld, settled_separately: Vec::new(), years: BTreeMap::new() };
        for (account, places) in groups {
            let tax_events: Vec<_> = places.iter().map(|place| taxed.events[*place].tax_event).collect();
            let assessment = tax::assess(&accounts.at(account).regime, &tax_events);
            for (place, tax) in places.into_iter().zip(assessment.withheld) {
                taxed.withheld[place] = tax;
            }
            taxed.settled_separately.extend(assessment.settled_separately);
            taxed.years.insert(account, assessment.years);
        }
        taxed
    }

    /// What happens if every holding is kept to its end.
    pub fn if_kept(holdings: &[&HoldingHistory], accounts: &Accounts) -> Self {
        let mut events: Vec<&CashEvent> = holdings.iter().flat_map(|holding| &holding.events).collect();
        events.sort_by_key(|event| event.date);
        Self::new(condensed(events.into_iter(), accounts), accounts)
    }

    /// Each event with the tax that is withheld from it.
    pub fn with_tax(&self) -> impl Iterator<Item = (&CashEvent, Decimal)> {
        self.events.iter().zip(self.withheld.iter().copied())
    }

    /// The years of all the accounts, added up.
    pub fn all_years(&self) -> Vec<TaxYear> {
        let mut years = BTreeMap::<i32, TaxYear>::new();
        for year in self.years.values().flatten() {
            years.entry(year.year).and_modify(|sum| add_year(sum, year)).or_insert_with(|| year.clone());
        }
        years.into_values().collect()
    }
}

fn add_year(sum: &mut TaxYear, year: &TaxYear) {
    let add = |one: f64, other: f64| shown(one + other, 2);
    sum.coupons = add(sum.coupons, year.coupons);
    sum.gain = add(sum.gain, year.gain);
    sum.exempt = add(sum.exempt, year.exempt);
    sum.loss_used = sum.loss_used.into_iter().chain(year.loss_used).reduce(add);
    sum.deduction = sum.deduction.into_iter().chain(year.deduction).reduce(add);
    sum.tax = add(sum.tax, year.tax);
}
