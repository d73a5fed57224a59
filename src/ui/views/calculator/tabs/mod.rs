//! The tabs under the answer. All but the first are downloaded when they are first shown.

mod compare;
mod deal;
mod explain;
mod export;
mod floater;
mod measures;
mod payments;
mod position;
mod scenario;
mod working;

use compare::Compare;
use deal::Deal;
use explain::Explain;
use export::Export;
use floater::Floater;
use leptos::prelude::*;
use measures::Measures;
use payments::Payments;
use position::Position;
use scenario::Scenario;

use crate::ui::{
    components::{Live, SelectedBy, Tabs, When},
    form::{
        Choice, Tab,
        fields::page::{OPEN_DEAL, OPEN_EXPLAIN, OPEN_EXPORT, TAB},
    },
    state::App,
    views::{common::input::Section, on_demand::on_demand},
    wording::t,
};

on_demand! {
    fn floater_panel() in details = Floater();
    fn payments_tab() in details = Payments();
    fn position_tab() in details = Position();
    fn scenario_tab() in details = Scenario();
    fn explain_section() in details = Explain();
    fn deal_section() in details = Deal();
    fn compare_tab() in details = Compare();
    fn export_section() in export = Export();
}

#[component]
pub fn Details() -> impl IntoView {
    let app = App::current();
    let place = Memo::new(move |_| {
        let chosen = app.read(|read| read.chosen(&TAB));
        Tab::VALUES.iter().position(|tab| *tab == chosen).unwrap_or(0)
    });
    let on_select = Callback::new(move |(place, by): (usize, SelectedBy)| {
        let chosen = Tab::VALUES[place];
        if by == SelectedBy::Click {
            app.navigate(|write| write.set(&TAB, chosen));
        } else {
            let (name, _) = chosen.option();
            app.set(&TAB, chosen);
            app.focus(&format!("tab-{name}"));
        }
    });
    let tabs = Tab::OPTIONS.iter().map(|(name, title)| (*name, app.text(*title))).collect();
    view! {
        <Tabs label=app.text(t::DETAILS) tabs current=place.into() on_select>
            <Live draw=move || panel(app, Tab::VALUES[place.get()]) />
        </Tabs>
    }
}

fn panel(app: App, tab: Tab) -> AnyView {
    match tab {
        Tab::Measures => view! {
            <When is=move || app.read(|read| read.floats())>{floater_panel()}</When>
            <Measures />
            <Section switch=&OPEN_EXPLAIN>{explain_section()}</Section>
            <Section switch=&OPEN_EXPORT>{export_section()} <div class="print-only">{payments_tab()}</div></Section>
        }
        .into_any(),
        Tab::Payments => payments_tab(),
        Tab::Position => view! {
            {position_tab()}
            <Section switch=&OPEN_DEAL>{deal_section()}</Section>
        }
        .into_any(),
        Tab::Scenario => scenario_tab(),
        Tab::Compare => compare_tab(),
    }
}
