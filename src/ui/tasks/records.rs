//! The user's own bonds, kept in the browser. Each is a record of its own, in the link format, so
//! that neither a second tab nor one damaged record can harm the others.

use std::sync::Arc;

use leptos::prelude::*;

use crate::ui::{
    form::link,
    state::{App, Notice},
    wording::t,
};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Record {
    key: String,
    pub link: String,
}

/// Oldest first; none if storage is blocked.
pub fn all(app: App) -> Option<Vec<Record>> {
    let flat = app.host()?.saved().ok()?;
    Some(flat.as_chunks().0.iter().map(|[key, link]| Record { key: key.clone(), link: link.clone() }).collect())
}

/// Saves the links that are not there yet, and says how it went.
pub fn add(app: App, links: &[String]) {
    let Some((host, existing)) = app.host().zip(all(app)) else { return app.notify(app.say(t::STORAGE_BLOCKED)) };
    let is_new = |link: &&String| existing.iter().all(|record| record.link != **link);
    let is_saved = links.iter().filter(is_new).all(|link| host.save(link, None).is_ok());
    app.notify(app.say(if is_saved { t::SAVED } else { t::STORAGE_FULL }));
    app.saved.notify();
}

pub fn add_current(app: App) {
    add(app, &[link::write(&app.store.snapshot().calculation())]);
}

/// Deletes a record, and offers to put it back in its place.
pub fn forget(app: App, record: Record, name: &str) {
    if app.host().is_none_or(|host| host.forget(&record.key).is_err()) {
        return app.notify(app.say(t::STORAGE_BLOCKED));
    }
    let undo = move || {
        if app.host().is_none_or(|host| host.save(&record.link, Some(record.key.clone())).is_err()) {
            app.notify(app.say(t::STORAGE_FULL));
        }
        app.saved.notify();
    };
    app.notice.set(Some(Notice { message: app.fill(t::DELETED, &[&name]), action: Some((t::UNDO, Arc::new(undo))) }));
    app.saved.notify();
}
