//! Why another screen shows another yield.

use leptos::prelude::*;

use crate::{
    engine::{Convention, Edition, Explanation, Horizon},
    ui::{
        components::Line,
        form::{Reader, fields::panels::SEEN_YIELD},
        state::{App, errors_of},
        views::common::{input::Inputs, outcome::Outcome},
        wording::{Text, t},
    },
};

const MEASURES: [(&str, Text); 9] = [
    ("effectiveYield", t::CONVENTION_EFFECTIVE_YIELD),
    ("offerYield", t::CONVENTION_OFFER_YIELD),
    ("lastPeriodYield", t::CONVENTION_LAST_PERIOD_YIELD),
    ("simpleYield", t::CONVENTION_SIMPLE_YIELD),
    ("nominalYield", t::CONVENTION_NOMINAL_YIELD),
    ("simpleOfferYield", t::CONVENTION_SIMPLE_OFFER_YIELD),
    ("currentYield", t::CONVENTION_CURRENT_YIELD),
    ("adjustedCurrentYield", t::CONVENTION_ADJUSTED_CURRENT_YIELD),
    ("netYield", t::CONVENTION_NET_YIELD),
];

#[component]
pub fn Explain() -> impl IntoView {
    let app = App::current();
    let question = |read: &Reader| Some((read.observed()?, read.position()));
    let answer = app
        .figures
        .ask(question, |quoter, quote, (observed, position)| quoter.explain(quote, observed, Some(position)));
    view! {
        <Line class="hint" text=app.text(t::HELP_EXPLAIN) />
        <div class="grid">
            <Inputs fields=vec![&SEEN_YIELD] errors=errors_of(answer) />
        </div>
        <div role="status">
            <Outcome of=answer draw otherwise=Text::NONE />
        </div>
    }
}

fn draw(app: App, explanation: &Explanation) -> AnyView {
    let (verdict, class, found) = match &explanation.matches[..] {
        [] => (t::EXPLAIN_NONE, "convention", explanation.nearest.as_slice()),
        matches => (t::EXPLAIN_FOUND, "convention match", matches),
    };
    view! {
        <Line class="label" text=app.text_with(verdict, &[&explanation.tried.to_string()]) />
        {found.iter().map(|convention| describe(app, class, convention)).collect_view()}
    }
    .into_any()
}

fn describe(app: App, class: &'static str, convention: &Convention) -> AnyView {
    let measure =
        MEASURES.iter().find(|(name, _)| *name == convention.measure).map_or(t::CONVENTION_YIELD, |(_, text)| *text);
    let until = match convention.horizon {
        Horizon::Maturity => t::CONVENTION_TO_MATURITY,
        Horizon::Offer => t::CONVENTION_TO_OFFER,
        Horizon::Call => t::CONVENTION_TO_CALL,
        Horizon::Exit(_) => t::CONVENTION_TO_DATE,
    };
    let settled = match convention.settlement_shift {
        ..0 => t::SETTLED_EARLIER,
        0 => t::SETTLED_SAME,
        1.. => t::SETTLED_LATER,
    };
    let headline = match convention.headline_in[..] {
        [] => Text::NONE,
        [Edition::Before2025_12_08] => t::HEADLINE_IN_BEFORE_2025_12_08,
        [Edition::From2025_12_08] => t::HEADLINE_IN_FROM_2025_12_08,
        _ => t::HEADLINE_IN_BOTH,
    };
    view! {
        <div class=class>
            <Line class="title" text=app.number(convention.r#yield, 4) + " %" />
            <Line text=[app.text(measure), app.text(until), &app.text_with(settled, &[&convention.settlement])]
                .join(", ") />
            <Line class="hint" text=app.text(headline) />
        </div>
    }
    .into_any()
}
