//! One calculator's state. The form is the only source: everything shown is derived from it.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    form::{Form, Outcome},
    host::Host,
};
use crate::{
    engine::{Calculation, Date},
    text::{Catalogue, Language},
};

macro_rules! locale {
    ($language:literal) => {
        Catalogue::new(&[
            include_str!(concat!("locales/", $language, "/calculator.txt")),
            #[cfg(feature = "tools")]
            include_str!(concat!("locales/", $language, "/tools.txt")),
        ])
    };
}

static RU: Catalogue = locale!("ru");
static EN: Catalogue = locale!("en");

pub fn text(language: Language, key: &str) -> Option<&'static str> {
    if language == Language::Ru { &RU } else { &EN }.get(key)
}

/// Today in Moscow, which is UTC+3 all year.
pub fn today() -> Date {
    Date::EPOCH.plus_days(((js_sys::Date::now() / 3_600_000.0 + 3.0) / 24.0).floor() as i32)
}

/// What the host decides. The whole view is built anew when it changes.
#[derive(Clone, PartialEq)]
pub struct Settings {
    pub language: Language,
    pub is_compact: bool,
    pub is_page: bool,
    /// Empty when look-up is off. It never comes from the form, so no link can change it.
    pub iss: String,
}

impl Settings {
    fn of(host: &Host) -> Self {
        Self {
            language: super::language(&host.setting("lang")),
            is_compact: host.setting("view") == "compact",
            is_page: !host.setting("page").is_empty(),
            iss: host.setting("iss"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct App {
    pub form: RwSignal<Form>,
    pub outcome: Memo<Arc<Outcome>>,
    pub settings: RwSignal<Settings>,
    /// A message about something other than a field.
    pub notice: RwSignal<String>,
    host: StoredValue<Host, LocalStorage>,
    #[cfg(feature = "tools")]
    pub tools: super::tools::State,
}

impl App {
    pub fn new(host: Host) -> Self {
        let settings = Settings::of(&host);
        let form = RwSignal::new(Form::example("ofz", settings.language, today()));
        Self {
            form,
            outcome: Memo::new_with_compare(move |_| Arc::new(form.with(Outcome::of)), |_, _| true),
            settings: RwSignal::new(settings),
            notice: RwSignal::new(String::new()),
            host: StoredValue::new_local(host),
            #[cfg(feature = "tools")]
            tools: super::tools::State::new(),
        }
    }

    /// None once the calculator is unmounted, which a late reply must allow for.
    pub fn host(self) -> Option<Host> {
        self.host.try_get_value()
    }

    pub fn ask(self, command: &str, argument: &str) {
        self.host().inspect(|host| host.ask(command, argument));
    }

    pub fn read_settings(self) {
        let (was, now) = (self.settings(), self.host().map(|host| Settings::of(&host)));
        let Some(now) = now.filter(|now| *now != was) else { return };
        if now.language != was.language {
            self.edit(|form| form.translate(now.language));
            self.notice.set(String::new());
        }
        self.settings.set(now);
    }

    pub fn settings(self) -> Settings {
        self.settings.get_untracked()
    }

    pub fn language(self) -> Language {
        self.settings.try_with_untracked(|settings| settings.language).unwrap_or(Language::Ru)
    }

    /// A text of the page. The browser tests fail on the mark of a missing one.
    pub fn t(self, key: &str) -> &'static str {
        text(self.language(), key).unwrap_or("???")
    }

    /// The text `PREFIX-NAME`.
    pub fn named(self, prefix: &str, name: &str) -> &'static str {
        self.t(&[prefix, name].join("-"))
    }

    pub fn fill(self, key: &str, args: &[String]) -> String {
        super::wording::fill(self.language(), self.t(key), args)
    }

    pub fn notify(self, key: &str) {
        self.notice.try_set(self.t(key).into());
    }

    /// A field's text, tracked.
    pub fn get(self, key: &str) -> String {
        self.form.with(|form| form.get(key).into())
    }

    pub fn has(self, test: impl Fn(&Form) -> bool) -> bool {
        self.form.with(test)
    }

    pub fn set(self, key: &str, value: &str) {
        self.edit(|form| form.enter(key, value));
    }

    pub fn edit(self, change: impl FnOnce(&mut Form)) {
        if let Some(mut form) = self.form.try_write() {
            change(&mut form);
        }
    }

    /// Something from the current result, tracked; none while the form has an error.
    pub fn result<T>(self, read: impl FnOnce(&Calculation) -> Option<T>) -> Option<T> {
        read(&self.outcome.get().valuation.as_ref()?.result)
    }
}
