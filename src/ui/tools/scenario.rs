//! If I sell early, or rates move.

use leptos::prelude::*;

use super::panel::{Panel, currency, fact};
use crate::{
    engine::{Calculation, Request, Sale, Scenario},
    ui::{
        app::App,
        form::Reader,
        format::{number, optional},
        parts::{Row, Unit, div, group, heading, keyed, line, nothing, table},
    },
};

fn extend(read: &mut Reader, request: &mut Request) {
    let mut scenario = Scenario { sale_date: read.date("scenario.saleDate"), ..Scenario::default() };
    match read.form.get("scenario.by") {
        "price" => scenario.sale_price = read.need("scenario.salePrice").number("scenario.salePrice"),
        _ => scenario.sale_yield = read.number("scenario.saleYield"),
    }
    request.scenario = Some(scenario);
}

fn sale(app: App, sale: &Sale) -> AnyView {
    let sign = currency(app);
    let fact = |name: &str, value: Option<f64>, places, unit: &str| {
        fact(app, &["scenario.sale.", name].concat(), value, places, unit)
    };
    div(
        "facts",
        vec![
            fact("cleanPrice", Some(sale.clean_price), 4, "%"),
            fact("effectiveYield", sale.effective_yield, 2, "%"),
            fact("received", Some(sale.received), 2, &sign),
            fact("profit", Some(sale.profit), 2, &sign),
            fact("returnPercent", Some(sale.return_percent), 2, "%"),
            fact("annualReturn", sale.annual_return, 2, "%"),
            fact("breakEvenShift", sale.break_even_shift, 0, app.t("unit-bp")),
        ],
    )
}

fn draw(app: App, result: &Calculation) -> Option<AnyView> {
    let (scenario, language) = (result.scenario.as_ref()?, app.language());
    let holdings = || scenario.holdings.iter();
    let titles = holdings().map(|holding| {
        if holding.months == 0 {
            app.t("at-once").into()
        } else {
            app.fill("after-months", &[holding.months.to_string()])
        }
    });
    let header = [app.t("shift").to_owned()].into_iter().chain(titles).collect::<Vec<_>>().join("|");
    let row = |(i, shift): (usize, &f64)| {
        let label = [if *shift > 0.0 { "+" } else { "" }, &number(language, *shift / 100.0, 0)].concat();
        Row::of(
            "",
            [label].into_iter().chain(holdings().map(|holding| optional(language, holding.returns[i], 2))).collect(),
        )
    };
    let break_even =
        holdings().map(|holding| optional(language, holding.break_even_shift.map(|shift| shift / 100.0), 2));
    let last = Row::of("total", [app.t("break-even").into()].into_iter().chain(break_even).collect());
    let rows = scenario.shifts.iter().enumerate().map(row).chain([last]).collect();
    let sold = scenario.sale.as_ref().map_or_else(nothing, |sold| sale(app, sold));
    Some(group(vec![
        sold,
        heading(app.t("shifts")),
        table(app.t("shifts"), &header, rows),
        line("hint", app.t("help-shifts")),
    ]))
}

pub fn view(app: App) -> AnyView {
    let panel = Panel::new(app, extend);
    let fields = panel.fields;
    let level = move || match &*app.get("scenario.by") {
        "price" => fields.text("scenario.salePrice", Unit::PERCENT),
        _ => fields.text("scenario.saleYield", Unit::Signed("rate")),
    };
    let inputs = vec![
        fields.text("scenario.saleDate", Unit::Date),
        fields.select("scenario.by", &["yield", "price"]),
        keyed(move || app.get("scenario.by"), level),
    ];
    group(vec![div("grid", inputs), panel.result(draw)])
}
