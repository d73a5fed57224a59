//! An editable table of the form: coupons, repayments, offers.

use leptos::prelude::*;

use super::input::{Entry, message};
use crate::{
    engine::Date,
    text::Language,
    ui::{
        components::{Binding, Button, Line},
        form::{Rows, Spec, Table, Unit, Value, fields::bond::COUPONS},
        state::{App, Errors},
        wording::{Text, t},
    },
};

/// A longer table is shown a page at a time.
const PAGE: usize = 24;
/// Record dates come with a look-up or a file, and their column takes room only where there are some.
const PLAIN_COUPON_COLUMNS: usize = 4;

/// A new coupon continues the last one.
fn next_coupon(rows: &Rows, language: Language) -> Option<Vec<String>> {
    let last = rows.last()?;
    let date = |place: usize| Date::parse(last.get(place)?.trim(), Unit::None).ok();
    let start = date(0)?;
    let end = date(1)?;
    let dates = [end, end.plus_days(start.days_to(end))].map(|date| date.write(language));
    Some(dates.into_iter().chain(last.iter().take(PLAIN_COUPON_COLUMNS).skip(2).cloned()).collect())
}

#[component]
pub fn Editor(table: &'static Table, help: Text, add: Text, #[prop(optional)] errors: Option<Errors>) -> impl IntoView {
    let app = App::current();
    let errors = errors.unwrap_or(app.figures.errors);
    let is_coupons = table.key == COUPONS.key;
    let count = Memo::new(move |_| app.read(|read| read.cells(table).len()));
    let width = Memo::new(move |_| {
        let is_plain =
            is_coupons && app.read(|read| read.cells(table).iter().all(|cells| cells.len() <= PLAIN_COUPON_COLUMNS));
        if is_plain { PLAIN_COUPON_COLUMNS } else { table.columns.len() }
    });
    let chosen_page = RwSignal::new(0);
    let page = move || chosen_page.get().min(count.get().saturating_sub(1) / PAGE);
    // A row in error must be in sight.
    Effect::new(move || {
        let pages: Vec<_> = errors.get().iter().filter_map(|error| Some(error.item_of(table.key)? / PAGE)).collect();
        if let Some(first) = pages.first()
            && !pages.contains(&chosen_page.get_untracked())
        {
            chosen_page.set(*first);
        }
    });
    let add_row = move || {
        let push_row = |rows: &mut Rows| {
            let continued = if is_coupons { next_coupon(rows, app.language()) } else { None };
            rows.push(continued.unwrap_or(vec![String::new()]));
        };
        app.store.edit(|form| form.edit_rows(table, push_row));
        chosen_page.set(count.get_untracked().saturating_sub(1) / PAGE);
    };
    let titles = move || {
        table.columns[..width.get()].iter().map(|column| view! { <span>{app.text(column.label)}</span> }).collect_view()
    };
    let rows =
        move || (page() * PAGE..count.get().min((page() + 1) * PAGE)).map(|row| (row, width.get())).collect::<Vec<_>>();
    let place =
        move || app.text_with(t::ROWS_OF, &[&(page() * PAGE + 1), &count.get().min((page() + 1) * PAGE), &count.get()]);
    view! {
        <Show when=move || app.read(table.applies)>
            <div class="editor" data-columns=move || width.get().to_string()>
                <h3>{app.text(table.label)}</h3>
                <Line class="hint" text=app.text(help) />
                <div class="row titles" hidden=move || count.get() == 0>
                    {titles}
                </div>
                <For
                    each=rows
                    key=|shown| *shown
                    children=move |(row, width)| view! { <EditorRow table row width errors /> }
                />
                <div class="error" id=format!("error.{}", table.key) aria-live="polite">
                    {message(app, errors, |key| key == table.key)}
                </div>
                <div class="actions">
                    <Button text=app.text(add) on_press=add_row />
                    <span class="pager" hidden=move || count.get() <= PAGE>
                        <Button
                            text="‹"
                            label=app.text(t::EARLIER_ROWS)
                            on_press=move || chosen_page.set(page().saturating_sub(1))
                        />
                        <span class="hint">{Signal::derive(place)}</span>
                        <Button text="›" label=app.text(t::LATER_ROWS) on_press=move || chosen_page.set(page() + 1) />
                    </span>
                </div>
            </div>
        </Show>
    }
    .into_any()
}

#[component]
fn EditorRow(table: &'static Table, row: usize, width: usize, errors: Errors) -> impl IntoView {
    let app = App::current();
    let key = format!("{}[{row}]", table.key);
    let error_id = format!("error.{key}");
    let label = |what: Text| format!("{}, {}: {}", app.text(table.label), row + 1, app.text(what));
    let edit = move |change: &dyn Fn(&mut Rows)| {
        let change_if_there = |rows: &mut Rows| {
            if row < rows.len() {
                change(rows);
            }
        };
        app.store.edit(|form| form.edit_rows(table, change_if_there));
    };
    let cell = |(place, &field): (usize, &&'static Spec)| {
        let name = table.cell_key(row, field);
        let put = move |text: String| {
            edit(&|rows| {
                let cells = &mut rows[row];
                cells.resize(cells.len().max(place + 1), String::new());
                cells[place].clone_from(&text);
            });
        };
        let binding = Binding {
            name: name.clone(),
            value: Signal::derive(move || {
                app.read(|read| read.cells(table).get(row)?.get(place).cloned()).unwrap_or_default()
            }),
            on_change: Callback::new(put),
            error: message(app, errors, move |key| key == name),
            error_id: error_id.clone(),
            label: Some(label(field.label)),
        };
        view! { <Entry field binding /> }
    };
    let cells = table.columns[..width].iter().enumerate().map(cell).collect_view();
    view! {
        <div class="row">
            {cells}
            <Button
                class="remove"
                text="×"
                label=label(t::REMOVE)
                on_press=move || edit(&|rows| _ = rows.remove(row))
            /> <div class="error" id=error_id.clone() aria-live="polite">
                {message(app, errors, move |field| field.starts_with(&key))}
            </div>
        </div>
    }
    .into_any()
}
