//! Reads files, pausing so that the page stays alive.

use std::{pin::Pin, sync::Arc};

use leptos::{prelude::*, task::spawn_local};
use wasm_bindgen::JsCast;

use super::Reading;
use crate::{
    engine::Result,
    import::{
        found::Imported,
        options::ImportOptions,
        pace::Pace,
        read,
        snapshot::{self, Index},
        tables::TablePreview,
    },
    ui::{
        piece::{Unloaded, piece},
        state::{Action, App, ImportStage, RequestToken, SnapshotAt, Source},
        wording::t,
    },
};

type Outcome<'a> = Pin<Box<dyn Future<Output = Result<Imported>> + 'a>>;
type AnyReader = for<'a> fn(&'a [Vec<u8>], &'a ImportOptions, &'a mut Vec<TablePreview>, &'a Pace) -> Outcome<'a>;

piece! {
    fn any_reader in files: AnyReader = |files, options, shown, pace| Box::pin(read_any(files, options, shown, pace));
    fn snapshot_taker in files: fn(App, &[u8]) -> Result<()> = take_snapshot;
}

/// Sends look-ups to this snapshot from now on, until the page is closed.
fn take_snapshot(app: App, bytes: &[u8]) -> Result<()> {
    let parts = snapshot::unpack(bytes)?;
    let Index { date, .. } = Index::read(parts.get(snapshot::INDEX).map_or("", String::as_str))?;
    app.settings.iss.set(None);
    app.settings.snapshot.set(Some(SnapshotAt::Dropped(Arc::new(parts))));
    app.notify(app.text_with(t::SNAPSHOT_TAKEN, &[&date]));
    Ok(())
}

pub async fn read_any(
    files: &[Vec<u8>],
    options: &ImportOptions,
    shown: &mut Vec<TablePreview>,
    pace: &Pace,
) -> Result<Imported> {
    read::read(&files.iter().map(Vec::as_slice).collect::<Vec<_>>(), options, shown, pace).await
}

/// A pace that lets the browser draw now and then. `progress` is told the row that has been reached.
pub fn pace(app: App, progress: impl Fn(usize) + 'static) -> Pace {
    Pace(Some(Box::new(move |row| {
        if let Some(row) = row {
            progress(row);
        }
        Box::pin(async move {
            if let Some(host) = app.host() {
                host.pause().await;
            }
        })
    })))
}

/// Reads files with as little code as will do. ISS's replies in JSON need no further download. For anything else, and
/// for the cause of any fault, every reader is fetched.
async fn read_lightly(
    files: &[Vec<u8>],
    options: &ImportOptions,
    shown: &mut Vec<TablePreview>,
    pace: &Pace,
) -> std::result::Result<Result<Imported>, Unloaded> {
    let is_json = |bytes: &Vec<u8>| matches!(bytes.iter().find(|byte| byte.is_ascii_graphic()), Some(b'{' | b'['));
    if files.iter().all(is_json)
        && let Ok(found) = read::read_replies(files, options, pace).await
    {
        return Ok(Ok(found));
    }
    Ok(any_reader().await?(files, options, shown, pace).await)
}

pub async fn bytes_of(app: App, id: &str) -> Option<Vec<Vec<u8>>> {
    let files = app.host()?.files(id).await.dyn_into::<js_sys::Array>().ok()?;
    Some(files.iter().map(|file| js_sys::Uint8Array::new(&file).to_vec()).collect())
}

pub(super) fn read(app: App, token: RequestToken, reading: &Reading, retry: Action) {
    let mut source = Source { files: reading.files.clone(), options: reading.options.clone(), tables: Vec::new() };
    let focus = reading.focus.clone();
    spawn_local(async move {
        let Some(files) = bytes_of(app, &source.files).await else {
            return token.end(ImportStage::Failed(app.text(t::FILE_UNREADABLE).into()));
        };
        if let [only] = &files[..]
            && snapshot::is_whole(only)
        {
            return token.end(match snapshot_taker().await.map(|take| take(app, only)) {
                Ok(Ok(())) => ImportStage::Idle,
                Ok(Err(error)) => ImportStage::Failed(error.message(app.language())),
                Err(Unloaded) => ImportStage::Unloaded(retry),
            });
        }
        let pace = pace(app, move |row| token.reach(row));
        let Ok(read) = read_lightly(&files, &source.options, &mut source.tables, &pace).await else {
            return token.end(ImportStage::Unloaded(retry));
        };
        token.end(match read {
            Ok(found) => ImportStage::Read(Arc::new(found), Arc::new(source)),
            Err(error) if source.tables.is_empty() && source.options.answers_to(&error).is_empty() => {
                ImportStage::Failed(error.message(app.language()))
            }
            Err(error) => ImportStage::Refused(error, Arc::new(source)),
        });
        if token.is_current() {
            app.focus(&focus);
        }
    });
}
