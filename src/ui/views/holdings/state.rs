//! What every part of the screen reads.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};

use crate::{
    engine::base::limits,
    ui::{
        form::Read,
        state::{Answer, App, ImportStage},
        tasks::{
            files,
            holdings::{
                portfolio::Portfolio,
                refresh::Progress,
                selling,
                storage::{self, StoredHolding},
            },
            screener::Session,
        },
        views::common::typed::TypedNumber,
    },
};

#[derive(Clone, Copy)]
pub(super) struct HoldingsState {
    pub app: App,
    /// It is an error with no causes until the first calculation ends.
    pub portfolio: Answer<Portfolio>,
    /// The same portfolio, which tells its readers nothing of a change in prices alone.
    pub unpriced: Answer<Portfolio>,
    /// The portfolio as it last was after any change but one typed price. Rows whose price was not typed read this.
    pub before_typing: RwSignal<Calculated>,
    pub has_holdings: Memo<bool>,
    /// A long calculation is under way, so what is on show is about to change.
    pub is_working: RwSignal<bool>,
    pub progress: RwSignal<Progress>,
    /// The place of the tab on show.
    pub tab: RwSignal<usize>,
    /// The key of the holding whose details are open.
    pub open: RwSignal<Option<String>>,
    /// Whether an open holding shows its sale.
    pub is_sale_open: RwSignal<bool>,
    /// The fee on the trades that the screen only supposes. It is never stored.
    pub fee: TypedNumber,
    /// Fires in place of `App::saved` for a typed price, which concerns nothing outside this screen.
    price_typed: Trigger,
    /// The holding whose price has just been typed.
    repriced: StoredValue<Option<Arc<StoredHolding>>>,
}

type Calculated = Read<Arc<Portfolio>>;

fn differs_beyond_prices(one: Option<&Calculated>, other: Option<&Calculated>) -> bool {
    !matches!((one, other), (Some(Ok(one)), Some(Ok(other))) if Arc::ptr_eq(&one.unpriced, &other.unpriced))
}

impl HoldingsState {
    pub fn new(app: App) -> Self {
        let latest = RwSignal::<Calculated>::new(Err(Vec::new()));
        let before_typing = RwSignal::new(latest.get_untracked());
        let is_working = RwSignal::new(true);
        let runs = StoredValue::new(0_u32);
        let repriced = StoredValue::new(None);
        let price_typed = Trigger::new();
        Effect::new(move || {
            app.saved.track();
            price_typed.track();
            runs.update_value(|count| *count += 1);
            let run = runs.get_value();
            let before = latest.get_untracked().ok();
            // While a calculation is under way, `before` lacks some other change.
            let changed = if is_working.get_untracked() { None } else { repriced.get_value() };
            repriced.set_value(None);
            spawn_local(async move {
                // A calculation that needs no pause ends before anything has read this.
                is_working.try_set(true);
                let portfolio =
                    Portfolio::of(app, before.as_deref(), changed.as_ref(), &files::pace(app, |_| ())).await;
                if runs.try_get_value() != Some(run) {
                    return;
                }
                let portfolio = portfolio.map(Arc::new);
                if changed.is_none() || differs_beyond_prices(before.map(Ok).as_ref(), Some(&portfolio)) {
                    before_typing.set(portfolio.clone());
                }
                latest.set(portfolio);
                is_working.set(false);
            });
        });
        // The tax rules must stay within reach while one of them is in error.
        let has_holdings = Memo::new(move |_| match latest.get() {
            Ok(portfolio) => !portfolio.rows.is_empty(),
            Err(errors) => !errors.is_empty(),
        });
        // A switch rests on the holdings as they were, so it ends here. The user comes back to where it began.
        let switching = Session::end_switch(app);
        let fee = TypedNumber::new("supposed.fee", limits::SHARE);
        fee.set(app, switching.as_ref().and_then(|switching| switching.fee_percent));
        Effect::new(move |is_proposed: Option<bool>| {
            if is_proposed == Some(true) {
                return true;
            }
            let Ok(portfolio) = latest.get() else { return false };
            if untrack(|| fee.get()) == Ok(None) {
                fee.set(app, selling::latest_fee_percent(&portfolio));
            }
            !portfolio.rows.is_empty()
        });
        Self {
            app,
            portfolio: Memo::new_with_compare(move |_| latest.get(), |_, _| true),
            unpriced: Memo::new_with_compare(move |_| latest.get(), differs_beyond_prices),
            before_typing,
            has_holdings,
            is_working,
            progress: RwSignal::default(),
            tab: RwSignal::new(0),
            is_sale_open: RwSignal::new(switching.is_some()),
            open: RwSignal::new(switching.map(|switching| switching.key.clone())),
            fee,
            price_typed,
            repriced,
        }
    }

    /// Draws the portfolio, unless a field of the tax rules is in error.
    pub fn draw(self, draw: fn(App, &Arc<Portfolio>) -> AnyView) -> impl IntoView {
        move || self.portfolio.get().ok().map(|portfolio| draw(self.app, &portfolio))
    }

    /// Stores a typed price as today's. Returns whether it was kept.
    pub fn set_price(self, known: &StoredHolding, price: Option<f64>) -> bool {
        let stored = storage::set_price(self.app, known, price);
        let is_stored = stored.is_some();
        // A refresh stores other records without telling of each one.
        let is_refreshing = matches!(untrack(|| self.app.import.get()), ImportStage::Busy(_));
        self.repriced.set_value(stored.filter(|_| !is_refreshing).map(Arc::new));
        self.price_typed.notify();
        is_stored
    }

    /// Opens a holding's details in the list, and moves the focus to it.
    pub fn show_holding(self, key: &str) {
        self.tab.set(0);
        self.open.set(Some(key.into()));
        self.app.focus(&format!("holding.{key}"));
    }
}
