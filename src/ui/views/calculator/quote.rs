//! Price ⇄ yield, the date and the horizon.

use leptos::prelude::*;

use super::more::More;
use crate::{
    engine::{
        Date,
        base::money::{float, shown},
        settlement_date,
    },
    ui::{
        components::{Button, Line, Live, Message, Messages, Tone, When},
        form::{
            Reader,
            doubt::{Meant, other_readings},
            fields::{
                bond::{FACE, ORIGINAL_FACE},
                page::OPEN_MORE,
                quote::*,
            },
        },
        state::{App, today},
        views::{
            common::input::{Inputs, Linked, Section},
            on_demand::on_demand,
        },
        wording::{Text, t},
    },
};

on_demand! {
    fn more_inputs() in details = More();
}

#[component]
pub fn Quote() -> impl IntoView {
    let app = App::current();
    view! {
        <div class="grid sides">
            <Linked field=&CLEAN_PRICE />
            <Linked field=&YIELD />
            <When is=move || app.read(|read| read.trades_dirty())>
                <Linked field=&DIRTY_PRICE />
            </When>
        </div>
        <Messages of=Signal::derive(move || price_hints(app)) />
        <PriceQuestion />
        <div class="grid">
            <Inputs fields=vec![&SETTLEMENT, &HORIZON, &EXIT_DATE, &EXIT_PRICE] />
        </div>
        <div class="chips">
            <Lags />
        </div>
        <Messages of=Signal::derive(move || app.read(|read| date_hints(app, read))) />
        <div class="more">
            <Section switch=&OPEN_MORE>{more_inputs()}</Section>
        </div>
    }
    .into_any()
}

fn trade_date(read: &Reader) -> Date {
    read.peek(&TRADE_DATE).unwrap_or_else(today)
}

/// Sets the settlement date from the trade date.
#[component]
fn Lags() -> impl IntoView {
    let app = App::current();
    let traded = move || {
        app.read(|read| read.peek(&TRADE_DATE))
            .map_or(app.text(t::TRADED_TODAY).into(), |date| app.text_with(t::TRADED_ON, &[&date]))
    };
    let lag = |(days, text): (u32, Text)| {
        let settle = move || {
            if let Ok(settled) = settlement_date(trade_date(&app.store.snapshot().reader()), days) {
                app.set(&SETTLEMENT, settled.date);
            }
        };
        view! { <Button class="chip" text=app.text(text) on_press=settle /> }
    };
    view! {
        <span class="hint">{Signal::derive(traded)}</span>
        {[(0, t::LAG_0), (1, t::LAG_1)].into_iter().map(lag).collect_view()}
    }
}

fn date_hints(app: App, read: &Reader) -> Vec<Message> {
    let date = read.peek(&SETTLEMENT);
    match settlement_date(trade_date(read), 1) {
        Ok(next) if date == Some(next.date) && !next.notes.is_empty() => {
            next.notes.iter().map(|note| (Tone::Hint, note.message(app.language()))).collect()
        }
        _ if date.is_some_and(|date| date < today()) => vec![(Tone::Hint, app.text(t::DATE_PAST).into())],
        _ => Vec::new(),
    }
}

/// The face outstanding, and the original one.
fn faces(app: App) -> Option<(f64, f64)> {
    let outstanding = float(app.figures.prepared()?.quoter.schedule().face);
    Some((outstanding, app.read(|read| read.peek(&ORIGINAL_FACE).or(read.peek(&FACE)))?))
}

fn price_hints(app: App) -> Vec<Message> {
    let amortised = faces(app).filter(|(outstanding, original)| outstanding < original);
    let face = amortised.map(|(outstanding, original)| {
        app.text_with(t::FACE_OUTSTANDING, &[&app.number(outstanding, 2), &app.number(original, 2), &app.currency()])
    });
    let example = app.read(|read| read.is_on(&IS_EXAMPLE_PRICE)).then(|| app.text(t::EXAMPLE_PRICE).into());
    face.into_iter().chain(example).map(|text| (Tone::Hint, text)).collect()
}

/// Asks about a price that looks like money, or like a percent of the original face.
#[component]
fn PriceQuestion() -> impl IntoView {
    let app = App::current();
    let confirmed = RwSignal::new(None);
    let choose = move |price: f64| {
        confirmed.set(Some(price));
        app.set(&CLEAN_PRICE, price);
    };
    let reading = move |typed: f64, (meant, price): (Meant, f64)| {
        let question = if meant == Meant::Money { t::LOOKS_LIKE_MONEY } else { t::LOOKS_LIKE_ORIGINAL };
        view! {
            <Line text=app.text_with(question, &[&typed, &shown(price, 4)]) />
            <Button text=app.text(t::CONVERT_PRICE) on_press=move || choose(shown(price, 8)) />
        }
        .into_any()
    };
    let draw = move || {
        let is_vouched = |read: &Reader, price| {
            read.is_on(&IS_EXAMPLE_PRICE) || [read.peek(&PUBLISHED_PRICE), confirmed.get()].contains(&Some(price))
        };
        let typed = app.read(|read| read.peek(&CLEAN_PRICE).filter(|price| !is_vouched(read, *price)))?;
        let (outstanding, original) = faces(app)?;
        let readings: Vec<_> =
            other_readings(typed, outstanding, original).into_iter().map(|other| reading(typed, other)).collect();
        let keep = move || confirmed.set(Some(typed));
        (!readings.is_empty()).then(|| {
            view! { <div class="question">{readings}<Button text=app.text(t::KEEP_PRICE) on_press=keep /></div> }
                .into_any()
        })
    };
    view! { <Live draw /> }
}
