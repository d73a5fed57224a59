//! What each broker withholds from the ordinary accounts, and what a declaration changes (Tax Code, art. 226.1).

use std::collections::BTreeMap;

use super::{Accounts, taxed::TaxedEvents};
use crate::engine::{
    analysis::tax::{self, TaxEvent},
    base::money::shown,
    wire::{BrokerTax, Withholding},
};

/// A broker nets its own accounts, and counts the threshold on its own payments. The tax that is due in the end nets
/// them all, so the declaration settles the difference.
pub fn by_year(taxed: &TaxedEvents, accounts: &Accounts) -> Vec<Withholding> {
    let ordinary = taxed.years.iter().find(|(account, _)| !accounts.at(**account).regime.is_iis());
    let Some((first, years_in_the_end)) = ordinary else { return Vec::new() };
    let regime = accounts.at(*first).regime.as_broker_knows();

    let mut events_by_broker = BTreeMap::<&Option<String>, Vec<TaxEvent>>::new();
    for event in taxed.events.iter().filter(|event| event.is_cost_known) {
        let account = accounts.at(event.account);
        if account.taxed_with == *first {
            events_by_broker.entry(&account.broker).or_default().push(event.tax_event);
        }
    }
    let mut taxes_by_year = BTreeMap::<i32, Vec<BrokerTax>>::new();
    for (broker, events) in events_by_broker {
        for year in tax::assess(&regime, &events).years {
            taxes_by_year.entry(year.year).or_default().push(BrokerTax { broker: broker.clone(), tax: year.tax });
        }
    }

    let mut withholding = Vec::new();
    for due in years_in_the_end {
        let brokers = taxes_by_year.remove(&due.year).unwrap_or_default();
        let withheld: f64 = brokers.iter().map(|broker| broker.tax).sum();
        withholding.push(Withholding { year: due.year, brokers, declaration: shown(withheld - due.tax, 2) });
    }
    withholding
}
