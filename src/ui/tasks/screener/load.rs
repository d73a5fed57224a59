//! Gets the day's market: from the snapshot, else from ISS's board, or from a file that the user gives.

use std::{pin::Pin, sync::Arc};

use leptos::{prelude::*, task::spawn_local};

use super::Session;
use crate::{
    engine::{self, Rating},
    import::{
        market::{MarketDay, open_json, open_with_pauses},
        pace::Pace,
        ratings,
        snapshot::{self, INDEX, Index},
    },
    ui::{
        piece::piece,
        state::{App, DroppedSnapshot, SnapshotAt},
        tasks::{
            files,
            replies::{Failure, Reply, fetch, joined},
            routes::Route,
        },
        wording::t,
    },
};

/// The whole market is a few megabytes.
const PATIENCE_SECONDS: u32 = 90;

/// How the day's market stands.
#[derive(Clone, Default)]
pub enum Stage {
    /// There is neither a snapshot nor ISS to ask.
    #[default]
    NoSource,
    Downloading,
    /// So many percent of the bonds have been read, if that is known.
    Reading(Option<usize>),
    Failed(String),
    Open(Arc<MarketDay>),
}

#[derive(Clone)]
pub(super) enum Source {
    /// The host's snapshot, with ISS to fall back on. Either may be absent.
    Addresses {
        snapshot: Option<String>,
        iss: Option<String>,
    },
    Dropped(Arc<DroppedSnapshot>),
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Dropped(one), Self::Dropped(other)) => Arc::ptr_eq(one, other),
            (Self::Addresses { snapshot, iss }, Self::Addresses { snapshot: other_snapshot, iss: other_iss }) => {
                snapshot == other_snapshot && iss == other_iss
            }
            _ => false,
        }
    }
}

impl Source {
    /// The source that the settings name. They are tracked.
    fn of(app: App) -> Self {
        let iss = app.settings.iss.get();
        match app.settings.snapshot.get() {
            Some(SnapshotAt::Dropped(whole)) => Self::Dropped(whole),
            Some(SnapshotAt::Address(address)) => Self::Addresses { snapshot: Some(address), iss },
            None => Self::Addresses { snapshot: None, iss },
        }
    }
}

pub(super) fn download(app: App, url: &str) -> impl Future<Output = Reply> + use<> {
    fetch(app.host(), url, PATIENCE_SECONDS)
}

/// The screener's file. The first snapshots lack it, and their one whole file serves instead.
async fn download_snapshot(app: App, address: &str) -> Reply {
    let index = download(app, &joined(address, INDEX)).await?;
    let index = Index::read(&String::from_utf8_lossy(&index)).map_err(Failure::Unreadable)?;
    let path = if index.has_market { &format!("{}/market.json.gz", index.folder) } else { "bondcalc-snapshot.json.gz" };
    download(app, &joined(address, path)).await
}

async fn download_day(app: App, snapshot: Option<&str>, iss: Option<&str>) -> Reply {
    if let Some(address) = snapshot
        && let Ok(bytes) = download_snapshot(app, address).await
    {
        return Ok(bytes);
    }
    download(app, &joined(iss.ok_or(Failure::NoSnapshot)?, &Route::Boards(&[]).path())).await
}

async fn read_download(bytes: &[u8], pace: &Pace) -> engine::Result<MarketDay> {
    open_json(&snapshot::text_of(&snapshot::unpacked(bytes, pace).await?)?, pace).await
}

impl Session {
    /// Starts a load, and so voids the one before. What it returns sets the stage, for as long as it is the latest.
    fn begin_load(self: &Arc<Self>) -> impl Fn(Stage) + Clone + use<> {
        self.loads.update_value(|count| *count += 1);
        let number = self.loads.get_value();
        let session = self.clone();
        move |stage| {
            if session.loads.get_value() == number {
                session.stage.set(stage);
            }
        }
    }

