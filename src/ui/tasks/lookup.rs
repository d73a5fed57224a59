//! Looks up a bond or a curve, and puts it in the form.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};

use super::{
    exchange::{Exchange, Fetched, Matching},
    replies::{Failure, curves, ruonia_curve},
    routes::Route,
};
use crate::{
    engine::{Date, Note},
    import::{found::Imported, messages::ImportNoteKind, ofz},
    ui::{
        form::Form,
        state::{Action, App, ImportStage, RequestToken, Wanted, today},
        wording::t,
    },
};

/// A snapshot older than a long weekend is a cause for a warning.
const FRESH_DAYS: i32 = 3;

/// Whether data of this date is old enough to warn of.
pub fn is_stale(date: Date) -> bool {
    date.days_to(today()) > FRESH_DAYS
}

/// Says that a bond comes from a snapshot of this date.
pub fn snapshot_note(date: Date) -> Note {
    Note { warning: is_stale(date), ..ImportNoteKind::FromSnapshot { date }.note() }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Asker {
    User,
    /// A widget's host, by its `isin` attribute.
    Host,
}

pub struct Lookup {
    app: App,
    token: RequestToken,
    asker: Asker,
    exchange: Exchange,
    /// The calculation when the look-up began, to tell whether the user has typed since.
    before: Form,
}

/// The exchange's code for a query that could not be searched. A built-in OFZ's is known, and any other is an ISIN.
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
        let exchange = &lookup.exchange;
        let matching = if lookup.asker == Asker::Host { Matching::Exact } else { Matching::Loose };
        let code = match &wanted {
            Wanted::Curve => {
                let found = exchange.or_from_snapshot(async || curves(exchange.get(Route::Curve).await).await).await;
                return lookup.take_market(found, wanted);
            }
            Wanted::RuoniaCurve => {
                let found =
                    exchange.or_from_snapshot(async || ruonia_curve(exchange.get(Route::OfzBoard).await).await).await;
                return lookup.take_market(found, wanted);
            }
            Wanted::Code(code) => code.clone(),
            Wanted::Words(query) => {
                match exchange.or_from_snapshot(async || exchange.search(query, matching).await).await {
                    Ok(mut matches) if matches.len() > 1 => {
                        exchange.summarise(&mut matches).await;
                        return lookup.end(ImportStage::Matches(matches));
                    }
                    Ok(matches) => matches[0].secid.clone(),
                    Err(failure) => return lookup.fail(guess_code(query), &failure),
                }
            }
        };
        match exchange.or_from_snapshot(async || exchange.bond(&code).await).await {
            Ok(fetched) => lookup.finish(lookup.complete(fetched, &code).await),
            Err(failure) => lookup.fail(Wanted::Code(code), &failure),
        }
    });
}

impl Lookup {
    /// Starts a look-up. `None` means that look-up is off.
    pub fn begin(app: App, asker: Asker) -> Option<Self> {
        let exchange = Exchange::begin(app, t::LOOKING_UP)?;
        Some(Self { app, token: exchange.token(), asker, exchange, before: app.store.snapshot().calculation() })
    }

    pub fn unloaded(&self, retry: Action) {
        self.tell_host("cannot-start", self.app.text(t::UNLOADED));
        self.token.end(ImportStage::Unloaded(retry));
    }

    /// Ends a look-up that gave no bond. With no bond to carry a snapshot's date, that date is shown as a notice.
    fn end(&self, state: ImportStage) {
        if self.token.is_current()
            && let Some(date) = self.exchange.date()
        {
            self.app.notify(ImportNoteKind::FromSnapshot { date }.note().message(self.app.language()));
        }
        self.token.end(state);
    }

    fn tell_host(&self, code: &str, message: &str) {
        if self.asker == Asker::Host && self.token.is_current() {
            self.app.with_host(|host| host.refused(code, "isin", message));
        }
    }

    /// Adds the description and both curves to a bond. For each that fails there is a note.
    async fn complete(&self, mut fetched: Fetched, secid: &str) -> Imported {
        let description = self.exchange.get(Route::Description(secid));
        let curve = self.exchange.get(Route::Curve);
        let ofz_board = self.exchange.get(Route::OfzBoard);
        fetched.describe(secid, description.await).await;
        let Fetched { mut found, has_board, is_described, .. } = fetched;
        found.curves = curves(curve.await).await.map(|found| found.curves).unwrap_or_default();
        let no_ruonia_curve = match ruonia_curve(ofz_board.await).await {
            Ok(board) => {
                found.market.ruonia_curve = board.market.ruonia_curve;
                None
            }
            Err(Failure::NoCurve(why)) => Some(why),
            Err(_) => Some(ImportNoteKind::LookupNoOfzBoard.warning()),
        };
        for (listing, bond) in found.listings.iter_mut().zip(&found.bonds) {
            if !has_board || listing.clean_price.is_none() {
                listing.notes.push(ImportNoteKind::LookupNoPrice.warning());
            }
            if found.curves.is_empty() {
                listing.notes.push(ImportNoteKind::LookupNoCurve.warning());
            }
            listing.notes.splice(..0, self.exchange.date().map(snapshot_note));
            // The description holds the flags of default, which no OFZ has, and a floater's formula.
            let may_float =
                bond.floating.is_some() || bond.coupons.last().is_some_and(|last| last.amount.or(last.rate).is_none());
            if !is_described {
                let warning = may_float || !secid.starts_with("SU");
                listing.notes.push(Note { warning, ..ImportNoteKind::LookupNoDescription.note() });
            }
            listing.notes.extend(no_ruonia_curve.clone().map(|note| Note { warning: may_float, ..note }));
        }
        found
    }

    fn take_market(&self, found: Result<Imported, Failure>, wanted: Wanted) {
        match found {
            _ if !self.token.is_current() => {}
            Ok(found) => {
                self.app.write(|write| write.imported(&found, 0));
                self.end(ImportStage::Idle);
            }
            Err(failure) => {
                self.fail(wanted, &failure);
                self.app.focus("intake");
            }
        }
    }

    fn finish(&self, found: Imported) {
        let app = self.app;
        let typed = self.app.store.snapshot();
        match self.asker {
            _ if !self.token.is_current() => {}
            Asker::User if typed.calculation() != self.before => {
                self.token.end(ImportStage::Read(Arc::new(found), Arc::default()))
            }
            Asker::User => {
                app.open(|write| write.imported(&found, 0));
                app.query.set(String::new());
            }
            Asker::Host => {
                // A price that the host or the user gave in the meantime outranks the exchange's.
                let typed_quote = typed.reader().typed_quote().map(|(field, text)| (field, text.to_owned()));
                app.open(|write| {
                    write.imported(&found, 0);
                    if let Some((field, text)) = &typed_quote {
                        write.form.set_text(field, text);
                    }
                });
                app.with_host(|host| host.looked_up());
            }
        }
    }

    fn fail(&self, wanted: Wanted, failure: &Failure) {
        let (code, message) = failure.worded(self.app);
        self.tell_host(code, &message);
        self.end(if matches!(failure, Failure::Unreachable) {
            ImportStage::Unreachable(wanted)
        } else {
            ImportStage::Failed(message)
        });
    }
}
