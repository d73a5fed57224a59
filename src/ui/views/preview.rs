//! Shows what a file held before it is used.

use std::{collections::BTreeMap, sync::Arc};

use leptos::prelude::*;

use super::outcome::{Notes, and_more, facts, titles};
use crate::{
    engine::{Bond, Date, Market, Quote, Quoter, Request, base::money::float},
    import::{
        found::{Imported, Listing},
        letters::fold,
    },
    ui::{
        components::{Button, Line, Row, Table},
        form::{Screen, fields::page::SCREEN, link},
        state::{App, Intake, Source, Wanted},
        tasks::{self, Reading, records},
        wording::{Text, format, t},
    },
};

const MOST_ROWS: usize = 1_000;
const MOST_MATCHES: usize = 6;
const MOST_WARNINGS: usize = 3;

/// `columns` and `trades` show the files' tables and trades. Their code is in other pieces.
#[component]
pub fn Preview(#[prop(into)] columns: ViewFn, #[prop(into)] trades: ViewFn) -> impl IntoView {
    let app = App::current();
    match app.intake.get() {
        Intake::Read(found, source) => view! { <Found found source columns trades /> }.into_any(),
        Intake::Refused(error, source) => {
            let answer = |(text, options): (Text, _)| {
                let reading = Arc::new(Reading::new(&source.files, options));
                view! { <Button text=app.say(text) on_press=move || tasks::read_files(app, reading.clone()) /> }
            };
            let answers = source.options.answers_to(&error).into_iter().map(answer).collect_view();
            let class = if error.is_question() { "" } else { "error" };
            view! { <Line class text=error.message(app.language()) /><div class="actions">{answers}</div>{(!source.tables.is_empty()).then(|| columns.run())} }.into_any()
        }
        _ => ().into_any(),
    }
}

/// Whether the files hold trades, which only the page can keep.
fn is_owned(app: App, found: &Imported) -> bool {
    app.settings.is_page && (!found.trades.is_empty() || found.holdings.is_some())
}

#[component]
fn Found(found: Arc<Imported>, source: Arc<Source>, columns: ViewFn, trades: ViewFn) -> impl IntoView {
    let app = App::current();
    let (choice, found_again) = (RwSignal::new(0), found.clone());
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
    let matches = found.matches.iter().take(MOST_MATCHES).cloned().map(|entry| view! { <Button class="match" text=entry.name on_press=move || tasks::look_up(app, Wanted::Code(entry.secid.clone())) /> });
    view! {
        <h2>{app.say(t::READ_TITLE)}</h2>
        {(found.bonds.len() > 1).then(|| view! { <Picker found=found.clone() choice /> })}
        {shown(summary)}
        {market(app, &found)}
        <Notes of=general.into_iter().take(MOST_WARNINGS).cloned().collect() />
        <Line class="hint" text=more />
        {matches.collect_view()}
        {(!source.tables.is_empty()).then(|| columns.run())}
        {shown(|app, bond, _| schedule(app, bond))}
        {is_owned(app, &found).then(|| trades.run())}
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
    bond.redemptions
        .iter()
        .for_each(|repaid| days.entry(repaid.date).or_default()[2] = repaid.amount.map_or("?".into(), shown));
    let rows = days
        .into_iter()
        .take(MOST_ROWS)
        .map(|(date, [start, coupon, repaid])| Row::of("", [start, language.date(date), coupon, repaid]));
    view! { <Line class="hint" text=app.say(t::READ_SCHEDULE) /><Table label=app.say(t::READ_TITLE) titles=titles(app, t::READ_COLUMNS) rows=rows.collect() /> }.into_any()
}

/// The figures by which a misreading shows. With no price in the file, the yield is at par.
fn summary(app: App, bond: &Bond, listing: &Listing) -> AnyView {
    let first_day = bond.coupons.first().map(|coupon| coupon.start);
    let end = bond.redemptions.last().map(|last| last.date);
    let today = Some(app.usual_settlement()).filter(|today| end.is_none_or(|end| *today < end));
    let (settlement, price) = (listing.settlement.or(today.max(first_day)), listing.clean_price.unwrap_or(100.0));
    let request =
        |date| Request { horizon: listing.horizon.clone(), ..Request::new(bond.clone(), date, Quote::default()) };
    let quoter = settlement.and_then(|date| Quoter::new(&request(date)).ok());
    let rate = quoter.as_ref().and_then(|quoter| quoter.schedule().periods.first()?.rate()).map(float);
    let result = quoter.and_then(|quoter| quoter.result(&Quote::from_clean_price(price)).ok());
    let stated = [
        ("read.face", t::READ_FACE, Some(bond.face), 2, format::currency_sign(bond.currency())),
        ("read.rate", t::READ_RATE, rate, 2, "%"),
        ("read.yield", t::READ_YIELD, result.and_then(|result| result.effective_yield), 2, "%"),
    ];
    let lines = [
        end.map(|end| app.fill(t::READ_MATURITY, &[&end])),
        Some(app.fill(t::READ_BOND, &[&bond.coupons.len(), &bond.redemptions.len(), &bond.offers.len()])),
        settlement.map(|date| app.fill(t::READ_AT, &[&app.number(price, 2), &date])),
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
        {(!found.links.is_empty() && app.settings.is_page && !is_owned(app, found)).then(|| view! { <Button text=app.fill(t::READ_SAVE, &[&found.links.len()]) on_press=save /> })}
        {(found.index_rows.len() > 1).then(|| view! { <Button text=app.say(t::USE_IN_INDEX) on_press=move || tasks::make_index(app, &files) /> })}
    }
    .into_any()
}
