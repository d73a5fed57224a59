//! The reports, trades and holdings of some files, before they are added.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};

use crate::{
    engine::Account,
    import::found::{BrokerReport, Imported, ListedTrade, SkipReason},
    ui::{
        components::{Button, Choose, Line, Row, Table},
        form::{Choice, fields::page::screen},
        state::{App, ImportStage, Notice},
        tasks::{
            files,
            holdings::{accounts, merge::Merger, settings},
            records,
        },
        views::common::outcome::titles,
        wording::t,
    },
};

const MOST_ROWS: usize = 50;

/// What adding the files would do.
#[derive(Clone, Copy)]
struct Forecast {
    new_trades: usize,
    without_terms: usize,
}

/// What is kept, with the files added; or why they cannot be.
async fn merged(app: App, found: &Imported, chosen: &[Account]) -> Result<Merger, String> {
    let pace = files::pace(app, |_| ());
    let mut merger = Merger::new(app, &pace).await.ok_or(app.text(t::STORAGE_BLOCKED))?;
    merger.add_files(app, found, chosen, &pace).await.map_err(|error| error.message(app.language()))?;
    Ok(merger)
}

async fn accept(app: App, found: Arc<Imported>, chosen: Vec<Account>) {
    let token = app.import.begin(ImportStage::Busy(t::TRADES_SAVING));
    // It is merged again, since another tab may have changed the holdings meanwhile.
    let merger = match merged(app, &found, &chosen).await {
        Ok(_) if !token.is_current() => return,
        Ok(merger) => merger,
        Err(why) => return token.end(ImportStage::Failed(why)),
    };
    let message = if found.fx_history.is_empty() || merger.added > 0 {
        app.text_with(t::TRADES_ADDED, &[&merger.added])
    } else {
        app.text(t::FX_HISTORY_ADDED).into()
    };
    let undo = merger.save(app, &found, &files::pace(app, |_| ())).await;
    token.end(ImportStage::Idle);
    let Some(undo) = undo else { return };
    app.open(|write| write.show_screen(screen::HOLDINGS));
    if !found.links.is_empty() {
        records::add(app, &found.links);
    }
    app.import.added.set(Some(Notice { message, action: Some((t::IMPORT_UNDO, Arc::new(move || undo.run(app)))) }));
}

/// The broker, the period, and what was taken and skipped.
fn report_in_words(app: App, found: &Imported, index: usize, report: &BrokerReport) -> [String; 2] {
    let broker = accounts::broker_name(app, Some(accounts::broker_code(report.broker)));
    let title = match report.from.zip(report.to) {
        Some((from, to)) => app.text_with(t::REPORT_TITLE, &[&broker, &from, &to]),
        None => app.text_with(t::REPORT_UNDATED, &[&broker]),
    };
    let held = found.positions.iter().filter(|position| position.report == index && position.closing > 0.0).count();
    let mut counts = vec![app.text_with(t::REPORT_COUNTS, &[&report.trades, &held])];
    counts.extend(report.skipped.iter().map(|skipped| {
        let text = match skipped.reason {
            SkipReason::NotBond => t::SKIPPED_NOT_BOND,
            SkipReason::Repo => t::SKIPPED_REPO,
            SkipReason::Repeated => t::SKIPPED_REPEATED,
            SkipReason::Cancelled => t::SKIPPED_CANCELLED,
        };
        app.text_with(text, &[&skipped.count])
    }));
    [title, counts.join(" ")]
}

/// Each report, with the choice of its account.
fn reports(app: App, found: &Imported, choices: &[Vec<Account>], chosen: RwSignal<Vec<usize>>) -> AnyView {
    let report = |(index, report): (usize, &BrokerReport)| {
        let [title, counts] = report_in_words(app, found, index, report);
        view! {
            <div class="report">
                <div>
                    <Line class="title" text=title />
                    <Line class="hint" text=counts />
                </div>
                <Choose
                    name=format!("report.{index}.account")
                    label=app.text(t::ACCOUNT)
                    options=choices[index].iter().map(|account| account.name.clone()).collect()
                    chosen=Signal::derive(move || chosen.with(|chosen| chosen[index]))
                    on_change=move |place: usize| chosen.update(|chosen| chosen[index] = place)
                />
            </div>
        }
    };
    found.reports.iter().enumerate().map(report).collect_view().into_any()
}

