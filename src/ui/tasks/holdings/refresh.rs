//! Looks up every holding's price and schedule in turn. One that fails keeps what it had.

use std::collections::BTreeMap;

use leptos::{prelude::*, task::spawn_local};

use super::{portfolio, settings, storage};
use crate::{
    engine::{Bond, Date, OwnedBond, RuoniaCurve},
    import::{
        dates,
        found::{Imported, SearchMatch},
        letters,
    },
    ui::{
        form::{Rows, notes},
        state::{App, ImportStage, today},
        tasks::{
            exchange::{Exchange, Fetched, Matching},
            replies::{Failure, ruonia_curve},
            routes::Route,
        },
        wording::t,
    },
};

/// The totals are worked out again for a redraw, so a long refresh makes only this many on its way.
const MOST_REDRAWS: usize = 20;

/// Who has started a refresh.
#[derive(Clone, Copy, PartialEq)]
pub enum Initiative {
    User,
    /// The page asks only a snapshot, and replaces neither a newer price nor the terms of a holding that has a price.
    Page,
}

/// A bond that was found, with the issuer that the search names.
struct Found {
    fetched: Fetched,
    issuer: Option<String>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
    /// The date of the snapshot, if one is in use.
    pub snapshot: Option<Date>,
    /// Why each failed, by its record's key.
    pub failures: BTreeMap<String, String>,
}

async fn fetch(exchange: &Exchange, bond: &Bond) -> Result<Found, Failure> {
    let query = bond.isin.as_ref().or(bond.name.as_ref()).ok_or(Failure::NotFound)?;
    let matches = exchange.search(query, if bond.isin.is_some() { Matching::Exact } else { Matching::Loose }).await?;
    // A bond that is only like the name would give a wrong price.
    let is_named = |name: &str| letters::is_same_name(name, query);
    let named = matches.iter().find(|found| bond.isin.is_some() || is_named(&found.name) || is_named(&found.secid));
    let SearchMatch { secid, issuer, .. } = named.ok_or(Failure::NotFound)?;
    let mut fetched = exchange.bond(secid).await?;
    fetched.describe(secid, exchange.get(Route::Description(secid)).await).await;
    for listing in &mut fetched.found.listings {
        listing.time = listing.time.take().or(exchange.date().map(|date| date.to_string()));
    }
    Ok(Found { fetched, issuer: issuer.clone() })
}

/// The holding with the fetched terms and price. What the user said of the bond outranks the exchange's silence.
fn renewed(old: &OwnedBond, fetched: &Fetched, curve: Option<&RuoniaCurve>) -> Option<OwnedBond> {
    let found = &fetched.found;
    let bond = found.bonds.first()?.clone();
    let listing = found.listings.first()?;
    let mut holding = old.clone();
    // The exchange knows no pool, and a pool's listed repayments are not its future.
    if old.bond.mortgage.is_none() {
        let issuer = old.bond.issuer.or(bond.issuer);
        let floating = bond.floating.clone().or(old.bond.floating.clone());
        holding.bond = Bond { issuer, floating, ..bond };
    }
    // Only the description has every flag, so a refresh that did not get it clears none.
    holding.bond.risks = found.bonds[0].risks.clone();
    if !fetched.is_described {
        holding.bond.risks.extend(old.bond.risks.iter().filter(|risk| !found.bonds[0].risks.contains(risk)));
    }
    if !storage::has_terms(&old.bond) {
        holding.horizon = storage::lasting(listing.horizon.clone());
    }
    if listing.clean_price.is_some() {
        let quoted = listing.time.as_deref().and_then(|time| dates::parse(time, None).ok());
        holding.set_price(listing.clean_price, Some(quoted.unwrap_or_else(today)));
        holding.bid = listing.bid;
        holding.ask = listing.ask;
    }
    if holding.bond.floating.is_some()
        && let Some(curve) = curve.or(listing.own_curve.as_ref())
    {
        holding.market.get_or_insert_default().ruonia_curve = Some(curve.clone());
    }
    Some(holding)
}

/// The warnings about the data that was found. A pool that the user has described needs none.
fn warnings(found: &Imported, holding: &OwnedBond) -> Rows {
    if holding.bond.mortgage.is_some() { Rows::new() } else { notes::rows_of(&found.listings[0].notes, true) }
}

/// Stores the renewed holding. Returns the reason if it is not wholly renewed.
fn keep(app: App, key: &str, found: &Found, curve: Option<&RuoniaCurve>, initiative: Initiative) -> Option<String> {
    let Fetched { found: read, has_board, .. } = &found.fetched;
    let old = storage::fresh(app, key)?;
    let Some(mut holding) = renewed(&old, &found.fetched, curve) else {
        return Some(app.text(t::ISS_NO_SCHEDULE).into());
    };
    holding.issuer_name = found.issuer.clone().or(holding.issuer_name);
    if let Some(rate) = read.listings[0].fx_rate {
        settings::set_exchange_rate(app, holding.bond.currency(), rate);
    }
    if initiative == Initiative::Page && old.price.is_some() && storage::has_terms(&old.bond) {
        if holding.price_date > old.price_date {
            let OwnedBond { price, price_date, bid, ask, .. } = holding;
            let mut repriced = OwnedBond { price, price_date, bid, ask, ..old };
            repriced.bond.risks = holding.bond.risks;
            storage::put(app, Some(key), &repriced);
        }
        return None;
    }

    if let Err(error) = portfolio::check(app, &holding)
        && storage::has_terms(&old.bond)
    {
        return Some(error.message(app.language()));
    }
    if storage::put_with_warnings(app, Some(key), &holding, warnings(read, &holding)).is_none() {
        return Some(app.text(t::STORAGE_FULL).into());
    }
    let why = if *has_board { t::HOLDING_NO_QUOTE } else { t::HOLDING_NO_BOARD };
    read.listings[0].clean_price.is_none().then(|| app.text(why).into())
}

/// Starts a refresh. `wanted` holds the key and the bond of each holding.
pub fn run(app: App, wanted: Vec<(String, Bond)>, initiative: Initiative, progress: RwSignal<Progress>) {
    let Some(exchange) = Exchange::begin(app, t::REFRESHING) else { return };
    if initiative == Initiative::Page {
        exchange.use_only_snapshot();
    }
    progress.set(Progress { total: wanted.len(), ..Progress::default() });
    spawn_local(async move {
        let mut curve = None;
        let stride = wanted.len().div_ceil(MOST_REDRAWS);
        for (count, (key, bond)) in (1usize..).zip(wanted) {
            let fetched = exchange.or_from_snapshot(async || fetch(&exchange, &bond).await).await;
            if curve.is_none()
                && fetched.iter().flat_map(|found| &found.fetched.found.bonds).any(|bond| bond.floating.is_some())
            {
                let board = ruonia_curve(exchange.get(Route::OfzBoard).await).await;
                curve = Some(board.ok().and_then(|board| board.market.ruonia_curve));
            }
            if !exchange.token().is_current() {
                break;
            }
            let failure = match fetched {
                Ok(found) => keep(app, &key, &found, curve.as_ref().and_then(Option::as_ref), initiative),
                Err(failure) => Some(failure.worded(app).1),
            };
            progress.try_update(|progress| {
                progress.done += 1;
                progress.snapshot = exchange.date();
                if let Some(why) = failure {
                    progress.failures.insert(key, why);
                }
            });
            if count.is_multiple_of(stride) {
                app.saved.notify();
            }
        }
        app.saved.notify();
        exchange.token().end(ImportStage::Idle);
    });
}
