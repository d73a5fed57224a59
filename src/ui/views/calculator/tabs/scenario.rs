//! If rates move, or I sell early.

use leptos::prelude::*;

use crate::{
    engine::{Holding, Quote, Sale, ScenarioResult},
    ui::{
        components::{Cell, Chart, Line, Plot, Row, Table},
        form::{Reader, fields::panels::*},
        state::{App, errors_of},
        views::common::{
            input::{Input, Inputs},
            outcome::{Outcome, facts, figure},
        },
        wording::{Text, t},
    },
};

/// A return, in percent, from which the shading is strong.
const LARGE: f64 = 10.0;

#[component]
pub fn Scenario() -> impl IntoView {
    let app = App::current();
    let question = |read: &Reader| Some((read.scenario(), read.is_on(&AFTER_TAX).then(|| read.position())));
    let answer = app
        .figures
        .ask(question, |quoter, quote, (scenario, position)| quoter.scenario(quote, scenario, position.as_ref()));
    view! {
        <h3>{app.text(t::SHIFTS)}</h3>
        <Input field=&AFTER_TAX />
        <Outcome of=answer draw=shifts />
        <h3>{app.text(t::SELL_EARLY)}</h3>
        <div class="grid">
            <Inputs fields=vec![&SALE_DATE, &SALE_BY, &SALE_PRICE, &SALE_YIELD] errors=errors_of(answer) />
        </div>
        {move || answer.get().ok()?.sale.as_ref().map(|sold| sale(app, sold))}
        <Chart plot=Callback::new(move |()| price_against_yield(app)) language=app.language() />
    }
}

fn sale(app: App, sale: &Sale) -> AnyView {
    let sign = app.currency();
    let basis_points = app.text(t::UNIT_BP);
    let figures = [
        figure("scenario.sale.cleanPrice", t::FACT_SCENARIO_SALE_CLEAN_PRICE, sale.clean_price, "%").decimals(4),
        figure("scenario.sale.effectiveYield", t::FACT_SCENARIO_SALE_EFFECTIVE_YIELD, sale.effective_yield, "%"),
        figure("scenario.sale.received", t::FACT_SCENARIO_SALE_RECEIVED, sale.received, &sign),
        figure("scenario.sale.profit", t::FACT_SCENARIO_SALE_PROFIT, sale.profit, &sign),
        figure("scenario.sale.returnPercent", t::FACT_SCENARIO_SALE_RETURN_PERCENT, sale.return_percent, "%"),
        figure("scenario.sale.annualReturn", t::FACT_SCENARIO_SALE_ANNUAL_RETURN, sale.annual_return, "%"),
        figure(
            "scenario.sale.breakEvenShift",
            t::FACT_SCENARIO_SALE_BREAK_EVEN_SHIFT,
            sale.break_even_shift,
            basis_points,
        )
        .decimals(0),
    ];
    facts(app, &figures)
}

fn shade(percent: Option<f64>) -> &'static str {
    match percent.unwrap_or(0.0) {
        LARGE.. => "gain strong",
        0.005.. => "gain",
        percent if percent <= -LARGE => "loss strong",
        ..=-0.005 => "loss",
        _ => "",
    }
}

fn shifts(app: App, scenario: &ScenarioResult) -> AnyView {
    let holdings = &scenario.holdings;
    let is_net = scenario.holdings.iter().any(|holding| holding.net_returns.is_some());
    let title = |holding: &Holding| {
        if holding.months == 0 {
            app.text(t::AT_ONCE).into()
        } else {
            app.text_with(t::AFTER_MONTHS, &[&f64::from(holding.months)])
        }
    };
    let titles = [app.text(t::SHIFT).into()].into_iter().chain(holdings.iter().map(title)).collect();
    let row = |(place, shift): (usize, &f64)| {
        let sign = if *shift > 0.0 { "+" } else { "" };
        let mut row = Row::of("", [format!("{sign}{}", app.number(*shift / 100.0, 0))]);
        let returns = holdings.iter().map(|holding| holding.net_returns.as_ref().unwrap_or(&holding.returns)[place]);
        row.cells.extend(returns.map(|percent| Cell { class: shade(percent), text: app.number(percent, 2) }));
        row
    };
    let break_even = holdings.iter().map(|holding| app.number(holding.break_even_shift.map(|shift| shift / 100.0), 2));
    let last = (!is_net && app.read(|read| !read.floats()))
        .then(|| Row::of("total", [app.text(t::BREAK_EVEN).into()].into_iter().chain(break_even)));
    view! {
        <div class="shaded">
            <Table
                label=app.text(t::SHIFTS)
                titles
                rows=scenario.shifts.iter().enumerate().map(row).chain(last).collect()
            />
        </div>
        <Line class="hint" text=app.text(if is_net { t::HELP_SHIFTS_NET } else { t::HELP_SHIFTS }) />
        <Line
            class="hint"
            text=app.text(if app.read(|read| read.floats()) { t::HELP_SHIFTS_FLOATER } else { Text::NONE })
        />
    }
    .into_any()
}

fn price_against_yield(app: App) -> Option<Plot> {
    let quoted = app.figures.quoted()?;
    let now @ (yield_now, _) = quoted.result.r#yield.zip(quoted.result.clean_price)?;
    let reach = (yield_now.abs() / 3.0).max(5.0);
    let price = |at: f64| Some((at, quoted.prepared.quoter.result(&Quote::from_yield(at)).ok()?.clean_price?));
    let points = (-10..=10).map(|step| yield_now + f64::from(step) / 10.0 * reach).filter_map(price).collect();
    let say = |(at, price): (f64, f64)| app.text_with(t::READ_PRICE, &[&app.number(at, 2), &app.number(price, 2)]);
    Some(Plot::curve(app.text(t::CHART_PRICE), points, (now, app.text(t::LEGEND_NOW)), &say))
}
