//! Adds trades and whole holdings to those that are kept. What is there already is not added again.

use std::{collections::BTreeMap, sync::Arc};

use leptos::prelude::*;

use super::{portfolio, settings, storage};
use crate::{
    engine::{Bond, Error, OwnedBond, Result, Trade, base::message::SharedMessage, check_quantities},
    import::{
        found::{Imported, ListedTrade},
        letters::is_same_name,
        ofz_holding::{built_in, reach_back},
    },
    text::Place,
    ui::{form::Rows, state::App, tasks::records, wording::t},
};

/// A holding that is kept under a key, or a new one.
#[derive(Clone)]
pub struct Draft {
    pub key: Option<String>,
    pub holding: OwnedBond,
    is_changed: bool,
}

/// The stored holdings while trades are added to them.
pub struct Merger {
    drafts: Vec<Draft>,
    pub added: usize,
}

/// Whether two bonds are one: by ISIN where both have one, else by name, else by their terms.
fn is_same(one: &Bond, other: &Bond) -> bool {
    match (one.isin.as_ref().zip(other.isin.as_ref()), one.name.as_ref().zip(other.name.as_ref())) {
        (Some((one, other)), _) => one == other,
        (None, Some((one, other))) => is_same_name(one, other),
        // The short form's schedule starts on any date, so only its end is compared.
        (None, None) => {
            storage::has_terms(one)
                && (one.face, one.currency(), &one.floating) == (other.face, other.currency(), &other.floating)
                && (&one.redemptions, one.coupons.last()) == (&other.redemptions, other.coupons.last())
        }
    }
}

fn is_repeat(one: &Trade, other: &Trade) -> bool {
    let marks = |trade: &Trade| (trade.date, trade.side, trade.quantity, trade.price, trade.fee.unwrap_or(0.0));
    marks(one) == marks(other)
}

impl Merger {
    /// Starts from what is stored. `None` means that storage is blocked.
    pub fn new(app: App) -> Option<Self> {
        let draft = |stored: storage::StoredHolding| {
            Some(Draft { holding: stored.holding?, key: Some(stored.record.key), is_changed: false })
        };
        Some(Self { drafts: storage::all(app)?.into_iter().filter_map(draft).collect(), added: 0 })
    }

    /// The place of the holding of `new`'s bond. If there is none, it is `new`.
    fn place_of(&mut self, new: OwnedBond) -> usize {
        self.drafts.iter().position(|draft| is_same(&draft.holding.bond, &new.bond)).unwrap_or_else(|| {
            self.drafts.push(Draft { key: None, holding: new, is_changed: true });
            self.drafts.len() - 1
        })
    }

    /// The holding of this bond, or a new one. That always gets a name, by which a table of trades can refer to it.
    pub fn draft_of(mut self, app: App, bond: &Bond) -> Draft {
        let place = self.place_of(OwnedBond::new(bond.clone(), Vec::new()));
        let mut draft = self.drafts.swap_remove(place);
        if draft.holding.bond.name.is_none() && draft.holding.bond.isin.is_none() {
            let is_free =
                |name: &String| self.drafts.iter().all(|other| other.holding.bond.name.as_ref() != Some(name));
            draft.holding.bond.name = (1..).map(|number| format!("{} {number}", app.text(t::UNNAMED))).find(is_free);
        }
        draft
    }

    /// Adds the trades that the holding lacks, and returns their places among `trades`. Two equal trades in one file
    /// are two trades, so each stored trade stands for only one of them.
    fn add(&mut self, place: usize, trades: &[&Trade]) -> Vec<usize> {
        let draft = &mut self.drafts[place];
        let mut unmatched = draft.holding.trades.clone();
        let mut is_new = |trade| {
            unmatched
                .iter()
                .position(|stored| is_repeat(stored, trade))
                .map(|found| unmatched.swap_remove(found))
                .is_none()
        };
        let new: Vec<_> = (0..trades.len()).filter(|row| is_new(trades[*row])).collect();
        draft.holding.trades.extend(new.iter().map(|row| trades[*row].clone()));
        reach_back(&mut draft.holding);
        draft.is_changed |= !new.is_empty();
        self.added += new.len();
        new
    }

