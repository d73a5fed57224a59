//! The holdings in all, with their exchange rates and their refresh.

use std::collections::BTreeSet;

use leptos::prelude::*;

use super::{HoldingsState, entry::StoredNumber, taxes::is_about_tax};
use crate::{
    engine::{
        Earnings, HoldingsTotal, Note,
        base::{limits, money::ROUBLE},
    },
    import::messages::ImportNoteKind,
    ui::{
        components::{Figure, Line},
        state::{App, ImportStage},
        tasks::holdings::{portfolio::Portfolio, refresh, settings},
        views::common::outcome::{Notes, facts, figure},
        wording::{Text, format, t},
    },
};

/// All the figures but the value and the profit. Only a total's have names, since a page has one of each.
pub fn earnings(app: App, of: &Earnings, sign: &str, is_total: bool) -> AnyView {
    let mut figures = [
        figure("holdings.paid", t::OWNED_PAID, of.paid, sign),
        figure("holdings.received", t::OWNED_RECEIVED, of.received, sign),
        figure("holdings.netProfit", t::OWNED_NET_PROFIT, of.net_profit, sign),
        figure("holdings.durationDays", t::OWNED_DURATION, of.duration_days, app.text(t::UNIT_DAYS)).decimals(0),
        figure("holdings.returnSoFar", t::OWNED_RETURN, of.return_so_far, "%"),
        figure("holdings.netReturnSoFar", t::OWNED_NET_RETURN, of.net_return_so_far, "%"),
        figure("holdings.yield", t::OWNED_YIELD, of.r#yield, "%"),
        figure("holdings.netYield", t::OWNED_NET_YIELD, of.net_yield, "%"),
        figure("holdings.yieldFromNow", t::OWNED_YIELD_FROM_NOW, of.yield_from_now, "%"),
    ];
    if !is_total {
        for figure in &mut figures {
            figure.name = "";
        }
    }
    facts(app, &figures)
}

pub fn totals(app: App, portfolio: &Portfolio) -> AnyView {
    let total = |total: &HoldingsTotal| {
        let sign = format::currency_sign(&total.currency);
        let headline = |name, label: Text, value: Option<f64>| {
            view! {
                <div class="headline">
                    <Figure name value=app.number(value, 2) unit=sign.to_owned() />
                    <Line class="hint" text=app.text(label) />
                </div>
            }
        };
        // What the tax rests on is said with the tax.
        let notes: Vec<Note> = total.notes.iter().filter(|note| note.warning || !is_about_tax(note)).cloned().collect();
        view! {
            <div class="total">
                <div class="headlines">
                    {headline("holdings.value", t::OWNED_VALUE, total.earnings.value)}
                    {headline("holdings.profit", t::OWNED_PROFIT, total.earnings.profit)}
                </div>
                {earnings(app, &total.earnings, sign, true)}
                <Notes of=notes />
            </div>
        }
    };
    let left_out = (portfolio.left_out() > 0)
        .then(|| view! { <Line class="warning" text=app.text_with(t::HOLDINGS_LEFT_OUT, &[&portfolio.left_out()]) /> });
    view! {
        {left_out}
        {portfolio.result.totals.iter().map(total).collect_view()}
        <Line class="hint" text=app.text(t::HELP_HOLDINGS) />
    }
    .into_any()
}

#[component]
pub(super) fn Rates(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    let currencies = Memo::new(move |before: Option<&BTreeSet<String>>| {
        let Ok(portfolio) = state.portfolio.get() else { return before.cloned().unwrap_or_default() };
        let codes = portfolio.request.holdings.iter().map(|holding| holding.bond.currency());
        codes.filter(|code| *code != ROUBLE).map(String::from).collect()
    });
    let rate = move |code: String| {
        let name = format!("rate.{code}");
        let label = app.text_with(t::OWNED_RATE, &[&code]);
        let currency = code.clone();
        let value = Signal::derive(move || {
            app.saved.track();
            settings::rates(app).get(&currency).copied()
        });
        let keep = Callback::new(move |rate| {
            settings::set_rate(app, &code, rate);
            app.saved.notify();
        });
        view! { <StoredNumber name label unit=Text::same("₽") range=limits::FX_RATE value on_change=keep /> }
    };
    view! {
        <div class="grid">
            <For each=move || currencies.get() key=String::clone children=rate />
        </div>
        <Show when=move || !currencies.get().is_empty()>
            <Line class="hint" text=app.text(t::HELP_RATES) />
        </Show>
    }
    .into_any()
}

#[component]
pub(super) fn Refresh(state: HoldingsState) -> impl IntoView {
    let HoldingsState { app, portfolio, progress } = state;
    let is_running = move || matches!(app.import.get(), ImportStage::Busy(t::REFRESHING));
    let start = move || {
        let Ok(portfolio) = portfolio.get_untracked() else { return };
        let open =
            portfolio.rows.iter().filter(|row| !row.figures.as_ref().is_ok_and(|figures| figures.quantity == 0.0));
        let wanted =
            open.filter_map(|row| Some((row.stored.record.key.clone(), row.stored.holding.as_ref()?.bond.clone())));
        refresh::run(app, wanted.collect(), progress);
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
            <div class="actions">
                <button type="button" class="primary" on:click=press>
                    {move || app.text(if is_running() { t::REFRESH_STOP } else { t::REFRESH })}
                </button>
            </div>
            <p class="hint" role="status">
                {status}
            </p>
        </Show>
    }
    .into_any()
}
