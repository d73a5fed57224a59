//! What could cost money.

use leptos::prelude::*;

use super::pieces::{Part, Piece};
use crate::ui::{
    components::{Message, Messages, Tone, When},
    form::fields::{
        bond::{REMARKS, WARNINGS},
        quote::*,
    },
    state::App,
    wording::t,
};

/// A curve further than this from the settlement date is not to be trusted.
const CURVE_FRESH_DAYS: i32 = 12;

/// Says that the zero-coupon curve is too old or too new for the settlement date.
pub fn stale_curve(app: App) -> Option<String> {
    app.read(|read| {
        read.peek(&B1)?;
        let day = read.peek(&CURVE_DATE)?;
        let days_away = day.days_to(read.peek(&SETTLEMENT)?).abs();
        (days_away > CURVE_FRESH_DAYS).then(|| app.fill(t::CURVE_STALE, &[&day]))
    })
}

fn warnings(app: App) -> Vec<Message> {
    let own = app
        .figures
        .outline(|outline| outline.notes.iter().filter(|note| outline.is_alarming(note)).cloned().collect::<Vec<_>>());
    let position = app.position.get().ok().filter(|_| app.read(|read| !read.is_kase()));
    let of_tax = position.iter().flat_map(|position| &position.1).filter(|note| note.warning);
    // A price that was typed as a spread rests on the curve, and so does its yield.
    let is_quoted_by_spread = app.read(|read| read.text(&G_SPREAD).or(read.text(&Z_SPREAD)).is_some());
    let stale = if is_quoted_by_spread { stale_curve(app) } else { None };
    own.iter()
        .flatten()
        .chain(of_tax)
        .map(|note| note.message(app.language()))
        .chain(stale)
        .map(|text| (Tone::Warning, text))
        .collect()
}

#[component]
pub fn Warnings() -> impl IntoView {
    let app = App::current();
    let has_data = move || {
        app.read(|read| {
            read.keeps_rows(&WARNINGS) || read.keeps_rows(&REMARKS) || read.peek(&PUBLISHED_YIELD).is_some()
        })
    };
    view! {
        <Messages of=Signal::derive(move || warnings(app)) />
        <When is=has_data><Piece part=Part::Listing /></When>
    }
    .into_any()
}
