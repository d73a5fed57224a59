//! An editable table of the form: coupons, repayments, offers.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Fields, Unit, button, div, field::Input, group, heading, keyed, labelled_button, line, nothing, span};
use crate::{
    engine::OfferKind,
    text::Language,
    ui::form::{Form, Named, Reader, Rows, cell_key, columns},
};

/// A longer table is shown a page at a time.
const PAGE: usize = 120;

/// A new coupon continues the last one; any other row starts blank.
fn add_row(form: &mut Form, table: &str, language: Language) {
    let mut cells = vec![String::new()];
    if let Some(last) = form.rows(table).len().checked_sub(1).filter(|_| table == "coupons") {
        let [start, end] = ["start", "end"].map(|column| Reader::new(form).date(&cell_key(table, last, column)));
        if let Some((start, end)) = start.zip(end) {
            cells = vec![language.date(end), language.date(end.plus_days(start.days_to(end)))];
            cells.extend(form.rows(table)[last].iter().skip(2).take(2).cloned());
        }
    }
    form.rows_mut(table).push(cells);
    form.set(&["open.page.", table].concat(), &((form.rows(table).len() - 1) / PAGE).to_string());
}

impl Fields {
    pub fn editor(self, table: &'static str) -> AnyView {
        let app = self.app;
        // The cells follow a copy of their table, so that typing elsewhere does not wake hundreds of them.
        let copy = RwSignal::new(app.form.with_untracked(|form| form.rows(table).to_vec()));
        Effect::new(move || {
            let changed = app
                .form
                .with(|form| copy.with_untracked(|copy| copy != form.rows(table)).then(|| form.rows(table).to_vec()));
            changed.into_iter().for_each(|rows| copy.set(rows));
        });
        let count = move || copy.with(Vec::len);
        // Record dates come with a look-up or a file, and take room only where there are some.
        let has_record_dates = move || copy.with(|rows| rows.iter().any(|cells| cells.len() > 4));
        let shown_columns =
            move || &columns(table)[..if table == "coupons" && !has_record_dates() { 4 } else { columns(table).len() }];
        let page =
            move || app.get(&["open.page.", table].concat()).parse().unwrap_or(0).min(count().saturating_sub(1) / PAGE);
        let rows = move || {
            let titles = shown_columns().iter().map(|column| span("", app.named("column", column))).collect();
            let shown = (page() * PAGE..count().min((page() + 1) * PAGE))
                .map(|row| self.row(table, shown_columns(), row, copy))
                .collect();
            let turn = |to: usize| {
                button("", format!("{}…", to * PAGE + 1), move || {
                    app.set(&["open.page.", table].concat(), &to.to_string())
                })
            };
            let pages = if count() > PAGE {
                div("actions", (0..count().div_ceil(PAGE)).map(turn).collect())
            } else {
                nothing()
            };
            if count() == 0 {
                nothing()
            } else {
                group(vec![div("rows", vec![div("row titles", titles), group(shown)]), pages])
            }
        };
        let add = button("", app.named("add", table), move || app.edit(|form| add_row(form, table, app.language())));
        let parts = vec![
            heading(app.named("field", table)),
            line("hint", app.named("help", table)),
            keyed(move || format!("{} {} {}", count(), page(), has_record_dates()), rows),
            self.error(table, false),
            add,
        ];
        view! { <div class="editor" data-columns=move || shown_columns().len().to_string()>{parts}</div> }.into_any()
    }

    fn row(self, table: &'static str, columns: &[&'static str], row: usize, copy: RwSignal<Rows>) -> AnyView {
        let app = self.app;
        let name = |what: &str| Some(format!("{}, {}: {what}", app.named("field", table), row + 1));
        let cell = |(place, &column): (usize, &&'static str)| {
            let (key, name) = (cell_key(table, row, column), name(app.named("column", column)));
            let unit = match column {
                "kind" => return self.options(&key, name, self.labels("offer", &OfferKind::names())),
                "amount" | "rate" | "price" | "percent" => Unit::PERCENT,
                "bond" => Unit::Text,
                _ => Unit::Date,
            };
            let value = Arc::new(move || copy.with(|rows| rows.get(row)?.get(place).cloned()).unwrap_or_default());
            self.input(Input { name, value, ..self.stored(&key, unit) })
        };
        let remove =
            move || app.edit(|form| drop((row < form.rows(table).len()).then(|| form.rows_mut(table).remove(row))));
        let mut cells: Vec<_> = columns.iter().enumerate().map(cell).collect();
        cells.push(labelled_button("remove", "×".into(), name(app.t("remove")), Arc::new(remove)));
        cells.push(self.error(&format!("{table}[{row}]"), true));
        div("row", cells)
    }
}
