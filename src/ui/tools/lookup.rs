//! Asks ISS for a bond's schedule, offers and latest price, and for the day's curve.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};

use super::{
    intake::{self, Intake, Turn},
    routes,
    unreachable::Wanted,
};
use crate::{
    engine::{Error, base::Remark},
    import::{
        files::{ImportOptions, Imported, SearchMatch, import_files, iss},
        ofz,
    },
    ui::{
        app::{App, today},
        calculator::events,
        form::Form,
    },
};

const MOST_PAGES: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Asker {
    User,
    /// A widget's host, by its `isin` attribute.
    Host,
}

/// A stable code, and the message.
type Failure = (String, String);

#[derive(Clone)]
struct Lookup {
    turn: Turn,
    asker: Asker,
    address: String,
    /// The calculation when the look-up began, to tell whether the user has typed since.
    before: Form,
}

fn read(replies: &[Vec<u8>]) -> Result<Imported, Error> {
    import_files(&replies.iter().map(Vec::as_slice).collect::<Vec<_>>(), &ImportOptions::default())
}

impl Lookup {
    fn begin(app: App, asker: Asker) -> Option<Self> {
        let address = Some(app.settings().iss).filter(|address| !address.is_empty())?;
        let (turn, before) = (Turn::take(app, Intake::Busy("looking-up")), app.form.get_untracked().calculation());
        Some(Self { turn, asker, address: address.trim_end_matches('/').into(), before })
    }

    fn failure(&self, code: &str) -> Failure {
        (code.into(), self.turn.app.t(code).into())
    }

    fn unreadable(&self, error: &Error) -> Failure {
        let app = self.turn.app;
        (error.code().into(), [app.t("iss-unreadable"), &error.message(app.language())].join(" "))
    }

    async fn get(&self, route: &str) -> Result<Vec<u8>, Failure> {
        let host = self.turn.app.host().filter(|_| self.turn.is_current()).ok_or_else(|| self.failure("iss-failed"))?;
        match host.fetch(&format!("{}/{route}", self.address)).await {
            Ok(bytes) => Ok(js_sys::Uint8Array::new(&bytes).to_vec()),
            Err(code) => Err(self.failure(&code.as_string().unwrap_or("iss-failed".into()))),
        }
    }

    async fn search(&self, query: &str) -> Result<Vec<SearchMatch>, Failure> {
        // ISS knows a built-in OFZ better by its ISIN than by a loosely typed name.
        let built_in = ofz::search(query, today());
        let query = if let [issue] = &built_in[..] { issue.isin } else { query.trim() };
        let mut matches = match read(&[self.get(&routes::search(query)).await?]) {
            Ok(found) => found.matches,
            Err(error) if error.code() == "no-data" => Vec::new(),
            Err(error) => return Err(self.unreadable(&error)),
        };
        let is_exact = |found: &SearchMatch| {
            [Some(&found.secid), found.isin.as_ref()].into_iter().flatten().any(|code| code.eq_ignore_ascii_case(query))
        };
        if self.asker == Asker::Host || matches.iter().any(is_exact) {
            matches.retain(is_exact);
            matches.truncate(1);
        } else if matches.iter().any(|found| found.is_traded) {
            matches.retain(|found| found.is_traded);
        }
        matches.truncate(20);
        Some(matches).filter(|matches| !matches.is_empty()).ok_or_else(|| self.failure("iss-not-found"))
    }

