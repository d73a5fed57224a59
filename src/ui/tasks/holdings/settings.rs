//! What is kept beside the holdings: their tax rules, exchange rates, and the day of the last copy.

use std::collections::BTreeMap;

use crate::{
    engine::{Date, HoldingsRequest},
    ui::{
        form::{
            Form, Kind,
            fields::{bond::KIND, panels::FUTURE_INFLATION},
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
        app.notify(app.say(t::STORAGE_FULL));
    }
}

/// The calculator's own fields for tax, in a form of their own. Its bond is an indexed one, so that inflation applies.
pub fn tax(app: App) -> Form {
    let mut form = app.host().and_then(|host| link::read(&host.recall(TAX)?).ok()).unwrap_or_default();
    form.writer(app.language()).set(&KIND, Kind::IndexedFace);
    form
}

pub fn set_tax(app: App, form: &Form) {
    remember(app, TAX, &link::write(form));
}

pub fn rates(app: App) -> BTreeMap<String, f64> {
    app.host().and_then(|host| serde_json::from_str(&host.recall(RATES)?).ok()).unwrap_or_default()
}

pub fn set_rate(app: App, currency: &str, rate: Option<f64>) {
    let mut rates = rates(app);
    rates.remove(currency);
    rates.extend(rate.map(|rate| (currency.to_owned(), rate)));
    remember(app, RATES, &serde_json::json!(rates).to_string());
}

/// Takes from a copy whatever has not been set here.
pub fn restore(app: App, copy: &HoldingsRequest) {
    let known = rates(app);
    copy.fx_rates
        .iter()
        .filter(|(code, _)| !known.contains_key(*code))
        .for_each(|(code, rate)| set_rate(app, code, Some(*rate)));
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
    app.host().inspect(|host| _ = host.remember(EXPORTED, &today().to_string()));
}
