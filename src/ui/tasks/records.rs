//! What the user keeps in the browser. Each item is a record of its own, so that neither a second tab nor one
//! damaged record can harm the others.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};

use crate::ui::{
    form::link,
    state::{App, Notice},
    wording::t,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum RecordKind {
    /// Calculations, in the link format.
    Calculations,
    Holdings,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Record {
    kind: RecordKind,
    pub key: String,
    pub text: String,
}

impl RecordKind {
    fn name(self) -> &'static str {
        match self {
            Self::Calculations => "bond",
            Self::Holdings => "holding",
        }
    }

    /// Every record of this kind, oldest first. `None` means that storage is blocked.
    pub fn all(self, app: App) -> Option<Vec<Record>> {
        let flat = app.host()?.saved(self.name()).ok()?;
        Some(
            flat.as_chunks()
                .0
                .iter()
                .map(|[key, text]| Record { kind: self, key: key.clone(), text: text.clone() })
                .collect(),
        )
    }

    /// Adds a record, or replaces the one with this key. Returns its key, unless the browser will not keep it.
    pub fn put(self, app: App, key: Option<&str>, text: &str) -> Option<String> {
        app.host()?.save(self.name(), text, key.map(String::from)).ok()
    }
}

/// Asks the browser not to clear what is kept.
pub fn protect(app: App) {
    let Some(host) = app.host() else { return };
    spawn_local(async move {
        host.persists(true).await;
        app.protected.notify();
    });
}

/// Saves the links that are not there yet, and says how it went.
pub fn add(app: App, links: &[String]) -> bool {
    let Some(existing) = RecordKind::Calculations.all(app) else {
        app.notify(app.text(t::STORAGE_BLOCKED));
        return false;
    };
    let is_new = |link: &&String| existing.iter().all(|record| record.text != **link);
    let is_saved = links.iter().filter(is_new).all(|link| RecordKind::Calculations.put(app, None, link).is_some());
    app.notify(app.text(if is_saved { t::SAVED } else { t::STORAGE_FULL }));
    app.saved.notify();
    is_saved
}

pub fn add_current(app: App) {
    add(app, &[link::write(&app.store.snapshot().calculation())]);
}

/// Says what was deleted, and offers to take that back.
pub fn offer_undo(app: App, name: &str, undo: impl Fn() + Send + Sync + 'static) {
    app.notice
        .set(Some(Notice { message: app.text_with(t::DELETED, &[&name]), action: Some((t::UNDO, Arc::new(undo))) }));
    app.saved.notify();
}

/// Deletes a record, and offers an undo that puts it back in its place.
pub fn forget(app: App, mut record: Record, name: &str) {
    // The record may have changed since it was read, and the undo must bring back its latest state.
    if let Some(text) = app.host().and_then(|host| host.record(&record.key)) {
        record.text = text;
    }
    if app.host().is_none_or(|host| host.forget(&record.key).is_err()) {
        return app.notify(app.text(t::STORAGE_BLOCKED));
    }
    offer_undo(app, name, move || {
        if record.kind.put(app, Some(&record.key), &record.text).is_none() {
            app.notify(app.text(t::STORAGE_FULL));
        }
        app.saved.notify();
    });
}