    /// Follows `start=` for as long as the schedule is cut short and the pages still move it on.
    async fn bond(&self, secid: &str) -> Result<Imported, Failure> {
        // The price and the curve are welcome, but the schedule is enough to go on with.
        let board = self.get(&routes::board(secid)).await.ok();
        let is_ours = |found: &Imported| matches!(&found.listings[..], [only] if only.secid.as_deref() == Some(secid));
        let is_usable = |reply: &Vec<u8>| {
            read(std::slice::from_ref(reply)).map_or_else(
                |error| error.code() == "no-value",
                |found| is_ours(&found) || found.matches.iter().any(|row| row.secid == secid),
            )
        };
        let mut replies: Vec<_> = board.filter(is_usable).into_iter().collect();
        let has_board = !replies.is_empty();
        let (mut start, mut last_error) = (0, None);
        for _ in 0..MOST_PAGES {
            let page = self.get(&routes::schedule(secid, start)).await?;
            let length = iss::page_length(&page);
            if length == 0 {
                break;
            }
            start += length;
            replies.push(page);
            match read(&replies) {
                Ok(found) if found.bonds.len() > 1 => return Err(self.failure("iss-other-bond")),
                Ok(found) if found.bonds.iter().any(|bond| bond.inferred == Some(true)) => break,
                Ok(found)
                    if !is_ours(&found)
                        && found.listings.iter().any(|listing| listing.secid != found.bonds[0].isin) =>
                {
                    return Err(self.failure("iss-other-bond"));
                }
                Ok(found) => return Ok(self.with_curve(found, has_board).await),
                Err(error)
                    if matches!(error.code(), "schedule-cut" | "page-missing")
                        && last_error.as_ref() != Some(&error) =>
                {
                    last_error = Some(error)
                }
                Err(error) => return Err(self.unreadable(&error)),
            }
        }
        Err(last_error.map_or_else(|| self.failure("iss-no-schedule"), |error| self.unreadable(&error)))
    }

    async fn with_curve(&self, mut found: Imported, has_board: bool) -> Imported {
        let curve = self.get(routes::CURVE).await.ok().and_then(|reply| read(&[reply]).ok());
        found.curves = curve.map(|curve| curve.curves).unwrap_or_default();
        for listing in &mut found.listings {
            listing
                .notes
                .extend((!has_board || listing.clean_price.is_none()).then(|| Remark::LookupNoPrice.warning()));
            listing.notes.extend(found.curves.is_empty().then(|| Remark::LookupNoCurve.warning()));
        }
        found
    }

    async fn fetch(&self, secid: &str) {
        self.finish(Wanted::Code(secid.into()), self.bond(secid).await);
    }

    fn finish(&self, wanted: Wanted, outcome: Result<Imported, Failure>) {
        let (turn, app) = (self.turn, self.turn.app);
        match outcome {
            _ if !turn.is_current() => {}
            Ok(found) if self.asker == Asker::User && app.form.get_untracked().calculation() != self.before => {
                turn.end(Intake::Read(Arc::new(found), String::new()));
            }
            Ok(found) => {
                // A price that the host or the user gave in the meantime outranks the exchange's.
                app.edit(|form| {
                    let own = (self.asker == Asker::Host && form.is_set("quote"))
                        .then(|| ["quoteBy", "quote"].map(|key| (key, form.get(key).to_owned())));
                    intake::apply(form, app.language(), &found, 0);
                    own.into_iter().flatten().for_each(|(key, text)| form.set(key, &text));
                });
                turn.end(Intake::Done);
                app.host()
                    .filter(|_| self.asker == Asker::Host)
                    .inspect(|host| host.tell("looked-up", Default::default()));
            }
            Err((code, message)) if code == "iss-failed" => {
                turn.end(Intake::Unreachable(wanted));
                if self.asker == Asker::Host {
                    events::refuse(app, &code, "isin", &[&message, app.t("unreachable-cause")].join(" "));
                }
            }
            Err((code, message)) if self.asker == Asker::Host => {
                turn.end(Intake::Idle);
                app.report(&code, "isin", message);
            }
            Err((_, message)) => turn.end(Intake::Failed(message)),
        }
    }
}

pub fn start(app: App, query: &str, asker: Asker) {
    let (Some(lookup), query) = (Lookup::begin(app, asker), query.to_owned()) else { return };
    spawn_local(async move {
        match lookup.search(&query).await {
            Ok(matches) if matches.len() > 1 => lookup.turn.end(Intake::Matches(matches)),
            Ok(matches) => lookup.fetch(&matches[0].secid).await,
            Err(failure) => lookup.finish(Wanted::typed(&query), Err(failure)),
        }
    });
}

/// Looks up a bond that a search has found.
pub fn open(app: App, secid: String) {
    let Some(lookup) = Lookup::begin(app, Asker::User) else { return };
    spawn_local(async move { lookup.fetch(&secid).await });
}
