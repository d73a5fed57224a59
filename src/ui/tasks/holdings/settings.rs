//! What is kept beside the holdings: their tax rules, exchange rates, and the day of the last copy.

use std::collections::BTreeMap;

use crate::{
    engine::{Date, HoldingsRequest},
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
const EXPORTED: &str = "exported";

fn remember(app: App, name: &str, value: &str) {
    if !app.host().is_some_and(|host| host.remember(name, value)) {
        app.notify(app.text(t::STORAGE_FULL));
    }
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

pub fn rates(app: App) -> BTreeMap<String, f64> {
    app.host().and_then(|host| serde_json::from_str(&host.recall(RATES)?).ok()).unwrap_or_default()
}

pub fn set_rate(app: App, currency: &str, rate: Option<f64>) {
    let mut rates = rates(app);
    match rate {
        Some(rate) => rates.insert(currency.to_owned(), rate),
        None => rates.remove(currency),
    };
    remember(app, RATES, &serde_json::json!(rates).to_string());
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
