//! Shows what a file held before it is used.

use std::{collections::BTreeMap, sync::Arc};

use leptos::prelude::*;

use super::outcome::{Notes, titles};
use crate::{
    engine::{Bond, Date, Market},
    import::{dates::fold, files::Imported},
    ui::{
        components::{Button, Line, Row, Table},
        form::{Screen, fields::page::SCREEN, link},
        state::{App, Intake, Wanted},
        tasks::{self, records},
        wording::{Text, format, t},
    },
};

const MOST_ROWS: usize = 1_000;
const MOST_MATCHES: usize = 6;
const MOST_WARNINGS: usize = 3;

#[component]
pub fn Preview() -> impl IntoView {
    let app = App::current();
    match app.intake.get() {
        Intake::Read(found, files) => view! { <Found found files /> }.into_any(),
        Intake::Ambiguous(error, files, options) => {
            let answer = |(text, options): (Text, _)| {
                let files = files.clone();
                view! { <Button text=app.say(text) on_press=move || tasks::read_files(app, files.clone(), Clone::clone(&options)) /> }
            };
            view! { <Line text=error.message(app.language()) /><div class="actions">{options.answers_to(&error).into_iter().map(answer).collect_view()}</div> }.into_any()
        }
        _ => ().into_any(),
    }
}

#[component]
fn Found(found: Arc<Imported>, files: String) -> impl IntoView {
    let app = App::current();
    let choice = RwSignal::new(0);
    let read = found.clone();
    let chosen = move || {
        read.bonds
            .iter()
            .zip(&read.listings)
            .nth(choice.get())
            .map(|(bond, listing)| (schedule(app, bond), view! { <Notes of=listing.notes.clone() /> }))
    };
    let general: Vec<_> = found
        .warnings
        .iter()
        .filter(|note| found.listings.first().is_none_or(|listing| !listing.notes.contains(note)))
        .collect();
    let more = general.len().checked_sub(MOST_WARNINGS + 1).map(|more| app.fill(t::MORE_WARNINGS, &[&(more + 1)]));
    let matches = found.matches.iter().take(MOST_MATCHES).cloned().map(|entry| view! { <Button class="match" text=entry.name on_press=move || tasks::look_up(app, Wanted::Code(entry.secid.clone())) /> });
    view! {
        <h2>{app.say(t::READ_TITLE)}</h2>
        {(found.bonds.len() > 1).then(|| view! { <Picker found=found.clone() choice /> })}
        {chosen}
        {market(app, &found)}
        <Notes of=general.into_iter().take(MOST_WARNINGS).cloned().collect() />
        <Line class="hint" text=more.unwrap_or_default() />
        {matches.collect_view()}
        {actions(app, &found, files, choice)}
    }
}

fn schedule(app: App, bond: &Bond) -> AnyView {
    let language = app.language();
    let shown = |value: f64| format::editable(language, value, 4);
    let mut days = BTreeMap::<Date, [String; 3]>::new();
    for coupon in &bond.coupons {
        let [start, paid, _] = days.entry(coupon.end).or_default();
        *start = language.date(coupon.start);
        *paid = coupon.amount.map(shown).or(coupon.rate.map(|rate| shown(rate) + " %")).unwrap_or("?".into());
    }
    bond.redemptions
        .iter()
        .for_each(|repaid| days.entry(repaid.date).or_default()[2] = repaid.amount.map_or("?".into(), shown));
    let rows = days
        .into_iter()
        .take(MOST_ROWS)
        .map(|(date, [start, coupon, repaid])| Row::of("", [start, language.date(date), coupon, repaid]));
    let face = [&app.number(bond.face, 2), format::currency_sign(bond.currency())].join(" ");
    view! {
        <Line class="title" text=bond.name.clone().unwrap_or_default() />
        <Line text=app.fill(t::READ_BOND, &[&face, &bond.coupons.len(), &bond.redemptions.len(), &bond.offers.len()]) />
        <Table label=app.say(t::READ_TITLE) titles=titles(app, t::READ_COLUMNS) rows=rows.collect() />
    }
    .into_any()
}