    /// Adds the rows of one bond. An error names the row at fault.
    fn add_rows(&mut self, app: App, place: usize, rows: &[&ListedTrade]) -> Result<()> {
        let before = self.drafts[place].holding.trades.len();
        let new = self.add(place, &rows.iter().map(|row| &row.trade).collect::<Vec<_>>());
        check_quantities(&self.drafts[place].holding.trades, app.usual_settlement()).map_err(|error| {
            let at_fault =
                error.item_of("trades").and_then(|trade| new.get(trade.checked_sub(before)?)).or(new.first());
            Error { place: at_fault.map(|row| SharedMessage(Arc::new(Place::InRow { row: rows[*row].row }))), ..error }
        })
    }

    pub fn add_file(&mut self, app: App, found: &Imported) -> Result<()> {
        for copy in found.holdings.iter().flat_map(|request| &request.holdings) {
            let place = self.place_of(OwnedBond { trades: Vec::new(), ..copy.clone() });
            let draft = &mut self.drafts[place];
            if !storage::has_terms(&draft.holding.bond) {
                draft.holding = OwnedBond { trades: draft.holding.trades.clone(), ..copy.clone() };
                draft.is_changed = true;
            }
            self.add(place, &copy.trades.iter().collect::<Vec<_>>());
        }
        let mut rows = Vec::<Vec<_>>::new();
        let mut known = BTreeMap::new();
        for row in &found.trades {
            let place = *known.entry((&row.isin, &row.name)).or_insert_with(|| {
                let named = Bond { isin: row.isin.clone(), name: row.name.clone(), ..Bond::default() };
                let given = found.bonds.iter().find(|bond| is_same(bond, &named)).cloned();
                self.place_of(OwnedBond::new(given.or(built_in(&named, row.trade.date)).unwrap_or(named), Vec::new()))
            });
            rows.resize(self.drafts.len(), Vec::new());
            rows[place].push(row);
        }
        rows.iter()
            .enumerate()
            .filter(|(_, rows)| !rows.is_empty())
            .try_for_each(|(place, rows)| self.add_rows(app, place, rows))
    }

    pub fn without_terms(&self) -> usize {
        self.drafts.iter().filter(|draft| draft.is_changed && !storage::has_terms(&draft.holding.bond)).count()
    }

    /// Stores the changed holdings. Returns false if the browser did not keep them all.
    pub fn save(&self, app: App, found: &Imported) -> bool {
        if let Some(copy) = &found.holdings {
            settings::restore(app, copy);
        }
        let mut changed = self.drafts.iter().filter(|draft| draft.is_changed);
        let is_stored = changed.all(|draft| storage::put(app, draft.key.as_deref(), &draft.holding));
        app.saved.notify();
        records::protect(app);
        is_stored
    }
}

/// Adds one typed trade, unless the holding could not be calculated with it. Returns false if the browser did not
/// keep it. A holding that has been given new terms comes with their `new_warnings`.
pub fn add_trade(
    app: App,
    key: Option<&str>,
    mut holding: OwnedBond,
    new_warnings: Option<Rows>,
    trade: Trade,
) -> Result<bool> {
    holding.trades.push(trade);
    reach_back(&mut holding);
    if storage::has_terms(&holding.bond) {
        portfolio::check(app, &holding)?;
    } else {
        check_quantities(&holding.trades, app.usual_settlement())?;
    }
    let is_stored = match new_warnings {
        Some(warnings) => storage::put_with_warnings(app, key, &holding, warnings),
        None => storage::put(app, key, &holding),
    };
    app.saved.notify();
    records::protect(app);
    Ok(is_stored)
}
