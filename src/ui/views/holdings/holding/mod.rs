//! One holding: its row in the list, and what the row opens to.

mod cells;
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

use super::{HoldingsState, list::COLUMN_COUNT};
use crate::ui::{
    components::Line,
    state::{App, ImportStage},
    tasks::holdings::row::{LeftOut, Row},
    wording::t,
};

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

#[component]
pub(super) fn Holding(state: HoldingsState, key: String) -> impl IntoView {
    let app = state.app;
    let id = format!("holding.{key}");
    let key = StoredValue::new(key);
    let is_open = Memo::new(move |_| state.open.get() == Some(key.get_value()));
    // A price is typed only in an open row, so a key press need not wake the others.
    let was_opened = Memo::new(move |before| before == Some(&true) || is_open.get());
    let shown: Shown = Memo::new(move |_| {
        let portfolio = if was_opened.get() { state.portfolio.get() } else { state.before_typing.get() };
        portfolio.ok()?.row(&key.get_value()).cloned()
    });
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
                        {cells::name(app, shown)}
                    </button>
                </th>
                {cells::figures(app, shown)}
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
