//! Everything that the views of one calculator share.

use std::{any::Any, sync::Arc};

use leptos::prelude::*;

use super::{
    Action, Answer,
    clock::today,
    events,
    figures::Figures,
    import_state::ImportState,
    settings::{Settings, language_of},
    store::Store,
};
use crate::{
    engine::{Date, Noted, PositionResult, Quoter, Result, base::message::ToArg, settlement_date},
    text::Language,
    ui::{
        form::{
            Field, Form, Reader, Spec, Value, Writer, examples,
            fields::{
                bond::{ISIN, NAME},
                page::{SCREEN, screen},
            },
            link::{self, Unreadable},
        },
        host::Host,
        wording::{Text, format, t},
    },
};

/// A message about something other than a field.
#[derive(Clone)]
pub struct Notice {
    pub message: String,
    pub action: Option<(Text, Action)>,
}

#[derive(Clone, Copy)]
pub struct App {
    pub store: Store,
    pub figures: Figures,
    pub position: Answer<Noted<PositionResult>>,
    pub settings: Settings,
    pub import: ImportState,
    /// The search box's text.
    pub query: RwSignal<String>,
    pub notice: RwSignal<Option<Notice>>,
    /// Fires when the saved bonds change.
    pub saved: Trigger,
    /// Fires when the browser has answered the request not to clear them.
    pub protected: Trigger,
    pub has_update: RwSignal<bool>,
    /// What the screener keeps while another screen is on show. Its type is unnamed here, so that its code stays out of
    /// the first download.
    pub screener: StoredValue<Option<Arc<dyn Any + Send + Sync>>>,
    host: StoredValue<Host, LocalStorage>,
}

impl App {
    pub fn new(host: Host) -> Self {
        let store = Store::new();
        // A widget's listeners get the working with each result. The page works it out only for a measure that is open.
        let figures = Figures::new(store, if host.is_page() { Quoter::result } else { Quoter::worked });
        Self {
            store,
            figures,
            position: figures.position(),
            settings: Settings::new(&host),
            import: ImportState::new(),
            query: RwSignal::default(),
            notice: RwSignal::new(None),
            saved: Trigger::new(),
            protected: Trigger::new(),
            has_update: RwSignal::default(),
            screener: StoredValue::new(None),
            host: StoredValue::new_local(host),
        }
    }

    /// The same calculator over another form, whose fields reach neither the result nor the link.
    pub fn with_own_form(self, form: Form) -> Self {
        let store = Store::new();
        store.replace(form);
        Self { store, ..self }
    }

    /// The calculator whose view is being built.
    pub fn current() -> Self {
        expect_context()
    }

    /// Tells the host of each edit, and a widget's listeners of each result.
    pub fn report(self) {
        let Some(host) = self.host() else { return };
        self.store.edited.track();
        host.changed();
        if self.settings.is_page {
            return;
        }
        if self.read(|read| read.lacks_bond()) {
            host.blanked();
        } else if let Some(quoted) = self.figures.quoted() {
            host.answered(events::detail(&quoted.result));
        } else if let Some(error) = self.figures.errors.get().first() {
            host.refused(error.code(), &error.field, &error.message(self.language()));
        }
    }

    /// The host, or `None` once the calculator is unmounted. A late reply must allow for that.
    pub fn host(self) -> Option<Host> {
        self.host.try_get_value()
    }

    /// Has the host do something, unless the calculator is already unmounted.
    pub fn with_host(self, act: impl FnOnce(&Host)) {
        if let Some(host) = self.host() {
            act(&host);
        }
    }

    pub fn focus(self, id: &str) {
        self.with_host(|host| host.focus(id));
    }

    /// The language of the page. It is not tracked, since the views are built anew in another language.
    pub fn language(self) -> Language {
        self.settings.language.try_get_untracked().unwrap_or(Language::Ru)
    }

    pub fn set_language(self, language: Language) {
        if language != self.language() {
            self.store.edit(|form| form.translate(language));
            self.notice.set(None);
            self.import.added.set(None);
            self.settings.language.set(language);
        }
    }

    pub fn read_attributes(self) {
        let Some(host) = self.host() else { return };
        self.settings.read(&host);
        self.set_language(language_of(&host));
    }

