//! What was said of the bond's data when it was read, and the exchange's own figure beside ours.

use leptos::prelude::*;

use crate::{
    engine::{Forecast, ForecastMethod, Measure, Quote, Quoter, Request},
    import::SAME_YIELD,
    ui::{
        components::{Button, Fact, Line, Messages, Tone, When},
        form::{
            Reader,
            fields::{
                bond::{REMARKS, WARNINGS},
                quote::*,
            },
            notes,
        },
        state::App,
        wording::{Text, t},
    },
};

/// A floater's yield from a recovered curve is mostly this near the exchange's, in points.
const NEAR_FORECAST: f64 = 0.25;

#[component]
pub fn Listing() -> impl IntoView {
    let app = App::current();
    let stored = move |table, tone| {
        let texts = move || app.read(|read| notes::worded(read.cells(table), app.language()));
        Signal::derive(move || texts().into_iter().map(|text| (tone, text)).collect::<Vec<_>>())
    };
    view! {
        <Messages of=stored(&WARNINGS, Tone::Warning) />
        {move || app.read(|read| published(app, read))}
        <Messages of=stored(&REMARKS, Tone::Assumption) />
        <When is=move || app.read(notes::can_dismiss)>
            <Button
                class="link dismiss"
                text=app.text(t::DISMISS_NOTES)
                on_press=move || app.store.edit(notes::dismiss)
            />
        </When>
    }
}

/// ISS's date and time, with the date as the language writes it.
fn moment_in_words(app: App, moment: &str) -> String {
    let (day, time) = moment.split_at(moment.find(' ').unwrap_or(moment.len()));
    day.parse().map_or(moment.into(), |day| app.language().date(day) + time)
}

/// The exchange's yield beside ours. Both are at the exchange's price, date and horizon, so the user's price does not
/// move them.
fn published(app: App, read: &Reader) -> Option<AnyView> {
    let theirs = read.peek(&PUBLISHED_YIELD)?;
    let price = read.peek(&PUBLISHED_PRICE)?;
    let date = read.peek(&PUBLISHED_DATE)?;
    let measure = Measure::named(&read.peek(&PUBLISHED_MEASURE)?)?;
    let same = Request {
        settlement: date,
        quote: Quote::from_clean_price(price),
        edition: None,
        // The board forecasts a floater by the edition's own rule, and the yields table at the last known rate.
        forecast: (measure != Measure::Yield)
            .then(|| Forecast { method: Some(ForecastMethod::LastKnown), ..Forecast::default() }),
        horizon: read.horizon(&EXCHANGES_HORIZON),
        ..app.figures.prepared()?.setup.clone()
    };
    let ours = Quoter::once(&same).ok().and_then(|result| result.get(measure));
    let (places, what) = match measure {
        Measure::Yield => (2, t::MEASURE_YIELD),
        Measure::OfferYield => (4, t::MEASURE_OFFER_YIELD),
        Measure::LastPeriodYield => (4, t::MEASURE_LAST_PERIOD_YIELD),
        Measure::EffectiveYield => (4, t::MEASURE_EFFECTIVE_YIELD),
        _ => (4, t::MEASURE_YIELD),
    };
    let (class, verdict) = match ours.map_or(f64::INFINITY, |ours| (ours - theirs).abs()) {
        ..=SAME_YIELD => ("", Text::NONE),
        _ if !read.floats() || measure != Measure::Yield => ("warning", t::PUBLISHED_DIFFERS),
        ..=NEAR_FORECAST => ("hint", t::PUBLISHED_NEAR),
        _ => ("warning", t::PUBLISHED_FAR),
    };
    let moment = moment_in_words(app, &read.peek(&PUBLISHED_TIME).unwrap_or_default());
    let conditions = app.text_with(t::PUBLISHED_AT, &[&price, &date, &moment]);
    let content = view! {
        <div class="published">
            <Line class text=app.text(verdict) />
            <div class="facts">
                <Fact
                    name="published.yield"
                    label=app.text(t::PUBLISHED_THEIRS)
                    value=app.number(theirs, places)
                    unit="%".into()
                />
                <Fact
                    name="published.ours"
                    label=app.text(t::PUBLISHED_OURS)
                    value=app.number(ours, places)
                    unit="%".into()
                />
            </div>
            <Line class="hint" text=format!("{}. {conditions}", app.text(what)) />
        </div>
    };
    Some(content.into_any())
}
