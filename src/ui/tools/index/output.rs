//! An index's chart, table and bases.

use leptos::prelude::*;

use super::job::Job;
use crate::{
    engine::{IndexBase, IndexMethod, IndexPoint},
    export::export_index,
    ui::{
        app::App,
        format::optional,
        parts::{
            Row, button, card,
            chart::{Chart, Series, Shape, day},
            div, group, line, nothing, table,
        },
        tools::panel::fact,
    },
};

/// The tables show this many of the latest days and bases; the CSV has every day.
const MOST_DAYS: usize = 130;
const MOST_BASES: usize = 130;

type Column = (&'static str, fn(&IndexPoint) -> Option<f64>);

fn columns(method: IndexMethod) -> [Column; 5] {
    match method {
        IndexMethod::Rgbi => [
            ("rgbi.price", |point| Some(point.price)),
            ("rgbi.totalReturn", |point| Some(point.total_return)),
            ("rgbi.gross", |point| point.gross),
            ("rgbi.averageYield", |point| point.average_yield),
            ("rgbi.weightedYield", |point| point.weighted_yield),
        ],
        IndexMethod::Cbonds => [
            ("cbonds.price", |point| Some(point.price)),
            ("cbonds.totalReturn", |point| Some(point.total_return)),
            ("cbonds.weightedYield", |point| point.weighted_yield),
            ("cbonds.simpleYield", |point| point.simple_yield),
            ("cbonds.durationDays", |point| point.duration_days),
        ],
    }
}

pub fn summary(app: App, job: Job) -> AnyView {
    let Some(shown) = job.result.get() else { return nothing() };
    let ((method, result), language) = (&*shown, app.language());
    let (columns, Some(last)) = (columns(*method), result.series.last()) else { return nothing() };
    let series = |((name, value), class): (&Column, &'static str)| {
        let points = result.series.iter().filter_map(|point| Some((day(point.date), value(point)?))).collect();
        Series { shape: Shape::Line, class, label: app.named("fact", name), points }
    };
    let series = columns.iter().zip(["curve second", "curve"]).map(series).collect();
    let mut parts = vec![
        line("title", app.fill("index-on", &[last.date.to_string()])),
        div("facts", columns.map(|(name, value)| fact(app, name, value(last), 2, "")).into()),
        Chart { title: app.t("chart-index").into(), language, has_dates: true, series, marks: Vec::new() }.view(),
    ];
    parts.extend(
        result
            .notes
            .iter()
            .take(12)
            .map(|note| line(if note.warning { "warning" } else { "assumption" }, note.message(language))),
    );
    parts.extend(
        result
            .notes
            .len()
            .checked_sub(13)
            .map(|more| line("hint", app.fill("more-warnings", &[(more + 1).to_string()]))),
    );
    group(parts)
}

pub fn details(app: App, job: Job) -> AnyView {
    let Some(shown) = job.result.get() else { return nothing() };
    let ((method, result), language) = (&*shown, app.language());
    let columns = columns(*method);
    let header = [app.t("column-date")]
        .into_iter()
        .chain(columns.map(|(name, _)| app.named("fact", name)))
        .collect::<Vec<_>>()
        .join("|");
    let day = |point: &IndexPoint| {
        Row::of(
            "",
            [language.date(point.date)]
                .into_iter()
                .chain(columns.map(|(_, value)| optional(language, value(point), 2)))
                .collect(),
        )
    };
    let days = table(app.t("index-days"), &header, result.series.iter().rev().take(MOST_DAYS).map(day).collect());
    let base = |base: &IndexBase| {
        let excluded: Vec<_> =
            base.excluded.iter().map(|left| format!("{}: {}", left.bond, left.reason.message(language))).collect();
        Row::of("prose", vec![language.date(base.from), base.bonds.join(", "), excluded.join("\n")])
    };
    let bases = table(
        app.t("index-bases"),
        app.t("base-columns"),
        result.bases.iter().rev().take(MOST_BASES).map(base).collect(),
    );
    let more = line(
        "hint",
        if result.series.len() > MOST_DAYS {
            app.fill("index-latest", &[MOST_DAYS.to_string()])
        } else {
            String::new()
        },
    );
    let exported = shown.clone();
    let export = button("", app.t("export-csv"), move || {
        drop(app.host().inspect(|host| host.download("index.csv", &export_index(&exported.1, language))))
    });
    group(vec![
        card("", app.t("index-days"), vec![days, more, div("actions", vec![export])]),
        card("", app.t("index-bases"), vec![bases]),
    ])
}