    pub fn text(self, text: Text) -> &'static str {
        text.get(self.language())
    }

    pub fn text_with(self, text: Text, args: &[&dyn ToArg]) -> String {
        text.fill(self.language(), &args.iter().map(|arg| arg.to_arg()).collect::<Vec<_>>())
    }

    pub fn number(self, value: impl Into<Option<f64>>, places: usize) -> String {
        format::optional(self.language(), value.into(), places)
    }

    /// The name of the screen that the form names, or else of the one to start on. It is tracked.
    pub fn screen_name(self) -> String {
        let first = || if self.settings.starts_on_screener.get() { screen::SCREENER } else { screen::CALCULATOR };
        self.read(|read| read.peek(&SCREEN)).unwrap_or_else(|| first().into())
    }

    /// The sign of the bond's currency, tracked.
    pub fn currency(self) -> String {
        format::currency_sign(&self.read(|read| read.currency())).into()
    }

    /// What a form's bond is called.
    pub fn bond_name(self, read: &Reader) -> String {
        read.peek(&NAME).or(read.peek(&ISIN)).unwrap_or(self.text(t::UNNAMED).into())
    }

    /// Hands the user a file, or says why there is none.
    pub fn download(self, name: &str, file: Result<Vec<u8>>) {
        match file {
            Ok(bytes) => self.with_host(|host| host.download(name, &bytes)),
            Err(error) => self.notify(error.message(self.language())),
        }
    }

    pub fn notify(self, message: impl Into<String>) {
        self.notice.try_set(Some(Notice { message: message.into(), action: None }));
    }

    /// Reads the form, and tracks each field that `read` looks at.
    pub fn read<T>(self, read: impl FnOnce(&Reader) -> T) -> T {
        self.store.read(read)
    }

    pub fn write(self, change: impl FnOnce(&mut Writer)) {
        self.store.edit(|form| change(&mut form.writer(self.language())));
    }

    pub fn set<T: Value>(self, field: &Field<T>, value: impl Into<Option<T>>) {
        self.write(|write| write.set(field, value));
    }

    /// Puts text in a field as if the user had typed it.
    pub fn enter(self, field: &Spec, text: &str) {
        self.write(|write| write.enter(field, text));
    }

    /// Makes a change of bond or of screen, which the browser's Back undoes.
    pub fn navigate(self, change: impl FnOnce(&mut Writer)) {
        self.with_host(|host| host.leaving());
        self.write(change);
    }

    /// Drops the notice and any look-up on its way, since they were for the bond before.
    fn forget_pending(self) {
        self.import.cancel();
        self.notice.try_set(None);
    }

    /// Replaces the bond with the one that `bond` writes.
    pub fn open(self, bond: impl FnOnce(&mut Writer)) {
        self.forget_pending();
        self.navigate(bond);
    }

    /// The settlement date to start from. On the page it is that of a trade made now, and in a widget it is today.
    pub fn usual_settlement(self) -> Date {
        match settlement_date(today(), 1) {
            Ok(settled) if self.settings.is_page => settled.date,
            _ => today(),
        }
    }

    pub fn open_default(self) {
        self.forget_pending();
        self.write(|write| write.example(examples::ofz, self.usual_settlement()));
    }

    /// Opens a link. An empty one gives the default bond. One that cannot be read leaves the form as it is.
    pub fn restore(self, state: &str) {
        self.forget_pending();
        let fault = match link::read(state) {
            Ok(form) => return self.store.replace(form),
            Err(_) if state.is_empty() => {
                self.store.replace(Form::default());
                return self.open_default();
            }
            Err(Unreadable::TooLong) => t::LINK_TOO_LONG,
            Err(Unreadable::Newer) => t::LINK_NEWER,
            Err(Unreadable::Damaged) => t::LINK_DAMAGED,
        };
        if *self.store.snapshot() == Form::default() {
            self.open_default();
        }
        self.notify(self.text(fault));
    }

    /// Whether a fragment of this length fits in a link. If it does not, the user is told so.
    pub fn fits_link(self, length: usize) -> bool {
        let fits = length <= link::MAX_LENGTH;
        if !fits {
            self.notify(self.text(t::LINK_TOO_LONG));
        }
        fits
    }
}
