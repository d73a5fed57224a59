//! Reads files, pausing so that the page stays alive.

use std::{pin::Pin, sync::Arc};

use leptos::task::spawn_local;
use wasm_bindgen::JsCast;

use crate::{
    engine::Result,
    import::files::{self, ImportOptions, Imported, Pace},
    ui::{
        piece::{Unloaded, piece},
        state::{Action, App, Intake, Turn},
        wording::t,
    },
};

type Reading<'a> = Pin<Box<dyn Future<Output = Result<Imported>> + 'a>>;
type AnyReader = for<'a> fn(&'a [Vec<u8>], &'a ImportOptions, &'a Pace) -> Reading<'a>;

piece! {
    fn any_reader in files: AnyReader = |files, options, pace| Box::pin(read_any(files, options, pace));
}

pub async fn read_any(files: &[Vec<u8>], options: &ImportOptions, pace: &Pace) -> Result<Imported> {
    files::read(&files.iter().map(Vec::as_slice).collect::<Vec<_>>(), options, pace).await
}

/// `progress` is told the row reached.
pub fn pace(app: App, progress: impl Fn(usize) + 'static) -> Pace {
    Pace(Some(Box::new(move |row| {
        progress(row);
        Box::pin(async move {
            if let Some(host) = app.host() {
                host.pause().await;
            }
        })
    })))
}

/// ISS's replies in JSON need no further download. For anything else, and for the cause of any fault, every reader is fetched.
async fn read_lightly(
    files: &[Vec<u8>],
    options: &ImportOptions,
    pace: &Pace,
) -> std::result::Result<Result<Imported>, Unloaded> {
    let is_json = |bytes: &Vec<u8>| matches!(bytes.iter().find(|byte| byte.is_ascii_graphic()), Some(b'{' | b'['));
    if files.iter().all(is_json)
        && let Ok(found) = files::read_replies(files, options, pace).await
    {
        return Ok(Ok(found));
    }
    Ok(any_reader().await?(files, options, pace).await)
}

pub async fn bytes_of(app: App, id: &str) -> Option<Vec<Vec<u8>>> {
    let files = app.host()?.files(id).await.dyn_into::<js_sys::Array>().ok()?;
    Some(files.iter().map(|file| js_sys::Uint8Array::new(&file).to_vec()).collect())
}

pub(super) fn read(app: App, turn: Turn, id: String, options: ImportOptions, retry: Action) {
    spawn_local(async move {
        let Some(files) = bytes_of(app, &id).await else {
            return turn.end(Intake::Failed(app.say(t::FILE_UNREADABLE).into()));
        };
        let Ok(read) = read_lightly(&files, &options, &pace(app, |_| ())).await else {
            return turn.end(Intake::Unloaded(retry));
        };
        turn.end(match read {
            Ok(found) => Intake::Read(Arc::new(found), id),
            Err(error) if !options.answers_to(&error).is_empty() => Intake::Ambiguous(error, id, options),
            Err(error) => Intake::Failed(error.message(app.language())),
        });
        if turn.is_current() {
            app.focus("intake");
        }
    });
}
