//! The inputs that few need: other forms of the price, the exchange's method, and the curves' parameters.

use leptos::prelude::*;

use super::sections::{METHOD_CHOICES, OTHER_QUOTES};
use crate::ui::{
    components::{Button, Line},
    form::fields::{
        quote::{CURVE, EDITION, TRADE_DATE},
        rates::OWN_CURVE,
    },
    state::App,
    views::common::{
        editor::Editor,
        input::{Input, Inputs, Linked},
    },
    wording::t,
};

#[component]
pub fn More() -> impl IntoView {
    let app = App::current();
    let errors = Memo::new(move |_| app.read(|read| read.finish(read.get(&TRADE_DATE)).err().unwrap_or_default()));
    view! {
        <div class="grid">
            <Input field=&TRADE_DATE errors=Some(errors) />
            <Show when=move || app.read(|read| !read.trades_dirty())>
                <Line class="hint wide" text=app.text(t::HELP_QUOTES) />
                {OTHER_QUOTES.iter().map(|field| view! { <Linked field /> }).collect_view()}
            </Show>
            <Show when=move || app.read(|read| read.shows(&EDITION))>
                <Line class="hint wide" text=app.text(t::HELP_METHOD) />
            </Show>
            <Inputs fields=METHOD_CHOICES.into() />
        </div>
    }
}

#[component]
pub fn CurveParameters() -> impl IntoView {
    let app = App::current();
    let clear = move || {
        app.write(|write| {
            for field in CURVE {
                write.enter(field, "");
            }
        });
    };
    view! {
        <Line class="hint" text=app.text(t::HELP_CURVE) />
        <div class="grid">
            <Inputs fields=CURVE.map(|field| &field.spec).into() />
        </div>
        <div class="actions">
            <Button text=app.text(t::CLEAR_CURVE) on_press=clear />
        </div>
        <Editor table=&OWN_CURVE help=t::HELP_RUONIA_CURVE add=t::ADD_CURVE_POINT />
        <div class="actions">
            <Button
                text=app.text(t::CLEAR_RUONIA_CURVE)
                on_press=move || app.write(|write| write.clear_ruonia_curves())
            />
        </div>
    }
}
