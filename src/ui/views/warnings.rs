//! What could cost money, and the exchange's own figure beside ours.

use leptos::prelude::*;

use crate::{
    engine::{Calculation, Measure, Note, Quote, Quoter, Request},
    import::SAME_YIELD,
    ui::{
        components::{Button, Fact, Line, Live, Message, Messages, Tone, When},
        form::{
            Reader,
            fields::{
                bond::{REMARKS, WARNINGS},
                quote::*,
            },
            notes,
        },
        state::App,
        wording::t,
    },
};

/// A curve further than this from the settlement date is not to be trusted.
const CURVE_FRESH_DAYS: i32 = 12;

/// A forecast is no cause for alarm when it only reaches past the horizon.
pub fn is_alarming(note: &Note, result: &Calculation) -> bool {
    note.warning && (!note.code().starts_with("forecast-") || result.flows.iter().any(|flow| flow.forecast))
}

fn warnings(app: App) -> Vec<Message> {
    let quoted = app.figures.quoted();
    let own =
        quoted.iter().flat_map(|quoted| quoted.result.notes.iter().filter(|note| is_alarming(note, &quoted.result)));
    let position = app.position.get().ok().filter(|_| app.read(|read| !read.is_kase()));
    let of_tax = position.iter().flat_map(|position| &position.1).filter(|note| note.warning);
    let stale = app.read(|read| {
        let (day, settlement) = read.peek(&B1).and(read.peek(&CURVE_DATE).zip(read.peek(&SETTLEMENT)))?;
        (day.days_to(settlement).abs() > CURVE_FRESH_DAYS).then(|| app.fill(t::CURVE_STALE, &[&day]))
    });
    own.chain(of_tax).map(|note| note.message(app.language())).chain(stale).map(|text| (Tone::Warning, text)).collect()
}

#[component]
pub fn Warnings() -> impl IntoView {
    let app = App::current();
    let kept = move |table, tone| {
        Signal::derive(move || {
            app.read(|read| notes::kept(read, table, app.language()))
                .into_iter()
                .map(|text| (tone, text))
                .collect::<Vec<_>>()
        })
    };
    let has_kept = move || app.read(|read| read.keeps_rows(&WARNINGS) || read.keeps_rows(&REMARKS));
    view! {
        <Messages of=Signal::derive(move || warnings(app)) />
        <Messages of=kept(&WARNINGS, Tone::Warning) />
        <Live draw=move || app.read(|read| published(app, read)) />
        <Messages of=kept(&REMARKS, Tone::Assumption) />
        <When is=has_kept>
            <Button class="link dismiss" text=app.say(t::DISMISS_NOTES) on_press=move || app.store.edit(|form| notes::keep(form, &[])) />
        </When>
    }
    .into_any()
}

/// Both figures are at the exchange's price, date and horizon, so the user's price does not move them.
fn published(app: App, read: &Reader) -> Option<AnyView> {
    let (theirs, price, date) =
        (read.peek(&PUBLISHED_YIELD)?, read.peek(&PUBLISHED_PRICE)?, read.peek(&PUBLISHED_DATE)?);
    let name = read.peek(&PUBLISHED_MEASURE)?;
    let measure = *Measure::ALL.iter().find(|measure| measure.name() == name)?;
    let same = Request {
        settlement: date,
        edition: None,
        horizon: read.horizon(&EXCHANGES_HORIZON),
        ..app.figures.prepared()?.setup.clone()
    };
    let ours = Quoter::new(&same)
        .and_then(|quoter| quoter.result(&Quote::from_clean_price(price), false))
        .ok()
        .and_then(|result| result.get(measure));
    let (places, what) = match measure {
        Measure::Yield => (2, t::MEASURE_YIELD),
        Measure::OfferYield => (4, t::MEASURE_OFFER_YIELD),
        Measure::LastPeriodYield => (4, t::MEASURE_LAST_PERIOD_YIELD),
        Measure::EffectiveYield => (4, t::MEASURE_EFFECTIVE_YIELD),
        _ => (4, t::MEASURE_YIELD),
    };
    let differs = ours.is_none_or(|ours| (ours - theirs).abs() > SAME_YIELD);
    let conditions = app.fill(t::PUBLISHED_AT, &[&price, &date, &read.peek(&PUBLISHED_TIME).unwrap_or_default()]);
    let content = view! {
        <div class="published">
            <Line class="warning" text=if differs { app.say(t::PUBLISHED_DIFFERS) } else { "" } />
            <div class="facts">
                <Fact name="published.yield" label=app.say(t::PUBLISHED_THEIRS) value=app.number(theirs, places) unit="%".into() />
                <Fact name="published.ours" label=app.say(t::PUBLISHED_OURS) value=app.number(ours, places) unit="%".into() />
            </div>
            <Line class="hint" text=[app.say(what), ". ", &conditions].concat() />
        </div>
    };
    Some(content.into_any())
}
