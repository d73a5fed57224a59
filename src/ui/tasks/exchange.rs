//! Asks ISS, and reads its replies.

use leptos::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::routes;
use crate::{
    engine::{CurveSource, Error, Note},
    import::{
        found::{Imported, SearchMatch},
        iss, ofz,
        options::ImportOptions,
        pace::Pace,
        read::read_replies,
    },
    ui::{
        state::{App, Intake, Turn, today},
        wording::{Text, t},
    },
};

const MOST_PAGES: usize = 200;
const MOST_MATCHES: usize = 20;
const PATIENCE_SECONDS: u32 = 15;

pub enum Failure {
    Unreachable,
    Refused,
    Slow,
    NotFound,
    NoSchedule,
    OtherBond,
    Unreadable(Error),
    /// The OFZ board gives no curve, for this reason.
    NoCurve(Note),
}

pub type Reply = Result<Vec<u8>, Failure>;

impl Failure {
    /// The code of a widget's error event, and the message.
    pub fn worded(&self, app: App) -> (&str, String) {
        let (code, text) = match self {
            Self::Unreachable => {
                return ("iss-failed", [t::ISS_FAILED, t::UNREACHABLE_CAUSE].map(|text| app.say(text)).join(" "));
            }
            Self::Unreadable(error) => {
                return (error.code(), [app.say(t::ISS_UNREADABLE), &error.message(app.language())].join(" "));
            }
            Self::NoCurve(why) => return (why.code(), why.message(app.language())),
            Self::Refused => ("iss-refused", t::ISS_REFUSED),
            Self::Slow => ("iss-slow", t::ISS_SLOW),
            Self::NotFound => ("iss-not-found", t::ISS_NOT_FOUND),
            Self::NoSchedule => ("iss-no-schedule", t::ISS_NO_SCHEDULE),
            Self::OtherBond => ("iss-other-bond", t::ISS_OTHER_BOND),
        };
        (code, app.fill(text, &[&f64::from(PATIENCE_SECONDS)]))
    }
}

async fn read(replies: &[Vec<u8>]) -> Result<Imported, Error> {
    read_replies(replies, &ImportOptions::default(), &Pace::NONE).await
}

pub async fn curves(reply: Reply) -> Result<Imported, Failure> {
    let curves = read(&[reply?]).await.map_err(Failure::Unreadable)?.curves;
    Some(Imported { curves, ..Imported::default() }).filter(|found| !found.curves.is_empty()).ok_or(Failure::Refused)
}

pub async fn ruonia_curve(ofz_board: Reply) -> Result<Imported, Failure> {
    let found = read(&[ofz_board?]).await.map_err(Failure::Unreadable)?;
    if found.market.ruonia_curve.as_ref().is_some_and(|curve| curve.source == Some(CurveSource::OfzBoard)) {
        return Ok(Imported { market: found.market, ..Imported::default() });
    }
    Err(found
        .warnings
        .into_iter()
        .find(|note| note.code().starts_with("board-"))
        .map_or(Failure::Refused, Failure::NoCurve))
}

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
}

impl Fetched {
    /// Reads the bond again with its description. False if the reply is of no use.
    pub async fn describe(&mut self, secid: &str, reply: Reply) -> bool {
        let Some(description) = reply.ok().filter(|reply| iss::describes(reply, secid)) else { return false };
        self.replies.push(description);
        let described = read(&self.replies).await.ok().filter(|described| described.bonds.len() == 1);
        described.map(|described| self.found = described).is_some()
    }
}

/// It makes no more requests once its turn is over.
pub struct Exchange {
    app: App,
    pub turn: Turn,
    address: String,
}

impl Exchange {
    /// Starts a turn with these words. None when look-up is off.
    pub fn begin(app: App, busy: Text) -> Option<Self> {
        let address = app.settings.iss.get_untracked()?.trim_end_matches('/').into();
        Some(Self { app, turn: app.intake.begin(Intake::Busy(busy)), address })
    }

    /// The request is made at once, so several can be on their way together.
    pub fn get(&self, route: &str) -> impl Future<Output = Reply> + use<> {
        let host = self.app.host().filter(|_| self.turn.is_current());
        let reply = host.map(|host| JsFuture::from(host.fetch(&format!("{}/{route}", self.address), PATIENCE_SECONDS)));
        async move {
            let bytes =
                reply.ok_or(Failure::Unreachable)?.await.map_err(|cause| match cause.as_string().as_deref() {
                    Some("refused") => Failure::Refused,
                    Some("slow") => Failure::Slow,
                    _ => Failure::Unreachable,
                })?;
            Ok(js_sys::Uint8Array::new(&bytes).to_vec())
        }
    }

    /// At least one match, and only the exact one if there is any.
    pub async fn search(&self, query: &str, wanted: Matching) -> Result<Vec<SearchMatch>, Failure> {
        // ISS knows a built-in OFZ better by its ISIN than by a loosely typed name.
        let built_in = ofz::search(query, today());
        let query = if let [issue] = &built_in[..] { issue.isin } else { query.trim() };
        let mut matches = match read(&[self.get(&routes::search(query)).await?]).await {
            Ok(found) => found.matches,
            Err(error) if error.code() == "no-data" => Vec::new(),
            Err(error) => return Err(Failure::Unreadable(error)),
        };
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
        let board = self.get(&routes::board(secid)).await.ok();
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
            let page = self.get(&routes::schedule(secid, start)).await?;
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
                Ok(found) => return Ok(Fetched { found, replies, has_board }),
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
