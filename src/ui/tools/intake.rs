//! Data on its way into the form, from a file, a look-up or the host.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};
use wasm_bindgen::JsCast;

use super::{lookup, preview, unreachable};
use crate::{
    engine::{Bond, Error, Note, Result, base::Remark, bond::Terms},
    import::files::{self, ImportOptions, Imported, Pace, SearchMatch, json},
    text::Language,
    ui::{
        app::App,
        form::{Form, Reader},
        parts::{button, div, dynamic, group, line, nothing, status},
        wording,
    },
};

#[derive(Clone)]
pub enum Intake {
    Idle,
    /// With a text's key.
    Busy(&'static str),
    Matches(Vec<SearchMatch>),
    /// Read, and waiting for the user to accept it.
    Read(Arc<Imported>, String),
    Failed(String),
    /// No connection to ISS could be made.
    Unreachable(unreachable::Wanted),
    /// The files with this id can be read in two ways.
    Ambiguous(Error, String, ImportOptions),
    /// A look-up has filled the form.
    Done,
}

/// One look-up or reading of files. A later one makes it void.
#[derive(Clone, Copy)]
pub struct Turn {
    pub app: App,
    number: u32,
}

impl Turn {
    pub fn take(app: App, state: Intake) -> Self {
        app.tools.turn.update_value(|turn| *turn += 1);
        app.tools.intake.set(state);
        Self { app, number: app.tools.turn.get_value() }
    }

    pub fn is_current(self) -> bool {
        self.app.tools.turn.try_get_value() == Some(self.number)
    }

