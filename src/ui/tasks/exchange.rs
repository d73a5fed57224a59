//! Asks the live service or a snapshot for bonds.

use std::cell::RefCell;

use leptos::prelude::*;

use super::{
    replies::{Failure, Fetcher, Reply, read},
    routes::Route,
    snapshot::Snapshot,
};
use crate::{
    engine::Date,
    import::{
        found::{Imported, SearchMatch},
        iss, ofz,
    },
    ui::{
        state::{App, Intake, Turn, today},
        wording::Text,
    },
};

const MOST_PAGES: usize = 200;
const MOST_MATCHES: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Matching {
    Exact,
    Loose,
}

/// A bond from its schedule and its row of the board.
pub struct Fetched {
    pub found: Imported,
    replies: Vec<Vec<u8>>,
    pub has_board: bool,
    pub is_described: bool,
}

impl Fetched {
    /// Reads the bond again with its description, unless the reply is of no use.
    pub async fn describe(&mut self, secid: &str, reply: Reply) {
        let Some(description) = reply.ok().filter(|reply| iss::describes(reply, secid)) else { return };
        self.replies.push(description);
        if let Ok(described) = read(&self.replies).await
            && described.bonds.len() == 1
        {
            self.found = described;
            self.is_described = true;
        }
    }
}

pub struct Exchange {
    fetcher: Fetcher,
    /// None once the snapshot has taken over.
    live: RefCell<Option<String>>,
    snapshot: Option<Snapshot>,
}

impl Exchange {
    /// Starts a turn with these words. None when look-up is off.
    pub fn begin(app: App, busy: Text) -> Option<Self> {
        let (live, at) = (app.settings.iss.get_untracked(), app.settings.snapshot.get_untracked());
        let fetcher =
            (live.is_some() || at.is_some()).then(|| Fetcher { app, turn: app.intake.begin(Intake::Busy(busy)) })?;
        Some(Self { fetcher, live: RefCell::new(live), snapshot: at.map(|at| Snapshot::new(at, fetcher)) })
    }

    pub fn turn(&self) -> Turn {
        self.fetcher.turn
    }

    fn snapshot_in_use(&self) -> Option<&Snapshot> {
        self.snapshot.as_ref().filter(|_| self.live.borrow().is_none())
    }

    /// That of the snapshot, if the data came from one.
    pub fn date(&self) -> Option<Date> {
        self.snapshot_in_use()?.date()
    }

    /// If the live service fails, the whole job is done again from the snapshot, so that one bond never mixes the two.
    pub async fn or_from_snapshot<T>(&self, job: impl AsyncFn() -> Result<T, Failure>) -> Result<T, Failure> {
        match job().await {
            Err(Failure::NotFound) => Err(Failure::NotFound),
            Err(_) if self.snapshot.is_some() && self.live.take().is_some() => job().await,
            outcome => outcome,
        }
    }

    /// A live request is made at once, so several can be on their way together.
    pub fn get<'a>(&'a self, route: Route<'a>) -> impl Future<Output = Reply> + 'a {
        let live = self.live.borrow().as_ref().map(|address| self.fetcher.get(address, &route.path()));
        async move {
            match (live, &self.snapshot) {
                (Some(reply), _) => reply.await,
                (None, Some(snapshot)) => snapshot.get(route).await,
                (None, None) => Err(Failure::Unreachable),
            }
        }
    }

    async fn matches(&self, query: &str) -> Result<Vec<SearchMatch>, Failure> {
        if let Some(snapshot) = self.snapshot_in_use() {
            return snapshot.search(query).await;
        }
        match read(&[self.get(Route::Search(query)).await?]).await {
            Ok(found) => Ok(found.matches),
            Err(error) if error.code() == "no-data" => Ok(Vec::new()),
            Err(error) => Err(Failure::Unreadable(error)),
        }
    }

    /// At least one match, and only the exact one if there is any.
    pub async fn search(&self, query: &str, wanted: Matching) -> Result<Vec<SearchMatch>, Failure> {
        // ISS knows a built-in OFZ better by its ISIN than by a loosely typed name.
        let built_in = ofz::search(query, today());
        let query = if let [issue] = &built_in[..] { issue.isin } else { query.trim() };
        let mut matches = self.matches(query).await?;
        let is_exact = |found: &SearchMatch| {
            [Some(&found.secid), found.isin.as_ref()].into_iter().flatten().any(|code| code.eq_ignore_ascii_case(query))
        };
        if wanted == Matching::Exact || matches.iter().any(is_exact) {
            matches.retain(is_exact);
            matches.truncate(1);
        } else if matches.iter().any(|found| found.is_traded) {
            matches.retain(|found| found.is_traded);
        }
        matches.truncate(MOST_MATCHES);
        Some(matches).filter(|matches| !matches.is_empty()).ok_or(Failure::NotFound)
    }

    /// Follows `start=` for as long as the schedule is cut short and the pages still move it on.
    pub async fn bond(&self, secid: &str) -> Result<Fetched, Failure> {
        // The price and the curve are welcome, but the schedule is enough to go on with.
        let board = self.get(Route::Board(secid)).await.ok();
        let is_ours = |found: &Imported| matches!(&found.listings[..], [only] if only.secid.as_deref() == Some(secid));
        let mut replies = Vec::from_iter(board);
        let is_usable = match read(&replies).await {
            Ok(found) => is_ours(&found) || found.matches.iter().any(|row| row.secid == secid),
            Err(error) => error.code() == "no-value",
        };
        replies.retain(|_| is_usable);
        let has_board = !replies.is_empty();
        let (mut start, mut last_error) = (0, None);
        for _ in 0..MOST_PAGES {
            let page = self.get(Route::Schedule(secid, start)).await?;
            let length = iss::page_length(&page);
            if length == 0 {
                break;
            }
            start += length;
            replies.push(page);
            match read(&replies).await {
                Ok(found) if found.bonds.len() > 1 => return Err(Failure::OtherBond),
                Ok(found) if found.bonds.iter().any(|bond| bond.inferred == Some(true)) => break,
                Ok(found)
                    if !is_ours(&found)
                        && found.listings.iter().any(|listing| listing.secid != found.bonds[0].isin) =>
                {
                    return Err(Failure::OtherBond);
                }
                Ok(found) => return Ok(Fetched { found, replies, has_board, is_described: false }),
                Err(error)
                    if matches!(error.code(), "schedule-cut" | "page-missing")
                        && last_error.as_ref() != Some(&error) =>
                {
                    last_error = Some(error)
                }
                Err(error) => return Err(Failure::Unreadable(error)),
            }
        }
        Err(last_error.map_or(Failure::NoSchedule, Failure::Unreadable))
    }
}
