//! Take it away: saved, as a file, on paper, or as a link.

use leptos::{prelude::*, task::spawn_local};

use crate::{
    export::{ExportFormat, export_file, own_json},
    ui::{
        components::{Button, Line},
        form::{fields::page::ALL_PAYMENTS, link},
        state::App,
        tasks::records,
        wording::{Text, t},
    },
};

const FORMATS: [(ExportFormat, &str, Text); 4] = [
    (ExportFormat::Csv, "csv", t::EXPORT_CSV),
    (ExportFormat::Xlsx, "xlsx", t::EXPORT_XLSX),
    (ExportFormat::Ics, "ics", t::EXPORT_ICS),
    (ExportFormat::Json, "json", t::EXPORT_JSON),
];
const LONGEST_NAME: usize = 60;

fn download(app: App, format: ExportFormat, extension: &str) {
    let Some(request) = app.figures.quoted().map(|quoted| quoted.request()) else {
        return app.notify(app.text(t::NEEDS_RESULT));
    };
    let bytes = match format {
        ExportFormat::Json => {
            Ok(own_json(std::slice::from_ref(&request), &[link::write(&app.store.snapshot().calculation())], None))
        }
        _ => export_file(&request, format, app.language()),
    };
    let letters = request.bond.name.as_deref().unwrap_or("bond").chars().take(LONGEST_NAME);
    let name: String = letters.map(|letter| if letter.is_alphanumeric() { letter } else { '-' }).collect();
    app.download(&format!("{name}.{extension}"), bytes);
}

fn copy_link(app: App) {
    let Some(host) = app.host() else { return };
    let link = link::write(&app.store.snapshot());
    if !app.fits_link(link.len()) {
        return;
    }
    spawn_local(async move {
        app.notify(app.text(if host.copy_link(&link).await.is_ok() { t::LINK_COPIED } else { t::LINK_NOT_COPIED }))
    });
}

#[component]
pub fn Export() -> impl IntoView {
    let app = App::current();
    let file = |(format, extension, text)| {
        let on_press = move || download(app, format, extension);
        view! { <Button text=app.text(text) on_press /> }
    };
    let print = move || {
        app.set(&ALL_PAYMENTS, true);
        app.with_host(|host| host.print());
    };
    view! {
        <div class="export">
            <Show when=move || app.settings.is_page>
                <div class="actions">
                    <Button class="primary" text=app.text(t::SAVE) on_press=move || records::add_current(app) />
                    <Button text=app.text(t::EXPORT_LINK) on_press=move || copy_link(app) />
                    <Button text=app.text(t::EXPORT_PRINT) on_press=print />
                </div>
            </Show>
            <h3>{app.text(t::EXPORT_FILE)}</h3>
            <div class="actions">{FORMATS.map(file)}</div>
            <Line class="hint" text=app.text(t::HELP_EXPORT) />
        </div>
    }
}
