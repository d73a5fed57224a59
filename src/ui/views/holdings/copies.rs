//! Where it is all kept, and files to take away and bring back.

use leptos::{prelude::*, task::spawn_local};

use crate::{
    engine::{HoldingsRequest, calculate},
    export::{ExportFormat, export_holdings, own_json},
    ui::{
        components::{Button, FilePicker, Line},
        form::link,
        state::App,
        tasks::{
            holdings::{portfolio, settings, storage},
            records::RecordKind,
        },
        wording::t,
    },
};

pub fn download(app: App, request: &HoldingsRequest, format: ExportFormat, name: &str) {
    app.download(name, export_holdings(request, format, app.language()));
}

/// The request for every stored holding, the faulty ones too. `None` means that there are none.
fn everything_owned(app: App) -> Option<HoldingsRequest> {
    let holdings: Vec<_> = storage::all(app)?.into_iter().filter_map(|stored| stored.holding).collect();
    let (request, _) = portfolio::request(app, holdings.iter());
    // A rate that came from the exchange would be restored as a typed one, and would then never be renewed.
    (!holdings.is_empty()).then(|| HoldingsRequest { holdings, fx_rates: settings::rates(app), ..request })
}

fn export_all(app: App) {
    let Some((host, records)) = app.host().zip(RecordKind::Calculations.all(app)) else {
        return app.notify(app.text(t::STORAGE_BLOCKED));
    };
    let links: Vec<_> = records.into_iter().map(|record| record.text).collect();
    let requests = links.iter().filter_map(|text| link::read(text).ok()?.reader().request().ok());
    let sound: Vec<_> = requests.filter(|request| calculate(request).is_ok()).collect();
    host.download("bondcalc-saved.json", &own_json(&sound, &links, everything_owned(app).as_ref()));
    settings::note_export(app);
    app.saved.notify();
}

#[component]
pub fn Copies() -> impl IntoView {
    let app = App::current();
    let is_protected = RwSignal::new(false);
    Effect::new(move || {
        app.protected.track();
        let Some(host) = app.host() else { return };
        spawn_local(async move { _ = is_protected.try_set(host.persists(false).await.is_truthy()) });
    });
    let standing = move || {
        app.saved.track();
        let copy = settings::exported(app)
            .map_or(app.text(t::COPY_NEVER).into(), |date| app.text_with(t::COPY_MADE, &[&date]));
        [
            app.text(t::HELP_SAVED),
            app.text(if is_protected.get() { t::KEPT_PROTECTED } else { t::KEPT_UNPROTECTED }),
            &copy,
        ]
        .join(" ")
    };
    let trades = move |format, name| match everything_owned(app) {
        Some(request) => download(app, &request, format, name),
        None => app.notify(app.text(t::TRADES_NONE)),
    };
    view! {
        <div class="card copies">
            <h2>{app.text(t::COPIES_TITLE)}</h2>
            <p class="next">{standing}</p>
            <div class="actions">
                <Button text=app.text(t::SAVED_EXPORT) on_press=move || export_all(app) />
                <FilePicker id="file-saved" text=app.text(t::SAVED_IMPORT) />
                <Button
                    text=app.text(t::TRADES_XLSX)
                    on_press=move || trades(ExportFormat::Xlsx, "bondcalc-trades.xlsx")
                />
                <Button
                    text=app.text(t::TRADES_CSV)
                    on_press=move || trades(ExportFormat::Csv, "bondcalc-trades.csv")
                />
            </div>
            <Line class="hint" text=app.text(t::HELP_TRADES_IMPORT) />
        </div>
    }
    .into_any()
}
