//! The sums of a deal, with each exchange's rounding and conversion.

use leptos::prelude::*;

use crate::{
    engine::{DealSums, Noted, Quoter},
    ui::{
        components::Line,
        form::fields::panels::*,
        state::{App, errors_of},
        views::common::{
            input::Inputs,
            outcome::{Notes, Outcome, facts, figure},
        },
        wording::t,
    },
};

#[component]
pub fn Deal() -> impl IntoView {
    let app = App::current();
    let answer = app.figures.ask(|read| Some(read.deal()), Quoter::deal);
    let mut fields = vec![&DEAL_QUANTITY.spec, &DEAL_FX_RATE, &SOVEREIGN, &INDEXED_FACE, &DISCOUNT_RATE];
    fields.extend([&TENGE_ISSUE.spec, &USD_RATE, &OFFICIAL_RATE, &ISSUE_RATE, &USD_PER_UNIT, &UNITS_PER_EURO]);
    view! {
        <div class="grid">
            <Inputs fields errors=errors_of(answer) />
        </div>
        <Show when=move || app.read(|read| read.shows(&DEAL_FX_RATE))>
            <Line class="hint" text=app.text(t::HELP_DEAL) />
        </Show>
        <Outcome of=answer draw />
    }
}

fn draw(app: App, (deal, notes): &Noted<DealSums>) -> AnyView {
    let face_currency = app.currency();
    let sign = match deal.fx_rate {
        None => &face_currency,
        Some(_) if app.read(|read| read.is_kase()) => "₸",
        Some(_) if app.read(|read| read.is_rouble()) => app.text(t::UNIT_OTHER_CURRENCY),
        Some(_) => "₽",
    };
    let money = |name, label, value: f64| figure(name, label, value, sign);
    let mut sums = vec![
        money("deal.cleanAmount", t::FACT_DEAL_CLEAN_AMOUNT, deal.clean_amount),
        money("deal.accrued", t::FACT_DEAL_ACCRUED, deal.accrued),
        money("deal.total", t::FACT_DEAL_TOTAL, deal.total),
    ];
    if let Some(rate) = deal.fx_rate {
        sums.push(figure("deal.fxRate", t::FACT_DEAL_FX_RATE, rate, "").decimals(4));
    }
    view! {
        {facts(app, &sums)}
        <Line class="hint" text=app.text_with(t::FORMULA, &[&deal.source]) />
        <Notes of=notes.clone() />
    }
    .into_any()
}
