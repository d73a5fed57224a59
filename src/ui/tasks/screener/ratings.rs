//! The ratings that the user has given, which the page keeps, and those of whoever hosts it.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};

use super::{
    Session,
    load::{Given, download, read_file},
};
use crate::{
    engine::{
        Rating,
        screener::ratings::{Ratings, latest},
    },
    ui::{state::App, wording::t},
};

const STORED: &str = "ratings";

#[derive(Clone, Default)]
pub struct RatingSources {
    pub own: Vec<Rating>,
    pub hosts: Vec<Rating>,
    /// Why the host's table could not be had.
    pub hosts_failure: Option<String>,
    /// The address that the host's table was last asked of.
    hosts_address: String,
    pub in_force: Arc<Ratings>,
}

impl RatingSources {
    pub(super) fn recall(app: App) -> Self {
        let stored = app.host().and_then(|host| serde_json::from_str(&host.recall(STORED)?).ok());
        let mut sources = Self { own: stored.unwrap_or_default(), ..Self::default() };
        sources.join();
        sources
    }

    fn join(&mut self) {
        self.in_force = Arc::new(Ratings::check(&[&self.own[..], &self.hosts].concat()).unwrap_or_default());
    }
}

impl Session {
    /// Replaces the user's ratings. Returns false if the page could not keep them for the next visit.
    pub fn set_own_ratings(&self, app: App, own: Vec<Rating>) -> bool {
        let text = serde_json::to_string(&own).unwrap_or_default();
        self.ratings.update(|sources| {
            sources.own = own;
            sources.join();
        });
        !app.settings.is_page || app.host().is_some_and(|host| host.remember(STORED, &text))
    }

    pub(super) fn add_own_ratings(&self, app: App, added: Vec<Rating>) {
        let count = added.iter().filter(|rating| rating.grade.is_some()).count();
        let own = self.ratings.with_untracked(|sources| latest(&[&sources.own[..], &added].concat()));
        let is_kept = self.set_own_ratings(app, own);
        app.notify(app.text_with(if is_kept { t::RATINGS_ADDED } else { t::RATINGS_NOT_KEPT }, &[&count]));
    }

    /// Fetches the host's table if its address has changed. The address is tracked.
    pub(super) fn follow_hosts_ratings(self: &Arc<Self>, app: App) {
        let address = app.settings.ratings.get();
        if self.ratings.with_untracked(|sources| sources.hosts_address == address) {
            return;
        }
        self.ratings.update_untracked(|sources| sources.hosts_address.clone_from(&address));
        let session = self.clone();
        spawn_local(async move {
            let fetched = if address.is_empty() { Ok(Vec::new()) } else { fetch_table(app, &address).await };
            session.ratings.update(|sources| {
                if sources.hosts_address == address {
                    sources.hosts_failure = fetched.as_ref().err().cloned();
                    sources.hosts = fetched.unwrap_or_default();
                    sources.join();
                }
            });
        });
    }
}

async fn fetch_table(app: App, address: &str) -> Result<Vec<Rating>, String> {
    let failed = || app.text(t::RATINGS_HOST_FAILED).to_owned();
    let bytes = download(app, address).await.map_err(|_| failed())?;
    match read_file(app, &bytes).await {
        Ok(Given::Ratings(ratings)) => Ok(ratings),
        Ok(_) => Err(failed()),
        Err(cause) => Err(format!("{} {cause}", failed())),
    }
}
