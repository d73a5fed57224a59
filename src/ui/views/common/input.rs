//! A field of the form on the screen. Its definition says whether it is shown, and how.

use leptos::prelude::*;

use crate::{
    engine::{Error, Measure},
    ui::{
        components::{Binding, CheckBox, Disclosure, Field, Keypad, Line, Select, Switch, TextArea, TextBox, When},
        form::{self, Control, Spec, Unit},
        state::{App, Errors},
        wording::{Text, format, t},
    },
};

/// A choice with a longer option takes a whole row.
const NARROW_LETTERS: usize = 19;

/// The message of the first error whose field passes the test.
pub fn message(app: App, errors: Errors, is_here: impl Fn(&str) -> bool + Send + Sync + 'static) -> Signal<String> {
    let word = move |error: &Error| error.message(app.language());
    let is_due = move || app.read(|read| !read.lacks_bond());
    Signal::derive(move || {
        errors.get().iter().find(|error| is_here(&error.field) && is_due()).map(word).unwrap_or_default()
    })
}

pub fn unit_sign(app: App, unit: Unit) -> Signal<String> {
    Signal::derive(move || match unit {
        Unit::None => String::new(),
        Unit::Money => app.currency(),
        Unit::Sum(unit) | Unit::Of(unit) | Unit::Signed(unit) => app.text(unit).into(),
    })
}

/// The input alone, with no label.
#[component]
pub fn Entry(field: &'static Spec, binding: Binding) -> impl IntoView {
    let app = App::current();
    let hint = field.hint.map(|hint| app.text(hint));
    match field.control {
        Control::Select(options) => {
            let options = hint
                .map(|blank| ("", blank))
                .into_iter()
                .chain(options.iter().map(|(name, label)| (*name, app.text(*label))))
                .collect();
            view! { <Select binding options /> }.into_any()
        }
        Control::Lines => view! { <TextArea binding /> }.into_any(),
        Control::Number | Control::Date | Control::Words | Control::Check => {
            let keypad = if field.control == Control::Words || matches!(field.unit, Unit::Signed(_)) {
                Keypad::Letters
            } else {
                Keypad::Digits
            };
            let placeholder = hint.unwrap_or(if field.control == Control::Date { app.text(t::HINT_DATE) } else { "" });
            view! { <TextBox binding keypad placeholder /> }.into_any()
        }
    }
}

fn labelled(app: App, field: &'static Spec, binding: Binding, label: Signal<String>) -> AnyView {
    let is_long = |text: &Text| app.text(*text).chars().count() > NARROW_LETTERS;
    let (class, help) = match field.control {
        Control::Check => return view! { <CheckBox binding label /> }.into_any(),
        Control::Lines => ("field wide", field.hint),
        Control::Select(options) if options.iter().map(|(_, label)| label).chain(&field.hint).any(is_long) => {
            ("field wide", None)
        }
        Control::Select(_) | Control::Number | Control::Date | Control::Words => ("field", None),
    };
    let unit = unit_sign(app, field.unit);
    view! {
        <Field binding=binding.clone() class label unit>
            <Entry field binding />
        </Field>
        {help.map(|help| view! { <Line class="hint wide" text=app.text(help) /> })}
    }
    .into_any()
}

#[component]
pub fn Input(
    field: &'static Spec,
    /// Those of the main calculation, unless the field belongs to a tab's own question.
    #[prop(optional_no_strip)]
    errors: Option<Errors>,
    /// What it shows while another field that shares its slot was typed in.
    #[prop(optional)]
    derived: Option<Signal<Option<f64>>>,
    #[prop(optional)] label: Option<Signal<String>>,
) -> impl IntoView {
    let app = App::current();
    let written = move |value| match field.unit {
        Unit::Money => app.number(value, 2),
        Unit::Signed(unit) if unit == t::UNIT_BP => format::editable(app.language(), value, 2),
        _ => format::editable(app.language(), value, 4),
    };
    let text = move || app.read(|read| read.text(field).map(String::from)).or_else(|| derived?.get().map(written));
    let binding = Binding {
        name: field.key.into(),
        value: Signal::derive(move || text().unwrap_or_default()),
        on_change: Callback::new(move |text: String| app.enter(field, &text)),
        error: message(app, errors.unwrap_or(app.figures.errors), |key| key == field.key),
        error_id: format!("error.{}", field.key),
        label: None,
    };
    let label = label.unwrap_or(app.text(field.label).to_owned().into());
    view! { <When is=move || app.read(|read| read.shows(field))>{labelled(app, field, binding.clone(), label)}</When> }
        .into_any()
}

#[component]
pub fn Inputs(fields: Vec<&'static Spec>, #[prop(optional)] errors: Option<Errors>) -> impl IntoView {
    fields.into_iter().map(|field| view! { <Input field errors /> }).collect_view().into_any()
}

/// A section that the form remembers to be open.
#[component]
pub fn Section(switch: &'static form::Field<bool>, children: ChildrenFn) -> impl IntoView {
    let app = App::current();
    let is_open = Signal::derive(move || app.read(|read| read.is_on(switch)));
    let toggle = Callback::new(move |()| app.set(switch, !is_open.get_untracked()));
    view! {
        <Disclosure
            id=switch.key
            class="section"
            title=move || app.text(switch.label)
            switch=Switch { is_open, toggle }
            children
        />
    }
    .into_any()
}

/// One form of the price. Unless it was the one typed in, it shows the measure of its own name.
#[component]
pub fn Linked(field: &'static Spec) -> impl IntoView {
    let app = App::current();
    let measure = Measure::named(field.key);
    view! { <Input field derived=Signal::derive(move || app.figures.measure(measure?)) /> }
}
