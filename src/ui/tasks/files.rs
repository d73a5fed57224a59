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
        form::fields::page::screen,
        piece::{Unloaded, piece},
        state::{Action, App, DroppedSnapshot, ImportStage, RequestToken, SnapshotAt, Source},
        wording::t,
    },
};

type Outcome<'a> = Pin<Box<dyn Future<Output = Result<Imported>> + 'a>>;
type AnyReader = for<'a> fn(&'a [Vec<u8>], &'a ImportOptions, &'a mut Vec<TablePreview>, &'a Pace) -> Outcome<'a>;

type SnapshotTaker = for<'a> fn(App, &'a [u8]) -> Pin<Box<dyn Future<Output = Result<bool>> + 'a>>;

piece! {
    fn any_reader in files: AnyReader = |files, options, shown, pace| Box::pin(read_any(files, options, shown, pace));
    fn snapshot_taker in files: SnapshotTaker = |app, bytes| Box::pin(take_snapshot(app, bytes));
}

/// Sends look-ups to a whole snapshot from now on, until the page is closed. Returns false for any other file.
pub async fn take_snapshot(app: App, bytes: &[u8]) -> Result<bool> {
    let pace = pace(app, |_| ());
    let unpacked = snapshot::unpacked(bytes, &pace).await?;
    if snapshot::kind_of(&unpacked) != Some(snapshot::Kind::Whole) {
        return Ok(false);
    }
    let text = snapshot::text_of(&unpacked)?.into_owned();
    let parts = snapshot::places_of_parts(&text, &pace).await?;
    let Index { date, .. } = Index::read(parts.get(snapshot::INDEX).map_or("", |place| &text[place.clone()]))?;
    app.settings.iss.try_set(None);
    app.settings.snapshot.try_set(Some(SnapshotAt::Dropped(Arc::new(DroppedSnapshot { text, parts }))));
    app.notify(app.text_with(t::SNAPSHOT_TAKEN, &[&date]));
    Ok(true)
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
            && (snapshot::is_packed(only) || snapshot::kind_of(only).is_some())
        {
            let Ok(take) = snapshot_taker().await else { return token.end(ImportStage::Unloaded(retry)) };
            return match take(app, only).await {
                Ok(true) => token.end(ImportStage::Idle),
                // The snapshot's other packed file is the screener's.
                Ok(false) => {
                    app.open(|write| write.show_screen(screen::SCREENER));
                    super::give_to_screener(app, &source.files);
                }
                Err(error) => token.end(ImportStage::Failed(error.message(app.language()))),
            };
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
