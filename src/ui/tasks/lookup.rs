//! Asks ISS for a bond's schedule, offers, description and latest price, and for the day's curves.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};
use wasm_bindgen_futures::JsFuture;

use super::routes;
use crate::{
    engine::{CurveSource, Error, Note},
    import::{
        found::{Imported, SearchMatch},
        iss,
        messages::Finding,
        ofz,
        options::ImportOptions,
        pace::Pace,
        read::read_replies,
    },
    ui::{
        form::Form,
        state::{Action, App, Intake, Turn, Wanted, today},
        wording::t,
    },
};

const MOST_PAGES: usize = 200;
const MOST_MATCHES: usize = 20;
const PATIENCE_SECONDS: u32 = 15;

#[derive(Clone, Copy, PartialEq)]
pub enum Asker {
    User,
    /// A widget's host, by its `isin` attribute.
    Host,
}

enum Failure {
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

type Reply = Result<Vec<u8>, Failure>;

impl Failure {
    /// The code of a widget's error event, and the message.
    fn worded(&self, app: App) -> (&str, String) {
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

pub struct Lookup {
    app: App,
    turn: Turn,
    asker: Asker,
    address: String,
    /// The calculation when the look-up began, to tell whether the user has typed since.
    before: Form,
}

async fn read(replies: &[Vec<u8>]) -> Result<Imported, Error> {
    read_replies(replies, &ImportOptions::default(), &Pace::NONE).await
}

async fn curves(reply: Reply) -> Result<Imported, Failure> {
    let curves = read(&[reply?]).await.map_err(Failure::Unreadable)?.curves;
    Some(Imported { curves, ..Imported::default() }).filter(|found| !found.curves.is_empty()).ok_or(Failure::Refused)
}

async fn ruonia_curve(ofz_board: Reply) -> Result<Imported, Failure> {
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

/// A built-in OFZ has a known code, and any other bond's code is its ISIN.
fn guess_code(query: &str) -> Wanted {
    let query = query.trim();
    let is_code = query.len() == 12
        && query.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && query.ends_with(|last: char| last.is_ascii_digit());
    match &ofz::search(query, today())[..] {
        [issue] => Wanted::Code(issue.ticker.into()),
        _ if is_code => Wanted::Code(query.to_ascii_uppercase()),
        _ => Wanted::Words(query.into()),
    }
}

pub fn run(lookup: Lookup, wanted: Wanted) {
    spawn_local(async move {
        let code = match wanted {
            Wanted::Curve => return lookup.take_market(curves(lookup.get(routes::CURVE).await).await, wanted),
            Wanted::RuoniaCurve => {
                return lookup.take_market(ruonia_curve(lookup.get(routes::OFZ_BOARD).await).await, wanted);
            }
            Wanted::Code(code) => code,
            Wanted::Words(query) => match lookup.search(&query).await {
                Ok(matches) if matches.len() > 1 => return lookup.turn.end(Intake::Matches(matches)),
                Ok(matches) => matches[0].secid.clone(),
                Err(failure) => return lookup.fail(guess_code(&query), &failure),
            },
        };
        match lookup.bond(&code).await {
            Ok(found) => lookup.finish(found),
            Err(failure) => lookup.fail(Wanted::Code(code), &failure),
        }
    });
}

impl Lookup {
    /// None when look-up is off.
    pub fn begin(app: App, asker: Asker) -> Option<Self> {
        let address = app.settings.iss.get_untracked()?.trim_end_matches('/').into();
        Some(Self {
            app,
            turn: app.intake.begin(Intake::Busy(t::LOOKING_UP)),
            asker,
            address,
            before: app.store.snapshot().calculation(),
        })
    }

    pub fn unloaded(&self, retry: Action) {
        self.tell_host("cannot-start", self.app.say(t::UNLOADED));
        self.turn.end(Intake::Unloaded(retry));
    }

    fn tell_host(&self, code: &str, message: &str) {
        self.app
            .host()
            .filter(|_| self.asker == Asker::Host && self.turn.is_current())
            .inspect(|host| host.refused(code, "isin", message));
    }

    /// The request is made at once, so several can be on their way together.
    fn get(&self, route: &str) -> impl Future<Output = Reply> + use<> {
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

    /// At least one match.
    async fn search(&self, query: &str) -> Result<Vec<SearchMatch>, Failure> {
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
        if self.asker == Asker::Host || matches.iter().any(is_exact) {
            matches.retain(is_exact);
            matches.truncate(1);
        } else if matches.iter().any(|found| found.is_traded) {
            matches.retain(|found| found.is_traded);
        }
        matches.truncate(MOST_MATCHES);
        Some(matches).filter(|matches| !matches.is_empty()).ok_or(Failure::NotFound)
    }

    /// Follows `start=` for as long as the schedule is cut short and the pages still move it on.
    async fn bond(&self, secid: &str) -> Result<Imported, Failure> {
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
                Ok(found) => return Ok(self.complete(found, replies, secid, has_board).await),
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

    /// Adds the description and both curves to a bond that `replies` give. For each that fails there is a note.
    async fn complete(&self, mut found: Imported, mut replies: Vec<Vec<u8>>, secid: &str, has_board: bool) -> Imported {
        let (description, curve, ofz_board) =
            (self.get(&routes::description(secid)), self.get(routes::CURVE), self.get(routes::OFZ_BOARD));
        let mut is_described = false;
        if let Some(description) = description.await.ok().filter(|reply| iss::describes(reply, secid)) {
            replies.push(description);
            if let Some(described) = read(&replies).await.ok().filter(|described| described.bonds.len() == 1) {
                (found, is_described) = (described, true);
            }
        }
        found.curves = curves(curve.await).await.map(|found| found.curves).unwrap_or_default();
        let no_ruonia_curve = match ruonia_curve(ofz_board.await).await {
            Ok(board) => {
                found.market.ruonia_curve = board.market.ruonia_curve;
                None
            }
            Err(Failure::NoCurve(why)) => Some(why),
            Err(_) => Some(Finding::LookupNoOfzBoard.warning()),
        };
        for (listing, bond) in found.listings.iter_mut().zip(&found.bonds) {
            listing
                .notes
                .extend((!has_board || listing.clean_price.is_none()).then(|| Finding::LookupNoPrice.warning()));
            listing.notes.extend(found.curves.is_empty().then(|| Finding::LookupNoCurve.warning()));
            // These two move only a floater's yield, and a bond with unset coupons may be one.
            let warning =
                bond.floating.is_some() || bond.coupons.last().is_some_and(|last| last.amount.or(last.rate).is_none());
            let lacks = [(!is_described).then(|| Finding::LookupNoDescription.warning()), no_ruonia_curve.clone()];
            listing.notes.extend(lacks.into_iter().flatten().map(|note| Note { warning, ..note }));
        }
        found
    }

    fn take_market(&self, found: Result<Imported, Failure>, wanted: Wanted) {
        match found {
            _ if !self.turn.is_current() => {}
            Ok(found) => {
                self.app.write(|write| write.imported(&found, 0));
                self.turn.end(Intake::Idle);
            }
            Err(failure) => {
                self.fail(wanted, &failure);
                self.app.focus("intake");
            }
        }
    }

    fn finish(&self, found: Imported) {
        let (app, typed) = (self.app, self.app.store.snapshot());
        match self.asker {
            _ if !self.turn.is_current() => {}
            Asker::User if typed.calculation() != self.before => {
                self.turn.end(Intake::Read(Arc::new(found), Arc::default()))
            }
            Asker::User => {
                app.open(|write| write.imported(&found, 0));
                app.query.set(String::new());
            }
            Asker::Host => {
                // A price that the host or the user gave in the meantime outranks the exchange's.
                let own = typed.reader().typed_quote().map(|(field, text)| (field, text.to_owned()));
                app.open(|write| {
                    write.imported(&found, 0);
                    own.iter().for_each(|(field, text)| write.form.set_text(field, text));
                });
                app.host().inspect(|host| host.looked_up());
            }
        }
    }

    fn fail(&self, wanted: Wanted, failure: &Failure) {
        let (code, message) = failure.worded(self.app);
        self.tell_host(code, &message);
        self.turn.end(if matches!(failure, Failure::Unreachable) {
            Intake::Unreachable(wanted)
        } else {
            Intake::Failed(message)
        });
    }
}
