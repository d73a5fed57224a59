//! My bonds: what I own, the calculations that I saved, and their copies.

use leptos::prelude::*;

use super::{Copies, Holdings};
use crate::ui::{
    components::{Button, Line},
    form::{
        Form,
        fields::{page::screen, quote::SETTLEMENT},
        link::{self, Unreadable},
    },
    state::App,
    tasks::records::{self, Record, RecordKind},
    wording::{Text, t},
};

fn title(app: App, form: &Form) -> String {
    let read = form.reader();
    let name = app.bond_name(&read);
    let parts = [Some(&*name), read.typed_quote().map(|(_, text)| text), read.text(&SETTLEMENT)];
    parts.into_iter().flatten().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}

#[component]
pub fn Saved() -> impl IntoView {
    let app = App::current();
    let all = Memo::new(move |_| {
        app.saved.track();
        RecordKind::Calculations.all(app)
    });
    let remark = move || {
        let (class, text) = match all.get().as_deref() {
            None => ("warning", t::STORAGE_BLOCKED),
            Some([]) => ("hint", t::SAVED_NONE),
            Some(_) => ("", Text::NONE),
        };
        view! { <Line class text=app.text(text) /> }
    };
    let current = move || app.text_with(t::SAVE_NAMED, &[&app.read(|read| app.bond_name(read))]);
    view! {
        <Holdings />
        <div class="card saved">
            <h2>{app.text(t::SAVED_TITLE)}</h2>
            {remark}
            <For each=move || all.get().unwrap_or_default() key=Record::clone let(record)>
                <SavedBond record />
            </For>
            <div class="actions">
                {move || view! { <Button text=current() on_press=move || records::add_current(app) /> }}
            </div>
        </div>
        <Copies />
    }
}

#[component]
fn SavedBond(record: Record) -> impl IntoView {
    let app = App::current();
    let read = link::read(&record.text);
    let name = match &read {
        Ok(form) => title(app, form),
        Err(Unreadable::TooLong) => app.text(t::RECORD_LINK_TOO_LONG).into(),
        Err(Unreadable::Newer) => app.text(t::RECORD_LINK_NEWER).into(),
        Err(Unreadable::Damaged) => app.text(t::RECORD_LINK_DAMAGED).into(),
    };
    let open = move |form: &Form| {
        app.open(|write| {
            write.form.take_calculation(form);
            write.show_screen(screen::CALCULATOR);
        });
    };
    let opener = match read {
        Ok(form) => view! { <Button class="link" text=name.clone() on_press=move || open(&form) /> }.into_any(),
        Err(_) => view! { <Line class="error" text=name.clone() /> }.into_any(),
    };
    let label = format!("{}: {name}", app.text(t::REMOVE));
    view! {
        <div class="record">
            {opener}
            <Button class="remove" text="×" label on_press=move || records::forget(app, record.clone(), &name) />
        </div>
    }
}
