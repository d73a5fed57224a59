//! Where the holdings' prices and exchange rates come from.

use std::collections::BTreeSet;

use leptos::prelude::*;

use super::{HoldingsState, inputs::StoredNumber};
use crate::{
    engine::{
        Bond,
        base::{limits, money::ROUBLE},
    },
    import::messages::ImportNoteKind,
    ui::{
        state::{App, ImportStage, today},
        tasks::holdings::{
            portfolio::Portfolio,
            refresh::{self, Initiative},
            row::Row,
            settings,
        },
        wording::{Text, t},
    },
};

/// The key and the bond of each holding that `is_wanted`, and that is not known to be sold out.
fn to_look_up(portfolio: &Portfolio, is_wanted: impl Fn(&Row) -> bool) -> Vec<(String, Bond)> {
    let open = portfolio.rows.iter().filter(|row| !row.figures.as_ref().is_ok_and(|figures| figures.quantity == 0.0));
    open.filter(|row| is_wanted(row)).filter_map(|row| Some((row.key().into(), row.holding()?.bond.clone()))).collect()
}

/// Where there is a snapshot, fetches what the holdings lack from it, once for each.
pub(super) fn fetch_unasked(state: HoldingsState) {
    let app = state.app;
    let tried = StoredValue::new(BTreeSet::new());
    // A new import may have cut a fetch short, and a new snapshot may have what the last one lacked.
    Effect::new(move || {
        app.settings.snapshot.track();
        app.import.added.track();
        tried.set_value(BTreeSet::new());
    });
    Effect::new(move || {
        let has_snapshot = app.settings.snapshot.with(Option::is_some);
        let is_idle = matches!(app.import.get(), ImportStage::Idle);
        let Ok(portfolio) = state.unpriced.get() else { return };
        if !has_snapshot || !is_idle {
            return;
        }
        let wanted = to_look_up(&portfolio, |row| {
            let Some(holding) = row.holding() else { return false };
            let is_listed = holding.bond.isin.is_some() || holding.price.is_none();
            is_listed && holding.price_date < Some(today()) && !tried.with_value(|tried| tried.contains(row.key()))
        });
        tried.update_value(|tried| tried.extend(wanted.iter().map(|(key, _)| key.clone())));
        if !wanted.is_empty() {
            refresh::run(app, wanted, Initiative::Page, state.progress);
        }
    });
}

/// Says which rate is taken while none is typed, and how far the Bank's history reaches.
fn rate_sources(app: App, currency: &str) -> String {
    let from_exchange = settings::exchange_rates(app).get(currency).copied();
    let history = settings::fx_history(app).remove(currency).unwrap_or_default();
    let current = match from_exchange {
        Some(rate) => app.text_with(t::RATE_FROM_EXCHANGE, &[&currency, &rate]),
        None if history.is_empty() => app.text_with(t::RATE_UNKNOWN, &[&currency]),
        None => app.text_with(t::RATE_FROM_HISTORY, &[&currency]),
    };
    let past = match history.first().zip(history.last()) {
        Some((first, last)) => app.text_with(t::RATE_HISTORY, &[&first.date, &last.date]),
        None => app.text(t::RATE_NO_HISTORY).into(),
    };
    format!("{current} {past}")
}

#[component]
pub(super) fn Rates(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    let currencies = Memo::new(move |before: Option<&BTreeSet<String>>| {
        let Ok(portfolio) = state.unpriced.get() else { return before.cloned().unwrap_or_default() };
        let codes = portfolio.rows.iter().filter_map(|row| row.holding()).map(|holding| holding.bond.currency());
        codes.filter(|code| *code != ROUBLE).map(String::from).collect()
    });
    let rate = move |code: String| {
        let name = format!("rate.{code}");
        let label = app.text_with(t::OWNED_RATE, &[&code]);
        let code = StoredValue::new(code);
        let value = Signal::derive(move || {
            app.saved.track();
            settings::rates(app).get(&code.get_value()).copied()
        });
        let keep = Callback::new(move |rate| {
            settings::set_rate(app, &code.get_value(), rate);
            app.saved.notify();
        });
        let sources = move || {
            state.unpriced.track();
            rate_sources(app, &code.get_value())
        };
        view! {
            <div class="rate">
                <StoredNumber name label unit=Text::same("₽") range=limits::FX_RATE value on_change=keep />
                <p class="hint">{sources}</p>
            </div>
        }
    };
    view! { <For each=move || currencies.get() key=String::clone children=rate /> }.into_any()
}

#[component]
pub(super) fn Refresh(state: HoldingsState) -> impl IntoView {
    let HoldingsState { app, portfolio, progress, .. } = state;
    let is_running = move || matches!(app.import.get(), ImportStage::Busy(t::REFRESHING));
    let start = move || {
        let Ok(portfolio) = portfolio.get_untracked() else { return };
        refresh::run(app, to_look_up(&portfolio, |_| true), Initiative::User, progress);
    };
    let status = move || {
        let refresh::Progress { done, total, snapshot, failures } = progress.get();
        let failed = (!failures.is_empty()).then(|| app.text_with(t::REFRESH_FAILED, &[&failures.len()]));
        let renewed = (total > 0).then(|| app.text_with(t::REFRESHED, &[&(done - failures.len()), &total]));
        let dated = snapshot.map(|date| ImportNoteKind::FromSnapshot { date }.note().message(app.language()));
        renewed.into_iter().chain(failed).chain(dated).collect::<Vec<_>>().join(" ")
    };
    let press = move |_| if is_running() { app.import.cancel() } else { start() };
    view! {
        <Show when=move || app.settings.can_look_up()>
            <div class="refresh">
                <button type="button" on:click=press>
                    {move || app.text(if is_running() { t::REFRESH_STOP } else { t::REFRESH })}
                </button>
                <p class="hint" role="status">
                    {status}
                </p>
            </div>
        </Show>
    }
    .into_any()
}
