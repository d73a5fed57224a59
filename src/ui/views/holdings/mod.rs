//! What I own, and what it pays me.

mod copies;
mod details;
mod entry;
mod income;
mod incoming;
mod list;
mod non_payment;
pub mod saved;
mod summary;
mod taxes;
mod trade_form;

use std::sync::Arc;

use copies::Copies;
pub use incoming::Incoming;
use leptos::prelude::*;
pub use trade_form::Bought;

use crate::ui::{
    components::{Line, SelectedBy, Tabs},
    state::{Answer, App, errors_of},
    tasks::holdings::{portfolio::Portfolio, refresh::Progress, storage},
    wording::{Text, t},
};

/// What every part of the screen reads.
#[derive(Clone, Copy)]
struct HoldingsState {
    app: App,
    portfolio: Answer<Portfolio>,
    progress: RwSignal<Progress>,
}

impl HoldingsState {
    /// Draws the portfolio, unless a field of the tax rules is in error.
    fn draw(self, draw: fn(App, &Portfolio) -> AnyView) -> impl IntoView {
        move || self.portfolio.get().ok().map(|portfolio| draw(self.app, &portfolio))
    }
}

struct Tab {
    name: &'static str,
    title: Text,
    panel: fn(HoldingsState) -> AnyView,
}

const TABS: [Tab; 4] = [
    Tab { name: "owned", title: t::TAB_OWNED, panel: list::panel },
    Tab { name: "income", title: t::TAB_INCOME, panel: |state| state.draw(income::months).into_any() },
    Tab { name: "coming", title: t::TAB_COMING, panel: |state| state.draw(income::coming).into_any() },
    Tab { name: "taxes", title: t::TAB_TAXES, panel: taxes::panel },
];

#[component]
pub fn Holdings() -> impl IntoView {
    let app = App::current();
    provide_context(trade_form::Editing::default());
    let stored = Memo::new(move |_| {
        app.saved.track();
        storage::all(app).unwrap_or_default()
    });
    let work_out = move |_: Option<&_>| {
        app.saved.track();
        Portfolio::of(app, stored.get()).map(Arc::new)
    };
    let state =
        HoldingsState { app, portfolio: Memo::new_with_compare(work_out, |_, _| true), progress: RwSignal::default() };
    let errors = errors_of(state.portfolio);
    let problem = move || {
        let why = errors.get().first()?.message(app.language());
        Some(view! { <Line class="error" text=app.text_with(t::TAX_RULES_FAULTY, &[&why]) /> })
    };
    let tab = RwSignal::new(0);
    let on_select = Callback::new(move |(place, by): (usize, SelectedBy)| {
        tab.set(place);
        if by == SelectedBy::Key {
            app.focus(&format!("tab-{}", TABS[place].name));
        }
    });
    let tabs = move || TABS.iter().map(|tab| (tab.name, app.text(tab.title))).collect();
    let panel = move || {
        let draw = TABS[tab.get()].panel;
        untrack(|| draw(state))
    };
    view! {
        <div class="card holdings">
            <h2>{app.text(t::PANEL_SAVED)}</h2>
            <Show
                when=move || stored.with(|stored| !stored.is_empty())
                fallback=move || view! { <Line class="hint" text=app.text(t::HOLDINGS_NONE) /> }
            >
                {problem}
                {state.draw(summary::totals)}
                <summary::Rates state />
                <summary::Refresh state />
                <Tabs label=app.text(t::PANEL_SAVED) tabs=tabs() current=tab.into() on_select>
                    {panel}
                </Tabs>
            </Show>
        </div>
    }
    .into_any()
}
