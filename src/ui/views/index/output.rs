//! An index's chart, table and bases.

use leptos::prelude::*;

use super::job::Job;
use crate::{
    engine::{IndexBase, IndexMethod, IndexPoint},
    export::export_index,
    ui::{
        components::{Button, Chart, Line, Plot, Row, Series, Shape, Stop, Table, day},
        state::App,
        views::common::outcome::{Notes, and_more, facts, figure, titles},
        wording::{Text, t},
    },
};

/// The tables show this many of the latest days and bases; the CSV has every day.
const MOST_ROWS: usize = 130;
const MOST_NOTES: usize = 12;

type Column = (&'static str, Text, fn(&IndexPoint) -> Option<f64>);

fn columns(method: IndexMethod) -> [Column; 5] {
    match method {
        IndexMethod::Rgbi => [
            ("rgbi.price", t::FACT_RGBI_PRICE, |point| Some(point.price)),
            ("rgbi.totalReturn", t::FACT_RGBI_TOTAL_RETURN, |point| Some(point.total_return)),
            ("rgbi.gross", t::FACT_RGBI_GROSS, |point| point.gross),
            ("rgbi.averageYield", t::FACT_RGBI_AVERAGE_YIELD, |point| point.average_yield),
            ("rgbi.weightedYield", t::FACT_RGBI_WEIGHTED_YIELD, |point| point.weighted_yield),
        ],
        IndexMethod::Cbonds => [
            ("cbonds.price", t::FACT_CBONDS_PRICE, |point| Some(point.price)),
            ("cbonds.totalReturn", t::FACT_CBONDS_TOTAL_RETURN, |point| Some(point.total_return)),
            ("cbonds.weightedYield", t::FACT_CBONDS_WEIGHTED_YIELD, |point| point.weighted_yield),
            ("cbonds.simpleYield", t::FACT_CBONDS_SIMPLE_YIELD, |point| point.simple_yield),
            ("cbonds.durationDays", t::FACT_CBONDS_DURATION_DAYS, |point| point.duration_days),
        ],
    }
}

fn plot(app: App, job: Job) -> Option<Plot> {
    let (method, result) = &*job.result.get()?;
    let line = |((_, label, value), class): (Column, _)| {
        let points = result.series.iter().filter_map(|point| Some((day(point.date), value(point)?))).collect();
        Series { shape: Shape::Line, class, label: app.text(label), points }
    };
    let stop = |point: &IndexPoint| Stop {
        at: (day(point.date), point.total_return),
        text: app
            .text_with(t::READ_INDEX, &[&point.date, &app.number(point.price, 2), &app.number(point.total_return, 2)]),
    };
    Some(Plot {
        title: app.text(t::CHART_INDEX).into(),
        has_dates: true,
        series: columns(*method).into_iter().zip(["curve second", "curve"]).map(line).collect(),
        marks: Vec::new(),
        stops: result.series.iter().map(stop).collect(),
    })
}

#[component]
pub fn Summary(job: Job) -> impl IntoView {
    let app = App::current();
    let latest = move || {
        let (method, result) = &*job.result.get()?;
        let last = result.series.last()?;
        Some((
            view! { <Line class="title" text=app.text_with(t::INDEX_ON, &[&last.date]) /> },
            facts(app, &columns(*method).map(|(name, label, value)| figure(name, label, value(last), ""))),
        ))
    };
    let notes = move || {
        let notes = &job.result.get()?.1.notes;
        let more = and_more(app, t::MORE_WARNINGS, notes.len(), MOST_NOTES);
        Some(view! {
            <Notes of=notes.iter().take(MOST_NOTES).cloned().collect() />
            <Line class="hint" text=more />
        })
    };
    view! {
        {latest}
        <Chart plot=Callback::new(move |()| plot(app, job)) language=app.language() />
        {notes}
    }
}

#[component]
pub fn Tables(job: Job) -> impl IntoView {
    let app = App::current();
    let language = app.language();
    let export = move || {
        if let Some((_, result)) = job.result.get_untracked().as_deref() {
            app.download("index.csv", Ok(export_index(result, language)));
        }
    };
    move || {
        let (method, result) = &*job.result.get()?;
        let columns = columns(*method);
        let head = [t::COLUMN_DATE]
            .into_iter()
            .chain(columns.map(|(_, label, _)| label))
            .map(|title| app.text(title).into())
            .collect();
        let day = |point: &IndexPoint| {
            Row::of(
                "",
                [language.date(point.date)].into_iter().chain(columns.map(|(.., value)| app.number(value(point), 2))),
            )
        };
        let base = |base: &IndexBase| {
            let excluded: Vec<_> =
                base.excluded.iter().map(|left| format!("{}: {}", left.bond, left.reason.message(language))).collect();
            Row::of("prose", [language.date(base.from), base.bonds.join(", "), excluded.join("\n")])
        };
        let more = (result.series.len() > MOST_ROWS).then(|| app.text_with(t::INDEX_LATEST, &[&MOST_ROWS]));
        Some(view! {
            <div class="card wide">
                <h2>{app.text(t::INDEX_DAYS)}</h2>
                <Table
                    label=app.text(t::INDEX_DAYS)
                    titles=head
                    rows=result.series.iter().rev().take(MOST_ROWS).map(day).collect()
                />
                <Line class="hint" text=more.unwrap_or_default() />
                <div class="actions">
                    <Button text=app.text(t::EXPORT_CSV) on_press=export />
                </div>
            </div>
            <div class="card wide">
                <h2>{app.text(t::INDEX_BASES)}</h2>
                <Table
                    label=app.text(t::INDEX_BASES)
                    titles=titles(app, t::BASE_COLUMNS)
                    rows=result.bases.iter().rev().take(MOST_ROWS).map(base).collect()
                />
            </div>
        })
    }
}
