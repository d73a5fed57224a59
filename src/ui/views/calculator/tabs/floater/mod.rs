//! What if the key rate falls: a floater's yield by the market, at today's rate, and on the user's own path.

mod ways;

use std::sync::Arc;

use leptos::prelude::*;
use ways::{MARKET, Way};

use crate::{
    engine::{Fixing, Floating, Quote, Quoter, key_rate_history},
    ui::{
        components::{Button, Chart, Fact, Line},
        form::fields::{bond::FORECAST, page::OPEN_KEY_RATE, rates::*},
        state::{App, Wanted, today},
        views::{
            calculator::get_curve::GetCurve,
            common::{
                editor::Editor,
                input::{Input, Section},
            },
        },
        wording::t,
    },
};

#[component]
pub fn Floater() -> impl IntoView {
    let app = App::current();
    let path = Memo::new(move |_| app.read(|read| read.finish(Some(read.steps(&KEY_RATE_PATH)))));
    let errors = Memo::new(move |_| {
        let mut errors = path.get().err().unwrap_or_default();
        errors.extend(app.figures.errors.get());
        errors
    });
    let prepare = move |_: Option<&_>| {
        let ways =
            app.figures.prepared().map(|prepared| ways::possible(&prepared.setup, &path.get().unwrap_or_default()));
        Arc::new(ways.unwrap_or_default())
    };
    let ways = Memo::new_with_compare(prepare, |_, _| true);
    let lacks = move |way: Way| ways.with(|ways| !ways.is_empty() && ways.iter().all(|(possible, _)| *possible != way));
    let details = move || {
        Some(view! { <Line class="hint" text=details(app, app.figures.prepared()?.setup.bond.floating.as_ref()?) /> })
    };
    view! {
        <div class="floater">
            <h3>{app.text(t::PANEL_FLOATER)}</h3>
            {details}
            <div class="ways">
                {move || ways.get().iter().map(|(way, quoter)| outcome(app, *way, quoter)).collect_view()}
            </div>
            <Show when=move || lacks(MARKET) && app.read(|read| !read.is_kase())>
                <GetCurve
                    help=t::MARKET_NEEDS_CURVE
                    button=t::LOAD_OFZ_BOARD
                    wanted=Wanted::RuoniaCurve
                    picker="file-board"
                />
            </Show>
            <Chart plot=Callback::new(move |()| ways::plot(app, &ways.get())) language=app.language() />
            <Editor table=&KEY_RATE_PATH help=t::HELP_KEY_RATE_PATH add=t::ADD_KEY_RATE_STEP errors />
            <Section switch=&OPEN_KEY_RATE>
                <History />
            </Section>
        </div>
    }
}

/// What the bond's line leaves out of the formula.
fn details(app: App, floating: &Floating) -> String {
    let fixing =
        floating.fixing.map(|fixing| if fixing == Fixing::Daily { t::FORMULA_DAILY } else { t::FORMULA_IN_ADVANCE });
    let parts = [
        fixing.map(|text| app.text_with(text, &[&f64::from(floating.lag_days.unwrap_or(0))])),
        floating.floor.map(|rate| app.text_with(t::FORMULA_FLOOR, &[&rate])),
        floating.cap.map(|rate| app.text_with(t::FORMULA_CAP, &[&rate])),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The yields of one way at the bond's present price, and the button that makes it the calculation's own.
fn outcome(app: App, way: Way, quoter: &Quoter) -> AnyView {
    let quote = app.figures.result(|result| result.clean_price).map(Quote::from_clean_price).unwrap_or_default();
    let gross = quoter.result(&quote).ok().and_then(|result| result.effective_yield);
    let position = app.read(|read| read.finish(Some(read.position()))).ok();
    let net = position.and_then(|position| quoter.position(&quote, &position).ok()?.0.net_yield);
    let is_used = app.figures.prepared().is_some_and(|prepared| ways::followed_by(&prepared.quoter) == Some(way));
    view! {
        <div class="way">
            <button type="button" aria-pressed=is_used.to_string() on:click=move |_| app.set(&FORECAST, way.method)>
                {app.text(way.label)}
            </button>
            <Fact name=way.yield_name label=app.text(t::BEFORE_TAX) value=app.number(gross, 2) unit="%".into() />
            <Fact name=way.net_yield_name label=app.text(t::AFTER_TAX) value=app.number(net, 2) unit="%".into() />
        </div>
    }
    .into_any()
}

#[component]
fn History() -> impl IntoView {
    let app = App::current();
    let built_in = key_rate_history();
    let known = built_in.key_rate.last().zip(built_in.key_rate_as_of);
    let text = known.map(|(last, as_of)| app.text_with(t::KEY_RATE_BUILT_IN, &[&as_of, &last.rate, &last.date]));
    view! {
        <Line class="hint" text=text.unwrap_or_default() />
        <Editor table=&KEY_RATE_CHANGES help=t::HELP_KEY_RATE add=t::ADD_KEY_RATE_CHANGE />
        <div class="grid">
            <Input field=&KEY_RATE_AS_OF />
        </div>
        <div class="actions">
            <Button
                text=app.text(t::KEY_RATE_UNCHANGED)
                on_press=move || app.set(&KEY_RATE_AS_OF, app.usual_settlement().max(today()))
            />
        </div>
    }
}
