//! The user's own bonds, kept in the browser. Each is a record of its own, in the link format, so
//! that neither a second tab nor one damaged record can harm the others.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    export::own_json,
    ui::{
        app::App,
        calculator::search::file_picker,
        form::{Form, Outcome, link},
        parts::{button, div, dynamic, group, labelled_button, line, span},
    },
};

/// Keys with their records; none if storage is blocked.
fn records(app: App) -> Option<Vec<(String, String)>> {
    let flat = app.host()?.saved().ok()?;
    Some(flat.as_chunks().0.iter().map(|[key, record]| (key.clone(), record.clone())).collect())
}

/// Saves the records that are not there yet, and says how it went.
pub fn add(app: App, links: &[String]) {
    let Some((host, existing)) = app.host().zip(records(app)) else { return app.notify("storage-blocked") };
    let is_new = |link: &&String| existing.iter().all(|(_, record)| record != *link);
    let is_saved = links.iter().filter(is_new).all(|link| host.save(link).is_ok());
    app.notify(if is_saved { "saved" } else { "storage-full" });
    app.tools.saved.notify();
}

fn export(app: App) {
    let Some((host, records)) = app.host().zip(records(app)) else { return app.notify("storage-blocked") };
    let links: Vec<_> = records.into_iter().map(|(_, record)| record).collect();
    let is_sound = |outcome: &Outcome| outcome.valuation.is_some();
    let requests: Vec<_> =
        links.iter().filter_map(|link| Some(Outcome::of(&link::read(link).ok()?)).filter(is_sound)?.request).collect();
    host.download("bondcalc-saved.json", &own_json(&requests, &links));
}

fn title(app: App, form: &Form) -> String {
    let name = if form.is_set("name") { form.get("name") } else { app.t("unnamed") };
    [name, form.get("quote"), form.get("settlement")]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(" · ")
}

fn entry(app: App, (key, record): (String, String)) -> AnyView {
    let read = link::read(&record);
    let name = read.as_ref().map_or_else(|problem| app.named("record", problem).into(), |form| title(app, form));
    let open = match read {
        Ok(form) => button("link", name.clone(), move || app.edit(|own| own.take_calculation(&form))),
        Err(_) => span("error", name.clone()),
    };
    let forget = move || {
        if app.host().is_some_and(|host| host.forget(&key).is_err()) {
            app.notify("storage-blocked");
        }
        app.tools.saved.notify();
    };
    div(
        "record",
        vec![
            open,
            labelled_button("remove", "×".into(), Some(format!("{}: {name}", app.t("remove"))), Arc::new(forget)),
        ],
    )
}

pub fn view(app: App) -> AnyView {
    let list = move || {
        app.tools.saved.track();
        match records(app) {
            None => line("warning", app.t("storage-blocked")),
            Some(records) if records.is_empty() => line("hint", app.t("saved-none")),
            Some(records) => group(records.into_iter().map(|record| entry(app, record)).collect()),
        }
    };
    let save =
        button("primary", app.t("save"), move || add(app, &[link::write(&app.form.get_untracked().calculation())]));
    let actions = vec![
        save,
        button("", app.t("saved-export"), move || export(app)),
        file_picker("file-saved", app.t("saved-import")),
    ];
    group(vec![div("actions", actions), dynamic(list), line("hint", app.t("help-saved"))])
}
