//! Several bonds side by side: a sortable table, a yield–duration chart and one payment calendar.

use std::sync::Arc;

use leptos::prelude::*;

use super::position;
use crate::{
    engine::{Calculation, Comparison, Measure, Request, YieldKind, compare},
    ui::{
        app::App,
        form::{Form, Outcome, Reader, link},
        format::{self, number, optional},
        parts::{
            Row, button,
            chart::{Chart, Series, Shape},
            div, dynamic, group, heading, labelled_button, line, nothing, table, table_headed, text,
        },
    },
};

const MOST: usize = 50;
const COLUMNS: [(Measure, usize); 5] = [
    (Measure::CleanPrice, 2),
    (Measure::EffectiveYield, 2),
    (Measure::CurrentYield, 2),
    (Measure::DurationDays, 0),
    (Measure::GSpread, 0),
];

/// A compared bond: its place in the form's list, and the form that it was added with.
struct Entry {
    place: usize,
    form: Form,
    name: String,
}

fn entries(app: App, links: &[Vec<String>]) -> (Vec<Entry>, Vec<Request>) {
    let entry = |(place, cells): (usize, &Vec<String>)| {
        let form = link::read(cells.first()?).ok()?;
        let mut request = Outcome::of(&form).request?;
        request.position = form.is_set("position.quantity").then(|| position::read(&mut Reader::new(&form)));
        let name = request.bond.name.clone().unwrap_or(app.t("unnamed").into());
        crate::engine::calculate(&request)
            .ok()
            .map(|_| (Entry { place, form, name: format!("{}. {name}", place + 1) }, request))
    };
    links.iter().take(MOST).enumerate().filter_map(entry).unzip()
}

fn sorted_table(app: App, entries: &[Entry], results: &[Calculation]) -> AnyView {
    let (sort, language) = (app.get("compare.sort"), app.language());
    let (by, is_descending) = (sort.trim_start_matches('-'), sort.starts_with('-'));
    let title = |(measure, _): (Measure, usize)| {
        let (name, is_current) = (measure.name(), measure.name() == by);
        let order = if !is_current {
            "none"
        } else if is_descending {
            "descending"
        } else {
            "ascending"
        };
        let next = if is_current && is_descending { name.to_owned() } else { ["-", name].concat() };
        (order, button("link", app.named("compare", name), move || app.set("compare.sort", &next)))
    };
    let mut header = vec![("none", text(app.t("bond")))];
    header.extend(COLUMNS.map(title));
    header.extend(["compare-settlement", "compare-horizon", "remove"].map(|key| ("none", text(app.t(key)))));

    let mut order: Vec<_> = entries.iter().zip(results).collect();
    if let Some((measure, _)) = COLUMNS.iter().find(|(measure, _)| measure.name() == by) {
        let key = |result: &Calculation| {
            result.get(*measure).map_or(f64::INFINITY, |value| if is_descending { -value } else { value })
        };
        order.sort_by(|a, b| key(a.1).total_cmp(&key(b.1)));
    }
    let row = |(entry, result): (&Entry, &Calculation)| {
        let (form, place) = (entry.form.clone(), entry.place);
        let marks = [
            (result.yield_kind == Some(YieldKind::Real), "compare-real"),
            (result.flows.iter().any(|flow| flow.forecast), "forecast"),
        ];
        let name = marks
            .iter()
            .filter(|(applies, _)| *applies)
            .fold(entry.name.clone(), |name, (_, key)| format!("{name} ({})", app.t(key)));
        let mut cells = vec![button("link", name, move || app.edit(|own| own.take_calculation(&form)))];
        cells.extend(COLUMNS.map(|(measure, places)| text(optional(language, result.get(measure), places))));
        cells.extend([text(entry.form.get("settlement")), text(language.date(result.horizon_date))]);
        let remove = move || {
            app.edit(|form| drop((place < form.rows("compare").len()).then(|| form.rows_mut("compare").remove(place))))
        };
        cells.push(labelled_button(
            "remove",
            "×".into(),
            Some(format!("{}: {}", app.t("remove"), entry.name)),
            Arc::new(remove),
        ));
        Row { class: "", cells }
    };
    div("comparison", vec![table_headed(app.t("panel-compare"), header, order.into_iter().map(row).collect())])
}

