//! My bonds.

use leptos::prelude::*;

use crate::{
    engine::calculate,
    export::own_json,
    ui::{
        components::{Button, FilePicker, Line},
        form::{
            Form, Screen,
            fields::{bond::NAME, page::SCREEN, quote::SETTLEMENT},
            link::{self, Unreadable},
        },
        state::App,
        tasks::records::{self, Record},
        wording::{Text, t},
    },
};

fn export(app: App) {
    let Some((host, records)) = app.host().zip(records::all(app)) else {
        return app.notify(app.say(t::STORAGE_BLOCKED));
    };
    let links: Vec<_> = records.into_iter().map(|record| record.link).collect();
    let requests = links.iter().filter_map(|text| link::read(text).ok()?.reader().request().ok());
    let sound: Vec<_> = requests.filter(|request| calculate(request).is_ok()).collect();
    host.download("bondcalc-saved.json", &own_json(&sound, &links));
}

fn title(app: App, form: &Form) -> String {
    let read = form.reader();
    let name = read.peek(&NAME).unwrap_or(app.say(t::UNNAMED).into());
    let parts = [Some(&*name), read.typed_quote().map(|(_, text)| text), read.text(&SETTLEMENT)];
    parts.into_iter().flatten().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}

#[component]
pub fn Saved() -> impl IntoView {
    let app = App::current();
    let all = Memo::new(move |_| {
        app.saved.track();
        records::all(app)
    });
    let remark = move || {
        let (class, text) = match all.get().as_deref() {
            None => ("warning", t::STORAGE_BLOCKED),
            Some([]) => ("hint", t::SAVED_NONE),
            Some(_) => ("", Text::NONE),
        };
        view! { <Line class text=app.say(text) /> }
    };
    let current =
        move || app.fill(t::SAVE_NAMED, &[&app.read(|read| read.peek(&NAME)).unwrap_or(app.say(t::UNNAMED).into())]);
    view! {
        <div class="card saved">
            <h2>{app.say(t::PANEL_SAVED)}</h2>
            {remark}
            <For each=move || all.get().unwrap_or_default() key=Record::clone let(record)><SavedBond record /></For>
            <div class="actions">
                {move || view! { <Button class="primary" text=current() on_press=move || records::add_current(app) /> }}
                <Button text=app.say(t::SAVED_EXPORT) on_press=move || export(app) />
                <FilePicker id="file-saved" text=app.say(t::SAVED_IMPORT) />
            </div>
            <Line class="hint" text=app.say(t::HELP_SAVED) />
        </div>
    }
}

#[component]
fn SavedBond(record: Record) -> impl IntoView {
    let app = App::current();
    let read = link::read(&record.link);
    let name = match &read {
        Ok(form) => title(app, form),
        Err(Unreadable::TooLong) => app.say(t::RECORD_LINK_TOO_LONG).into(),
        Err(Unreadable::Newer) => app.say(t::RECORD_LINK_NEWER).into(),
        Err(Unreadable::Damaged) => app.say(t::RECORD_LINK_DAMAGED).into(),
    };
    let open = move |form: &Form| {
        app.open(|write| {
            write.form.take_calculation(form);
            write.set(&SCREEN, Screen::Calculator);
        });
    };
    let opener = match read {
        Ok(form) => view! { <Button class="link" text=name.clone() on_press=move || open(&form) /> }.into_any(),
        Err(_) => view! { <Line class="error" text=name.clone() /> }.into_any(),
    };
    let label = format!("{}: {name}", app.say(t::REMOVE));
    view! { <div class="record">{opener}<Button class="remove" text="×" label on_press=move || records::forget(app, record.clone(), &name) /></div> }
}
