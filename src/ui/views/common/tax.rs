//! The tax rules and the tax by year, for one purchase and for all holdings alike.

use leptos::prelude::*;

use super::{
    input::{Input, Inputs, Section},
    outcome::titles,
};
use crate::{
    engine::TaxYear,
    ui::{
        components::{Line, Row, Table},
        form::{
            Spec,
            fields::{
                page::{OPEN_RELIEFS, OPEN_SCALE},
                panels::*,
            },
        },
        state::{App, Errors},
        wording::{Text, t},
    },
};

static RELIEFS: [(&Spec, Text); 9] = [
    (&LONG_TERM.spec, t::HELP_LONG_TERM),
    (&AT_YEAR_END.spec, t::HELP_AT_YEAR_END),
    (&OTHER_INCOME.spec, t::HELP_OTHER_INCOME),
    (&OTHER_GAINS.spec, t::HELP_OTHER_GAINS),
    (&CARRY_LOSS.spec, t::HELP_CARRY_LOSS),
    (&IIS_OPENED.spec, t::HELP_IIS_OPENED),
    (&IIS_DEDUCTION.spec, t::HELP_IIS_DEDUCTION),
    (&IIS_DEDUCTION_RATE.spec, t::HELP_IIS_DEDUCTION_PERCENT),
    (&FUTURE_INFLATION.spec, t::HELP_FUTURE_INFLATION),
];

/// A field with one sentence on what it does.
#[component]
pub fn Explained(field: &'static Spec, help: Text, errors: Errors) -> impl IntoView {
    let app = App::current();
    view! {
        <Show when=move || app.read(|read| read.shows(field))>
            <div class="explained">
                <Input field errors=Some(errors) />
                <Line class="hint" text=app.text(help) />
            </div>
        </Show>
    }
    .into_any()
}

/// `more` comes after the reliefs.
#[component]
pub fn TaxRules(errors: Errors, #[prop(optional, into)] more: ViewFn) -> impl IntoView {
    let app = App::current();
    let relief = move |&(field, help): &(&'static Spec, Text)| view! { <Explained field help errors /> };
    view! {
        <Section switch=&OPEN_RELIEFS>{RELIEFS.iter().map(relief).collect_view()}{more.run()}</Section>
        <Show when=move || app.read(|read| read.shows(&THRESHOLD))>
            <Section switch=&OPEN_SCALE>
                <div class="grid">
                    <Inputs fields=vec![&BASE_RATE, &HIGHER_RATE, &THRESHOLD] errors />
                </div>
            </Section>
        </Show>
    }
    .into_any()
}

type Refund = fn(&TaxYear) -> Option<f64>;

/// A column of refunds is there only if some year has one.
pub fn years(app: App, years: &[TaxYear]) -> AnyView {
    let refunds: [(Text, Refund); 2] =
        [(t::TAX_LOSS_USED, |year| year.loss_used), (t::TAX_DEDUCTION, |year| year.deduction)];
    let refunds: Vec<_> = refunds.into_iter().filter(|(_, of)| years.iter().any(|year| of(year).is_some())).collect();
    let row = |year: &TaxYear| {
        let sums = [year.coupons, year.gain, year.exempt, year.tax]
            .map(Some)
            .into_iter()
            .chain(refunds.iter().map(|(_, of)| of(year)));
        Row::of("", [year.year.to_string()].into_iter().chain(sums.map(|sum| app.number(sum, 2))))
    };
    let titles = titles(app, t::TAX_COLUMNS)
        .into_iter()
        .chain(refunds.iter().map(|(title, _)| app.text(*title).into()))
        .collect();
    view! {
        <h3>{app.text(t::TAX_YEARS)}</h3>
        <Table label=app.text(t::TAX_YEARS) titles rows=years.iter().map(row).collect() />
    }
    .into_any()
}
