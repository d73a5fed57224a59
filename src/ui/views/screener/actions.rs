//! Where rows go: to the calculator, to a comparison, or into a file.

use leptos::{prelude::*, task::spawn_local};

use super::{ScreenerState, hidden};
use crate::{
    engine::{Date, base::limits},
    export::{
        ExportFormat,
        screen::{self, WordedRow},
    },
    text::Language,
    ui::{
        components::Button,
        form::{
            Form, Tab,
            fields::{
                page::{self, COMPARED, TAB},
                screener::CURRENT,
            },
            link,
        },
        piece::piece,
        wording::t,
    },
};

piece! {
    fn screen_writer in export: fn(&[WordedRow], Date, ExportFormat, Language) -> Vec<u8> = screen::file;
}

pub fn open_in_calculator(state: ScreenerState, secid: String) {
    let Some(ranked) = state.ranked.get_untracked() else { return };
    // The address that Back returns to must name the row.
    state.app.set(&CURRENT, secid.clone());
    state.app.open(|write| {
        ranked.write_bond(write, &secid);
        write.show_screen(page::screen::CALCULATOR);
    });
    // The list may have been scrolled far down.
    state.app.focus("view-calculator");
}

/// Adds the ticked bonds to the comparison, and shows it.
fn compare(state: ScreenerState) {
    let app = state.app;
    let Some(ranked) = state.ranked.get_untracked() else { return };
    let ticked = state.ticked.get_untracked();
    let form = app.store.snapshot();
    if ticked.is_empty() {
        return app.notify(app.text(t::SCREENER_TICK_FIRST));
    }
    if form.reader().cells(&COMPARED).len() + ticked.len() > limits::COMPARED {
        return app.notify(app.text_with(t::COMPARE_FULL, &[&limits::COMPARED]));
    }
    let as_link = |secid: &String| {
        let mut own = Form::clone(&form);
        ranked.write_bond(&mut own.writer(app.language()), secid);
        vec![link::write(&own.calculation())]
    };
    let links: Vec<_> = ticked.iter().map(as_link).collect();
    state.ticked.set(Vec::new());
    app.open(|write| {
        write.form.edit_rows(&COMPARED, |rows| rows.extend(links));
        ranked.write_bond(write, &ticked[0]);
        write.set(&TAB, Tab::Compare);
        write.show_screen(page::screen::CALCULATOR);
    });
    app.focus("tab-compare");
}

/// Hands over every row of the list, in its order.
fn download(state: ScreenerState, format: ExportFormat, extension: &'static str) {
    let app = state.app;
    let Some(ranked) = state.ranked.get_untracked() else { return };
    let places = state.sorted.get_untracked();
    spawn_local(async move {
        let Ok(write) = screen_writer().await else { return app.notify(app.text(t::UNLOADED)) };
        let rows = places.iter().map(|place| &ranked.result.rows[*place]);
        let worded: Vec<WordedRow> = rows.map(|row| (row, hidden::marks(app, &row.reasons))).collect();
        let date = ranked.result.date;
        app.download(&format!("bonds-{date}.{extension}"), Ok(write(&worded, date, format, app.language())));
    });
}

#[component]
pub fn Actions(state: ScreenerState) -> impl IntoView {
    let app = state.app;
    let compare_label = move || app.text_with(t::SCREENER_COMPARE, &[&state.ticked.with(Vec::len)]);
    view! {
        <button type="button" id="screener-compare" on:click=move |_| compare(state)>
            {compare_label}
        </button>
        <Button text="CSV" on_press=move || download(state, ExportFormat::Csv, "csv") />
        <Button text="xlsx" on_press=move || download(state, ExportFormat::Xlsx, "xlsx") />
    }
}
