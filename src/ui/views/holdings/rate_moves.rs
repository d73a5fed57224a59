//! «Если ставки изменятся»: the value and the next twelve months' income after each move.

use std::sync::Arc;

use leptos::prelude::*;

use super::{HoldingsState, slow::slow_answer};
use crate::{
    engine::{RateShift, ShiftedHolding},
    ui::{
        components::{Choose, Disclosure, Line, Row, Switch, Table},
        state::App,
        tasks::{
            files,
            holdings::{portfolio::Portfolio, selling},
        },
        views::common::{outcome::titles, worked::step},
        wording::{format, t},
    },
};

/// The place of no move at all among the shifts.
const UNMOVED: usize = selling::SHIFTS.len() / 2;

#[component]
pub fn IfRatesMove(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    let content = move || {
        let chosen = RwSignal::new(UNMOVED + 1);
        let switch = Switch::local();
        let ask = move |portfolio: Arc<Portfolio>| {
            Some(async move { selling::rate_moves(&portfolio, &files::pace(app, |_| ())).await })
        };
        let draw = move |portfolio: &Arc<Portfolio>, totals: &Vec<(String, Vec<RateShift>)>| {
            let shown = (portfolio.clone(), totals.clone());
            let workings =
                move || shown.1.iter().map(|(_, shifts)| working(app, &shown.0, &shifts[chosen.get()])).collect_view();
            let workings = ViewFn::from(move || workings.clone());
            let options = move || selling::SHIFTS.map(|shift| in_points(app, shift)).into();
            view! {
                {totals.iter().map(|(currency, shifts)| table(app, currency, shifts)).collect_view()}
                <Line class="hint" text=app.text(t::HELP_RATE_MOVES) />
                <Disclosure id="rate-working" class="section" title=move || app.text(t::RATE_MOVES_WORKING) switch>
                    <div class="grid">
                        <Choose
                            name="shift"
                            label=app.text(t::RATE_MOVES_SHIFT)
                            options=options()
                            chosen=chosen.into()
                            on_change=move |place: usize| chosen.set(place)
                        />
                    </div>
                    {workings.run()}
                </Disclosure>
            }
            .into_any()
        };
        slow_answer(state, ask, draw)
    };
    view! {
        <Disclosure id="rate-moves" class="section" title=move || app.text(t::RATE_MOVES_TITLE) switch=Switch::local()>
            {content()}
        </Disclosure>
    }
}

fn signed(app: App, value: Option<f64>, places: usize) -> String {
    format!("{}{}", if value > Some(0.0) { "+" } else { "" }, app.number(value, places))
}

fn in_points(app: App, shift: f64) -> String {
    signed(app, Some(shift / 100.0), 0)
}

fn table(app: App, currency: &str, shifts: &[RateShift]) -> AnyView {
    let row = |moved: &RateShift| {
        let change = moved.value.zip(shifts[UNMOVED].value).map(|(value, now)| 100.0 * (value / now - 1.0));
        let cells = [
            in_points(app, moved.shift),
            app.number(moved.value, 0),
            signed(app, change, 1),
            app.number(moved.net_income, 0),
        ];
        Row::of(if moved.shift == 0.0 { "total" } else { "" }, cells)
    };
    let titles = app
        .text_with(t::RATE_MOVES_COLUMNS, &[&format::currency_sign(currency)])
        .split('|')
        .map(String::from)
        .collect();
    view! { <Table label=app.text(t::RATE_MOVES_TITLE) titles rows=shifts.iter().map(row).collect() /> }.into_any()
}

fn working(app: App, portfolio: &Portfolio, moved: &RateShift) -> AnyView {
    let row = |ShiftedHolding { holding, value, coupons }: &ShiftedHolding| {
        Row::of("", [portfolio.rows[*holding].name(app), app.number(*value, 2), app.number(*coupons, 2)])
    };
    view! {
        <Table
            label=app.text(t::RATE_MOVES_WORKING)
            titles=titles(app, t::RATE_MOVES_HOLDING_COLUMNS)
            rows=moved.holdings.iter().map(row).collect()
        />
        {step(app, app.text(t::STEP_COUPONS), moved.coupons)}
        {step(app, app.text(t::STEP_COUPONS_TAX), -moved.tax)}
    }
    .into_any()
}
