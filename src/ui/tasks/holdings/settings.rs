//! What is kept beside the holdings: their tax rules, accounts, exchange rates, and the day of the last copy.

use std::collections::BTreeMap;

use serde::{Serialize, de::DeserializeOwned};

use crate::{
    engine::{Account, Date, DatedValue, HoldingsRequest},
    ui::{
        form::{
            Form,
            fields::{
                bond::KIND,
                panels::{FUTURE_INFLATION, IS_FOR_HOLDINGS},
            },
            link,
        },
        state::{App, today},
        wording::t,
    },
};

const TAX: &str = "holdings.tax";
const RATES: &str = "holdings.rates";
const EXCHANGE_RATES: &str = "holdings.exchangeRates";
const FX_HISTORY: &str = "holdings.fxHistory";
const ACCOUNTS: &str = "holdings.accounts";
const EXPORTED: &str = "exported";

pub type FxHistory = BTreeMap<String, Vec<DatedValue>>;

/// Every setting that a figure rests on, as it is stored. While these stay the same, so do the figures.
pub fn texts(app: App) -> [Option<String>; 5] {
    [TAX, RATES, EXCHANGE_RATES, FX_HISTORY, ACCOUNTS].map(|name| app.host()?.recall(name))
}

fn recall<T: DeserializeOwned + Default>(app: App, name: &str) -> T {
    app.host().and_then(|host| serde_json::from_str(&host.recall(name)?).ok()).unwrap_or_default()
}

fn store(app: App, name: &str, value: &impl Serialize) -> bool {
    serde_json::to_string(value).is_ok_and(|text| remember(app, name, &text))
}

fn remember(app: App, name: &str, value: &str) -> bool {
    let is_stored = app.host().is_some_and(|host| host.remember(name, value));
    if !is_stored {
        app.notify(app.text(t::STORAGE_FULL));
    }
    is_stored
}

/// The holdings' tax rules: the calculator's own fields for tax, in a form of their own.
pub fn tax(app: App) -> Form {
    let mut form = app.host().and_then(|host| link::read(&host.recall(TAX)?).ok()).unwrap_or_default();
    let mut write = form.writer(app.language());
    // Rules that an earlier release stored name a kind of bond, which means nothing here.
    write.set(&KIND, None);
    write.set(&IS_FOR_HOLDINGS, true);
    form
}

pub fn set_tax(app: App, form: &Form) {
    let mut stored = form.clone();
    stored.writer(app.language()).set(&IS_FOR_HOLDINGS, false);
    remember(app, TAX, &link::write(&stored));
}

pub fn accounts(app: App) -> Vec<Account> {
    recall(app, ACCOUNTS)
}

pub fn set_accounts(app: App, accounts: &Vec<Account>) -> bool {
    store(app, ACCOUNTS, accounts)
}

pub fn fx_history(app: App) -> FxHistory {
    recall(app, FX_HISTORY)
}

pub fn set_fx_history(app: App, history: &FxHistory) -> bool {
    store(app, FX_HISTORY, history)
}

/// The latest rates that came with the exchange's data. A typed rate outranks them.
pub fn exchange_rates(app: App) -> BTreeMap<String, f64> {
    recall(app, EXCHANGE_RATES)
}

pub fn set_exchange_rate(app: App, currency: &str, rate: f64) {
    let mut rates = exchange_rates(app);
    rates.insert(currency.into(), rate);
    store(app, EXCHANGE_RATES, &rates);
}

/// The rates that the user has typed.
pub fn rates(app: App) -> BTreeMap<String, f64> {
    recall(app, RATES)
}

pub fn set_rate(app: App, currency: &str, rate: Option<f64>) {
    let mut rates = rates(app);
    match rate {
        Some(rate) => rates.insert(currency.to_owned(), rate),
        None => rates.remove(currency),
    };
    store(app, RATES, &rates);
}

/// Takes from a copy whatever has not been set here.
pub fn restore(app: App, copy: &HoldingsRequest) {
    let known = rates(app);
    for (code, rate) in &copy.fx_rates {
        if !known.contains_key(code) {
            set_rate(app, code, Some(*rate));
        }
    }
    if app.host().is_some_and(|host| host.recall(TAX).is_none()) {
        let mut form = tax(app);
        let mut write = form.writer(app.language());
        write.tax(&copy.tax.clone().unwrap_or_default(), copy.tax_percent);
        write.set(&FUTURE_INFLATION, copy.inflation);
        set_tax(app, &form);
    }
}

pub fn exported(app: App) -> Option<Date> {
    app.host()?.recall(EXPORTED)?.parse().ok()
}

pub fn note_export(app: App) {
    app.with_host(|host| _ = host.remember(EXPORTED, &today().to_string()));
}
