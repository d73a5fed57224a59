//! Asks the live service or a snapshot for bonds.

use std::cell::RefCell;

use leptos::prelude::*;

use super::{
    files,
    replies::{Failure, Fetcher, Reply, read},
    routes::Route,
    snapshot::Snapshot,
};
use crate::{
    engine::Date,
    import::{
        found::{BondSummary, Imported, SearchMatch},
        iss, ofz,
    },
    ui::{
        state::{App, ImportStage, RequestToken, today},
        wording::Text,
    },
};

const MOST_PAGES: usize = 200;
/// ISS gives the rows of this many bonds in one reply.
const BONDS_IN_A_REPLY: usize = 10;
/// One search of ISS gives at most this many matches.
const MOST_MATCHES: usize = 100;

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

/// Whether the replies hold this bond and no other.
fn is_only(found: &Imported, secid: &str) -> bool {
    matches!(&found.listings[..], [only] if only.secid.as_deref() == Some(secid))
}

/// The source of bonds for one request of the user's.
pub struct Exchange {
    fetcher: Fetcher,
    /// The address of the live service. It is `None` once the snapshot has taken over.
    live: RefCell<Option<String>>,
    snapshot: Option<Snapshot>,
}

impl Exchange {
    /// Starts a request, with `busy` on show meanwhile. `None` means that look-up is off.
    pub fn begin(app: App, busy: Text) -> Option<Self> {
        let live = app.settings.iss.get_untracked();
        let snapshot_at = app.settings.snapshot.get_untracked();
        if live.is_none() && snapshot_at.is_none() {
            return None;
        }
        let fetcher = Fetcher { app, token: app.import.begin(ImportStage::Busy(busy)) };
        Some(Self { fetcher, live: RefCell::new(live), snapshot: snapshot_at.map(|at| Snapshot::new(at, fetcher)) })
    }

    pub fn token(&self) -> RequestToken {
        self.fetcher.token
    }

    /// Asks the live service nothing from now on.
    pub fn use_only_snapshot(&self) {
        self.live.take();
    }

    fn snapshot_in_use(&self) -> Option<&Snapshot> {
        if self.live.borrow().is_none() { self.snapshot.as_ref() } else { None }
    }

    /// The snapshot's date, if the data came from one.
    pub fn date(&self) -> Option<Date> {
        self.snapshot_in_use()?.date()
    }

    /// Runs a job. If the live service fails, the whole job is done again from the snapshot, so that one bond never
    /// mixes the two.
    pub async fn or_from_snapshot<T>(&self, job: impl AsyncFn() -> Result<T, Failure>) -> Result<T, Failure> {
        match job().await {
            Err(Failure::NotFound) => Err(Failure::NotFound),
            Err(_) if self.snapshot.is_some() && self.live.take().is_some() => job().await,
            outcome => outcome,
        }
    }

    /// Asks for one reply. A live request is made at once, so several can be on their way together.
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

    /// Finds at least one bond. If a code matches exactly, that bond is the only one.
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

        Some(matches).filter(|matches| !matches.is_empty()).ok_or(Failure::NotFound)
    }

    /// Adds the maturity, the coupon and the yield to the matches. A snapshot's matches have them already.
    pub async fn summarise(&self, matches: &mut [SearchMatch]) {
        if self.snapshot_in_use().is_some() {
            return;
        }
        let secids: Vec<String> = matches.iter().take(MOST_MATCHES).map(|found| found.secid.clone()).collect();
        let secids: Vec<&str> = secids.iter().map(String::as_str).collect();
        let requests: Vec<_> = secids.chunks(BONDS_IN_A_REPLY).map(|some| self.get(Route::Boards(some))).collect();
        for request in requests {
            let lacks_any = matches.iter().any(|found| found.summary == BondSummary::default());
            if lacks_any && let Ok(reply) = request.await {
                iss::summarise(matches, &reply, &files::pace(self.fetcher.app, |_| ())).await;
            }
        }
    }

    /// The bond's row of the board, if that can be had and read. The schedule is enough to go on with.
    async fn board(&self, secid: &str) -> Option<Vec<u8>> {
        let reply = self.get(Route::Board(secid)).await.ok()?;
        let is_usable = match read(std::slice::from_ref(&reply)).await {
            Ok(found) => is_only(&found, secid) || found.matches.iter().any(|row| row.secid == secid),
            Err(error) => error.code() == "no-value",
        };
        is_usable.then_some(reply)
    }

    /// Fetches a bond. It follows `start=` for as long as the schedule is cut short and the pages still move it on.
    pub async fn bond(&self, secid: &str) -> Result<Fetched, Failure> {
        let mut replies = Vec::from_iter(self.board(secid).await);
        let has_board = !replies.is_empty();
        let mut start = 0;
        let mut last_error = None;
        for _ in 0..MOST_PAGES {
            let page = self.get(Route::Schedule(secid, start)).await?;
            let length = iss::page_length(&page);
            if length == 0 {
                break;
            }
            start += length;
            replies.push(page);
            let found = match read(&replies).await {
                Ok(found) => found,
                Err(error) => {
                    let needs_more = matches!(error.code(), "schedule-cut" | "page-missing");
                    if !needs_more || last_error.as_ref() == Some(&error) {
                        return Err(Failure::Unreadable(error));
                    }
                    last_error = Some(error);
                    continue;
                }
            };
            if found.bonds.len() > 1 {
                return Err(Failure::OtherBond);
            }
            if found.bonds.iter().any(|bond| bond.inferred == Some(true)) {
                break;
            }
            // A schedule alone may name its bond by the ISIN, and not by the code that was asked for.
            let is_named_by_isin = found.listings.iter().all(|listing| listing.secid == found.bonds[0].isin);
            if !is_only(&found, secid) && !is_named_by_isin {
                return Err(Failure::OtherBond);
            }
            return Ok(Fetched { found, replies, has_board, is_described: false });
        }
        Err(last_error.map_or(Failure::NoSchedule, Failure::Unreadable))
    }
}
