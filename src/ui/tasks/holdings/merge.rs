//! Adds trades, reports and whole holdings to those that are kept. What is there already is not added again.

use std::{collections::BTreeMap, sync::Arc};

use leptos::prelude::*;

use super::{
    accounts, portfolio,
    settings::{self, FxHistory},
    storage::{self, StoredHolding},
    undo::{Change, Undo},
};
use crate::{
    engine::{
        Account, Balance, Bond, Date, Error, HoldingsCalculator, HoldingsRequest, OwnedBond, ReportPeriod, Result,
        Trade,
        base::{Ordered, message::SharedMessage},
    },
    import::{
        found::{Imported, ListedPosition, ListedTrade},
        letters::is_same_name,
        ofz_holding::{built_in, reach_back},
        pace::Pace,
        stored_trades,
    },
    text::Place,
    ui::{
        form::Rows,
        state::App,
        tasks::records::{self, RecordKind},
        wording::t,
    },
};

/// A holding that is kept under a key, or a new one.
#[derive(Clone)]
pub struct Draft {
    pub key: Option<String>,
    pub holding: OwnedBond,
    /// The holding as it is stored.
    before: Option<OwnedBond>,
}

impl Draft {
    fn is_changed(&self) -> bool {
        self.before.as_ref() != Some(&self.holding)
    }
}

/// The stored holdings while trades are added to them.
pub struct Merger {
    drafts: Vec<Draft>,
    accounts: Vec<Account>,
    fx_history: FxHistory,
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

impl Merger {
    /// Starts from what is stored. `None` means that storage is blocked.
    pub async fn new(app: App, pace: &Pace) -> Option<Self> {
        let mut drafts = Vec::new();
        for record in RecordKind::Holdings.all(app)? {
            if let StoredHolding { record, holding: Some(holding), .. } = StoredHolding::of(record) {
                drafts.push(Draft { key: Some(record.key), before: Some(holding.clone()), holding });
            }
            pace.pause(None).await;
        }
        Some(Self { drafts, accounts: settings::accounts(app), fx_history: settings::fx_history(app), added: 0 })
    }

