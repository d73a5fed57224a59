//! The trades and holdings of a file, before they are added.

use leptos::prelude::*;

use crate::{
    import::found::{Imported, ListedTrade},
    ui::{
        components::{Button, Line, Row, Table},
        form::{Choice, fields::page::screen},
        state::{App, ImportStage},
        tasks::{holdings::merge::Merger, records},
        views::common::outcome::titles,
        wording::t,
    },
};

const MOST_ROWS: usize = 200;

/// What is kept, with the file's trades added; or why they cannot be.
fn merged(app: App, found: &Imported) -> Result<Merger, String> {
    let mut merger = Merger::new(app).ok_or(app.text(t::STORAGE_BLOCKED))?;
    merger.add_file(app, found).map_err(|error| error.message(app.language()))?;
    Ok(merger)
}

fn accept(app: App, found: &Imported) {
    // It is merged again, since another tab may have changed the holdings meanwhile.
    match merged(app, found) {
        Ok(merger) if merger.save(app, found) && records::add(app, &found.links) => {
            app.open(|write| write.show_screen(screen::HOLDINGS));
            app.notify(app.text_with(t::TRADES_ADDED, &[&merger.added]));
        }
        Ok(_) => {}
        Err(why) => app.notify(why),
    }
}

#[component]
pub fn Incoming() -> impl IntoView {
    let app = App::current();
    let ImportStage::Read(found, _) = app.import.get() else { return ().into_any() };
    let row = |ListedTrade { row, isin, name, trade }: &ListedTrade| {
        let name = name.clone().or(isin.clone()).unwrap_or_default();
        let side = app.text(trade.side.option().1).into();
        let figures = [(Some(trade.quantity), 0), (Some(trade.price), 4), (trade.fee, 2)]
            .map(|(value, places)| app.number(value, places));
        Row::of("", [row.to_string(), name, app.language().date(trade.date), side].into_iter().chain(figures))
    };
    let rows: Vec<_> = found.trades.iter().take(MOST_ROWS).map(row).collect();
    let table = (!rows.is_empty())
        .then(|| view! { <Table label=app.text(t::TRADES) titles=titles(app, t::TRADE_COLUMNS) rows /> });
    let total = found.trades.len()
        + found.holdings.iter().flat_map(|copy| &copy.holdings).map(|holding| holding.trades.len()).sum::<usize>();
    let verdict = match merged(app, &found) {
        Err(why) => view! { <Line class="error" text=why /> }.into_any(),
        Ok(merger) => {
            let unknown = Some(merger.without_terms())
                .filter(|count| *count > 0)
                .map(|count| app.text_with(t::TRADES_NO_TERMS, &[&count]));
            view! {
                <Line text=app.text_with(t::TRADES_READ, &[&total, &merger.added]) />
                <Line class="hint" text=unknown.unwrap_or_default() />
                <Button class="primary" text=app.text(t::TRADES_ACCEPT) on_press=move || accept(app, &found) />
            }
            .into_any()
        }
    };
    view! {
        {table}
        {verdict}
    }
    .into_any()
}
