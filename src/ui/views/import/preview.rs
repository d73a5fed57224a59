//! Shows what a file held before it is used.

use std::{collections::BTreeMap, sync::Arc};

use leptos::prelude::*;

use super::columns::Columns;
use crate::{
    engine::{Bond, Date, Market, Quote, Quoter, Request, base::money::float},
    import::{
        found::{Imported, Listing},
        letters::fold,
    },
    ui::{
        components::{Button, Line, Row, Table},
        form::{fields::page::screen, link},
        state::{App, ImportStage, Source, Wanted},
        tasks::{self, Reading, records},
        views::{
            common::outcome::{Notes, and_more, facts, figure, titles},
            holdings::Incoming,
            on_demand::on_demand,
        },
        wording::{Text, format, t},
    },
};

const MOST_ROWS: usize = 1_000;
const MOST_MATCHES: usize = 6;
const MOST_WARNINGS: usize = 3;

on_demand! {
    fn given_tables() in files = Columns();
    fn incoming_trades() in holdings = Incoming();
}

#[component]
pub fn Preview() -> impl IntoView {
    let app = App::current();
    match app.import.get() {
        ImportStage::Read(found, source) => view! { <Found found source /> }.into_any(),
        ImportStage::Refused(error, source) => {
            let answer = |(text, options): (Text, _)| {
                let reading = Arc::new(Reading::new(&source.files, options));
                view! { <Button text=app.text(text) on_press=move || tasks::read_files(app, reading.clone()) /> }
            };
            let answers = source.options.answers_to(&error).into_iter().map(answer).collect_view();
            let class = if error.is_question() { "" } else { "error" };
            view! {
                <Line class text=error.message(app.language()) />
                <div class="actions">{answers}</div>
                {(!source.tables.is_empty()).then(given_tables)}
            }
            .into_any()
        }
        _ => ().into_any(),
    }
}

/// Whether the files hold trades or exchange rates, which only the page can keep.
fn is_owned(app: App, found: &Imported) -> bool {
    let has_trades = !found.trades.is_empty() || !found.reports.is_empty() || found.holdings.is_some();
    app.settings.is_page && (has_trades || !found.fx_history.is_empty())
}