    /// The place of the holding of `new`'s bond. If there is none, it is `new`.
    fn place_of(&mut self, new: OwnedBond) -> usize {
        self.drafts.iter().position(|draft| is_same(&draft.holding.bond, &new.bond)).unwrap_or_else(|| {
            self.drafts.push(Draft { key: None, holding: new, before: None });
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

    /// The place of the holding of a bond that a file names. A new one gets whatever terms are at hand.
    fn place_of_named(&mut self, found: &Imported, named: Bond, issuer: Option<&String>, from: Date) -> usize {
        let given = found.bonds.iter().find(|bond| is_same(bond, &named)).cloned();
        let place = self.place_of(OwnedBond::new(given.or(built_in(&named, from)).unwrap_or(named), Vec::new()));
        let holding = &mut self.drafts[place].holding;
        holding.issuer_name = holding.issuer_name.take().or(issuer.cloned());
        place
    }

    /// Adds the trades that the holding lacks, and returns their places among `trades`.
    fn add(&mut self, place: usize, trades: Vec<Trade>) -> Vec<usize> {
        let holding = &mut self.drafts[place].holding;
        let new = stored_trades::merge(&mut holding.trades, trades);
        reach_back(holding);
        accounts::complete(&mut self.accounts, holding);
        self.added += new.len();
        new
    }

    /// Adds the rows of one bond. A fault in the user's own table is refused by its row. A report is always taken,
    /// since it cannot be mended, and the list of holdings then shows what is wrong.
    fn add_rows(&mut self, app: App, place: usize, rows: &[&ListedTrade], chosen: &[Account]) -> Result<()> {
        let in_its_account = |row: &&ListedTrade| match row.report.and_then(|report| chosen.get(report)) {
            Some(account) => Trade { account: Some(account.name.clone()), ..row.trade.clone() },
            None => row.trade.clone(),
        };
        let count_before = self.drafts[place].holding.trades.len();
        let new = self.add(place, rows.iter().map(in_its_account).collect());
        if rows.iter().all(|row| row.report.is_some()) {
            return Ok(());
        }
        let request = HoldingsRequest {
            accounts: self.accounts.clone(),
            ..HoldingsRequest::new(app.usual_settlement(), Vec::new())
        };
        HoldingsCalculator::new(&request)?.check_quantities(&self.drafts[place].holding).map(drop).map_err(|error| {
            let at_fault =
                error.item_of("trades").and_then(|trade| new.get(trade.checked_sub(count_before)?)).or(new.first());
            Error { place: at_fault.map(|row| SharedMessage(Arc::new(Place::InRow { row: rows[*row].row }))), ..error }
        })
    }

    /// Adds everything that the files hold. `chosen` has the account of each of their reports.
    pub async fn add_files(&mut self, app: App, found: &Imported, chosen: &[Account], pace: &Pace) -> Result<()> {
        if let Some(copy) = &found.holdings {
            self.add_copy(copy);
        }
        self.add_fx_history(&found.fx_history);
        self.add_reports(found, chosen);

        let mut rows = BTreeMap::<usize, Vec<&ListedTrade>>::new();
        let mut places = BTreeMap::new();
        for (step, row) in found.trades.iter().enumerate() {
            let place = *places.entry((&row.isin, &row.name)).or_insert_with(|| {
                let named = Bond { isin: row.isin.clone(), name: row.name.clone(), ..Bond::default() };
                self.place_of_named(found, named, row.issuer.as_ref(), row.trade.date)
            });
            rows.entry(place).or_default().push(row);
            pace.at_step(step).await;
        }
        for (place, rows) in rows {
            self.add_rows(app, place, &rows, chosen)?;
            pace.pause(None).await;
        }
        Ok(())
    }

    /// Adds the product's own copy of holdings.
    fn add_copy(&mut self, copy: &HoldingsRequest) {
        for account in &copy.accounts {
            self.add_account(account, &account.reports);
        }
        self.add_fx_history(&copy.fx_history);
        for copied in &copy.holdings {
            let place = self.place_of(OwnedBond { trades: Vec::new(), ..copied.clone() });
            let holding = &mut self.drafts[place].holding;
            if !storage::has_terms(&holding.bond) {
                let OwnedBond { trades, transfers, balances, .. } = holding.clone();
                *holding = OwnedBond { trades, transfers, balances, ..copied.clone() };
            }
            let new_transfers: Vec<_> =
                copied.transfers.iter().filter(|one| !holding.transfers.contains(one)).collect();
            holding.transfers.extend(new_transfers.into_iter().cloned());
            for balance in &copied.balances {
                set_balance(holding, balance.clone());
            }
            self.add(place, copied.trades.clone());
        }
    }

    fn add_account(&mut self, account: &Account, periods: &[ReportPeriod]) {
        if self.accounts.iter().all(|known| known.name != account.name) {
            self.accounts.push(account.clone());
        }
        for period in periods {
            accounts::add_period(accounts::named(&mut self.accounts, &account.name), *period);
        }
    }

    /// A day's rate from a file replaces the one that is kept.
    fn add_fx_history(&mut self, history: &FxHistory) {
        for (currency, days) in history {
            let kept = self.fx_history.entry(currency.clone()).or_default();
            kept.splice(..0, days.iter().cloned());
            kept.order_by_key(|day| day.date);
            kept.dedup_by_key(|day| day.date);
        }
    }

    /// Adds each report's account, and its positions if it has them and names its period.
    fn add_reports(&mut self, found: &Imported, chosen: &[Account]) {
        for (index, (report, account)) in found.reports.iter().zip(chosen).enumerate() {
            let period = if report.has_positions { report.from.zip(report.to) } else { None };
            let period = period.map(|(from, to)| ReportPeriod::new(from, to));
            self.add_account(account, period.as_slice());
            let Some(period) = period else { continue };
            for ListedPosition { isin, name, issuer, opening, closing, report } in &found.positions {
                if *report != index || *opening <= 0.0 && *closing <= 0.0 {
                    continue;
                }
                let named = Bond { isin: isin.clone(), name: name.clone(), ..Bond::default() };
                let place = self.place_of_named(found, named, issuer.as_ref(), period.to);
                let holding = &mut self.drafts[place].holding;
                set_balance(holding, Balance::new(&account.name, period, *opening, *closing));
                reach_back(holding);
            }
        }
    }

    pub fn without_terms(&self) -> usize {
        self.drafts.iter().filter(|draft| !storage::has_terms(&draft.holding.bond) && draft.is_changed()).count()
    }

    /// Stores all that has changed, and returns what takes it back. If the browser will not keep it all, nothing is
    /// kept.
    pub async fn save(self, app: App, found: &Imported, pace: &Pace) -> Option<Undo> {
        let mut undo = Undo::begin(app);
        let mut is_stored = self.accounts.is_empty() || settings::set_accounts(app, &self.accounts);
        is_stored &= self.fx_history.is_empty() || settings::set_fx_history(app, &self.fx_history);
        for Draft { key, holding, before } in self.drafts.into_iter().filter(Draft::is_changed) {
            pace.pause(None).await;
            let text = storage::text_of(app, key.as_deref(), &holding);
            pace.pause(None).await;
            match storage::put_text(app, key.as_deref(), text) {
                Some(key) => undo.changes.push(Change { key, before, trades_after: holding.trades }),
                None => is_stored = false,
            }
            if !is_stored {
                break;
            }
        }
        pace.pause(None).await;
        if !is_stored {
            undo.run(app);
            return None;
        }
        if let Some(copy) = &found.holdings {
            settings::restore(app, copy);
        }
        app.saved.notify();
        records::protect(app);
        Some(undo)
    }
}

/// Adds a report's position, in place of an earlier reading of the same report.
fn set_balance(holding: &mut OwnedBond, balance: Balance) {
    match holding.balances.iter_mut().find(|known| known.account == balance.account && known.period == balance.period) {
        Some(known) => *known = balance,
        None => holding.balances.push(balance),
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
    portfolio::check(app, &holding)?;
    let stored_at = match new_warnings {
        Some(warnings) => storage::put_with_warnings(app, key, &holding, warnings),
        None => storage::put(app, key, &holding),
    };
    app.saved.notify();
    records::protect(app);
    Ok(stored_at.is_some())
}
