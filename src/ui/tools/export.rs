//! Take it away: files, the printed page and the link.

use leptos::prelude::*;

use crate::{
    export::{ExportFormat, export_file, own_json},
    ui::{
        app::App,
        form::link,
        parts::{button, div, group, line},
    },
};

fn download(app: App, format: ExportFormat, extension: &str) {
    let outcome = app.outcome.get_untracked();
    let Some(request) = outcome.request.as_ref().filter(|_| outcome.valuation.is_some()) else {
        return app.notify("needs-result");
    };
    let bytes = match format {
        ExportFormat::Json => {
            Ok(own_json(std::slice::from_ref(request), &[link::write(&app.form.get_untracked().calculation())]))
        }
        _ => export_file(request, format, app.language()),
    };
    let name: String = request
        .bond
        .name
        .as_deref()
        .unwrap_or("bond")
        .chars()
        .take(60)
        .map(|c| if c.is_alphanumeric() { c } else { '-' })
        .collect();
    match (bytes, app.host()) {
        (Ok(bytes), Some(host)) => host.download(&format!("{name}.{extension}"), &bytes),
        (bytes, _) => app.notice.set(bytes.err().map_or(String::new(), |error| error.message(app.language()))),
    }
}

pub fn view(app: App) -> AnyView {
    let formats = [
        (ExportFormat::Csv, "csv"),
        (ExportFormat::Xlsx, "xlsx"),
        (ExportFormat::Ics, "ics"),
        (ExportFormat::Json, "json"),
    ];
    let mut actions: Vec<_> = formats
        .map(|(format, extension)| button("", app.named("export", extension), move || download(app, format, extension)))
        .into();
    if app.settings().is_page {
        let tell = move |event: &str| drop(app.host().inspect(|host| host.tell(event, Default::default())));
        actions.push(button("", app.t("export-print"), move || {
            app.set("open.payments", "1");
            tell("print");
        }));
        actions.push(button("", app.t("export-link"), move || tell("copy-link")));
    }
    group(vec![div("actions", actions), line("hint", app.t("help-export"))])
}
