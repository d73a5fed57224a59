//! Shows what a file held before it is used.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    index,
    intake::{self, Intake, Turn},
    saved,
};
use crate::{
    engine::{Bond, Date, Error},
    import::{
        dates::{DateOrder, fold},
        files::{ImportOptions, Imported},
        number::DecimalMark,
    },
    ui::{
        app::App,
        form::link,
        format::{self, number},
        parts::{Row, button, div, dynamic, group, heading, line, nothing, table},
    },
};

/// The two answers to an ambiguous date or number.
pub fn choices(
    app: App,
    error: &Error,
    options: &ImportOptions,
    choose: impl Fn(ImportOptions) + Clone + Send + Sync + 'static,
) -> AnyView {
    let date = |order| ImportOptions { date_order: Some(order), ..options.clone() };
    let mark = |mark| ImportOptions { decimal_mark: Some(mark), ..options.clone() };
    let answers = match error.code() {
        "ambiguous-date" => [("day-first", date(DateOrder::DayFirst)), ("month-first", date(DateOrder::MonthFirst))],
        "ambiguous-number" => {
            [("decimal-comma", mark(DecimalMark::Comma)), ("decimal-point", mark(DecimalMark::Point))]
        }
        _ => return nothing(),
    };
    let answer = |(key, options): (&str, ImportOptions)| {
        let choose = choose.clone();
        button("", app.t(key), move || choose(options.clone()))
    };
    div("actions", answers.map(answer).into())
}

fn schedule(app: App, bond: &Bond) -> AnyView {
    let language = app.language();
    let shown = |value: Option<f64>| value.map_or("?".into(), |value| format::editable(language, value, 4));
    let mut days = std::collections::BTreeMap::<Date, [String; 3]>::new();
    for coupon in &bond.coupons {
        let cells = days.entry(coupon.end).or_default();
        (cells[0], cells[1]) = (
            language.date(coupon.start),
            coupon.amount.map_or(shown(coupon.rate) + " %", |_| shown(coupon.amount)).replace("? %", "?"),
        );
    }
    bond.redemptions.iter().for_each(|repaid| days.entry(repaid.date).or_default()[2] = shown(repaid.amount));
    let rows = days
        .into_iter()
        .take(1_000)
        .map(|(date, [start, coupon, repaid])| Row::of("", vec![start, language.date(date), coupon, repaid]));
    let face = [number(language, bond.face, 2), format::currency_sign(bond.currency()).into()].join(" ");
    let summary = app.fill(
        "read-bond",
        &[face, bond.coupons.len().to_string(), bond.redemptions.len().to_string(), bond.offers.len().to_string()],
    );
    group(vec![
        line("title", bond.name.clone().unwrap_or_default()),
        line("", summary),
        table(app.t("read-title"), app.t("read-columns"), rows.collect()),
    ])
}

/// Finds one bond among many.
fn picker(app: App, found: Arc<Imported>, choice: RwSignal<usize>) -> AnyView {
    let filter = RwSignal::new(String::new());
    let count = app.fill("read-bonds", &[number(app.language(), found.bonds.len() as f64, 0)]);
    let label = |bond: &Bond| [&bond.name, &bond.isin].into_iter().flatten().cloned().collect::<Vec<_>>().join(" · ");
    let names: Vec<_> = found.bonds.iter().map(|bond| (label(bond), fold(&label(bond)))).collect();
    let matches = move || {
        let query = fold(&filter.get());
        let matching = names
            .iter()
            .enumerate()
            .filter(|(_, (_, folded))| query.split_whitespace().all(|word| folded.contains(word)));
        div(
            "matches",
            matching
                .take(6)
                .map(|(i, (name, _))| {
                    button("match", if name.is_empty() { (i + 1).to_string() } else { name.clone() }, move || {
                        choice.set(i)
                    })
                })
                .collect(),
        )
    };
    let input = view! { <input type="search" name="filter" aria-label=app.t("read-filter") placeholder=app.t("read-filter") on:input=move |event| filter.set(event_target_value(&event)) /> };
    group(vec![line("", count), div("control", vec![input.into_any()]), dynamic(matches)])
}

fn market(app: App, found: &Imported) -> AnyView {
    let span = |key: &str, dates: Vec<Date>| match (dates.iter().min(), dates.iter().max()) {
        (Some(first), Some(last)) => {
            line("", app.fill(key, &[dates.len().to_string(), first.to_string(), last.to_string()]))
        }
        _ => nothing(),
    };
    group(vec![
        span("read-curves", found.curves.iter().map(|day| day.date).collect()),
        span("read-ruonia", found.market.ruonia.iter().map(|day| day.date).collect()),
        span("read-ruonia-index", found.market.ruonia_index.iter().map(|day| day.date).collect()),
        span("read-key-rate", found.market.key_rate.iter().map(|day| day.date).collect()),
        span("read-index-rows", found.index_rows.iter().map(|row| row.date).collect()),
    ])
}

fn actions(app: App, found: &Arc<Imported>, files: String, choice: RwSignal<usize>) -> Vec<AnyView> {
    let finish = move || _ = Turn::take(app, Intake::Idle);
    let mut actions = Vec::new();
    let links = found.links.clone();
    // A file of the page's own holds each calculation exactly as it was typed.
    let is_typed = links.len() == found.bonds.len();
    if !found.bonds.is_empty() || found.market != Default::default() {
        let found = found.clone();
        actions.push(button("primary", app.t("use"), move || {
            let choice = choice.get_untracked();
            match found.links.get(choice).filter(|_| is_typed).and_then(|link| link::read(link).ok()) {
                Some(typed) => app.edit(|form| form.take_calculation(&typed)),
                None => app.edit(|form| intake::apply(form, app.language(), &found, choice)),
            }
            finish();
        }));
    }
    if !links.is_empty() && app.settings().is_page {
        actions.push(button("", app.fill("read-save", &[links.len().to_string()]), move || {
            saved::add(app, &links);
            finish();
        }));
    }
    if found.index_rows.len() > 1 {
        actions.push(button("", app.t("use-in-index"), move || {
            index::use_files(app, &files);
            finish();
        }));
    }
    actions
}

pub fn view(app: App, found: Arc<Imported>, files: String, cancel: AnyView) -> AnyView {
    let choice = RwSignal::new(0);
    let mut parts = vec![heading(app.t("read-title"))];
    parts.extend((found.bonds.len() > 1).then(|| picker(app, found.clone(), choice)));
    let chosen = found.clone();
    parts.push(dynamic(move || {
        let Some((bond, listing)) = chosen.bonds.iter().zip(&chosen.listings).nth(choice.get()) else {
            return nothing();
        };
        group(
            [schedule(app, bond)]
                .into_iter()
                .chain(listing.notes.iter().map(|note| {
                    line(if note.warning { "warning" } else { "assumption" }, note.message(app.language()))
                }))
                .collect(),
        )
    }));
    parts.push(market(app, &found));
    let general =
        found.warnings.iter().filter(|note| found.listings.iter().take(1).all(|listing| !listing.notes.contains(note)));
    parts.extend(general.clone().take(3).map(|note| line("warning", note.message(app.language()))));
    parts.extend(
        general.count().checked_sub(4).map(|more| line("hint", app.fill("more-warnings", &[(more + 1).to_string()]))),
    );
    parts.extend(found.matches.iter().take(6).map(|entry| {
        let secid = entry.secid.clone();
        button("match", entry.name.clone(), move || super::lookup::open(app, secid.clone()))
    }));
    let mut actions = actions(app, &found, files, choice);
    actions.push(cancel);
    parts.push(div("actions", actions));
    group(parts)
}
