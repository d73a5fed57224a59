//! The list of holdings, one line each.

use leptos::prelude::*;

use super::{
    HoldingsState,
    details::{Details, trade_in_words},
};
use crate::{
    engine::base::{NoteKind, money::ROUBLE},
    ui::{
        components::{Disclosure, Line, Switch},
        state::{App, today},
        tasks::holdings::{
            portfolio::{LeftOut, Row},
            storage,
        },
        wording::{format, t},
    },
};

/// An older price is shown as a warning.
const FRESH_DAYS: i32 = 7;

pub(super) fn panel(state: HoldingsState) -> AnyView {
    let keys = move || {
        state
            .portfolio
            .get()
            .map_or(Vec::new(), |portfolio| portfolio.rows.iter().map(|row| row.stored.record.key.clone()).collect())
    };
    view! {
        <For each=keys key=String::clone let(key)>
            <Holding state key />
        </For>
    }
    .into_any()
}

fn fault(app: App, row: &Row) -> Option<String> {
    Some(match row.figures.as_ref().err()? {
        LeftOut::Damaged => app.text(t::HOLDING_DAMAGED).into(),
        LeftOut::NoTerms => app.text(t::HOLDING_NO_TERMS).into(),
        LeftOut::Refused(error) => {
            let trade = error.item_of("trades").and_then(|place| row.stored.holding.as_ref()?.trades.get(place));
            trade.map_or(String::new(), |trade| trade_in_words(app, trade) + ": ") + &error.message(app.language())
        }
    })
}

fn heading(app: App, row: &Row) -> AnyView {
    let holding = row.stored.holding.as_ref();
    let figures = row.figures.as_ref().ok();
    let name = holding.map_or(app.text(t::UNNAMED).into(), |holding| storage::name(app, &holding.bond));
    let sign = format::currency_sign(holding.map_or(ROUBLE, |holding| holding.bond.currency()));
    let money = |sum: Option<f64>| format!("{}\u{a0}{sign}", app.number(sum, 2));
    let is_open = figures.is_some_and(|figures| figures.quantity > 0.0);
    let priced = if is_open { holding.and_then(|holding| holding.price_date) } else { None };
    let is_old = priced.is_some_and(|date| date.days_to(today()) > FRESH_DAYS);
    let age = priced.map(|date| app.text_with(t::HOLDING_PRICED, &[&date])).unwrap_or_default();
    let notes = || figures.into_iter().flat_map(|figures| &figures.notes);
    let has_warning = notes().any(|note| note.warning) || !row.stored.warnings.is_empty();
    let is_in_default =
        notes().any(|note| matches!(note.kind, NoteKind::RiskDefault | NoteKind::PaymentsStopped { .. }));
    let badge = if is_in_default { app.text(t::FIELD_RISK_DEFAULT) } else { "" };
    let value = figures.map(|figures| money(figures.earnings.value));
    let quantity =
        figures.map(|figures| format!("{}\u{a0}{}", app.number(figures.quantity, 0), app.text(t::UNIT_PIECES)));
    let profit = figures.map(|figures| app.text_with(t::HOLDING_PROFIT, &[&money(figures.earnings.profit)]));
    view! {
        <span class="owned">
            <b>{name}{has_warning.then_some(" ⚠")}<span class="badge grave">{badge}</span></b>
            <b>{value}</b>
            <span class="hint">{quantity}" "<span class:old=is_old>{age}</span></span>
            <span class="hint">{profit}</span>
        </span>
    }
    .into_any()
}

#[component]
fn Holding(state: HoldingsState, key: String) -> impl IntoView {
    let app = state.app;
    let id = format!("holding.{key}");
    let key = StoredValue::new(key);
    let shown = Memo::new(move |_| state.portfolio.get().ok()?.row(&key.get_value()).cloned());
    let problem = move || {
        let failure = state.progress.with(|progress| progress.failures.get(&key.get_value()).cloned());
        view! {
            <Line class="error" text=shown.get().and_then(|shown| fault(app, &shown)).unwrap_or_default() />
            {failure.map(|why| view! { <Line class="warning" text=app.text_with(t::HOLDING_NOT_RENEWED, &[&why]) /> })}
        }
    };
    let title = move || move || shown.get().map(|shown| heading(app, &shown));
    view! {
        <div class="holding">
            <Disclosure id class="section" title switch=Switch::local()>
                <Details key shown />
            </Disclosure>
            {problem}
        </div>
    }
    .into_any()
}