fn chart(app: App, entries: &[Entry], requests: &[Request], results: &[Calculation]) -> AnyView {
    let mark = |(entry, result): (&Entry, &Calculation)| {
        Some((result.duration_days? / 365.0, result.effective_yield?, (entry.place + 1).to_string()))
    };
    let marks: Vec<_> = entries.iter().zip(results).filter_map(mark).collect();
    let longest = marks.iter().map(|mark| mark.0).fold(1.0, f64::max) * 1.15;
    let outcome = app.outcome.get();
    let curve = outcome
        .request
        .iter()
        .filter(|_| outcome.valuation.is_some())
        .chain(requests)
        .find_map(|request| request.market.as_ref()?.curve.as_ref());
    let along = |step: i32| f64::from(step) / 40.0 * longest;
    let line = curve.iter().flat_map(|curve| (0..=40).map(along).map(|years| (years, curve.rate(years)))).collect();
    let series = vec![
        Series { shape: Shape::Line, class: "curve second", label: app.t("legend-curve"), points: line },
        Series {
            shape: Shape::Dots,
            class: "dot",
            label: app.t("legend-bonds"),
            points: marks.iter().map(|mark| (mark.0, mark.1)).collect(),
        },
    ];
    div(
        "charts",
        vec![
            Chart { title: app.t("chart-compare").into(), language: app.language(), has_dates: false, series, marks }
                .view(),
        ],
    )
}

fn calendar(app: App, entries: &[Entry], requests: &[Request], comparison: &Comparison) -> AnyView {
    let language = app.language();
    let title = |(entry, request): (&Entry, &Request)| {
        format!("{}, {}", entry.name, format::currency_sign(request.bond.currency()))
    };
    let titles = [app.t("month").to_owned()]
        .into_iter()
        .chain(entries.iter().zip(requests).map(title))
        .chain([app.t("total").into()]);
    let rows = comparison.months.iter().take(1_200).map(|month| {
        let amounts = month
            .amounts
            .iter()
            .map(|amount| if *amount == 0.0 { String::new() } else { number(language, *amount, 2) });
        let name = format!("{:02}.{}", month.month.month(), month.month.year());
        Row::of("", [name].into_iter().chain(amounts).chain([optional(language, month.total, 2)]).collect())
    });
    let header = titles.map(|title| title.replace('|', "/")).collect::<Vec<_>>().join("|");
    div(
        "calendar",
        vec![
            heading(app.t("calendar")),
            table(app.t("calendar"), &header, rows.collect()),
            line("hint", app.t("help-calendar")),
        ],
    )
}

pub fn view(app: App) -> AnyView {
    let add = move || match untrack(|| (app.result(|_| Some(())), app.form.with(|form| form.rows("compare").len()))) {
        (None, _) => app.notify("needs-result"),
        (_, MOST..) => app.notify("compare-full"),
        _ => app.edit(|form| {
            let entry = vec![link::write(&form.calculation())];
            form.rows_mut("compare").push(entry);
        }),
    };
    let links = Memo::new(move |_| app.form.with(|form| form.rows("compare").to_vec()));
    let compared = move |_: Option<&_>| {
        let (entries, requests) = links.with(|links| entries(app, links));
        Arc::new(
            compare(&requests).ok().filter(|_| !entries.is_empty()).map(|comparison| (entries, requests, comparison)),
        )
    };
    let compared = Memo::new_with_compare(compared, |_, _| true);
    let with = move |draw: fn(App, &[Entry], &[Request], &Comparison) -> AnyView| {
        dynamic(move || {
            Option::as_ref(&compared.get())
                .map_or_else(nothing, |(entries, requests, comparison)| draw(app, entries, requests, comparison))
        })
    };
    group(vec![
        line("hint", app.t("help-compare")),
        div("actions", vec![button("primary", app.t("compare-add"), add)]),
        with(|app, entries, _, comparison| sorted_table(app, entries, &comparison.results)),
        with(|app, entries, requests, comparison| chart(app, entries, requests, &comparison.results)),
        with(calendar),
    ])
}
