//! Jobs that take time. Each downloads its code first, and can be tried again if that fails.

mod bond;
mod exchange;
pub mod files;
pub mod holdings;
pub mod issuers;
mod lookup;
pub mod records;
mod replies;
pub mod routes;
pub mod screener;
mod snapshot;

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};
use lookup::{Asker, Lookup};

use crate::{
    import::{ofz, options::ImportOptions},
    ui::{
        form::fields::{
            bond::NAME,
            page::{self, screen},
        },
        piece::piece,
        state::{Action, App, ImportStage, RequestToken, Wanted, today},
        wording::t,
    },
};

piece! {
    fn bond_code in bond: fn(App, &str) = bond::open;
    fn lookup_code in intake: fn(Lookup, Wanted) = lookup::run;
    fn screener_files_code in screener: fn(App, &str) = screener::open_files;
    fn files_code in intake: fn(App, RequestToken, &Reading, Action) = files::read;
}

pub async fn bond_reader() -> Option<fn(App, &str)> {
    bond_code().await.ok()
}

fn ask_iss(app: App, wanted: Wanted, asker: Asker) {
    let Some(lookup) = Lookup::begin(app, asker) else { return };
    spawn_local(async move {
        match lookup_code().await {
            Ok(run) => run(lookup, wanted),
            Err(_) => lookup.unloaded(Arc::new(move || ask_iss(app, wanted.clone(), asker))),
        }
    });
}

pub fn look_up(app: App, wanted: Wanted) {
    ask_iss(app, wanted, Asker::User);
}

/// Opens a widget's `isin`. Until a bond is found the form is blank, so no other bond's figures show.
pub fn open_isin(app: App, isin: &str) {
    let built_in = <[_; 1]>::try_from(ofz::search(isin, today())).ok();
    app.open(|write| match &built_in {
        Some([issue]) => write.issue(issue),
        None => {
            write.await_bond();
            write.form.set_text(&NAME, isin);
        }
    });
    if untrack(|| app.settings.can_look_up()) {
        ask_iss(app, Wanted::Words(isin.into()), Asker::Host);
    } else if built_in.is_none() {
        app.notify(app.text(t::NOT_BUILT_IN));
        app.with_host(|host| host.refused("unknown-isin", "isin", app.text(t::NOT_BUILT_IN)));
    }
}

/// Reads the files of a drop, pick or paste, as the screen on show would have them.
pub fn open_files(app: App, id: &str) {
    let shown = untrack(|| app.screen_name());
    if shown == screen::INDEX {
        make_index(app, id);
    } else if shown == screen::SCREENER {
        give_to_screener(app, id);
    } else {
        let options = ImportOptions { trades: Some(shown == screen::HOLDINGS), ..ImportOptions::default() };
        read_files(app, Arc::new(Reading::new(id, options)));
    }
}

fn give_to_screener(app: App, id: &str) {
    let id = id.to_owned();
    spawn_local(async move {
        match screener_files_code().await {
            Ok(open) => open(app, &id),
            Err(_) => app.notify(app.text(t::UNLOADED)),
        }
    });
}

/// Files to read.
pub struct Reading {
    pub files: String,
    pub options: ImportOptions,
    /// The id of the element that has the focus afterwards.
    pub focus: String,
}

impl Reading {
    pub fn new(files: &str, options: ImportOptions) -> Self {
        Self { files: files.into(), options, focus: "intake".into() }
    }
}

pub fn read_files(app: App, reading: Arc<Reading>) {
    let token = app.import.begin(ImportStage::Busy(t::READING));
    let again = reading.clone();
    let retry: Action = Arc::new(move || read_files(app, again.clone()));
    spawn_local(async move {
        match files_code().await {
            Ok(read) => read(app, token, &reading, retry),
            Err(_) => token.end(ImportStage::Unloaded(retry)),
        }
    });
}

pub fn make_index(app: App, id: &str) {
    app.open(|write| {
        write.show_screen(screen::INDEX);
        write.form.set_text(&page::FILES, id);
        for field in [&page::ROWS.spec, &page::DATE_ORDER, &page::DECIMAL_MARK] {
            write.form.set_text(field, "");
        }
    });
    let Some(host) = app.host() else { return };
    let id = id.to_owned();
    spawn_local(async move {
        if host.keep_files(&id).await.is_err() {
            app.notify(app.text(t::FILES_NOT_KEPT));
        }
    });
}
