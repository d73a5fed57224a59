//! Several bonds side by side: a sortable table, a yield–duration chart and one payment calendar.

mod bonds;
mod table;

use std::sync::Arc;

use bonds::Compared;
use leptos::prelude::*;
use table::Ranking;

use crate::{
    engine::{
        BreakEven, Month,
        base::{Ordered, limits},
    },
    ui::{
        components::{Button, Chart, Line, Plot, Row, Series, Shape, Stop, Table},
        form::{
            fields::page::{COMPARED, SORT},
            link,
        },
        state::App,
        views::common::outcome::titles,
        wording::{format, t},
    },
};

const MOST_MONTHS: usize = 1_200;

#[component]
pub fn Compare() -> impl IntoView {
    let app = App::current();
    let add = move || match (app.figures.quoted(), app.read(|read| read.cells(&COMPARED).len())) {
        (None, _) => app.notify(app.text(t::NEEDS_RESULT)),
        (_, limits::COMPARED..) => app.notify(app.text_with(t::COMPARE_FULL, &[&limits::COMPARED])),
        _ => app.store.edit(|form| {
            let entry = vec![link::write(&form.calculation())];
            form.edit_rows(&COMPARED, |rows| rows.push(entry));
        }),
    };
    let compared = Memo::new_with_compare(
        move |_| Arc::new(app.read(|read| Compared::of(app, read.cells(&COMPARED)))),
        |_, _| true,
    );
    view! {
        <Line class="hint" text=app.text(t::HELP_COMPARE) />
        <div class="actions">
            <Button class="primary" text=app.text(t::COMPARE_ADD) on_press=add />
        </div>
        {move || view! { <Ranking compared=compared.get() sort=app.read(|read| read.chosen(&SORT)) /> }}
        {move || break_evens(app, &compared.get())}
        <Chart plot=Callback::new(move |()| plot(app, &compared.get())) language=app.language() />
        {move || calendar(app, &compared.get())}
    }
}

fn break_evens(app: App, compared: &Compared) -> Option<AnyView> {
    let pairs = Some(&compared.comparison.as_ref()?.break_evens).filter(|pairs| !pairs.is_empty())?;
    let row = |pair: &BreakEven| {
        Row::of(
            "",
            [
                compared.sound[pair.floater].name.clone(),
                compared.sound[pair.fixed].name.clone(),
                app.number(pair.key_rate, 2),
            ],
        )
    };
    let content = view! {
        <div class="break-evens">
            <h3>{app.text(t::BREAK_EVENS)}</h3>
            <Table
                label=app.text(t::BREAK_EVENS)
                titles=titles(app, t::BREAK_EVEN_COLUMNS)
                rows=pairs.iter().map(row).collect()
            />
            <Line class="hint" text=app.text(t::HELP_BREAK_EVENS) />
        </div>
    };
    Some(content.into_any())
}

fn plot(app: App, compared: &Compared) -> Option<Plot> {
    let mut placed: Vec<_> = compared
        .results()
        .filter_map(|(bond, result)| Some(((result.duration_days? / 365.0, result.effective_yield?), bond)))
        .collect();
    placed.order_by(|((one, _), _), ((other, _), _)| one.total_cmp(other));
    let ((longest_years, _), _) = placed.last()?;
    let longest = longest_years.max(1.0) * 1.15;
    let current = app.figures.prepared();
    let mut requests = current.iter().map(|prepared| &prepared.setup).chain(&compared.requests);
    let curve = requests.find_map(|request| request.market.as_ref()?.curve.as_ref());
    let line = curve.iter().flat_map(|curve| {
        (0..=40).map(|step| f64::from(step) / 40.0 * longest).map(|years| (years, curve.rate(years)))
    });
    Some(Plot {
        title: app.text(t::CHART_COMPARE).into(),
        has_dates: false,
        series: vec![
            Series {
                shape: Shape::Line,
                class: "curve second",
                label: app.text(t::LEGEND_CURVE),
                points: line.collect(),
            },
            Series {
                shape: Shape::Dots,
                class: "dot",
                label: app.text(t::LEGEND_BONDS),
                points: placed.iter().map(|(at, _)| *at).collect(),
            },
        ],
        marks: placed.iter().map(|&(at, bond)| Stop { at, text: (bond.place + 1).to_string() }).collect(),
        stops: placed
            .iter()
            .map(|&(at, bond)| Stop {
                at,
                text: app.text_with(t::READ_COMPARED, &[&bond.name, &app.number(at.1, 2), &app.number(at.0, 1)]),
            })
            .collect(),
    })
}

fn calendar(app: App, compared: &Compared) -> Option<AnyView> {
    let months = &compared.comparison.as_ref()?.months;
    let bonds = compared
        .sound
        .iter()
        .zip(&compared.requests)
        .map(|(bond, request)| format!("{}, {}", bond.name, format::currency_sign(request.bond.currency())));
    let titles = [app.text(t::MONTH).into()].into_iter().chain(bonds).chain([app.text(t::TOTAL).into()]).collect();
    let row = |month: &Month| {
        let amounts =
            month.amounts.iter().map(|amount| if *amount == 0.0 { String::new() } else { app.number(*amount, 2) });
        Row::of("", [format::month(month.month)].into_iter().chain(amounts).chain([app.number(month.total, 2)]))
    };
    let content = view! {
        <div class="calendar">
            <h3>{app.text(t::CALENDAR)}</h3>
            <Table label=app.text(t::CALENDAR) titles rows=months.iter().take(MOST_MONTHS).map(row).collect() />
            <Line class="hint" text=app.text(t::HELP_CALENDAR) />
        </div>
    };
    Some(content.into_any())
}