#[component]
fn Found(found: Arc<Imported>, source: Arc<Source>) -> impl IntoView {
    let app = App::current();
    let choice = RwSignal::new(0);
    let found_again = found.clone();
    let shown = move |draw: fn(App, &Bond, &Listing) -> AnyView| {
        let read = found_again.clone();
        move || read.bonds.iter().zip(&read.listings).nth(choice.get()).map(|(bond, listing)| draw(app, bond, listing))
    };
    let general: Vec<_> = found
        .warnings
        .iter()
        .filter(|note| found.listings.first().is_none_or(|listing| !listing.notes.contains(note)))
        .collect();
    let more = and_more(app, t::MORE_WARNINGS, general.len(), MOST_WARNINGS);
    let matches = found.matches.iter().take(MOST_MATCHES).cloned().map(|entry| {
        let look_up = move || tasks::look_up(app, Wanted::Code(entry.secid.clone()));
        view! { <Button class="match" text=entry.name on_press=look_up /> }
    });
    view! {
        <h2>{app.text(t::READ_TITLE)}</h2>
        {(found.bonds.len() > 1).then(|| view! { <Picker found=found.clone() choice /> })}
        {shown(summary)}
        {market(app, &found)}
        <Notes of=general.into_iter().take(MOST_WARNINGS).cloned().collect() />
        <Line class="hint" text=more />
        {matches.collect_view()}
        {(!source.tables.is_empty()).then(given_tables)}
        {shown(|app, bond, _| schedule(app, bond))}
        {is_owned(app, &found).then(incoming_trades)}
        {actions(app, &found, source.files.clone(), choice)}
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
    for redemption in &bond.redemptions {
        let [_, _, repaid] = days.entry(redemption.date).or_default();
        *repaid = redemption.amount.map_or("?".into(), shown);
    }
    let rows = days
        .into_iter()
        .take(MOST_ROWS)
        .map(|(date, [start, coupon, repaid])| Row::of("", [start, language.date(date), coupon, repaid]));
    view! {
        <Line class="hint" text=app.text(t::READ_SCHEDULE) />
        <Table label=app.text(t::READ_TITLE) titles=titles(app, t::READ_COLUMNS) rows=rows.collect() />
    }
    .into_any()
}

/// The figures by which a misreading shows. With no price in the file, the yield is at par.
fn summary(app: App, bond: &Bond, listing: &Listing) -> AnyView {
    let first_day = bond.coupons.first().map(|coupon| coupon.start);
    let end = bond.redemptions.last().map(|last| last.date);
    let today = Some(app.usual_settlement()).filter(|today| end.is_none_or(|end| *today < end));
    let settlement = listing.settlement.or(today.max(first_day));
    let price = listing.clean_price.unwrap_or(100.0);
    let request =
        |date| Request { horizon: listing.horizon.clone(), ..Request::new(bond.clone(), date, Quote::default()) };
    let quoter = settlement.and_then(|date| Quoter::new(&request(date)).ok());
    let rate = quoter.as_ref().and_then(|quoter| quoter.schedule().periods.first()?.rate()).map(float);
    let result = quoter.and_then(|quoter| quoter.result(&Quote::from_clean_price(price)).ok());
    let stated = [
        figure("read.face", t::READ_FACE, bond.face, format::currency_sign(bond.currency())),
        figure("read.rate", t::READ_RATE, rate, "%"),
        figure("read.yield", t::READ_YIELD, result.and_then(|result| result.effective_yield), "%"),
    ];
    let lines = [
        end.map(|end| app.text_with(t::READ_MATURITY, &[&end])),
        Some(app.text_with(t::READ_BOND, &[&bond.coupons.len(), &bond.redemptions.len(), &bond.offers.len()])),
        settlement.map(|date| app.text_with(t::READ_AT, &[&app.number(price, 2), &date])),
    ];
    // A floater's yield needs the market data that the form will add.
    let known = if bond.floating.is_some() { 2 } else { 3 };
    let text = lines.into_iter().take(known).flatten().collect::<Vec<_>>().join(" ");
    view! {
        <Line class="title" text=bond.label().unwrap_or_default() />
        {facts(app, &stated[..known])}
        <Line text />
        <Notes of=listing.notes.clone() />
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
        <Line text=app.text_with(t::READ_BONDS, &[&app.number(found.bonds.len() as f64, 0)]) />
        <div class="control">
            <input
                type="search"
                name="filter"
                aria-label=app.text(t::READ_FILTER)
                placeholder=app.text(t::READ_FILTER)
                on:input=move |event| filter.set(event_target_value(&event))
            />
        </div>
        <div class="matches">{matches}</div>
    }
}

fn market(app: App, found: &Imported) -> AnyView {
    let span = |(text, dates): (Text, Vec<Date>)| {
        Some(view! { <Line text=app.text_with(text, &[&dates.len(), dates.iter().min()?, dates.iter().max()?]) /> })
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
        .map(|date| app.text_with(t::READ_RUONIA_CURVE, &[&date]));
    view! {
        {series.into_iter().filter_map(span).collect_view()}
        <Line text=curve.unwrap_or_default() />
    }
    .into_any()
}

fn accept(app: App, found: &Imported, choice: usize) {
    // A file of the page's own holds each calculation exactly as it was typed.
    let link = if found.links.len() == found.bonds.len() { found.links.get(choice) } else { None };
    let typed = link.and_then(|text| link::read(text).ok());
    app.open(|write| {
        match &typed {
            Some(typed) => write.form.take_calculation(typed),
            None => write.imported(found, choice),
        }
        write.show_screen(screen::CALCULATOR);
    });
}

/// A button for each use that can be made of what was read.
fn actions(app: App, found: &Arc<Imported>, files: String, choice: RwSignal<usize>) -> Vec<AnyView> {
    let mut buttons = Vec::new();
    if !found.bonds.is_empty() || found.market != Market::default() {
        let found = found.clone();
        let take_bond = move || accept(app, &found, choice.get_untracked());
        buttons.push(view! { <Button class="primary" text=app.text(t::USE) on_press=take_bond /> }.into_any());
    }
    if found.bonds.len() > 1 && found.market.ruonia_curve.is_some() {
        let market = found.market.clone();
        let take_curve = move || app.open(|write| write.rates(&market));
        buttons.push(view! { <Button text=app.text(t::USE_CURVE_ALONE) on_press=take_curve /> }.into_any());
    }
    if !found.links.is_empty() && app.settings.is_page && !is_owned(app, found) {
        let links = found.links.clone();
        let text = app.text_with(t::READ_SAVE, &[&links.len()]);
        let save = move || {
            records::add(app, &links);
            app.import.cancel();
        };
        buttons.push(view! { <Button text on_press=save /> }.into_any());
    }
    if found.index_rows.len() > 1 {
        let make_index = move || tasks::make_index(app, &files);
        buttons.push(view! { <Button text=app.text(t::USE_IN_INDEX) on_press=make_index /> }.into_any());
    }
    buttons
}