    /// Loads the day if the settings name another source than they did. They are tracked.
    pub fn follow_settings(self: &Arc<Self>, app: App) {
        if self.asked_of.get_value() != Some(Source::of(app)) {
            self.reload(app);
        }
        self.follow_hosts_ratings(app);
    }

    pub fn reload(self: &Arc<Self>, app: App) {
        let source = untrack(|| Source::of(app));
        self.asked_of.set_value(Some(source.clone()));
        let show = self.begin_load();
        if source == (Source::Addresses { snapshot: None, iss: None }) {
            return show(Stage::NoSource);
        }
        show(Stage::Downloading);
        spawn_local(async move {
            let show_progress = show.clone();
            let pace = files::pace(app, move |percent| show_progress(Stage::Reading(Some(percent))));
            let day = match source {
                Source::Dropped(whole) => open_json(&whole.text, &pace).await,
                Source::Addresses { snapshot, iss } => {
                    match download_day(app, snapshot.as_deref(), iss.as_deref()).await {
                        Ok(bytes) => {
                            show(Stage::Reading(None));
                            read_download(&bytes, &pace).await
                        }
                        Err(Failure::Slow) => {
                            return show(Stage::Failed(app.text_with(t::ISS_SLOW, &[&f64::from(PATIENCE_SECONDS)])));
                        }
                        Err(failure) => return show(Stage::Failed(failure.worded(app).1)),
                    }
                }
            };
            show(match day {
                Ok(day) => Stage::Open(Arc::new(day)),
                Err(error) => Stage::Failed(error.message(app.language())),
            });
        });
    }
}

/// What a file that is given to the screener holds.
pub(super) enum Given {
    /// A whole snapshot, which now serves look-ups too.
    Snapshot,
    Day(Box<MarketDay>),
    Ratings(Vec<Rating>),
}

type FileReader = for<'a> fn(App, &'a [u8]) -> Pin<Box<dyn Future<Output = engine::Result<Given>> + 'a>>;

piece! {
    fn screener_file_reader in files: FileReader = |app, bytes| Box::pin(read_any(app, bytes));
}

async fn read_any(app: App, bytes: &[u8]) -> engine::Result<Given> {
    if files::take_snapshot(app, bytes).await? {
        return Ok(Given::Snapshot);
    }
    let pace = files::pace(app, |_| ());
    let is_json = matches!(bytes.iter().find(|byte| byte.is_ascii_graphic()), Some(b'{' | b'['));
    match open_with_pauses(bytes, &pace).await {
        Ok(day) => Ok(Given::Day(Box::new(day))),
        Err(error) if error.code() == "no-board" && !is_json => ratings::read(bytes, &pace).await.map(Given::Ratings),
        Err(error) => Err(error),
    }
}

/// Reads a file of any kind that the screener takes. An error is in words.
pub(super) async fn read_file(app: App, bytes: &[u8]) -> Result<Given, String> {
    let read = screener_file_reader().await.map_err(|_| app.text(t::UNLOADED))?;
    read(app, bytes).await.map_err(|error| error.message(app.language()))
}

/// Takes the files of a drop, pick or paste. One that cannot be read leaves the screen as it was.
pub fn open_files(app: App, id: &str) {
    let session = Session::of(app);
    let id = id.to_owned();
    spawn_local(async move {
        let Some(files) = files::bytes_of(app, &id).await else { return app.notify(app.text(t::FILE_UNREADABLE)) };
        session.is_reading_file.set(true);
        for bytes in files {
            match read_file(app, &bytes).await {
                Ok(Given::Snapshot) => {}
                Ok(Given::Day(day)) => {
                    session.asked_of.set_value(Some(untrack(|| Source::of(app))));
                    session.begin_load()(Stage::Open(day.into()));
                }
                Ok(Given::Ratings(ratings)) => session.add_own_ratings(app, ratings),
                Err(message) => app.notify(message),
            }
        }
        session.is_reading_file.set(false);
    });
}
