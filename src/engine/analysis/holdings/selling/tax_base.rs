//! The income of all the holdings, on top of which a supposed trade is taxed.

use std::collections::BTreeMap;

use crate::engine::{
    analysis::{
        holdings::{Accounts, HoldingHistory, events::CashEvent},
        tax::{Charge, Regime, TaxCurrency, TaxEvent, YearlyIncome},
    },
    base::money::{Decimal, ROUBLE},
};

#[derive(Clone)]
pub struct TaxBase {
    /// For each account, the place of the first account of its group.
    group_of: Vec<usize>,
    /// The accounts that are taxed together, by the place of the first of them.
    groups: BTreeMap<usize, Group>,
}

#[derive(Clone)]
struct Group {
    regime: Regime,
    income: YearlyIncome,
}

impl TaxBase {
    /// The holdings of the total in this currency, if each is kept to its end. All ordinary accounts are netted.
    pub fn in_the_end(holdings: &[&HoldingHistory], accounts: &Accounts, currency: &str) -> Self {
        let group_of = accounts.all().iter().map(|account| account.taxed_with).collect();
        let tax_currency = if currency == ROUBLE { TaxCurrency::Roubles } else { TaxCurrency::Unconverted };
        Self::new(group_of, holdings, currency, |first| accounts.at(first).regime.for_currency(tax_currency))
    }

    /// The holdings that are taxed in roubles, as each broker knows them.
    pub fn at_brokers(holdings: &[&HoldingHistory], accounts: &Accounts) -> Self {
        let all = accounts.all();
        let first_with_same_broker = |place: usize| {
            let own = &all[place];
            all.iter()
                .position(|other| other.taxed_with == own.taxed_with && other.broker == own.broker)
                .unwrap_or(place)
        };
        let group_of = (0..all.len()).map(first_with_same_broker).collect();
        Self::new(group_of, holdings, ROUBLE, |first| all[first].regime.as_broker_knows())
    }

    fn new(
        group_of: Vec<usize>,
        holdings: &[&HoldingHistory],
        currency: &str,
        regime: impl Fn(usize) -> Regime,
    ) -> Self {
        let group = |first: &usize| (*first, Group { regime: regime(*first), income: YearlyIncome::default() });
        let mut base = Self { groups: group_of.iter().map(group).collect(), group_of };
        for holding in holdings.iter().filter(|holding| holding.total_currency() == currency) {
            base.add(&holding.events);
        }
        base
    }

    /// The place of the first account that this one is taxed with.
    pub(super) fn group_of(&self, account: usize) -> usize {
        self.group_of[account]
    }

    pub(super) fn regime(&self, account: usize) -> &Regime {
        &self.groups[&self.group_of(account)].regime
    }

    fn change(&mut self, events: &[CashEvent], change: fn(&mut YearlyIncome, &TaxEvent)) {
        for event in events.iter().filter(|event| event.is_cost_known) {
            if let Some(group) = self.groups.get_mut(&self.group_of[event.account]) {
                change(&mut group.income, &event.tax_event);
            }
        }
    }

    pub(super) fn add(&mut self, events: &[CashEvent]) {
        self.change(events, YearlyIncome::add);
    }

    pub(super) fn remove(&mut self, events: &[CashEvent]) {
        self.change(events, YearlyIncome::remove);
    }

    /// Each year's tax on an account and on those that are taxed with it.
    pub(super) fn taxes(&self, account: usize) -> Vec<Charge> {
        let Group { regime, income } = &self.groups[&self.group_of(account)];
        income.taxes(regime)
    }

    /// What these events, which must be in date order, add to the tax.
    pub(super) fn charges(&self, events: &[CashEvent]) -> Vec<Charge> {
        let mut charges = Vec::new();
        for (first, Group { regime, income }) in &self.groups {
            let own = events.iter().filter(|event| event.is_cost_known && self.group_of(event.account) == *first);
            let own: Vec<TaxEvent> = own.map(|event| event.tax_event).collect();
            if !own.is_empty() {
                charges.extend(income.charges(regime, &own));
            }
        }
        charges
    }
}

/// The sum of the charges that are for this year.
pub fn of_year(charges: &[Charge], year: i32) -> Decimal {
    charges.iter().filter(|charge| charge.year == year).map(|charge| charge.amount).sum()
}
