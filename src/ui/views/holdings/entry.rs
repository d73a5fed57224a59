//! A number that is kept as soon as it is typed.

use std::ops::RangeInclusive;

use leptos::prelude::*;

use crate::{
    engine::base::limits,
    ui::{
        components::{Binding, Field, Keypad, TextBox},
        form::{Unit, Value},
        state::App,
        wording::Text,
    },
};

/// A number's input that stores what is typed. Text that is no number in `range` is stored as no number, so that no
/// figure rests on an earlier one.
#[component]
pub fn StoredNumber(
    name: String,
    label: String,
    unit: Text,
    range: RangeInclusive<f64>,
    #[prop(into)] value: Signal<Option<f64>>,
    #[prop(into)] on_change: Callback<Option<f64>>,
) -> impl IntoView {
    let app = App::current();
    let read = Callback::new(move |text: String| {
        let text = Some(text.trim()).filter(|text| !text.is_empty());
        text.map(|text| limits::within(f64::parse(text, Unit::Of(unit))?, range.clone(), "")).transpose()
    });
    let typed = RwSignal::new(String::new());
    // The typed text stays for as long as it means the kept number.
    let text = move || {
        let means_stored = read.run(typed.get()).ok().flatten() == value.get();
        if means_stored { typed.get() } else { value.get().map_or(String::new(), |value| value.write(app.language())) }
    };
    let binding = Binding {
        error_id: format!("error.{name}"),
        name,
        value: Signal::derive(text),
        on_change: Callback::new(move |text: String| {
            typed.set(text.clone());
            on_change.run(read.run(text).ok().flatten());
        }),
        error: Signal::derive(move || {
            read.run(text()).err().map_or(String::new(), |error| error.message(app.language()))
        }),
        label: None,
    };
    view! {
        <Field binding=binding.clone() class="field" label=label.into() unit=app.text(unit).to_owned()>
            <TextBox binding keypad=Keypad::Digits placeholder="" />
        </Field>
    }
    .into_any()
}
