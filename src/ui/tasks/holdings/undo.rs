//! Takes an import back. What the user has typed since then stays.

use leptos::prelude::*;

use super::{
    settings::{self, FxHistory},
    storage,
};
use crate::{
    engine::{Account, OwnedBond, Trade},
    ui::state::App,
};

/// What an import did to one holding.
pub struct Change {
    pub key: String,
    /// A new holding has no earlier state.
    pub before: Option<OwnedBond>,
    pub trades_after: Vec<Trade>,
}

pub struct Undo {
    pub changes: Vec<Change>,
    accounts: Vec<Account>,
    fx_history: FxHistory,
}

impl Undo {
    /// Notes the settings, before an import changes them.
    pub fn begin(app: App) -> Self {
        Self { changes: Vec::new(), accounts: settings::accounts(app), fx_history: settings::fx_history(app) }
    }

    pub fn run(&self, app: App) {
        // The holdings go first, since that frees room in a full storage.
        for change in &self.changes {
            change.take_back(app);
        }
        if settings::accounts(app) != self.accounts {
            settings::set_accounts(app, &self.accounts);
        }
        if settings::fx_history(app) != self.fx_history {
            settings::set_fx_history(app, &self.fx_history);
        }
        app.saved.notify();
    }
}

impl Change {
    fn take_back(&self, app: App) {
        let Some(mut holding) = storage::fresh(app, &self.key) else { return };
        if holding.trades == self.trades_after {
            holding.trades.clear();
        }
        holding.trades.retain(|trade| !self.trades_after.contains(trade));
        holding.balances.clear();
        if let Some(before) = &self.before {
            holding.trades.splice(..0, before.trades.iter().cloned());
            holding.balances.clone_from(&before.balances);
        }
        if holding.trades.is_empty() && holding.balances.is_empty() {
            app.with_host(|host| _ = host.forget(&self.key));
        } else {
            storage::put(app, Some(&self.key), &holding);
        }
    }
}
