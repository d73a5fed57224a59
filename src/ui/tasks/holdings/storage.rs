//! A holding as a record: `{ "version": 1, "holding": …, "warnings": … }`, with the holding as the API takes it.

use std::collections::BTreeSet;

use leptos::prelude::*;
use serde::{Deserialize, Serialize, de::IgnoredAny};

use crate::{
    engine::{Bond, Horizon, OwnedBond, Request, Side, Trade, key_rate_history},
    ui::{
        form::{Rows, fields::bond::WARNINGS},
        state::{App, today},
        tasks::records::{Record, RecordKind},
        wording::t,
    },
};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Stored<T> {
    version: u32,
    holding: T,
    /// What was said against the bond's data when it was read, in the form in which a link keeps it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    warnings: Rows,
}

/// A holding as the browser's storage has it.
#[derive(Clone, PartialEq)]
pub struct StoredHolding {
    pub record: Record,
    /// This is `None` if the record is damaged, or is a newer release's. The record is then left as it is.
    pub holding: Option<OwnedBond>,
    pub warnings: Rows,
}

fn read(text: &str) -> Option<Stored<OwnedBond>> {
    serde_json::from_str::<Stored<OwnedBond>>(text).ok().filter(|stored| stored.version == VERSION)
}

impl StoredHolding {
    pub fn of(record: Record) -> Self {
        match read(&record.text) {
            Some(Stored { holding, warnings, .. }) => Self { record, holding: Some(holding), warnings },
            None => Self { record, holding: None, warnings: Rows::new() },
        }
    }
}

/// Every stored holding, oldest first. `None` means that storage is blocked.
pub fn all(app: App) -> Option<Vec<StoredHolding>> {
    Some(RecordKind::Holdings.all(app)?.into_iter().map(StoredHolding::of).collect())
}

/// The ISINs of the bonds of which some are held, by the trades or by the latest report of any account.
pub fn held_isins(app: App) -> BTreeSet<String> {
    let is_held = |holding: &OwnedBond| {
        let signed = |trade: &Trade| if trade.side == Side::Buy { trade.quantity } else { -trade.quantity };
        let reported = holding.balances.iter().max_by_key(|balance| balance.period.to);
        holding.trades.iter().map(signed).sum::<f64>() > 0.0 || reported.is_some_and(|balance| balance.closing > 0.0)
    };
    let holdings = all(app).unwrap_or_default().into_iter().filter_map(|stored| stored.holding);
    holdings.filter(is_held).filter_map(|holding| holding.bond.isin).collect()
}

/// The holding as it is stored at this moment, so that a change of it keeps those of another tab.
pub fn fresh(app: App, key: &str) -> Option<OwnedBond> {
    Some(read(&app.host()?.record(key)?)?.holding)
}

/// The record's text for a holding whose bond keeps the warnings that it had under `key`.
pub fn text_of(app: App, key: Option<&str>, holding: &OwnedBond) -> Option<String> {
    let before = key.and_then(|key| app.host()?.record(key));
    let before = before.and_then(|text| serde_json::from_str::<Stored<IgnoredAny>>(&text).ok());
    write(holding, before.map(|stored| stored.warnings).unwrap_or_default())
}

fn write(holding: &OwnedBond, warnings: Rows) -> Option<String> {
    serde_json::to_string(&Stored { version: VERSION, holding, warnings }).ok()
}

/// Stores a holding whose bond keeps the warnings that it had.
pub fn put(app: App, key: Option<&str>, holding: &OwnedBond) -> Option<String> {
    put_text(app, key, text_of(app, key, holding))
}

pub fn put_with_warnings(app: App, key: Option<&str>, holding: &OwnedBond, warnings: Rows) -> Option<String> {
    put_text(app, key, write(holding, warnings))
}

/// Stores a record, and returns its key. If the browser will not keep it, the user is told, and there is no key.
pub fn put_text(app: App, key: Option<&str>, text: Option<String>) -> Option<String> {
    let stored_at = text.and_then(|text| RecordKind::Holdings.put(app, key, &text));
    if stored_at.is_none() {
        app.notify(app.text(t::STORAGE_FULL));
    }
    stored_at
}

/// Changes the holding that is stored under `key`. Returns whether the change was kept.
pub fn change(app: App, key: &str, change: impl FnOnce(&mut OwnedBond)) -> bool {
    let Some(mut holding) = fresh(app, key) else { return false };
    change(&mut holding);
    let is_stored = put(app, Some(key), &holding).is_some();
    app.saved.notify();
    is_stored
}

/// Stores a price as today's, and returns the holding with it. `known` is the holding as it was last read. It is read
/// again only if its record has changed since.
pub fn set_price(app: App, known: &StoredHolding, price: Option<f64>) -> Option<StoredHolding> {
    let mut record = known.record.clone();
    record.text = app.host()?.record(&record.key)?;
    let mut stored = if record == known.record { known.clone() } else { StoredHolding::of(record) };
    let holding = stored.holding.as_mut()?;
    holding.set_price(price, price.is_some().then(today));
    stored.record.text = write(holding, stored.warnings.clone())?;
    put_text(app, Some(&stored.record.key), Some(stored.record.text.clone()))?;
    Some(stored)
}

pub fn name(app: App, bond: &Bond) -> String {
    bond.label().unwrap_or(app.text(t::UNNAMED)).into()
}

/// Whether the bond's terms are known. An imported trade may name a bond whose terms are still to be found.
pub fn has_terms(bond: &Bond) -> bool {
    bond.face > 0.0
}

/// The horizon, if a holding can keep it: maturity or an offer. A chosen date is only one calculation's question.
pub fn lasting(horizon: Option<Horizon>) -> Option<Horizon> {
    horizon.filter(|horizon| !matches!(horizon, Horizon::Exit(_)))
}

/// The warnings about the data of the calculator's bond.
pub fn calculators_warnings(app: App) -> Rows {
    app.store.snapshot().reader().cells(&WARNINGS).to_vec()
}

/// Gives a holding the calculator's bond and forecast. The built-in key rates are left out, since a later release
/// has newer ones.
pub fn take_terms(holding: &mut OwnedBond, request: Request) {
    let built_in = key_rate_history().key_rate;
    let name = request.bond.name.clone().or(holding.bond.name.take());
    let isin = request.bond.isin.clone().or(holding.bond.isin.take());
    holding.market = request.market.filter(|market| !market.key_rate.is_empty()).map(|mut market| {
        market.key_rate.retain(|day| !built_in.contains(day));
        market.curve = None;
        market
    });
    holding.bond = Bond { name, isin, ..request.bond };
    holding.horizon = lasting(request.horizon);
    holding.methodology = request.methodology;
    holding.forecast = request.forecast;
}