/// Finds one bond among many.
#[component]
fn Picker(found: Arc<Imported>, choice: RwSignal<usize>) -> impl IntoView {
    let app = App::current();
    let filter = RwSignal::new(String::new());
    let label = |(place, bond): (usize, &Bond)| {
        let known = [&bond.name, &bond.isin].into_iter().flatten().cloned().collect::<Vec<_>>();
        let name = if known.is_empty() { (place + 1).to_string() } else { known.join(" · ") };
        (place, fold(&name), name)
    };
    let names: Vec<_> = found.bonds.iter().enumerate().map(label).collect();
    let matches = move || {
        let query = fold(&filter.get());
        let matching = names.iter().filter(|(_, folded, _)| query.split_whitespace().all(|word| folded.contains(word)));
        matching
            .take(MOST_MATCHES)
            .cloned()
            .map(|(place, _, text)| view! { <Button class="match" text on_press=move || choice.set(place) /> })
            .collect_view()
    };
    view! {
        <Line text=app.fill(t::READ_BONDS, &[&app.number(found.bonds.len() as f64, 0)]) />
        <div class="control">
            <input type="search" name="filter" aria-label=app.say(t::READ_FILTER) placeholder=app.say(t::READ_FILTER) on:input=move |event| filter.set(event_target_value(&event)) />
        </div>
        <div class="matches">{matches}</div>
    }
}

fn market(app: App, found: &Imported) -> AnyView {
    let span = |(text, dates): (Text, Vec<Date>)| {
        Some(view! { <Line text=app.fill(text, &[&dates.len(), dates.iter().min()?, dates.iter().max()?]) /> })
    };
    let series = [
        (t::READ_CURVES, found.curves.iter().map(|day| day.date).collect()),
        (t::READ_RUONIA, found.market.ruonia.iter().map(|day| day.date).collect()),
        (t::READ_RUONIA_INDEX, found.market.ruonia_index.iter().map(|day| day.date).collect()),
        (t::READ_KEY_RATE, found.market.key_rate.iter().map(|day| day.date).collect()),
        (t::READ_INDEX_ROWS, found.index_rows.iter().map(|row| row.date).collect()),
    ];
    let curve = found
        .market
        .ruonia_curve
        .as_ref()
        .and_then(|curve| curve.date)
        .map(|date| app.fill(t::READ_RUONIA_CURVE, &[&date]));
    view! { {series.into_iter().filter_map(span).collect_view()}<Line text=curve.unwrap_or_default() /> }.into_any()
}

fn accept(app: App, found: &Imported, choice: usize) {
    // A file of the page's own holds each calculation exactly as it was typed.
    let typed = found
        .links
        .get(choice)
        .filter(|_| found.links.len() == found.bonds.len())
        .and_then(|text| link::read(text).ok());
    app.open(|write| {
        match &typed {
            Some(typed) => write.form.take_calculation(typed),
            None => write.imported(found, choice),
        }
        write.set(&SCREEN, Screen::Calculator);
    });
}

fn actions(app: App, found: &Arc<Imported>, files: String, choice: RwSignal<usize>) -> AnyView {
    let (read, links) = (found.clone(), found.links.clone());
    let market = found.market.clone();
    let take_curve = move || app.open(|write| write.rates(&market));
    let save = move || {
        records::add(app, &links);
        app.intake.cancel();
    };
    view! {
        {(!found.bonds.is_empty() || found.market != Market::default()).then(|| view! { <Button class="primary" text=app.say(t::USE) on_press=move || accept(app, &read, choice.get_untracked()) /> })}
        {(found.bonds.len() > 1 && found.market.ruonia_curve.is_some()).then(|| view! { <Button text=app.say(t::USE_CURVE_ALONE) on_press=take_curve /> })}
        {(!found.links.is_empty() && app.settings.is_page).then(|| view! { <Button text=app.fill(t::READ_SAVE, &[&found.links.len()]) on_press=save /> })}
        {(found.index_rows.len() > 1).then(|| view! { <Button text=app.say(t::USE_IN_INDEX) on_press=move || tasks::make_index(app, &files) /> })}
    }
    .into_any()
}