    pub fn end(self, state: Intake) {
        if self.is_current() {
            self.app.tools.intake.set(state);
        }
    }
}

/// Reads bytes, pausing so that the page stays alive. `progress` is told the row reached.
pub async fn read_bytes(
    app: App,
    files: &[Vec<u8>],
    options: &ImportOptions,
    progress: impl Fn(usize) + 'static,
) -> Result<Imported> {
    let host = app.host();
    let pace = Pace(Some(Box::new(move |row| {
        progress(row);
        let host = host.clone();
        Box::pin(async move {
            if let Some(host) = host {
                host.pause().await;
            }
        })
    })));
    files::read(&files.iter().map(Vec::as_slice).collect::<Vec<_>>(), options, &pace).await
}

pub async fn bytes_of(app: App, id: &str) -> Option<Vec<Vec<u8>>> {
    let files = app.host()?.files(id).await.dyn_into::<js_sys::Array>().ok()?;
    Some(files.iter().map(|file| js_sys::Uint8Array::new(&file).to_vec()).collect())
}

pub fn read_files(app: App, id: String, options: ImportOptions) {
    let turn = Turn::take(app, Intake::Busy("reading"));
    spawn_local(async move {
        let Some(files) = bytes_of(app, &id).await else {
            return turn.end(Intake::Failed(app.t("file-unreadable").into()));
        };
        turn.end(match read_bytes(app, &files, &options, |_| ()).await {
            Ok(found) => Intake::Read(Arc::new(found), id),
            Err(error) if error.code().starts_with("ambiguous") => Intake::Ambiguous(error, id, options),
            Err(error) => Intake::Failed(error.message(app.language())),
        });
        app.host().filter(|_| turn.is_current()).inspect(|host| host.tell("focus", "intake".into()));
    });
}

/// A widget's `bond`. A bad one blanks the form, so that no other bond's figures show.
pub fn use_data(app: App, text: &str) {
    Turn::take(app, Intake::Idle);
    let read =
        json::from_json(text).and_then(json::from_value::<Bond>).and_then(|bond| Terms::check(&bond).map(|_| bond));
    match read.map_err(|error| error.under("bond")) {
        Ok(bond) => app.edit(|form| form.writer(app.language()).bond(&bond)),
        Err(error) => {
            app.edit(Form::clear_bond);
            app.report(error.code(), &error.field, format!("{}: {}", error.field, error.message(app.language())));
        }
    }
}

impl App {
    /// Shows an error that belongs to no input, and tells a widget's host of it.
    pub(super) fn report(self, code: &str, field: &str, message: String) {
        crate::ui::calculator::events::refuse(self, code, field, &message);
        self.notice.try_set(message);
    }
}

/// Puts one of the bonds that were read, with its price and the market data, into the form.
pub fn apply(form: &mut Form, language: Language, found: &Imported, choice: usize) {
    let mut write = form.writer(language);
    match (found.requests.get(choice), found.bonds.get(choice).zip(found.listings.get(choice))) {
        (Some(request), _) => write.request(request),
        (None, Some((bond, listing))) => {
            write.bond(bond);
            listing.settlement.into_iter().for_each(|date| write.date("settlement", date));
            write.number("quote", listing.clean_price);
            write.horizon("horizon", listing.horizon.as_ref());
            write.number("published.yield", listing.published_yield);
            write.number("published.price", listing.clean_price);
            write.date("published.date", listing.settlement);
            write.horizon("published.horizon", listing.horizon.as_ref());
            write.form.set("published.measure", listing.published_measure.as_deref().unwrap_or_default());
            write.form.set("published.time", listing.time.as_deref().unwrap_or_default());
            if listing.notes.iter().any(|note| note.remark == Remark::MortgageNeedsPool) {
                write.form.set("kind", "mortgage");
            }
            // The result says these itself, for as long as they hold.
            let is_live = |note: &Note| {
                matches!(
                    note.remark,
                    Remark::ScheduleInferred | Remark::YieldDiffers { .. } | Remark::YieldUnconfirmed { .. }
                )
            };
            for (table, is_warning) in Form::NOTES {
                let kept = listing.notes.iter().filter(|note| note.warning == is_warning && !is_live(note));
                *write.form.rows_mut(table) = kept.map(wording::cells).collect();
            }
        }
        _ => {}
    }
    let settlement = Reader::new(write.form).date("settlement");
    let curve = found
        .curves
        .iter()
        .rfind(|dated| settlement.is_none_or(|settlement| dated.date <= settlement))
        .or(found.curves.first());
    curve.into_iter().for_each(|dated| write.curve(&dated.curve, Some(dated.date)));
    write.rates(&found.market);
}

/// What was assumed when the bond was read. It stays beside the result until the user dismisses it.
pub fn kept_notes(app: App) -> AnyView {
    let language = app.language();
    let mut notes = Vec::new();
    for (table, is_warning) in Form::NOTES {
        let note = |cells: &Vec<String>| {
            Some(line(if is_warning { "warning" } else { "assumption" }, wording::note_from(cells, language)?))
        };
        app.form.with(|form| notes.extend(form.rows(table).iter().take(20).filter_map(note)));
    }
    if !notes.is_empty() {
        let dismiss = |form: &mut Form| Form::NOTES.iter().for_each(|(table, _)| form.rows_mut(table).clear());
        notes.push(button("link", app.t("dismiss-notes"), move || app.edit(dismiss)));
    }
    group(notes)
}

pub fn view(app: App, query: RwSignal<String>) -> AnyView {
    let cancel = move |key: &str| button("", app.t(key), move || _ = Turn::take(app, Intake::Idle));
    let draw = move || match app.tools.intake.get() {
        Intake::Idle => nothing(),
        Intake::Done => {
            query.set(String::new());
            nothing()
        }
        Intake::Busy(key) => div("intake", vec![line("", app.t(key)), cancel("cancel")]),
        Intake::Matches(matches) => {
            let choice = |found: SearchMatch| {
                let label = [found.name, found.isin.unwrap_or_default()].join(" · ");
                button("match", label, move || lookup::open(app, found.secid.clone()))
            };
            div(
                "intake",
                vec![
                    line("", app.t("choose-match")),
                    div("matches", matches.into_iter().map(choice).collect()),
                    cancel("cancel"),
                ],
            )
        }
        Intake::Read(found, id) => div("intake", vec![untrack(|| preview::view(app, found, id, cancel("cancel")))]),
        Intake::Failed(message) => {
            div("intake failed", vec![line("error", message), line("hint", app.t("other-ways")), cancel("close")])
        }
        Intake::Unreachable(wanted) => div("intake failed", vec![unreachable::view(app, &wanted), cancel("close")]),
        Intake::Ambiguous(error, id, options) => {
            let choices = preview::choices(app, &error, &options, move |chosen| read_files(app, id.clone(), chosen));
            div("intake", vec![line("", error.message(app.language())), choices, cancel("cancel")])
        }
    };
    view! { <div id="intake" tabindex="-1">{status("", dynamic(draw))}</div> }.into_any()
}
