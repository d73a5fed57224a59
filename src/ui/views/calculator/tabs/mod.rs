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
    form::{Choice, Tab, fields::page::TAB},
    state::App,
    views::on_demand::on_demand,
    wording::t,
};

on_demand! {
    fn floater_panel() in details = Floater();
    fn payments_tab() in details = Payments();
    fn position_tab() in details = Position();
    fn scenario_tab() in details = Scenario();
    fn explain_tab() in details = Explain();
    fn deal_tab() in details = Deal();
    fn compare_tab() in details = Compare();
    fn export_tab() in export = Export();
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
        }
        .into_any(),
        Tab::Payments => payments_tab(),
        Tab::Position => position_tab(),
        Tab::Scenario => scenario_tab(),
        Tab::Explain => explain_tab(),
        Tab::Deal => deal_tab(),
        Tab::Compare => compare_tab(),
        Tab::Export => view! {
            {export_tab()}
            <div class="print-only">
                <Measures />
                {payments_tab()}
            </div>
        }
        .into_any(),
    }
}
