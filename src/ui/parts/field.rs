//! The one field component: it owns an input's label, unit, id and error.

use std::sync::Arc;

use leptos::{ev::Event, prelude::*};

use super::{Shared, Source, div, dynamic, erased, line, nothing, span, text};
use crate::{
    engine::Error,
    ui::{app::App, format},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    /// Words, such as a name.
    Text,
    Date,
    /// In the bond's currency.
    Money,
    /// The text `unit-KEY`.
    Of(&'static str),
    /// The same for a number that may be negative, which a phone's number pad cannot type.
    Signed(&'static str),
}

impl Unit {
    pub const PERCENT: Self = Self::Of("percent");
    pub const RATE: Self = Self::Of("rate");
}

/// Makes the inputs of one part of the page, which share a list of errors.
#[derive(Clone, Copy)]
pub struct Fields {
    pub app: App,
    errors: Memo<Vec<Error>>,
}

/// An input's key, with the text that it shows.
pub struct Input {
    pub key: String,
    pub unit: Unit,
    pub value: Shared<String>,
    /// For an input with no visible label.
    pub name: Option<String>,
    pub placeholder: &'static str,
}

impl Fields {
    pub fn new(app: App, errors: impl Source<Vec<Error>>) -> Self {
        let errors: Shared<_> = Arc::new(errors);
        Self { app, errors: Memo::new(move |_| errors()) }
    }

    /// The message for the errors at exactly this key, or with `below`, at any key that starts so.
    pub fn message(self, key: &str, below: bool) -> String {
        let is_here = |error: &&Error| error.field == key || below && error.field.starts_with(key);
        self.errors.with(|errors| {
            errors.iter().find(is_here).map_or(String::new(), |error| error.message(self.app.language()))
        })
    }

    pub fn error(self, key: &str, below: bool) -> AnyView {
        let (id, key) = (["error.", key].concat(), key.to_owned());
        let message = erased(Arc::new(move || self.message(&key, below)));
        view! { <div class="error" id=id aria-live="polite">{message}</div> }.into_any()
    }

    fn invalid(self, key: &str) -> impl Fn() -> String + Clone + Send + Sync + 'static + use<> {
        let key = key.to_owned();
        erased(Arc::new(move || self.errors.with(|errors| errors.iter().any(|error| error.field == key)).to_string()))
    }

    fn on_input(self, key: &str) -> impl Fn(Event) + 'static + use<> {
        let key = key.to_owned();
        move |event| self.app.set(&key, &event_target_value(&event))
    }

    /// A cell's error is shown under its row.
    fn error_id(key: &str) -> String {
        ["error.", key.find("].").map_or(key, |end| &key[..=end])].concat()
    }

    pub fn stored(self, key: &str, unit: Unit) -> Input {
        let (app, read) = (self.app, key.to_owned());
        let placeholder = crate::ui::app::text(app.language(), &["hint-", key].concat())
            .unwrap_or(if unit == Unit::Date { app.t("hint-date") } else { "" });
        Input { key: key.into(), unit, value: Arc::new(move || app.get(&read)), name: None, placeholder }
    }

    pub fn input(self, Input { key, unit, value, name, placeholder }: Input) -> AnyView {
        let mode = if matches!(unit, Unit::Text | Unit::Signed(_)) { "text" } else { "decimal" };
        view! {
            <input
                type="text"
                id=key.clone()
                name=key.clone()
                inputmode=mode
                autocomplete="off"
                spellcheck="false"
                placeholder=placeholder
                aria-label=name
                aria-invalid=self.invalid(&key)
                aria-describedby=Self::error_id(&key)
                prop:value=erased(value)
                on:input=self.on_input(&key)
            />
        }
        .into_any()
    }

    /// The first option stands for a blank field.
    pub fn options(self, key: &str, name: Option<String>, options: Vec<(String, String)>) -> AnyView {
        let app = self.app;
        let option = |(i, (value, label)): (usize, (String, String))| {
            let (key, own) = (key.to_owned(), value.clone());
            let is_chosen =
                erased(Arc::new(move || app.has(|form| form.is(&key, &own) || i == 0 && !form.is_set(&key))));
            view! { <option value=value prop:selected=is_chosen>{label}</option> }.into_any()
        };
        let options: Vec<_> = options.into_iter().enumerate().map(option).collect();
        let (invalid, change) = (self.invalid(key), self.on_input(key));
        view! { <select id=key.to_owned() name=key.to_owned() aria-label=name aria-invalid=invalid on:change=change>{options}</select> }.into_any()
    }

    /// Each value is labelled by the text `PREFIX-VALUE`.
    pub fn labels(self, prefix: &str, values: &[&str]) -> Vec<(String, String)> {
        values.iter().map(|value| (value.to_string(), self.app.named(prefix, value).into())).collect()
    }

    /// A label, its control and its error.
    pub fn labelled(self, class: &'static str, key: &str, label: &'static str, control: Vec<AnyView>) -> AnyView {
        let label = view! { <label for=key.to_owned()>{label}</label> }.into_any();
        div(class, vec![label, div("control", control), self.error(key, false)])
    }

    pub fn unit(self, unit: Unit) -> AnyView {
        let app = self.app;
        match unit {
            Unit::Text | Unit::Date => nothing(),
            Unit::Money => {
                dynamic(move || span("unit", format::currency_sign(&app.get("currency").to_ascii_uppercase())))
            }
            Unit::Of(key) | Unit::Signed(key) => span("unit", app.named("unit", key)),
        }
    }

    pub fn text(self, key: &str, unit: Unit) -> AnyView {
        self.labelled(
            "field",
            key,
            self.app.named("field", key),
            vec![self.input(self.stored(key, unit)), self.unit(unit)],
        )
    }

    /// One of a set of inputs that follow each other: it shows what was typed in it, or else `derived`.
    pub fn linked(self, key: &'static str, label: &str, unit: Unit, derived: impl Source<Option<f64>>) -> AnyView {
        let (app, derived): (_, Shared<_>) = (self.app, Arc::new(derived));
        let value = Arc::new(move || {
            let typed = app.form.with(|form| form.typed(key).map(String::from));
            let shown = |value| match unit {
                Unit::Money => format::number(app.language(), value, 2),
                _ => format::editable(app.language(), value, if key.ends_with("Spread") { 2 } else { 4 }),
            };
            typed.or_else(|| derived().map(shown)).unwrap_or_default()
        });
        self.labelled(
            "field",
            key,
            app.named("field", label),
            vec![self.input(Input { value, ..self.stored(key, unit) }), self.unit(unit)],
        )
    }

    /// Its options are labelled by the texts `KEY-VALUE`.
    pub fn select(self, key: &str, values: &[&str]) -> AnyView {
        self.labelled(
            "field choice",
            key,
            self.app.named("field", key),
            vec![self.options(key, None, self.labels(key, values))],
        )
    }

    pub fn check(self, key: &'static str) -> AnyView {
        let app = self.app;
        let is_on = erased(Arc::new(move || app.has(|form| form.is_set(key))));
        let toggle = move |event: Event| app.set(key, if event_target_checked(&event) { "1" } else { "" });
        view! { <label class="check"><input type="checkbox" id=key name=key prop:checked=is_on on:change=toggle />{text(app.named("field", key))}</label> }.into_any()
    }

    /// Several lines of text, with the help `help-KEY`.
    pub fn area(self, key: &'static str) -> AnyView {
        let area = view! {
            <textarea
                id=key
                name=key
                rows="4"
                spellcheck="false"
                aria-invalid=self.invalid(key)
                aria-describedby=Self::error_id(key)
                prop:value=erased(self.stored(key, Unit::Text).value)
                on:input=self.on_input(key)
            />
        };
        let field = self.labelled("field", key, self.app.named("field", key), vec![area.into_any()]);
        div("wide", vec![field, line("hint", self.app.named("help", key))])
    }
}
