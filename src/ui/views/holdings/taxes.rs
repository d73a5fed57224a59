//! The tax across holdings, who takes it, and the rules and accounts that it rests on.

use std::{collections::BTreeSet, sync::Arc};

use leptos::{context::Provider, prelude::*};

use super::{HoldingsState, accounts::Accounts, year_end::BeforeYearEnds};
use crate::{
    engine::{HoldingsTotal, Note, Withholding},
    ui::{
        components::{Line, Row, Table},
        form::fields::panels::{FLAT_RATE, REGIME},
        state::{App, errors_of},
        tasks::holdings::{accounts, portfolio::Portfolio, settings},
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

/// What each broker takes, and what a declaration changes. With one broker and nothing to declare, it says nothing new.
fn withholding(app: App, years: &[Withholding], has_accounts: bool) -> Option<AnyView> {
    if years.is_empty() || !has_accounts && years.iter().all(|year| year.declaration == 0.0) {
        return None;
    }
    let brokers: BTreeSet<_> =
        years.iter().flat_map(|year| &year.brokers).map(|taken| taken.broker.as_deref()).collect();
    let mut titles = vec![app.text(t::WITHHOLDING_YEAR).to_owned()];
    titles.extend(brokers.iter().map(|broker| accounts::broker_name(app, *broker)));
    titles.push(app.text(t::WITHHOLDING_DECLARATION).into());
    let row = |year: &Withholding| {
        let taken_by = |broker: &Option<&str>| year.brokers.iter().find(|taken| taken.broker.as_deref() == *broker);
        let sums = brokers.iter().map(|broker| taken_by(broker).map(|taken| taken.tax)).chain([Some(year.declaration)]);
        Row::of("", [year.year.to_string()].into_iter().chain(sums.map(|sum| app.number(sum, 0))))
    };
    let table = view! {
        <h3>{app.text(t::WITHHOLDING)}</h3>
        <Table label=app.text(t::WITHHOLDING) titles rows=years.iter().map(row).collect() />
        <Line class="hint" text=app.text(t::HELP_WITHHOLDING) />
    };
    Some(table.into_any())
}

fn years(app: App, portfolio: &Arc<Portfolio>) -> AnyView {
    let total = |total: &HoldingsTotal| {
        let notes = total.notes.iter().filter(|note| is_about_tax(note)).cloned().collect();
        view! {
            {withholding(app, &total.withholding, total.accounts.iter().any(|account| account.name.is_some()))}
            {tax::years(app, &total.years)}
            <Line class="hint" text=app.text_with(t::HELP_TAX_ACROSS, &[&total.currency]) />
            <Notes of=notes />
        }
    };
    portfolio.totals.iter().map(total).collect_view().into_any()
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
        <div class="beside">
            <div>
                <BeforeYearEnds state />
                {state.draw(years)}
            </div>
            <div>
                <Accounts state />
                <h3>{app.text(t::TAX_RULES_TITLE)}</h3>
                <Provider value=rules>
                    <div class="grid">
                        <Inputs fields=vec![&REGIME, &FLAT_RATE] errors />
                    </div>
                    <TaxRules errors />
                </Provider>
            </div>
        </div>
    }
    .into_any()
}
