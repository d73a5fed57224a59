//! What I own, what it pays me, and what I must do.

mod accounts;
mod attention;
mod composition;
mod copies;
mod following;
mod holding;
mod income;
mod incoming;
mod inputs;
mod list;
mod prices;
mod rate_moves;
pub mod saved;
mod slow;
mod state;
mod summary;
mod taxes;
mod year_end;

use copies::Copies;
pub use holding::trade_form::Bought;
pub use incoming::Incoming;
use leptos::prelude::*;
use state::HoldingsState;

use crate::ui::{
    components::{Button, FilePicker, Line, SelectedBy, Tabs},
    state::{App, Notice, errors_of},
    wording::{Text, t},
};

struct Tab {
    name: &'static str,
    title: Text,
    panel: fn(HoldingsState) -> AnyView,
}

const TABS: [Tab; 5] = [
    Tab { name: "owned", title: t::TAB_OWNED, panel: list::panel },
    Tab { name: "income", title: t::TAB_INCOME, panel: income::panel },
    Tab { name: "coming", title: t::TAB_COMING, panel: |state| state.draw(income::coming).into_any() },
    Tab { name: "shares", title: t::TAB_SHARES, panel: |state| state.draw(composition::shares).into_any() },
    Tab { name: "taxes", title: t::TAB_TAXES, panel: taxes::panel },
];

#[component]
pub fn Holdings() -> impl IntoView {
    let app = App::current();
    let state = HoldingsState::new(app);
    prices::fetch_unasked(state);
    let errors = errors_of(state.portfolio);
    let problem = move || {
        let why = errors.get().first()?.message(app.language());
        Some(view! { <Line class="error" text=app.text_with(t::TAX_RULES_FAULTY, &[&why]) /> })
    };
    let on_select = Callback::new(move |(place, by): (usize, SelectedBy)| {
        state.tab.set(place);
        if by == SelectedBy::Key {
            app.focus(&format!("tab-{}", TABS[place].name));
        }
    });
    let tabs = move || TABS.iter().map(|tab| (tab.name, app.text(tab.title))).collect();
    let tab = Memo::new(move |_| state.tab.get());
    let panel = move || {
        let draw = TABS[tab.get()].panel;
        untrack(|| draw(state))
    };
    view! {
        <div class="card holdings" aria-busy=move || state.is_working.get().to_string()>
            <div class="top">
                <h2>{app.text(t::PANEL_SAVED)}</h2>
                <FilePicker id="file-report" text=app.text(t::REPORT_LOAD) />
            </div>
            <Show when=move || state.has_holdings.get() fallback=move || view! { <Empty state /> }>
                {problem}
                <div class="overview">
                    <div class="lead">{summary::each_total(state, summary::headlines)}</div>
                    <div class="cautions">
                        <attention::Attention state />
                        <summary::Warnings state />
                    </div>
                    <div class="rest">
                        <summary::Rest state />
                        <prices::Rates state />
                        <prices::Refresh state />
                        <Added />
                    </div>
                </div>
                <Tabs label=app.text(t::PANEL_SAVED) tabs=tabs() current=state.tab.into() on_select>
                    {panel}
                </Tabs>
            </Show>
        </div>
    }
    .into_any()
}

#[component]
fn Empty(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    view! {
        <Show when=move || !state.is_working.get()>
            <Line text=app.text(t::REPORT_INVITE) />
            <Line class="hint" text=app.text(t::HOLDINGS_NONE) />
            <Added />
        </Show>
    }
}

/// What the last import added. It stands under the figures, and never over them.
#[component]
fn Added() -> impl IntoView {
    let app = App::current();
    let close = move || app.import.added.set(None);
    let line = move |Notice { message, action }| {
        let undo = action.map(|(text, undo)| {
            let take_back = move || {
                close();
                undo();
            };
            view! { <Button class="link" text=app.text(text) on_press=take_back /> }
        });
        view! {
            <div class="record added">
                <Line class="hint" text=message />
                {undo}
                <Button class="remove" text="×" label=app.text(t::CLOSE) on_press=close />
            </div>
        }
    };
    view! { <div role="status">{move || app.import.added.get().map(line)}</div> }
}
