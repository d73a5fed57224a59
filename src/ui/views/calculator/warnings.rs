//! What could cost money.

use leptos::prelude::*;

use super::listing::Listing;
use crate::{
    engine::Note,
    ui::{
        components::{Message, Messages, Tone, When},
        form::fields::{
            bond::{REMARKS, WARNINGS},
            quote::*,
        },
        state::{App, Outline},
        views::on_demand::on_demand,
        wording::t,
    },
};

/// A curve further than this from the settlement date is not to be trusted.
const CURVE_FRESH_DAYS: i32 = 12;

on_demand! {
    fn listing() in intake = Listing();
}

/// Says that the zero-coupon curve is too old or too new for the settlement date.
pub fn stale_curve(app: App) -> Option<String> {
    app.read(|read| {
        read.peek(&B1)?;
        let day = read.peek(&CURVE_DATE)?;
        let days_away = day.days_to(read.peek(&SETTLEMENT)?).abs();
        (days_away > CURVE_FRESH_DAYS).then(|| app.text_with(t::CURVE_STALE, &[&day]))
    })
}

fn warnings(app: App) -> Vec<Message> {
    let alarming = |outline: &Outline| outline.notes.iter().filter(|note| outline.is_alarming(note)).cloned().collect();
    let mut notes: Vec<Note> = app.figures.outline(alarming).unwrap_or_default();
    // The tax is Russian, so its warnings do not bear on a bond on KASE.
    if let Ok((_, of_tax)) = app.position.get().as_deref()
        && !app.read(|read| read.is_kase())
    {
        notes.extend(of_tax.iter().filter(|note| note.warning).cloned());
    }
    let mut texts: Vec<_> = notes.iter().map(|note| note.message(app.language())).collect();
    // A price that was typed as a spread rests on the curve, and so does its yield.
    if app.read(|read| read.text(&G_SPREAD).or(read.text(&Z_SPREAD)).is_some()) {
        texts.extend(stale_curve(app));
    }
    texts.into_iter().map(|text| (Tone::Warning, text)).collect()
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
        <When is=has_data>{listing()}</When>
    }
    .into_any()
}
