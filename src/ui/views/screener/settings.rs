//! What the ranking rests on: the tax, the fee, the price, the key rate's path, and the ratings.

use leptos::prelude::*;

use super::ScreenerState;
use crate::{
    engine::Rating,
    ui::{
        components::{Button, FilePicker, Line},
        form::Spec,
        form::fields::{
            panels::{FEE, FLAT_RATE, REGIME},
            rates::KEY_RATE_PATH,
            screener::{AMOUNT, OWN_PATH, PRICE},
        },
        state::{App, Errors},
        tasks::screener::RatingSources,
        views::{
            common::{editor::Editor, input::Inputs, tax::TaxRules},
            on_demand::on_demand,
        },
        wording::t,
    },
};

on_demand! {
    fn screener_tax_form(errors: Errors, has_tax: bool) in details = view! { <TaxForm errors has_tax /> };
}

/// The tax and the fee are the calculator's own fields, so a row that is opened there has the same net yield.
/// A switch has the holdings' own, and then these are not shown.
#[component]
fn TaxForm(errors: Errors, has_tax: bool) -> impl IntoView {
    let app = App::current();
    let mut fields: Vec<&'static Spec> = if has_tax { vec![&REGIME, &FLAT_RATE, &FEE, &AMOUNT] } else { Vec::new() };
    fields.extend([&PRICE.spec, &OWN_PATH]);
    view! {
        <div class="grid">
            <Inputs fields errors />
        </div>
        <Show when=move || app.read(|read| read.is_on(&OWN_PATH))>
            <Editor table=&KEY_RATE_PATH help=t::HELP_SCREENER_PATH add=t::ADD_KEY_RATE_STEP errors />
        </Show>
        {if has_tax {
            view! { <TaxRules errors /> }.into_any()
        } else {
            view! { <Line class="hint" text=app.text(t::SWITCH_OWN_TAX) /> }.into_any()
        }}
    }
}

pub fn tax_panel(state: ScreenerState) -> AnyView {
    (move || screener_tax_form(state.errors, state.switching.with(Option::is_none))).into_any()
}

pub fn ratings_panel(state: ScreenerState) -> AnyView {
    let app = state.app;
    let sources = Signal::<RatingSources>::from(state.session().ratings.clone());
    let in_force = |ratings: &[Rating]| ratings.iter().filter(|rating| rating.grade.is_some()).count();
    let counts = move || {
        let rated = state.ranked.get()?.result.rows.iter().filter(|row| row.rating.is_some()).count();
        sources.with(|sources| {
            let (own, hosts) = (in_force(&sources.own), in_force(&sources.hosts));
            (own + hosts > 0).then(|| app.text_with(t::RATINGS_COUNTS, &[&own, &hosts, &rated]))
        })
    };
    let forget = move || _ = state.session().set_own_ratings(app, Vec::new());
    view! {
        <Line class="hint" text=app.text(t::HELP_RATINGS) />
        <p class="error">{move || sources.with(|sources| sources.hosts_failure.clone())}</p>
        <p>{counts}</p>
        <div class="actions">
            <FilePicker id="file-ratings" text=app.text(t::RATINGS_LOAD) />
            <Show when=move || sources.with(|sources| !sources.own.is_empty())>
                <Button text=app.text(t::RATINGS_FORGET) on_press=forget />
            </Show>
        </div>
    }
    .into_any()
}
