//! What needs the holder's action: an offer's last day, a default, a difference from a broker's report.

use leptos::prelude::*;

use super::HoldingsState;
use crate::{
    engine::{Difference, DifferenceCause, OwnedResult, UpcomingKind, base::NoteKind},
    ui::{
        components::Button,
        state::{App, today},
        tasks::holdings::{
            portfolio::Portfolio,
            row::{LeftOut, Row},
        },
        wording::t,
    },
};

/// An offer is listed from this many days before it.
const OFFER_NOTICE_DAYS: i32 = 45;
/// More items than this are folded away.
const MOST_ITEMS: usize = 4;

#[derive(Clone, PartialEq)]
struct Item {
    /// The key and the name of the holding.
    key: String,
    name: String,
    text: String,
}

pub fn is_in_default(figures: &OwnedResult) -> bool {
    figures.notes.iter().any(|note| matches!(note.kind, NoteKind::RiskDefault | NoteKind::PaymentsStopped { .. }))
}

/// The two numbers of a difference from a report.
pub fn difference_in_words(app: App, difference: &Difference) -> String {
    let Difference { account, date, reported, calculated, cause, .. } = difference;
    match cause {
        DifferenceCause::HeldBefore => app.text_with(t::DIFFERENCE_OPENING, &[&(reported - calculated), account]),
        _ => app.text_with(t::DIFFERENCE, &[account, date, reported, calculated]),
    }
}

/// The items, the most pressing first.
fn items(app: App, portfolio: &Portfolio) -> Vec<Item> {
    let item = |row: &Row, text: String| Item { key: row.key().into(), name: row.name(app), text };
    let mut items: Vec<Item> = Vec::new();
    let horizon = today().plus_days(OFFER_NOTICE_DAYS);
    for event in portfolio.unpriced.upcoming.iter().take_while(|event| event.date <= horizon) {
        let row = &portfolio.rows[event.holding];
        let text = match event.kind {
            UpcomingKind::PresentBy if event.date < today() => t::ATTENTION_PRESENT_OVER,
            UpcomingKind::PresentBy => t::ATTENTION_PRESENT_BY,
            UpcomingKind::Put if items.iter().all(|item| item.key != row.key()) => t::ATTENTION_PUT,
            _ => continue,
        };
        items.push(item(row, app.text_with(text, &[&event.date])));
    }
    for row in &portfolio.rows {
        match &row.figures {
            Ok(figures) if figures.quantity > 0.0 && is_in_default(figures) => {
                items.push(item(row, app.text(t::ATTENTION_DEFAULT).into()));
            }
            Err(LeftOut::Refused(_)) => items.push(item(row, app.text(t::ATTENTION_REFUSED).into())),
            _ => {}
        }
    }
    for row in &portfolio.rows {
        let differences = row.figures.iter().flat_map(|figures| &figures.differences);
        items.extend(differences.map(|difference| item(row, difference_in_words(app, difference))));
    }
    items
}

#[component]
pub(super) fn Attention(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    let all = Memo::new(move |_| state.unpriced.get().map(|portfolio| items(app, &portfolio)).unwrap_or_default());
    let shows_all = RwSignal::new(false);
    let line = move |Item { key, name, text }| {
        view! {
            <li>
                <button type="button" on:click=move |_| state.show_holding(&key)>
                    <b>{name}</b>
                    ": "
                    {text}
                </button>
            </li>
        }
    };
    move || {
        let items = all.get();
        let hidden = if shows_all.get() { 0 } else { items.len().saturating_sub(MOST_ITEMS) };
        let more = (hidden > 0).then(|| {
            let text = app.text_with(t::SHOW_MORE, &[&hidden]);
            view! { <Button class="link" text on_press=move || shows_all.set(true) /> }
        });
        let shown = items.len() - hidden;
        (shown > 0).then(|| {
            view! {
                <div class="attention">
                    <h3>{app.text(t::ATTENTION)}</h3>
                    <ul>{items.into_iter().take(shown).map(line).collect_view()}</ul>
                    {more}
                </div>
            }
        })
    }
}
