//! One holding: its row in the list, and what the row opens to.

mod details;
mod differences;
mod non_payment;
mod sale;
mod sale_figures;
pub mod trade_form;
mod transfers;

use std::sync::Arc;

use details::{Details, trade_in_words};
use leptos::prelude::*;

use super::{
    HoldingsState,
    attention::is_in_default,
    list::{COLUMN_COUNT, quantity},
};
use crate::{
    engine::base::money::ROUBLE,
    ui::{
        components::Line,
        state::{App, ImportStage, today},
        tasks::holdings::row::{LeftOut, Row},
        wording::{format, t},
    },
};

/// An older price is shown as a warning.
const FRESH_DAYS: i32 = 7;

/// A holding's row, for as long as it is stored.
type Shown = Memo<Option<Arc<Row>>>;

/// The class and the text of a line on why a row has no figures. To wait for a schedule is no error.
fn why_left_out(app: App, row: &Row) -> Option<(&'static str, String)> {
    Some(match row.figures.as_ref().err()? {
        LeftOut::Damaged => ("error", app.text(t::HOLDING_DAMAGED).into()),
        LeftOut::NoTerms(_) => {
            let is_on_its_way = matches!(app.import.get(), ImportStage::Busy(t::REFRESHING));
            ("hint", app.text(if is_on_its_way { t::HOLDING_LOADING } else { t::HOLDING_NO_TERMS }).into())
        }
        LeftOut::Refused(error) => {
            let trade = error.item_of("trades").and_then(|place| row.holding()?.trades.get(place));
            let at_fault = trade.map_or(String::new(), |trade| trade_in_words(app, trade) + ": ");
            ("error", at_fault + &error.message(app.language()))
        }
    })
}

fn name(app: App, row: &Row) -> AnyView {
    let figures = row.figures.as_ref().ok();
    let has_warning =
        figures.iter().flat_map(|figures| &figures.notes).any(|note| note.warning) || !row.stored.warnings.is_empty();
    let badge = if figures.is_some_and(is_in_default) { app.text(t::FIELD_RISK_DEFAULT) } else { "" };
    view! {
        {row.name(app)}
        {has_warning.then_some("\u{a0}⚠")}
        <span class="badge grave">{badge}</span>
    }
    .into_any()
}

/// The cells after the name. The words in `.aside` stand in for the titles on a narrow screen.
fn cells(app: App, row: &Row) -> AnyView {
    let earnings = row.figures.as_ref().map(|figures| figures.earnings.clone()).unwrap_or_default();
    let sign = format::currency_sign(row.holding().map_or(ROUBLE, |holding| holding.bond.currency()));
    let with_unit = |value: Option<f64>, places, unit| {
        value.map_or(String::new(), |value| format!("{}\u{a0}{unit}", app.number(value, places)))
    };
    let gain = if earnings.net_profit > Some(0.0) { "+" } else { "" };
    let is_held = quantity(row) > Some(0.0);
    let priced = if is_held { row.holding().and_then(|holding| holding.price_date) } else { None };
    let is_old = priced.is_some_and(|date| date.days_to(today()) > FRESH_DAYS);
    let age = priced.map(|date| app.text_with(t::HOLDING_PRICED, &[&date]));
    let next = row.next_payment().map(|payment| {
        let mark = if payment.forecast { "≈" } else { "" };
        format!("{mark}{} · {}", with_unit(payment.amount, 2, sign), app.language().date(payment.date))
    });
    let maturity = row.holding().and_then(|holding| holding.bond.redemptions.last());
    view! {
        <td class="quantity">{with_unit(quantity(row), 0, app.text(t::UNIT_PIECES))}</td>
        <td class="worth">
            <b>{with_unit(earnings.value, 2, sign)}</b>
            <p class="hint" class:old=is_old>
                {age}
            </p>
        </td>
        <td class="profit">{format!("{gain}{}", with_unit(earnings.net_profit, 2, sign))}</td>
        <td class="yield">
            {with_unit(earnings.net_yield, 2, "%")}
            <span class="aside">{earnings.net_yield.map(|_| app.text(t::HOLDING_NET))}</span>
        </td>
        <td class="next-payment">
            <span class="aside">{next.is_some().then(|| app.text(t::HOLDING_NEXT))}</span>
            {next}
        </td>
        <td class="maturity">{maturity.map(|last| app.language().date(last.date))}</td>
    }
    .into_any()
}

#[component]
pub(super) fn Holding(state: HoldingsState, key: String) -> impl IntoView {
    let app = state.app;
    let id = format!("holding.{key}");
    let key = StoredValue::new(key);
    let shown: Shown = Memo::new(move |_| key.with_value(|key| state.portfolio.get().ok()?.row(key).cloned()));
    let is_open = Memo::new(move |_| state.open.get() == Some(key.get_value()));
    let toggle = move |_| state.open.set((!is_open.get_untracked()).then(|| key.get_value()));
    let problems = move || {
        let left_out = shown.get().and_then(|row| why_left_out(app, &row));
        let failure = state.progress.with(|progress| progress.failures.get(&key.get_value()).cloned());
        let failure = failure.map(|why| ("hint", app.text_with(t::HOLDING_NOT_RENEWED, &[&why])));
        let lines: Vec<_> =
            left_out.into_iter().chain(failure).map(|(class, text)| view! { <Line class text /> }).collect();
        (!lines.is_empty()).then(|| {
            view! {
                <tr class="under">
                    <td colspan=COLUMN_COUNT>{lines}</td>
                </tr>
            }
        })
    };
    view! {
        <tbody class="holding">
            <tr class="line" class:open=is_open>
                <th scope="row">
                    <button
                        type="button"
                        class="summary"
                        id=id
                        aria-expanded=move || is_open.get().to_string()
                        on:click=toggle
                    >
                        {move || shown.get().map(|row| name(app, &row))}
                    </button>
                </th>
                {move || shown.get().map(|row| cells(app, &row))}
            </tr>
            {problems}
            <Show when=move || is_open.get()>
                <tr class="under">
                    <td colspan=COLUMN_COUNT>
                        <Details state key shown />
                    </td>
                </tr>
            </Show>
        </tbody>
    }
    .into_any()
}
