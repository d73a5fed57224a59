//! The tax across holdings, and the rules for it.

use leptos::{context::Provider, prelude::*};

use super::HoldingsState;
use crate::{
    engine::{HoldingsTotal, Note},
    ui::{
        components::Line,
        form::fields::panels::{FLAT_RATE, REGIME},
        state::{App, errors_of},
        tasks::holdings::{portfolio::Portfolio, settings},
        views::common::{
            input::Inputs,
            outcome::Notes,
            tax::{self, TaxRules},
        },
        wording::t,
    },
};

pub fn is_about_tax(note: &Note) -> bool {
    note.code().starts_with("tax-")
}

fn years(app: App, portfolio: &Portfolio) -> AnyView {
    let total = |total: &HoldingsTotal| {
        let notes = total.notes.iter().filter(|note| is_about_tax(note)).cloned().collect();
        view! {
            {tax::years(app, &total.years)}
            <Line class="hint" text=app.text_with(t::HELP_TAX_ACROSS, &[&total.currency]) />
            <Notes of=notes />
        }
    };
    portfolio.result.totals.iter().map(total).collect_view().into_any()
}

pub(super) fn panel(state: HoldingsState) -> AnyView {
    let app = state.app;
    let errors = errors_of(state.portfolio);
    let rules = app.with_own_form(settings::tax(app));
    // It follows what is stored, so that another tab's change is not written over.
    Effect::watch(move || app.saved.track(), move |(), _, _| rules.store.replace(settings::tax(app)), false);
    let keep = move |(): &(), _: Option<&()>, _| {
        if *rules.store.snapshot() != settings::tax(app) {
            settings::set_tax(app, &rules.store.snapshot());
            app.saved.notify();
        }
    };
    Effect::watch(move || rules.store.edited.track(), keep, false);
    view! {
        <Provider value=rules>
            <div class="grid">
                <Inputs fields=vec![&REGIME, &FLAT_RATE] errors />
            </div>
            <TaxRules errors />
        </Provider>
        {state.draw(years)}
    }
    .into_any()
}
