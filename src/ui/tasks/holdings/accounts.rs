//! The user's accounts: their names, and which of them a broker's report goes to.

use crate::{
    engine::{Account, AccountKind, OwnedBond, ReportPeriod, base::Ordered},
    import::found::{Broker, BrokerReport},
    ui::{
        state::App,
        wording::{Text, t},
    },
};

/// Each broker with the code that its accounts keep, which is the same in both languages, and with its name.
const BROKERS: [(Broker, &str, Text); 6] = [
    (Broker::TBank, "t-bank", t::BROKER_T_BANK),
    (Broker::Sber, "sber", t::BROKER_SBER),
    (Broker::Vtb, "vtb", t::BROKER_VTB),
    (Broker::Alfa, "alfa", t::BROKER_ALFA),
    (Broker::Bcs, "bcs", t::BROKER_BCS),
    (Broker::Psb, "psb", t::BROKER_PSB),
];

pub fn broker_code(broker: Broker) -> &'static str {
    BROKERS.iter().find(|(known, ..)| *known == broker).map_or("", |(_, code, _)| code)
}

/// The name of the broker with this code. An account that the user has added is its own broker.
pub fn broker_name(app: App, code: Option<&str>) -> String {
    match BROKERS.iter().find(|(_, known, _)| Some(*known) == code) {
        Some((.., name)) => app.text(*name).into(),
        None => account_name(app, code),
    }
}

pub fn account_name(app: App, name: Option<&str>) -> String {
    name.unwrap_or(app.text(t::ACCOUNT_MAIN)).into()
}

pub fn is_iis(account: &Account) -> bool {
    account.kind.is_some_and(|kind| kind != AccountKind::Ordinary)
}

/// The accounts that a report may go to, with the likeliest first: its broker's own, and new ones at that broker.
pub fn choices_for(app: App, report: &BrokerReport, known: &[Account]) -> Vec<Account> {
    let code = broker_code(report.broker);
    let broker = broker_name(app, Some(code));
    let mut choices: Vec<Account> =
        known.iter().filter(|account| account.broker.as_deref() == Some(code)).cloned().collect();
    let new = |name: String, kind| Account { broker: Some(code.into()), kind, ..Account::new(&name) };
    let free_names = |stem: String| {
        let numbered = (1..).map(move |number| if number == 1 { stem.clone() } else { format!("{stem} {number}") });
        numbered.filter(|name| known.iter().all(|account| account.name != *name))
    };
    // Reports of two new accounts may come together.
    choices.extend(free_names(broker.clone()).take(2).map(|name| new(name, None)));
    let iis_name = app.text_with(t::ACCOUNT_IIS_NAME, &[&broker]);
    choices.extend(free_names(iis_name).take(1).map(|name| new(name, Some(AccountKind::Iis3))));
    choices.order_by_key(|account| is_iis(account) != report.is_iis);
    choices
}

/// The account of this name, which is added as an ordinary one if there is none.
pub fn named<'a>(accounts: &'a mut Vec<Account>, name: &str) -> &'a mut Account {
    let place = accounts.iter().position(|account| account.name == name).unwrap_or_else(|| {
        accounts.push(Account::new(name));
        accounts.len() - 1
    });
    &mut accounts[place]
}

pub fn add_period(account: &mut Account, period: ReportPeriod) {
    if !account.reports.contains(&period) {
        account.reports.push(period);
    }
}

/// The names of the accounts that a holding refers to, with repeats.
pub fn names_in(holding: &OwnedBond) -> impl Iterator<Item = &String> {
    let of_trades = holding.trades.iter().flat_map(|trade| &trade.account);
    let of_transfers = holding.transfers.iter().flat_map(|transfer| transfer.from.iter().chain(&transfer.to));
    of_trades.chain(of_transfers).chain(holding.balances.iter().map(|balance| &balance.account))
}

/// Adds whatever accounts and periods the holding refers to, so that it opens even if their own record is lost.
pub fn complete(accounts: &mut Vec<Account>, holding: &OwnedBond) {
    for name in names_in(holding) {
        named(accounts, name);
    }
    for balance in &holding.balances {
        add_period(named(accounts, &balance.account), balance.period);
    }
}
