//! Inputs, and the frame that gives one its label, unit and error.

use leptos::prelude::*;

/// An input's name, its text, and what follows when it is changed.
#[derive(Clone)]
pub struct Binding {
    pub name: String,
    pub value: Signal<String>,
    pub on_change: Callback<String>,
    /// Empty when all is well.
    pub error: Signal<String>,
    /// The id of the element that shows the error.
    pub error_id: String,
    /// For an input with no visible label.
    pub label: Option<String>,
}

impl Binding {
    /// A binding with no error of its own.
    pub fn plain(name: String, value: Signal<String>, on_change: Callback<String>) -> Self {
        Self { error_id: format!("error.{name}"), name, value, on_change, error: Signal::default(), label: None }
    }

    fn invalid(&self) -> Signal<String> {
        let error = self.error;
        Signal::derive(move || (!error.get().is_empty()).to_string())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Keypad {
    Digits,
    Letters,
}

#[component]
pub fn Field(
    binding: Binding,
    class: &'static str,
    label: Signal<String>,
    #[prop(optional, into)] unit: Signal<String>,
    children: Children,
) -> impl IntoView {
    view! {
        <div class=class>
            <label for=binding.name>{label}</label>
            <div class="control">{children()}<span class="unit">{unit}</span></div>
            <div class="error" id=binding.error_id aria-live="polite">
                {binding.error}
            </div>
        </div>
    }
    .into_any()
}

#[component]
pub fn TextBox(binding: Binding, keypad: Keypad, #[prop(into)] placeholder: String) -> impl IntoView {
    let invalid = binding.invalid();
    view! {
        <input
            type="text"
            id=binding.name.clone()
            name=binding.name
            inputmode=if keypad == Keypad::Digits { "decimal" } else { "text" }
            autocomplete="off"
            spellcheck="false"
            placeholder=placeholder
            aria-label=binding.label
            aria-invalid=invalid
            aria-describedby=binding.error_id
            prop:value=binding.value
            on:input=move |event| binding.on_change.run(event_target_value(&event))
        />
    }
    .into_any()
}

#[component]
pub fn TextArea(binding: Binding) -> impl IntoView {
    let invalid = binding.invalid();
    view! {
        <textarea
            id=binding.name.clone()
            name=binding.name
            rows="4"
            spellcheck="false"
            aria-invalid=invalid
            aria-describedby=binding.error_id
            prop:value=binding.value
            on:input=move |event| binding.on_change.run(event_target_value(&event))
        />
    }
    .into_any()
}

/// Each option is a value and its label. The first also stands for a blank.
#[component]
pub fn Select(binding: Binding, options: Vec<(&'static str, &'static str)>) -> impl IntoView {
    let invalid = binding.invalid();
    let chosen = binding.value;
    let option = |(place, (value, label))| {
        let is_chosen = Signal::derive(move || chosen.get() == value || place == 0 && chosen.get().is_empty());
        view! {
            <option value=value prop:selected=is_chosen>
                {label}
            </option>
        }
        .into_any()
    };
    view! {
        <select
            id=binding.name.clone()
            name=binding.name
            aria-label=binding.label
            aria-invalid=invalid
            on:change=move |event| binding.on_change.run(event_target_value(&event))
        >
            {options.into_iter().enumerate().map(option).collect_view()}
        </select>
    }
    .into_any()
}

/// It is ticked when its text is not empty.
#[component]
pub fn CheckBox(binding: Binding, label: Signal<String>) -> impl IntoView {
    let is_on = Signal::derive(move || !binding.value.get().is_empty());
    view! {
        <label class="check">
            <input
                type="checkbox"
                id=binding.name.clone()
                name=binding.name
                prop:checked=is_on
                on:change=move |event| binding.on_change.run(if event_target_checked(&event) { "1" } else { "" }.into())
            />
            {label}
        </label>
    }
    .into_any()
}

/// A choice among texts, by their places.
#[component]
pub fn Choose(
    #[prop(into)] name: String,
    #[prop(into)] label: String,
    options: Vec<String>,
    chosen: Signal<usize>,
    #[prop(into)] on_change: Callback<(usize,)>,
) -> impl IntoView {
    let binding = Binding::plain(name.clone(), Signal::default(), Callback::new(drop));
    let option = move |(place, text): (usize, String)| {
        view! {
            <option value=place prop:selected=move || chosen.get() == place>
                {text}
            </option>
        }
    };
    let choose = move |event| {
        if let Ok(place) = event_target_value(&event).parse() {
            on_change.run((place,));
        }
    };
    view! {
        <Field binding class="field" label=label.into()>
            <select id=name.clone() name=name on:change=choose>
                {options.into_iter().enumerate().map(option).collect_view()}
            </select>
        </Field>
    }
    .into_any()
}