fn trades(app: App, found: &Imported) -> Option<AnyView> {
    let row = |ListedTrade { row, isin, name, trade, .. }: &ListedTrade| {
        let name = name.clone().or(isin.clone()).unwrap_or_default();
        let side = app.text(trade.side.option().1).into();
        let figures = [(Some(trade.quantity), 0), (Some(trade.price), 4), (trade.fee, 2)]
            .map(|(value, places)| app.number(value, places));
        Row::of("", [row.to_string(), name, app.language().date(trade.date), side].into_iter().chain(figures))
    };
    let rows: Vec<_> = found.trades.iter().take(MOST_ROWS).map(row).collect();
    (!rows.is_empty())
        .then(|| view! { <Table label=app.text(t::TRADES) titles=titles(app, t::TRADE_COLUMNS) rows /> }.into_any())
}

fn exchange_rates(app: App, found: &Imported) -> AnyView {
    let lines = found.fx_history.iter().filter_map(|(currency, days)| {
        let text = app.text_with(t::FX_HISTORY_READ, &[currency, &days.first()?.date, &days.last()?.date]);
        Some(view! { <Line text /> })
    });
    lines.collect_view().into_any()
}

#[component]
pub fn Incoming() -> impl IntoView {
    let app = App::current();
    let ImportStage::Read(found, _) = app.import.get() else { return ().into_any() };
    let known = settings::accounts(app);
    let choices: Vec<_> = found.reports.iter().map(|report| accounts::choices_for(app, report, &known)).collect();
    let chosen = RwSignal::new(vec![0; choices.len()]);
    let contents = view! {
        {reports(app, &found, &choices, chosen)}
        {exchange_rates(app, &found)}
        {trades(app, &found)}
    };
    let copied = found.holdings.iter().flat_map(|copy| &copy.holdings).map(|holding| holding.trades.len());
    let total = found.trades.len() + copied.sum::<usize>();
    let found = StoredValue::new(found);
    let chosen_accounts = Memo::new(move |_| {
        chosen.get().into_iter().zip(&choices).map(|(place, accounts)| accounts[place].clone()).collect::<Vec<_>>()
    });

    let forecast = RwSignal::new(None::<Result<Forecast, String>>);
    Effect::new(move || {
        let (found, accounts) = (found.get_value(), chosen_accounts.get());
        spawn_local(async move {
            let merger = merged(app, &found, &accounts).await;
            let told = |merger: Merger| Forecast { new_trades: merger.added, without_terms: merger.without_terms() };
            forecast.try_set(Some(merger.map(told)));
        });
    });
    let add = move || spawn_local(accept(app, found.get_value(), chosen_accounts.get_untracked()));
    let verdict = move || match forecast.get() {
        None => view! { <Line class="hint" text=app.text(t::READING) /> }.into_any(),
        Some(Err(why)) => view! { <Line class="error" text=why /> }.into_any(),
        Some(Ok(Forecast { new_trades, without_terms })) => {
            let counts = (total > 0).then(|| app.text_with(t::TRADES_READ, &[&total, &new_trades]));
            let will_ask = without_terms > 0 && app.settings.snapshot.with(Option::is_none);
            let unknown = will_ask.then(|| app.text_with(t::TRADES_NO_TERMS, &[&without_terms]));
            view! {
                <Line text=counts.unwrap_or_default() />
                <Line class="hint" text=unknown.unwrap_or_default() />
                <Button class="primary" text=app.text(t::TRADES_ACCEPT) on_press=add />
            }
            .into_any()
        }
    };
    view! {
        {contents}
        {verdict}
    }
    .into_any()
}
