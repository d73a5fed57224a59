//! A number that belongs to one view. It is in no form, so it is neither stored nor put in a link.

use std::ops::RangeInclusive;

use leptos::prelude::*;

use crate::{
    engine::{Result, base::limits},
    ui::{
        components::{Binding, Field, Keypad, TextBox},
        form::{Unit, Value},
        state::App,
        wording::{Text, format},
    },
};

/// The number in an input's text, or none if it is blank. A number outside `range` is refused.
pub fn number_in(text: &str, unit: Text, range: RangeInclusive<f64>) -> Result<Option<f64>> {
    let text = text.trim();
    if text.is_empty() {
        return Ok(None);
    }
    limits::within(f64::parse(text, Unit::Of(unit))?, range, "").map(Some)
}

#[derive(Clone, Copy)]
pub struct TypedNumber {
    name: &'static str,
    least: f64,
    most: f64,
    text: RwSignal<String>,
}

impl TypedNumber {
    pub fn new(name: &'static str, range: RangeInclusive<f64>) -> Self {
        Self { name, least: *range.start(), most: *range.end(), text: RwSignal::default() }
    }

    /// The number, or none while the input is blank. It is tracked.
    pub fn get(self) -> Result<Option<f64>> {
        number_in(&self.text.get(), Text::same("%"), self.least..=self.most)
    }

    pub fn set(self, app: App, number: Option<f64>) {
        self.text.set(number.map_or(String::new(), |number| format::editable(app.language(), number, 6)));
    }

    /// Its input. The `hint` is what a blank one stands for.
    pub fn input(self, app: App, label: Text, unit: Text, hint: String) -> AnyView {
        let error = move || self.get().err().map_or(String::new(), |error| error.message(app.language()));
        let binding =
            Binding::plain(self.name.into(), self.text.into(), Callback::new(move |text| self.text.set(text)));
        let binding = Binding { error: Signal::derive(error), ..binding };
        let label = app.text(label).to_owned();
        view! {
            <Field binding=binding.clone() class="field" label=label.into() unit=app.text(unit).to_owned()>
                <TextBox binding keypad=Keypad::Digits placeholder=hint />
            </Field>
        }
        .into_any()
    }
}
